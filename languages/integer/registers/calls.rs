//! Calls and returns: saving a routine's cells, and the memory of its arrays.

use std::hint::cold_path;
use std::slice;

use super::cells::Cells;
use super::code::{Call, Cell, GROUP, Group, Operation, Routine, ShortCall, ZERO};
use crate::integer::{MAX_CELLS, out_of_memory};
use crate::shared::{Fault, MAX_CALL_DEPTH};

pub type Rest<'code> = slice::Iter<'code, Operation>;

/// A call in progress.
struct Activation<'code> {
    routine: &'code Routine,
    /// The old values of the routine's first cells.
    saved: [i64; GROUP],
    after_call: Rest<'code>,
    result: Cell,
}

#[derive(Default)]
pub struct Calls<'code> {
    activations: Vec<Activation<'code>>,
    /// The old values of the cells that do not fit in an activation.
    saved: Vec<[i64; GROUP]>,
    /// Counts short calls too.
    depth: usize,
    cells_used: usize,
    pub arrays: Vec<i64>,
}

impl<'code> Calls<'code> {
    #[inline(always)]
    pub fn enter(
        &mut self,
        call: &Call,
        routine: &'code Routine,
        more_arguments: &[Group],
        after_call: Rest<'code>,
        cells: &mut Cells<'_>,
    ) -> Result<(), Fault> {
        self.descend()?;
        self.cells_used += routine.size;
        if self.cells_used > MAX_CELLS {
            return Err(out_of_memory());
        }
        // Values read before the push would have to outlive its call of the allocator.
        let activation = Activation { routine, saved: [0; GROUP], after_call, result: call.to };
        self.activations.push_mut(activation).saved = cells.read(&routine.first);
        cells.write(&routine.first, cells.read(&call.arguments));
        if routine.is_large {
            cold_path();
            self.enter_large(
                routine,
                &more_arguments[call.more_arguments as usize..],
                Cells(cells.0),
            );
        }
        Ok(())
    }

    /// Gives the operations after the call, and the cell for its result.
    #[inline(always)]
    pub fn leave(&mut self, cells: &mut Cells<'_>) -> (Rest<'code>, Cell) {
        let Activation { routine, saved, after_call, result } =
            self.activations.pop().expect("the main program does not return");
        self.depth -= 1;
        self.cells_used -= routine.size;
        cells.write(&routine.first, saved);
        if routine.is_large {
            cold_path();
            self.leave_large(routine, Cells(cells.0));
        }
        (after_call, result)
    }

    #[inline(always)]
    pub fn enter_short(&mut self, call: &ShortCall, cells: &mut Cells<'_>) -> Result<(), Fault> {
        cells.write(&call.cells, cells.read(&call.arguments));
        cells[call.link] = i64::from(call.after_call) << Cell::BITS | i64::from(call.to);
        self.descend()
    }

    /// Gives the index of the operation after the call, and the cell for its result.
    #[inline(always)]
    pub fn leave_short(&mut self, link: i64) -> (usize, Cell) {
        self.depth -= 1;
        (link as usize >> Cell::BITS, link as Cell)
    }

    #[inline(always)]
    fn descend(&mut self) -> Result<(), Fault> {
        // The main program was called too, and does not count.
        if self.depth > MAX_CALL_DEPTH {
            return Err(Fault::CallDepth);
        }
        self.depth += 1;
        Ok(())
    }

    #[inline(never)]
    fn enter_large(&mut self, routine: &Routine, arguments: &[Group], mut cells: Cells<'_>) {
        let mut arguments = arguments.iter().take(routine.parameters.saturating_sub(1) / GROUP);
        for group in &routine.more {
            self.saved.push(cells.read(group));
            cells.write(group, cells.read(arguments.next().unwrap_or(&[ZERO; GROUP])));
        }
        if let Some(base) = routine.base {
            self.saved.push([cells[base]; GROUP]);
            cells[base] = self.arrays.len() as i64;
            self.arrays.resize(self.arrays.len() + routine.size, 0);
        }
    }

    #[inline(never)]
    fn leave_large(&mut self, routine: &Routine, mut cells: Cells<'_>) {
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
