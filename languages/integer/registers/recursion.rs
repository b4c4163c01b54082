//! Finds routines that cannot be recursive. Their cells need no saving, so calls get cheaper.

use super::code::{Code, Operation, Routine, ShortCall};

/// A short call's frame does not count against the limit on memory, so it must be a small one.
const MAX_SIZE: usize = 32;

/// Gives small routines without recursion a cell for their return, and rewrites their calls.
pub fn shorten_calls(code: &mut Code<'_>) {
    let mut links = Vec::new();
    for (routine, is_free) in free_of_recursion(code).into_iter().enumerate() {
        let Routine { is_large, size, .. } = code.routines[routine];
        let is_short = is_free && !is_large && size <= MAX_SIZE;
        links.push(if is_short { code.new_cell(0) } else { None });
    }
    for (routine, &link) in links.iter().enumerate() {
        for at in code.body(routine) {
            code.operations[at] = match code.operations[at] {
                Operation::Return(from) if let Some(link) = link => {
                    Operation::ShortReturn { from, link }
                }
                Operation::Call(call) if let Some(link) = links[call.routine as usize] => {
                    let callee = &code.routines[call.routine as usize];
                    Operation::ShortCall(ShortCall {
                        to: call.to,
                        arguments: call.arguments,
                        cells: callee.first,
                        link,
                        start: callee.start as u32,
                        after_call: at as u32 + 1,
                    })
                }
                other => other,
            };
        }
    }
}

/// A routine is free of recursion if all that it calls are. So work upwards from the leaves.
fn free_of_recursion(code: &Code<'_>) -> Vec<bool> {
    let count = code.routines.len();
    let (mut callers, mut open_calls) = (vec![Vec::new(); count], vec![0; count]);
    for (caller, open) in open_calls.iter_mut().enumerate() {
        for operation in &code.operations[code.body(caller)] {
            if let Operation::Call(call) = operation {
                callers[call.routine as usize].push(caller);
                *open += 1;
            }
        }
    }
    let mut found: Vec<usize> = (0..count).filter(|&routine| open_calls[routine] == 0).collect();
    while let Some(routine) = found.pop() {
        for &caller in &callers[routine] {
            open_calls[caller] -= 1;
            found.extend((open_calls[caller] == 0).then_some(caller));
        }
    }
    open_calls.into_iter().map(|open| open == 0).collect()
}
