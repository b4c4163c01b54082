//! Finds the white space that a scanner can pass without matching it.
//!
//! Choosing a rule by the first byte is an indirect jump, and the processor often guesses it wrong.
//! A plain loop over the white space before each token saves about every third of those jumps.

use std::collections::BTreeSet;

use super::self_loops::SelfLoops;
use crate::automata::{DEAD, Dfa, RuleId, StateId};
use crate::machine::Machine;
use crate::rules::ConditionId;

/// The function `skip`. A rule is `silent` if nothing at all happens when it matches.
pub fn function(
    machine: &Machine,
    conditions: usize,
    silent: &BTreeSet<RuleId>,
    loops: &mut SelfLoops,
) -> String {
    let mut arms = String::new();
    for condition in ConditionId::below(conditions) {
        let bytes = silent_bytes(&machine.dfa, machine.starts(condition), silent);
        if !bytes.is_empty() {
            arms += &format!("        {condition} => {},\n", loops.end_by_table(&bytes));
        }
    }
    format!(
        "
/// The end of the bytes at `at` that only rules without actions would match.
#[inline(always)]
fn skip(text: &[u8], at: usize, condition: usize) -> usize {{
    match condition {{
{arms}        _ => at,
    }}
}}
"
    )
}

/// The largest set of white space such that, from both `starts`, each of its bytes begins a silent
/// match that holds only bytes of the set.
fn silent_bytes(dfa: &Dfa, starts: [StateId; 2], silent: &BTreeSet<RuleId>) -> Vec<u8> {
    let mut bytes = b"\t\n\x0b\x0c\r ".to_vec();
    loop {
        let stays_within = |state: StateId| {
            let is_sound = |byte| match dfa.step(state, byte) {
                DEAD => true,
                next => next == state && bytes.contains(&byte),
            };
            dfa.winner(state).is_some_and(|rule| silent.contains(&rule))
                && (0..=u8::MAX).all(is_sound)
        };
        let is_skipped = |&byte: &u8| starts.iter().all(|&it| stays_within(dfa.step(it, byte)));
        let kept: Vec<u8> = bytes.iter().copied().filter(is_skipped).collect();
        if kept == bytes {
            return bytes;
        }
        bytes = kept;
    }
}
