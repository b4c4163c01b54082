//! Runs register code.

use std::hint::cold_path;
use std::ops::{Index, IndexMut};

use ryacc_spec::Span;

use super::code::{Branch, Cell, Code, Element, Operation, Routine, Triple};
use crate::integer::{Binary, MAX_CELLS, out_of_memory, write_character};
use crate::shared::{Console, Fault, MAX_CALL_DEPTH, RunError};

const CELL_COUNT: usize = 1 << Cell::BITS;

struct Cells<'a>(&'a mut [i64; CELL_COUNT]);

impl Index<Cell> for Cells<'_> {
    type Output = i64;

    fn index(&self, cell: Cell) -> &i64 {
        &self.0[usize::from(cell)]
    }
}

impl IndexMut<Cell> for Cells<'_> {
    fn index_mut(&mut self, cell: Cell) -> &mut i64 {
        &mut self.0[usize::from(cell)]
    }
}

impl Cells<'_> {
    #[inline(always)]
    fn apply(&mut self, operator: Binary, cells: &Triple) -> Result<(), Fault> {
        self[cells.to] = operator.apply(self[cells.left], self[cells.right])?;
        Ok(())
    }

    #[inline(always)]
    fn address(&self, element: &Element, stride: u32) -> Result<usize, Fault> {
        // An index below the lower bound wraps around, so one comparison checks both bounds.
        let position = self[element.index].wrapping_sub(element.low.into()) as u64;
        if position >= element.count.into() {
            return Err(element.bounds().violated_by(self[element.index]));
        }
        let first = self[element.base] as usize + element.offset as usize;
        Ok(first + position as usize * stride as usize)
    }

    #[inline(always)]
    fn branch(&self, branch: &Branch, test: fn(&i64, &i64) -> bool, next: &mut usize) {
        if test(&self[branch.left], &self[branch.right]) {
            *next = branch.target as usize;
        } else {
            // Keeps this a branch, which the processor predicts, and not a conditional move.
            cold_path();
        }
    }
}

/// What the calls in progress have put aside.
#[derive(Default)]
struct Calls {
    /// Where each call goes on, and the cell for its result.
    returns: Vec<(u32, Cell)>,
    saved: Vec<i64>,
    arrays: Vec<i64>,
    cells_used: usize,
}

impl Calls {
    #[inline(always)]
    fn enter(
        &mut self,
        routine: &Routine,
        arguments: &[Cell],
        cells: &mut Cells<'_>,
    ) -> Result<(), Fault> {
        self.cells_used += routine.size;
        if self.returns.len() > MAX_CALL_DEPTH {
            return Err(Fault::CallDepth);
        } else if self.cells_used > MAX_CELLS {
            return Err(out_of_memory());
        }
        let arguments = &arguments[..routine.parameters];
        for (index, &cell) in routine.cells.iter().enumerate() {
            self.saved.push(cells[cell]);
            cells[cell] = arguments.get(index).map_or(0, |&argument| cells[argument]);
        }
        if let Some(base) = routine.base {
            cells[base] = self.arrays.len() as i64;
            self.arrays.resize(self.arrays.len() + routine.size, 0);
        }
        Ok(())
    }

    #[inline(always)]
    fn leave(&mut self, routine: &Routine, cells: &mut Cells<'_>) {
        self.cells_used -= routine.size;
        if let Some(base) = routine.base {
            self.arrays.truncate(cells[base] as usize);
        }
        for &cell in routine.cells.iter().rev() {
            cells[cell] = self.saved.pop().expect("the call saved it");
        }
    }
}

impl Code<'_> {
    /// `spans` has the source of each instruction that the code was translated from.
    pub fn run(&self, spans: &[Span], console: &mut Console<'_>) -> Result<(), RunError> {
        let mut cells = vec![0; CELL_COUNT];
        cells[..self.cells.len()].copy_from_slice(&self.cells);
        let cells = Cells(cells.as_mut_array().expect("it has that length"));
        let mut next = 0;
        let ended = self.execute(cells, &mut next, console);
        ended.map_err(|fault| fault.at(spans[self.origins[next - 1]]))
    }

    #[inline(always)]
    fn execute(
        &self,
        mut cells: Cells<'_>,
        next: &mut usize,
        console: &mut Console<'_>,
    ) -> Result<(), Fault> {
        let operations = &self.operations[..];
        let mut calls = Calls::default();
        loop {
            let operation = &operations[*next];
            *next += 1;
            match operation {
                Operation::Move { to, from } => cells[*to] = cells[*from],
                Operation::Add(triple) => cells.apply(Binary::Add, triple)?,
                Operation::Subtract(triple) => cells.apply(Binary::Subtract, triple)?,
                Operation::Multiply(triple) => cells.apply(Binary::Multiply, triple)?,
                Operation::Divide(triple) => cells.apply(Binary::Divide, triple)?,
                Operation::Remainder(triple) => cells.apply(Binary::Remainder, triple)?,
                Operation::Binary(operator, triple) => cells.apply(*operator, triple)?,
                Operation::Unary { operator, to, from } => {
                    cells[*to] = operator.apply(cells[*from])?;
                }
                Operation::Index { to, element } => {
                    cells[*to] = cells.address(element, element.stride)? as i64;
                }
                Operation::Load { to, address } => {
                    cells[*to] = calls.arrays[cells[*address] as usize];
                }
                Operation::Store { address, from } => {
                    calls.arrays[cells[*address] as usize] = cells[*from];
                }
                Operation::LoadElement { to, element } => {
                    cells[*to] = calls.arrays[cells.address(element, 1)?];
                }
                Operation::StoreElement { from, element } => {
                    calls.arrays[cells.address(element, 1)?] = cells[*from];
                }
                Operation::Jump(target) => *next = *target as usize,
                Operation::JumpIfEqual(branch) => cells.branch(branch, i64::eq, next),
                Operation::JumpIfNotEqual(branch) => cells.branch(branch, i64::ne, next),
                Operation::JumpIfLess(branch) => cells.branch(branch, i64::lt, next),
                Operation::JumpIfLessOrEqual(branch) => cells.branch(branch, i64::le, next),
                Operation::Call { to, routine, arguments } => {
                    let routine = &self.routines[*routine as usize];
                    calls.enter(routine, &self.arguments[*arguments as usize..], &mut cells)?;
                    calls.returns.push((*next as u32, *to));
                    *next = routine.start;
                }
                Operation::Return { from, routine } => {
                    let result = cells[*from];
                    calls.leave(&self.routines[*routine as usize], &mut cells);
                    let (after_call, to) = calls.returns.pop().expect("the call pushed it");
                    (*next, cells[to]) = (after_call as usize, result);
                }
                Operation::Read { to } => cells[*to] = console.read_integer()?,
                Operation::Write(cell) => writeln!(console, "{}", cells[*cell])?,
                Operation::WriteCharacter(cell) => write_character(cells[*cell], console)?,
                Operation::WriteText(text) => console.write(self.texts[*text as usize])?,
                Operation::Stop => return Ok(()),
            }
        }
    }
}
