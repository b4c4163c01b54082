//! P-code.

use ryacc_spec::Span;

use super::symbols::Symbol;
use crate::integer::registers::{Frame, Place, Step, translate};
use crate::integer::{Binary, Unary};

/// A frame starts with the static link, the dynamic link and the return address.
pub const HEADER_CELLS: i64 = 3;

/// A `level` counts static links from the running procedure's frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Literal(i64),
    Operate(Operator),
    Load {
        level: u32,
        offset: i64,
    },
    Store {
        level: u32,
        offset: i64,
    },
    Call {
        level: u32,
        target: i64,
    },
    Return,
    /// Moves the top of the stack by so many cells.
    Reserve(i64),
    Jump(i64),
    JumpIfZero(i64),
    Read,
    WriteNumber,
    // The rest is the course's extended set, which only listings use.
    WriteCharacter,
    New,
    Delete,
    LoadAbsolute,
    StoreAbsolute,
    LoadComputed,
    StoreComputed,
    IntegerToReal,
    RealToInteger,
    OperateOnReals(Operator),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Unary(Unary),
    Binary(Binary),
}

/// The operators of `OPR 0 1` to `OPR 0 13`.
pub const OPERATORS: [Operator; 13] = [
    Operator::Unary(Unary::Negate),
    Operator::Binary(Binary::Add),
    Operator::Binary(Binary::Subtract),
    Operator::Binary(Binary::Multiply),
    Operator::Binary(Binary::Divide),
    Operator::Binary(Binary::Remainder),
    Operator::Unary(Unary::Odd),
    Operator::Binary(Binary::Equal),
    Operator::Binary(Binary::NotEqual),
    Operator::Binary(Binary::Less),
    Operator::Binary(Binary::GreaterOrEqual),
    Operator::Binary(Binary::Greater),
    Operator::Binary(Binary::LessOrEqual),
];

#[derive(Default)]
pub struct Program {
    pub code: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    pub symbols: Vec<Symbol>,
}

impl Program {
    /// Whether the register machine can run it.
    pub fn is_regular(&self) -> bool {
        translate(&steps(&self.code, false), None).is_some()
    }
}

/// The code as the register machine takes it. With `echo`, each stored value is printed.
pub fn steps(code: &[Instruction], echo: bool) -> Vec<Step<'static>> {
    let place = |level, offset| Place { frame: Frame::Outward(level), offset };
    let step = |instruction: &Instruction| match *instruction {
        Instruction::Literal(value) => Step::Constant(value),
        Instruction::Operate(Operator::Unary(operator)) => Step::Unary(operator),
        Instruction::Operate(Operator::Binary(operator)) => Step::Binary(operator),
        Instruction::Load { level, offset } => Step::Load(place(level, offset)),
        Instruction::Store { level, offset } => Step::Store { place: place(level, offset), echo },
        Instruction::Call { level, target } => {
            Step::Call { target, parent: Some(Frame::Outward(level)), pushed: 0, named: Vec::new() }
        }
        Instruction::Return => Step::Return { with_value: false },
        Instruction::Reserve(size) => Step::Enter { level: None, variables: HEADER_CELLS..size },
        Instruction::Jump(0) => Step::Stop,
        Instruction::Jump(target) => Step::Jump(target),
        Instruction::JumpIfZero(target) => Step::JumpIfZero(target),
        Instruction::Read => Step::Read,
        Instruction::WriteNumber => Step::Write,
        Instruction::WriteCharacter => Step::WriteCharacter,
        _ => Step::Irregular,
    };
    code.iter().map(step).collect()
}
