//! What the states written as code call.

use super::*;

/// Stands in for a rule when the match is left to the tables.
pub const UNDECIDED: u32 = u32::MAX - 2;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = 0x80 * ONES;

/// Returns to the last match, `rule` up to `end`, after reading in vain up to `at`.
#[inline(always)]
pub fn back_up(text: &[u8], from: usize, rule: u32, end: usize, at: usize) -> (u32, usize) {
    if at - end > FAR || from >= text.len() {
        return (UNDECIDED, from);
    }
    settle(text, from, rule, end)
}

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

/// The end of the run of bytes that have `bit` in `sets`.
#[inline(always)]
pub fn run_within(text: &[u8], mut at: usize, sets: &[u8; 256], bit: u8) -> usize {
    while text.get(at).is_some_and(|&byte| sets[usize::from(byte)] & bit != 0) {
        at += 1;
    }
    at
}

/// The end of the run of bytes that are not among `stops`, not less than `least`, and ASCII if
/// `ascii` says so. Looks at eight bytes at a time.
#[inline(always)]
pub fn run_until<const N: usize>(
    text: &[u8],
    mut at: usize,
    stops: [u8; N],
    least: u8,
    ascii: bool,
) -> usize {
    // A borrow can flag a byte wrongly, but only after one that is flagged rightly.
    let less = |word: u64, bound: u8| word.wrapping_sub(u64::from(bound) * ONES) & !word;
    while let Some(&block) = text.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(block);
        let mut flags = less(word, least) | if ascii { word } else { 0 };
        for stop in stops {
            flags |= less(word ^ (u64::from(stop) * ONES), 1);
        }
        if flags & HIGH_BITS != 0 {
            return at + (flags & HIGH_BITS).trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    let goes_on = |byte: &u8| !stops.contains(byte) && *byte >= least && (!ascii || *byte < 0x80);
    while text.get(at).is_some_and(goes_on) {
        at += 1;
    }
    at
}
