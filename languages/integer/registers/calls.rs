//! Calls and returns: saving a routine's cells, and the memory of its arrays.

use std::hint::cold_path;

use super::cells::Cells;
use super::code::{Call, Cell, Code, GROUP, Return, Routine, Site, ZERO};
use crate::shared::{Fault, Memory};

/// A call in progress: the old values of the routine's first cells, then where to return to. As a
/// plain array, it lets the system hand out the memory for all depths lazily.
type Activation = [i64; GROUP + 1];

pub struct Calls {
    /// One for each possible depth.
    activations: Box<[Activation]>,
    depth: usize,
    /// What calls of large routines have saved beyond their activations.
    saved: Vec<[i64; GROUP]>,
    cells_used: usize,
    memory: Memory,
    pub arrays: Vec<i64>,
}

impl Calls {
    pub fn new(memory: Memory) -> Self {
        // The main program is called too.
        let activations = vec![[0; GROUP + 1]; memory.call_depth() + 1].into_boxed_slice();
        Self { activations, depth: 0, saved: Vec::new(), cells_used: 0, memory, arrays: Vec::new() }
    }

    #[inline(always)]
    pub fn enter(
        &mut self,
        call: &Call,
        code: &Code<'_>,
        cells: &mut Cells<'_>,
    ) -> Result<(), Fault> {
        let Some(activation) = self.activations.get_mut(self.depth) else {
            return Err(Fault::CallDepth(self.depth - 1));
        };
        self.depth += 1;
        activation[GROUP] = i64::from(call.after_call) << Cell::BITS | i64::from(call.to);
        let arguments = call.has_arguments.then(|| cells.read(&call.arguments));
        for index in (0..GROUP).take_while(|&index| index < call.frame.count.into()) {
            let cell = &mut cells[call.frame.first[index]];
            activation[index] =
                std::mem::replace(cell, arguments.map_or(0, |values| values[index]));
        }
        if call.frame.is_large {
            cold_path();
            let site = &code.sites[call.site as usize];
            self.enter_large(&code.routines[site.routine], site, Cells(cells.0))?;
        }
        Ok(())
    }

    /// Gives the operation after the call.
    #[inline(always)]
    pub fn leave(&mut self, exit: &Return, code: &Code<'_>, cells: &mut Cells<'_>) -> usize {
        let result = cells[exit.from];
        if exit.frame.is_large {
            cold_path();
            self.leave_large(&code.routines[exit.routine as usize], Cells(cells.0));
        }
        self.depth -= 1;
        let activation = &self.activations[self.depth];
        for index in (0..GROUP).take_while(|&index| index < exit.frame.count.into()) {
            cells[exit.frame.first[index]] = activation[index];
        }
        cells[activation[GROUP] as Cell] = result;
        (activation[GROUP] >> Cell::BITS) as usize
    }

    #[inline(never)]
    fn enter_large(
        &mut self,
        routine: &Routine,
        site: &Site,
        mut cells: Cells<'_>,
    ) -> Result<(), Fault> {
        self.cells_used += routine.size;
        if self.cells_used > self.memory.cells() {
            return Err(Fault::out_of_cells(self.memory));
        }
        let mut arguments = site.more_arguments.iter();
        for group in &routine.more {
            self.saved.push(cells.read(group));
            cells.write(group, cells.read(arguments.next().unwrap_or(&[ZERO; GROUP])));
        }
        if let Some(base) = routine.base {
            self.saved.push([cells[base]; GROUP]);
            cells[base] = self.arrays.len() as i64;
            self.arrays.resize(self.arrays.len() + routine.array_cells, 0);
        }
        Ok(())
    }

    #[inline(never)]
    fn leave_large(&mut self, routine: &Routine, mut cells: Cells<'_>) {
        self.cells_used -= routine.size;
        let mut restore = || self.saved.pop().expect("the call saved it");
        if let Some(base) = routine.base {
            self.arrays.truncate(cells[base] as usize);
            cells[base] = restore()[0];
        }
        for group in routine.more.iter().rev() {
            cells.write(group, restore());
        }
    }
}
