//! Chooses a handler for each instruction.
//!
//! Where an instruction feeds the next, its handler does the work of both. The second keeps a
//! handler of its own, for whatever jumps to it.

use super::handlers::{self, ADD, DIVIDE, MULTIPLY, POWER, REMAINDER, SUBTRACT};
use super::threaded::{CHUNK_SLOTS, Callee, Chunk, Code, Handler, Threaded};
use crate::untyped::code::{Condition, Instruction, Program, Routine, Slot};
use crate::untyped::operator::Operator;
use crate::untyped::value::Value;

/// The instance of a generic handler whose constants are those in brackets, followed by the values
/// of the expressions. Each of these is an operator's or a comparison's number, from 1 to 6.
macro_rules! instance {
    ($handler:ident[$($known:tt)*]) => { handlers::$handler::<$($known),*> as Handler };
    ($handler:ident[$($known:tt)*], $next:expr $(, $rest:expr)*) => {
        match $next {
            1 => instance!($handler[$($known)* 1] $(, $rest)*),
            2 => instance!($handler[$($known)* 2] $(, $rest)*),
            3 => instance!($handler[$($known)* 3] $(, $rest)*),
            4 => instance!($handler[$($known)* 4] $(, $rest)*),
            5 => instance!($handler[$($known)* 5] $(, $rest)*),
            _ => instance!($handler[$($known)* 6] $(, $rest)*),
        }
    };
}

const SLOW_PATH: Threaded = Threaded { handler: handlers::slow_path, left: 0, right: 0, target: 0 };

pub fn thread(program: &Program) -> Code {
    let mut constants = Vec::new();
    let singles =
        program.code.iter().map(|&instruction| single(program, instruction, &mut constants));
    let singles: Vec<Option<Threaded>> = singles.collect();
    let instructions = (0..singles.len()).map(|address| match singles[address..] {
        [Some(first), Some(_), ..] => {
            let handler = pair(program.code[address], program.code[address + 1]);
            Threaded { handler: handler.unwrap_or(first.handler), ..first }
        }
        _ => singles[address].unwrap_or(SLOW_PATH),
    });
    let callees = program.routines.iter().map(callee).collect();
    Code { instructions: instructions.collect(), constants, callees }
}

/// The threaded form of one instruction. It has none if one of its slots is beyond the window.
fn single(
    program: &Program,
    instruction: Instruction,
    constants: &mut Vec<Value>,
) -> Option<Threaded> {
    let near = |slot: Slot| u16::try_from(slot).is_ok().then_some(slot);
    let (handler, left, right, target): (Handler, _, _, _) = match instruction {
        Instruction::Move { target, source }
        | Instruction::Load { target, local: Some(source), .. } => {
            (handlers::copy, source, 0, near(target)?)
        }
        Instruction::Load { target, local: None, global } => (handlers::global, target, 0, global),
        Instruction::Constant { target, value } => {
            constants.push(value);
            (handlers::constant, target, 0, constants.len() as u32 - 1)
        }
        Instruction::Not { target, source } => {
            (handlers::logic::<0, 0>, source, source, near(target)?)
        }
        Instruction::Binary { operator, target, left, right } => {
            (binary(operator)?, left, right, near(target)?)
        }
        Instruction::Jump { when: Condition::Always, to } => match program.code[to as usize] {
            end @ Instruction::Return { .. } => return single(program, end, constants),
            _ => (handlers::jump, 0, 0, to),
        },
        Instruction::Jump { when: Condition::Is(true, slot), to } => {
            (handlers::jump_on::<true>, slot, 0, to)
        }
        Instruction::Jump { when: Condition::Is(false, slot), to } => {
            (handlers::jump_on::<false>, slot, 0, to)
        }
        Instruction::Jump { when: Condition::Holds(left, comparison, right), to } => {
            (instance!(branch[], comparison as u8), left, right, to)
        }
        Instruction::Call { function, arguments, target } => {
            near(program.routines[function as usize].frame_size as Slot)?;
            match target {
                Some(target) => (handlers::call::<true>, arguments, target, function),
                None => (handlers::call::<false>, arguments, 0, function),
            }
        }
        Instruction::Return { result } => (handlers::leave, result, 0, 0),
        Instruction::Read { .. } | Instruction::Write { .. } | Instruction::Halt => return None,
    };
    Some(Threaded { handler, left: near(left)? as u16, right: near(right)? as u16, target })
}

fn binary(operator: Operator) -> Option<Handler> {
    Some(match operator {
        Operator::And => handlers::logic::<2, 2>,
        Operator::Or => handlers::logic::<1, 2>,
        Operator::Compare(comparison) => instance!(comparison[], comparison as u8),
        _ => instance!(arithmetic[], number(operator)?),
    })
}

/// A handler for two instructions in a row, if there is one.
fn pair(first: Instruction, second: Instruction) -> Option<Handler> {
    let Instruction::Binary { operator, target: result, .. } = first else { return None };
    let first = number(operator)?;
    Some(match second {
        Instruction::Jump { when: Condition::Holds(left, comparison, _), .. } if left == result => {
            instance!(arithmetic_and_branch[], first, comparison as u8)
        }
        Instruction::Binary { operator, left, .. } if left == result => {
            instance!(chain[true], first, number(operator)?)
        }
        Instruction::Binary { operator, right, .. } if right == result => {
            instance!(chain[false], first, number(operator)?)
        }
        _ => return None,
    })
}

/// The number by which handlers know an arithmetic operator.
fn number(operator: Operator) -> Option<u8> {
    match operator {
        Operator::Add => Some(ADD),
        Operator::Subtract => Some(SUBTRACT),
        Operator::Multiply => Some(MULTIPLY),
        Operator::Divide => Some(DIVIDE),
        Operator::Remainder => Some(REMAINDER),
        Operator::Power => Some(POWER),
        Operator::And | Operator::Or | Operator::Compare(_) => None,
    }
}

/// The last chunk may spill over into the temporaries, which hold nothing yet. A routine whose
/// frame exceeds the window is never called this way.
fn callee(routine: &Routine) -> Callee {
    let chunk = |offset: usize| Chunk {
        start: (routine.parameters + offset) as u16,
        values: std::array::from_fn(|index| {
            *routine.initial.get(offset + index).unwrap_or(&Value::UNSET)
        }),
    };
    let more_chunks =
        (CHUNK_SLOTS..routine.initial.len()).step_by(CHUNK_SLOTS).map(chunk).collect();
    Callee {
        entry: routine.entry,
        frame_size: routine.frame_size,
        first_chunk: chunk(0),
        more_chunks,
    }
}
