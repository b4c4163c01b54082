//! Postfix code for both of the course's machines.
//!
//! The simple one keeps its variables in a memory beside the stack. The one with a display keeps
//! them in frames on the stack. Code that opens no frame is *flat*, and is for the simple one.

use ryacc_spec::Span;

use crate::integer::registers::{Frame, Place, Step, translate};
use crate::integer::{Binary, Bounds, Unary};

/// A frame starts with the return address, the dynamic link, the display's old entry and the level.
pub const HEADER_CELLS: i64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    pub level: u32,
    pub offset: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Value,
    Reference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Constant(i64),
    FlatAddress(i64),
    Address(Variable),
    Dereference,
    Store,
    Unary(Unary),
    Binary(Binary),
    Jump(i64),
    JumpIfFalse(i64),
    Read,
    Write,
    /// The top `pushed` values become the callee's parameters. The course's calls have none.
    Call {
        target: i64,
        pushed: u32,
    },
    /// Follows a call, and names a variable for the callee's `Parameter`.
    Argument(Variable),
    /// Opens a frame, whose last cell is at offset `size`.
    Enter {
        level: u32,
        size: i64,
    },
    Parameter(Passing),
    Return,
    Stop,
    // The rest is not the course's.
    ReturnValue,
    Index(Bounds),
    Duplicate,
    Discard,
    /// Prints one of the program's texts.
    WriteText(usize),
    EndLine,
}

#[derive(Default)]
pub struct Program {
    pub code: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    pub texts: Vec<String>,
    pub is_flat: bool,
}

impl Program {
    /// Whether the register machine can run it.
    pub fn is_regular(&self) -> bool {
        translate(&self.steps(), self.flat_variables()).is_some()
    }

    /// How many variables flat code has.
    pub fn flat_variables(&self) -> Option<i64> {
        let end = |instruction: &Instruction| match instruction {
            Instruction::FlatAddress(address) => address.saturating_add(1),
            _ => 0,
        };
        self.is_flat.then(|| self.code.iter().map(end).max().unwrap_or(0))
    }

    /// The code as the register machine takes it.
    pub fn steps(&self) -> Vec<Step<'_>> {
        (0..self.code.len()).map(|at| self.step(at)).collect()
    }

    fn step(&self, at: usize) -> Step<'_> {
        let place = |Variable { level, offset }| Place { frame: Frame::Level(level), offset };
        match self.code[at] {
            Instruction::Constant(value) => Step::Constant(value),
            Instruction::FlatAddress(offset) if self.is_flat => {
                Step::Address(place(Variable { level: 0, offset }))
            }
            Instruction::Address(variable) if !self.is_flat => Step::Address(place(variable)),
            Instruction::Dereference => Step::Dereference,
            Instruction::Store => Step::Assign,
            Instruction::Unary(operator) => Step::Unary(operator),
            Instruction::Binary(operator) => Step::Binary(operator),
            Instruction::Jump(target) => Step::Jump(target),
            Instruction::JumpIfFalse(target) => Step::JumpIfZero(target),
            Instruction::Read => Step::ReadInto,
            Instruction::Write => Step::Write,
            Instruction::Call { target, pushed } => {
                let named = self.code[at + 1..].iter().map_while(|next| match *next {
                    Instruction::Argument(variable) => Some(place(variable)),
                    _ => None,
                });
                Step::Call { target, parent: None, pushed, named: named.collect() }
            }
            Instruction::Argument(_) => Step::Nothing,
            Instruction::Enter { level, size } => {
                Step::Enter { level: Some(level), variables: HEADER_CELLS..size.saturating_add(1) }
            }
            Instruction::Parameter(Passing::Value) => Step::Parameter,
            Instruction::Return => Step::Return { with_value: false },
            Instruction::ReturnValue => Step::Return { with_value: true },
            Instruction::Stop => Step::Stop,
            Instruction::Index(bounds) => Step::Index(bounds),
            Instruction::Duplicate => Step::Duplicate,
            Instruction::Discard => Step::Discard,
            Instruction::WriteText(text) => Step::WriteText(&self.texts[text]),
            Instruction::EndLine => Step::WriteText("\n"),
            Instruction::FlatAddress(_)
            | Instruction::Address(_)
            | Instruction::Parameter(Passing::Reference) => Step::Irregular,
        }
    }
}
