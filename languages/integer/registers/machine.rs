//! Runs register code.

use ryacc_spec::Span;

use super::calls::Calls;
use super::cells::{CELL_COUNT, Cells};
use super::code::{Branch, Code, Operation};
use crate::integer::Binary;
use crate::shared::{Console, Fault, Memory, RunError};

/// The program counter. As an iterator it steps and checks its bounds in two instructions.
struct Counter<'code> {
    operations: &'code [Operation],
    rest: std::slice::Iter<'code, Operation>,
}

impl Counter<'_> {
    fn next_index(&self) -> usize {
        self.operations.len() - self.rest.len()
    }

    #[inline(always)]
    fn jump(&mut self, target: usize) {
        self.rest = self.operations[target..].iter();
    }

    #[inline(always)]
    fn branch(&mut self, branch: &Branch, cells: &Cells<'_>, test: fn(&i64, &i64) -> bool) {
        if test(&cells[branch.left], &cells[branch.right]) {
            self.jump(branch.target as usize);
        }
    }
}

impl Code<'_> {
    /// `spans` has the source of each instruction that the code was translated from.
    pub fn run(
        &self,
        spans: &[Span],
        memory: Memory,
        console: &mut Console<'_>,
    ) -> Result<(), RunError> {
        let mut cells = vec![0; CELL_COUNT];
        cells[..self.cells.len()].copy_from_slice(&self.cells);
        let cells = Cells(cells.as_mut_array().expect("it has that length"));
        let mut counter = Counter { operations: &self.operations, rest: self.operations.iter() };
        let ended = self.execute(cells, &mut counter, memory, console);
        ended.map_err(|fault| fault.at(spans[self.origins[counter.next_index() - 1]]))
    }

    #[inline(always)]
    fn execute(
        &self,
        mut cells: Cells<'_>,
        counter: &mut Counter<'_>,
        memory: Memory,
        console: &mut Console<'_>,
    ) -> Result<(), Fault> {
        let mut calls = Calls::new(memory);
        while let Some(operation) = counter.rest.next() {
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
                Operation::Jump(target) => counter.jump(*target as usize),
                Operation::JumpIfEqual(branch) => counter.branch(branch, &cells, i64::eq),
                Operation::JumpIfNotEqual(branch) => counter.branch(branch, &cells, i64::ne),
                Operation::JumpIfLess(branch) => counter.branch(branch, &cells, i64::lt),
                Operation::JumpIfLessOrEqual(branch) => counter.branch(branch, &cells, i64::le),
                Operation::Call(call) => {
                    calls.enter(call, self, &mut cells)?;
                    counter.jump(call.start as usize);
                }
                Operation::Return(exit) => counter.jump(calls.leave(exit, self, &mut cells)),
                Operation::Read { to } => cells[*to] = console.read_integer()?,
                Operation::Write(cell) => writeln!(console, "{}", cells[*cell])?,
                Operation::WriteCharacter(cell) => console.write_character(cells[*cell])?,
                Operation::WriteText(text) => console.write(self.texts[*text as usize])?,
                Operation::Stop => break,
            }
        }
        Ok(())
    }
}
