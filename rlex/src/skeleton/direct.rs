//! What the states written as code call.

use super::*;

/// Stands in for a rule when the match is left to the tables.
pub const UNDECIDED: u32 = u32::MAX - 2;

/// Returns to the last match, `rule` up to `end`, after reading in vain up to `at`.
#[inline(always)]
pub fn back_up(text: &[u8], position: &mut usize, rule: u32, end: usize, at: usize) -> u32 {
    if at - end > FAR || *position >= text.len() {
        return UNDECIDED;
    }
    let (rule, end) = final_match(text, *position, rule, end);
    *position = end;
    rule
}
//@if WideCharacters

/// The state after the character at `at`, and the end of that character.
#[inline(always)]
pub fn step_character(state: u32, text: &[u8], at: usize) -> (u32, usize) {
    let step = |state, byte| TABLES.step(state, byte);
    match text[at..] {
        [a @ ..0xe0, b, ..] => (step(step(state, a), b), at + 2),
        [a @ ..0xf0, b, c, ..] => (step(step(step(state, a), b), c), at + 3),
        [a, b, c, d, ..] => (step(step(step(step(state, a), b), c), d), at + 4),
        _ => (0, at),
    }
}
//@end
