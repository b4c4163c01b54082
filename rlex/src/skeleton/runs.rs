//! Finds the end of a run: a stretch of bytes that are all of one set.

/// The end of the run of bytes that pass `test`.
#[inline(always)]
pub fn run(text: &[u8], mut at: usize, test: impl Fn(u8) -> bool) -> usize {
    while text.get(at).is_some_and(|&byte| test(byte)) {
        at += 1;
    }
    at
}
//@if RunWithin | RunUntil | Positions

/// Blocks pay only where the compiler turns them into vector instructions.
pub const HAS_VECTORS: bool = core::cfg!(all(
    not(debug_assertions),
    any(target_feature = "sse2", target_feature = "neon", target_feature = "simd128")
));

/// [`run`], out of line, for the last few bytes of the text.
#[cold]
#[inline(never)]
pub fn last_run(text: &[u8], at: usize, test: impl Fn(u8) -> bool) -> usize {
    run(text, at, test)
}
//@end
//@if RunWithin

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
//@end
//@if RunUntil

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = 0x80 * ONES;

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
//@end
