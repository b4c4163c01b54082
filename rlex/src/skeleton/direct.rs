//! What the states written as code call.

use super::*;

/// Stands in for a rule when the match is left to the tables.
pub const UNDECIDED: u32 = u32::MAX - 2;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = 0x80 * ONES;
/// Blocks pay only where the compiler turns them into vector instructions.
const HAS_VECTORS: bool = core::cfg!(all(
    not(debug_assertions),
    any(target_feature = "sse2", target_feature = "neon", target_feature = "simd128")
));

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

/// The end of the run of bytes that pass `test`.
#[inline(always)]
pub fn run(text: &[u8], mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while text.get(at).is_some_and(|&byte| test(byte)) {
        at += 1;
    }
    at
}

/// [`run`], out of line, for the last few bytes of the text.
#[cold]
#[inline(never)]
fn last_run(text: &[u8], at: usize, test: impl Fn(u8) -> bool) -> usize {
    run(text, at, test)
}

/// The end of the run of bytes within `ranges`. The compiler tests a whole block at once, so there
/// is no branch for each byte, and none to mispredict at the end of a word.
#[inline(always)]
pub fn run_within<const N: usize>(text: &[u8], mut at: usize, ranges: [(u8, u8); N]) -> usize {
    let is_within = move |byte: u8| {
        let mut found = false;
        for (first, last) in ranges {
            found |= byte.wrapping_sub(first) <= last - first;
        }
        found
    };
    if !HAS_VECTORS {
        return run(text, at, is_within);
    }
    while let Some(block) = text.get(at..at.wrapping_add(16)) {
        let mut stops = [0; 16];
        for (index, stop) in stops.iter_mut().enumerate() {
            *stop = if is_within(block[index]) { 0 } else { u8::MAX };
        }
        let stops = u128::from_le_bytes(stops);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 16;
    }
    last_run(text, at, is_within)
}

/// The end of the run of bytes that are not among `stops`, not less than `least`, and ASCII if
/// `ascii` says so. Looks at eight bytes at a time, as one number.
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
    while let Some(&block) = text.get(at..at.wrapping_add(8)).and_then(<[u8]>::first_chunk) {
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
    last_run(text, at, move |byte| {
        !stops.contains(&byte) && byte >= least && (!ascii || byte < 0x80)
    })
}
