//! The register machine's code.

use crate::integer::{Binary, Bounds, Unary};

/// A register. The machine has one for every `u16`, so no access needs a bounds check.
pub type Cell = u16;

/// Always holds the constant 0.
pub const ZERO: Cell = 0;

/// Takes the values that nobody wants.
pub const SINK: Cell = 1;

/// Calls save and set cells in groups of this many, so that for most there is no loop.
pub const GROUP: usize = 4;

pub type Group = [Cell; GROUP];

/// The first group of `cells` and the further ones, the last filled up with `padding`.
pub fn groups(cells: &[Cell], padding: Cell) -> (Group, impl Iterator<Item = Group>) {
    let mut groups = cells.chunks(GROUP).map(move |chunk| {
        std::array::from_fn(|index| chunk.get(index).copied().unwrap_or(padding))
    });
    (groups.next().unwrap_or([padding; GROUP]), groups)
}

/// The cells that each call of a routine has for itself, parameters first.
#[derive(Clone, Copy, Debug, Default)]
pub struct OwnCells {
    pub first: Group,
    /// How many of the `first` there are.
    pub count: u8,
    /// Whether there is more to do, for which [`Routine`] must be consulted.
    pub is_large: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Call {
    pub to: Cell,
    pub frame: OwnCells,
    /// Filled up with [`ZERO`], which clears the variables that follow the parameters.
    pub arguments: Group,
    pub has_arguments: bool,
    pub start: u32,
    pub after_call: u32,
    pub site: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Return {
    pub from: Cell,
    pub frame: OwnCells,
    pub routine: u32,
}

/// The rest of a [`Call`], which only those of large routines need.
#[derive(Debug)]
pub struct Site {
    pub routine: usize,
    pub more_arguments: Vec<Group>,
}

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
    Call(Call),
    Return(Return),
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
            | Self::Call(Call { to, .. })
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

#[derive(Debug, Default)]
pub struct Routine {
    pub start: u32,
    pub frame: OwnCells,
    /// Its own cells after the first group.
    pub more: Vec<Group>,
    pub parameters: usize,
    /// The cells that a call counts against the limit: its frame on the plain machine, or what it
    /// takes here if that is more.
    pub size: usize,
    /// The cells of its frame, up to the end of the last array.
    pub array_cells: usize,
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
    pub(super) sites: Vec<Site>,
    pub(super) texts: Vec<&'text str>,
}

impl Code<'_> {
    /// In cells.
    pub fn largest_frame(&self) -> usize {
        self.routines.iter().map(|routine| routine.size).max().unwrap_or(0)
    }

    /// Completes calls and returns. A routine's cells are known only when all are translated.
    pub(super) fn link(&mut self) {
        for (next, operation) in (1..).zip(&mut self.operations) {
            match operation {
                Operation::Call(call) => {
                    let routine = &self.routines[self.sites[call.site as usize].routine];
                    (call.frame, call.start, call.after_call) =
                        (routine.frame, routine.start, next);
                }
                Operation::Return(exit) => exit.frame = self.routines[exit.routine as usize].frame,
                _ => {}
            }
        }
    }

    pub(super) fn new_cell(&mut self, value: i64) -> Option<Cell> {
        let cell = Cell::try_from(self.cells.len()).ok()?;
        self.cells.push(value);
        Some(cell)
    }
}
