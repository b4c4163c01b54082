//! Three-address code, written as quads or as triples.

use std::collections::HashMap;

use super::postfix::Postfix;
use super::{FIRST_TEMPORARY, Operator, numbered};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operand<'a> {
    Variable(&'a str),
    Constant(&'a str),
    /// The result of the instruction with this index. Each is used once at most.
    Result(usize),
}

#[derive(Clone, Copy)]
pub enum Instruction<'a> {
    Binary(Operator, Operand<'a>, Operand<'a>),
    Unary(Operator, Operand<'a>),
    /// The result of an expression that has no operator.
    Copy(Operand<'a>),
    Assign {
        value: Operand<'a>,
        target: &'a str,
    },
    /// An assignment to an address that has been computed.
    Store {
        value: Operand<'a>,
        address: Operand<'a>,
    },
    Parameter(Operand<'a>),
    /// With the number of the last parameters that it takes.
    Call(&'a str, usize),
    /// The target is an instruction's index.
    JumpIfFalse(Operand<'a>, usize),
    Jump(usize),
}

impl<'a> Instruction<'a> {
    pub fn has_result(self) -> bool {
        matches!(self, Self::Binary(..) | Self::Unary(..) | Self::Copy(_) | Self::Call(..))
    }

    pub fn operands(self) -> Vec<Operand<'a>> {
        match self {
            Self::Binary(_, left, right) => vec![left, right],
            Self::Unary(_, only)
            | Self::Copy(only)
            | Self::JumpIfFalse(only, _)
            | Self::Parameter(only)
            | Self::Assign { value: only, .. } => vec![only],
            Self::Store { value, address } => vec![value, address],
            Self::Jump(_) | Self::Call(..) => Vec::new(),
        }
    }

    pub fn target(self) -> Option<usize> {
        match self {
            Self::JumpIfFalse(_, target) | Self::Jump(target) => Some(target),
            _ => None,
        }
    }

    /// The operator, the operands as `show` writes them, and a jump's target.
    fn fields(self, show: impl Fn(Operand) -> String) -> Vec<String> {
        let name = match self {
            Self::Binary(operator, ..) | Self::Unary(operator, _) => operator.names().symbol,
            Self::Copy(_) | Self::Assign { .. } => "=",
            Self::Store { .. } => "*=",
            Self::Parameter(_) => "param",
            Self::Call(..) => "call",
            Self::JumpIfFalse(..) => "JIF",
            Self::Jump(_) => "JU",
        };
        let operands = self.operands().into_iter().map(show);
        let rest = match self {
            Self::Assign { target, .. } => vec![target.to_owned()],
            Self::Call(name, count) => vec![name.to_owned(), count.to_string()],
            _ => Vec::from_iter(self.target().map(|it| (it + 1).to_string())),
        };
        [name.to_owned()].into_iter().chain(operands).chain(rest).collect()
    }
}

/// Runs postfix code on a stack of operands, and writes down each operation instead of doing it.
pub fn generate<'a>(postfix: &[Postfix<'a>]) -> Vec<Instruction<'a>> {
    let (mut code, mut stack, mut places) = (Vec::new(), Vec::new(), HashMap::new());
    for &step in postfix {
        let mut pop = || stack.pop().expect("postfix code has its operands");
        match step {
            Postfix::Value(name) | Postfix::Address(name) => stack.push(Operand::Variable(name)),
            Postfix::Constant(number) => stack.push(Operand::Constant(number)),
            Postfix::Apply(operator) => {
                let last = pop();
                code.push(match operator.is_unary() {
                    true => Instruction::Unary(operator, last),
                    false => Instruction::Binary(operator, pop(), last),
                });
                stack.push(Operand::Result(code.len() - 1));
            }
            Postfix::Parameter => code.push(Instruction::Parameter(pop())),
            Postfix::Call(name, count) => {
                stack.push(Operand::Result(code.len()));
                code.push(Instruction::Call(name, count));
            }
            Postfix::Store => code.push(match (pop(), pop()) {
                (value, Operand::Variable(target)) => Instruction::Assign { value, target },
                (value, address) => Instruction::Store { value, address },
            }),
            Postfix::Done => match pop() {
                Operand::Result(_) => {}
                plain => code.push(Instruction::Copy(plain)),
            },
            Postfix::JumpIfFalse(label) => code.push(Instruction::JumpIfFalse(pop(), label)),
            Postfix::Jump(label) => code.push(Instruction::Jump(label)),
            Postfix::Label(label) => _ = places.insert(label, code.len()),
        }
    }
    patch(&mut code, |label| places[&label]);
    code
}

/// Back-patching: each jump has held a label until now.
pub fn patch(code: &mut [Instruction], place: impl Fn(usize) -> usize) {
    for instruction in code {
        if let Instruction::JumpIfFalse(_, target) | Instruction::Jump(target) = instruction {
            *target = place(*target);
        }
    }
}

/// For each instruction, the address that its result has or would have.
pub fn temporaries(code: &[Instruction]) -> Vec<usize> {
    let address = |next: &mut usize, instruction: &Instruction| {
        Some(std::mem::replace(next, *next + usize::from(instruction.has_result())))
    };
    code.iter().scan(FIRST_TEMPORARY, address).collect()
}

impl Operand<'_> {
    /// A constant that could be taken for a temporary's address is marked with `#`.
    pub fn addressed(self, temporaries: &[usize]) -> String {
        match self {
            Self::Constant(it) if it.parse().is_ok_and(|it: usize| it >= FIRST_TEMPORARY) => {
                format!("#{it}")
            }
            Self::Variable(text) | Self::Constant(text) => text.to_owned(),
            Self::Result(index) => temporaries[index].to_string(),
        }
    }
}

/// A field that an instruction does not need is 0.
pub fn quads(code: &[Instruction]) -> Vec<String> {
    let temporaries = temporaries(code);
    numbered(code.iter().zip(&temporaries).map(|(instruction, result)| {
        let mut fields = instruction.fields(|operand| operand.addressed(&temporaries));
        fields.extend(instruction.has_result().then(|| result.to_string()));
        fields.resize(4, "0".to_owned());
        fields.join(", ")
    }))
}

pub fn triples(code: &[Instruction]) -> Vec<String> {
    let show = |operand: Operand| match operand {
        Operand::Variable(text) | Operand::Constant(text) => text.to_owned(),
        Operand::Result(index) => format!("({})", index + 1),
    };
    numbered(code.iter().map(|instruction| instruction.fields(show).join(", ")))
}
