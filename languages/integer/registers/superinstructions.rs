//! Superinstructions: single operations that do the work of two.

use super::code::{Branch, Operation, Triple, ZERO};
use crate::integer::{Binary, Unary};

/// A jump that replaces a `test` and the jump that is taken when its result is 0.
pub fn jump_unless(test: Operation, target: u32) -> Option<Operation> {
    let branch = |left, right| Branch { left, right, target };
    Some(match test {
        Operation::Binary(operator, Triple { left, right, .. }) => match operator {
            Binary::Equal => Operation::JumpIfNotEqual(branch(left, right)),
            Binary::NotEqual => Operation::JumpIfEqual(branch(left, right)),
            Binary::Less => Operation::JumpIfLessOrEqual(branch(right, left)),
            Binary::Greater => Operation::JumpIfLessOrEqual(branch(left, right)),
            Binary::LessOrEqual => Operation::JumpIfLess(branch(right, left)),
            Binary::GreaterOrEqual => Operation::JumpIfLess(branch(left, right)),
            _ => return None,
        },
        Operation::Unary { operator: Unary::Not, from, .. } => {
            Operation::JumpIfNotEqual(branch(from, ZERO))
        }
        _ => return None,
    })
}

/// Replaces jumps by what they lead to. No operation moves.
pub fn shorten_jumps(operations: &mut [Operation]) {
    for at in (0..operations.len()).rev() {
        let Operation::Jump(target) = operations[at] else { continue };
        operations[at] = match operations[target as usize] {
            end @ (Operation::Jump(_) | Operation::Return(_)) => end,
            test => repeat_loop(test, target + 1, at as u32 + 1).unwrap_or(operations[at]),
        };
    }
}

/// For a loop that starts with a `test` that jumps to `exit`, the opposite test, to end it with.
fn repeat_loop(mut test: Operation, body: u32, exit: u32) -> Option<Operation> {
    test.target().filter(|target| **target == exit)?;
    let swapped = |Branch { left, right, .. }| Branch { left: right, right: left, target: body };
    Some(match test {
        Operation::JumpIfEqual(branch) => Operation::JumpIfNotEqual(swapped(branch)),
        Operation::JumpIfNotEqual(branch) => Operation::JumpIfEqual(swapped(branch)),
        Operation::JumpIfLess(branch) => Operation::JumpIfLessOrEqual(swapped(branch)),
        Operation::JumpIfLessOrEqual(branch) => Operation::JumpIfLess(swapped(branch)),
        _ => return None,
    })
}
