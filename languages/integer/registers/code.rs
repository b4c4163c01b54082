//! The register machine's code.

use crate::integer::{Binary, Bounds, Unary};

/// A register. The machine has one for every `u16`, so no access needs a bounds check.
pub type Cell = u16;

/// Always holds the constant 0.
pub const ZERO: Cell = 0;

#[derive(Clone, Copy, Debug)]
pub struct Triple {
    pub to: Cell,
    pub left: Cell,
    pub right: Cell,
}

#[derive(Clone, Copy, Debug)]
pub struct Branch {
    pub left: Cell,
    pub right: Cell,
    pub target: u32,
}

/// The array element at address `base + offset + (index - low) * stride`.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub base: Cell,
    pub index: Cell,
    pub offset: u32,
    pub low: i32,
    pub count: u32,
    pub stride: u32,
}

impl Element {
    pub fn bounds(self) -> Bounds {
        let low = i64::from(self.low);
        Bounds { low, high: low + i64::from(self.count) - 1, stride: self.stride }
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Operation {
    Move {
        to: Cell,
        from: Cell,
    },
    Add(Triple),
    Subtract(Triple),
    Multiply(Triple),
    Divide(Triple),
    Remainder(Triple),
    /// The operators that are too rare to have an operation of their own.
    Binary(Binary, Triple),
    Unary {
        operator: Unary,
        to: Cell,
        from: Cell,
    },
    Index {
        to: Cell,
        element: Element,
    },
    Load {
        to: Cell,
        address: Cell,
    },
    Store {
        address: Cell,
        from: Cell,
    },
    LoadElement {
        to: Cell,
        element: Element,
    },
    StoreElement {
        from: Cell,
        element: Element,
    },
    Jump(u32),
    JumpIfEqual(Branch),
    JumpIfNotEqual(Branch),
    JumpIfLess(Branch),
    JumpIfLessOrEqual(Branch),
    /// The arguments are in [`Code::arguments`], from the given one on.
    Call {
        to: Cell,
        routine: u32,
        arguments: u32,
    },
    Return {
        from: Cell,
        routine: u32,
    },
    Read {
        to: Cell,
    },
    Write(Cell),
    WriteCharacter(Cell),
    WriteText(u32),
    Stop,
}

impl Operation {
    pub fn binary(operator: Binary, cells: Triple) -> Self {
        match operator {
            Binary::Add => Self::Add(cells),
            Binary::Subtract => Self::Subtract(cells),
            Binary::Multiply => Self::Multiply(cells),
            Binary::Divide => Self::Divide(cells),
            Binary::Remainder => Self::Remainder(cells),
            _ => Self::Binary(operator, cells),
        }
    }

    /// The cell that gets the result.
    pub fn destination(&mut self) -> Option<&mut Cell> {
        match self {
            Self::Add(cells)
            | Self::Subtract(cells)
            | Self::Multiply(cells)
            | Self::Divide(cells)
            | Self::Remainder(cells)
            | Self::Binary(_, cells) => Some(&mut cells.to),
            Self::Move { to, .. }
            | Self::Unary { to, .. }
            | Self::Index { to, .. }
            | Self::Load { to, .. }
            | Self::LoadElement { to, .. }
            | Self::Call { to, .. }
            | Self::Read { to } => Some(to),
            _ => None,
        }
    }

    pub fn target(&mut self) -> Option<&mut u32> {
        match self {
            Self::Jump(target) => Some(target),
            Self::JumpIfEqual(branch)
            | Self::JumpIfNotEqual(branch)
            | Self::JumpIfLess(branch)
            | Self::JumpIfLessOrEqual(branch) => Some(&mut branch.target),
            _ => None,
        }
    }
}

/// What a call and a return need to know.
#[derive(Debug, Default)]
pub struct Routine {
    pub start: usize,
    /// The cells that each call has for itself, parameters first.
    pub cells: Vec<Cell>,
    pub parameters: usize,
    /// The size of its frame on the plain machine. It counts against the same limit here.
    pub size: usize,
    /// If it has arrays, the cell with the address of their memory.
    pub base: Option<Cell>,
}

#[derive(Debug, Default)]
pub struct Code<'text> {
    pub(super) operations: Vec<Operation>,
    /// For each operation, the instruction that gets the blame for its faults.
    pub(super) origins: Vec<usize>,
    /// The first value of each cell in use.
    pub(super) cells: Vec<i64>,
    pub(super) routines: Vec<Routine>,
    pub(super) arguments: Vec<Cell>,
    pub(super) texts: Vec<&'text str>,
}

impl Code<'_> {
    pub(super) fn new_cell(&mut self, value: i64) -> Option<Cell> {
        self.cells.push(value);
        Cell::try_from(self.cells.len() - 1).ok()
    }
}
