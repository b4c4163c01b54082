//! The operand stack at translation time: not values, but where each will be found.

use super::code::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Constant(Cell),
    /// Not copied yet, which is right as long as nothing is stored or called.
    Variable(Cell),
    /// A result, in the temporary that belongs to its depth.
    Temporary(Cell),
    Address {
        routine: usize,
        offset: i64,
    },
    /// An address within an array, held in a temporary, and how many cells lie behind it.
    Element {
        address: Cell,
        cells: u32,
    },
}

#[derive(Default)]
pub struct Operands {
    stack: Vec<Operand>,
    /// No operand below this depth is a `Variable`.
    copied: usize,
    /// The temporaries below this depth are known to survive calls.
    preserved: usize,
}

impl Operands {
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    pub fn push(&mut self, operand: Operand) {
        self.stack.push(operand);
    }

    pub fn pop(&mut self) -> Option<Operand> {
        let operand = self.stack.pop();
        self.copied = self.copied.min(self.stack.len());
        self.preserved = self.preserved.min(self.stack.len());
        operand
    }

    /// Pops a number. Addresses take no part in arithmetic, since ours are not the course's.
    pub fn pop_value(&mut self) -> Option<Cell> {
        match self.pop()? {
            Operand::Constant(cell) | Operand::Variable(cell) | Operand::Temporary(cell) => {
                Some(cell)
            }
            Operand::Address { .. } | Operand::Element { .. } => None,
        }
    }

    pub fn at(&mut self, depth: usize) -> &mut Operand {
        &mut self.stack[depth]
    }

    /// The depths that may hold a `Variable`. The caller copies those to temporaries.
    pub fn take_uncopied(&mut self) -> std::ops::Range<usize> {
        std::mem::replace(&mut self.copied, self.stack.len())..self.stack.len()
    }

    /// The depths whose temporaries are in use and may not survive a call. The caller mends that.
    pub fn take_unpreserved(&mut self) -> impl Iterator<Item = usize> {
        let first = std::mem::replace(&mut self.preserved, self.stack.len());
        (first..self.stack.len()).filter(|&depth| {
            matches!(self.stack[depth], Operand::Temporary(_) | Operand::Element { .. })
        })
    }
}
