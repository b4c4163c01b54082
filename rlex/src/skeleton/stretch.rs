//! A stretch of one line, within which a column is found from its offset without reading the text.

use super::*;

const BLOCK: usize = 64;
/// No stretch is longer than this, in case the program wants only a few tokens of a long line.
const LONGEST: usize = 16 * BLOCK;

/// It holds the offsets `from..=until`.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub from: usize,
    pub until: usize,
    line: usize,
    /// The offset that column 0 would have. It may wrap round.
    origin: usize,
    /// `until`, if each byte of the stretch is a character, and otherwise 0.
    pub plain_until: usize,
    /// A stretch with wide characters is shorter than a block. For each of its offsets, this is
    /// the number of bytes before it that only continue a character.
    continuations: [u8; BLOCK],
}

impl Stretch {
    pub const FIRST: Self = Self {
        from: 0,
        until: 0,
        line: 1,
        origin: usize::MAX,
        plain_until: 0,
        continuations: [0; BLOCK],
    };

    /// [`Self::line_column`], for an offset up to `plain_until`.
    #[inline(always)]
    pub fn plain_line_column(&self, offset: usize) -> (usize, usize) {
        (self.line, offset.wrapping_sub(self.origin))
    }

    #[inline(always)]
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        if offset <= self.plain_until {
            return self.plain_line_column(offset);
        }
        let count = self.continuations[offset.wrapping_sub(self.from) % BLOCK];
        self.plain_line_column(offset.wrapping_sub(count.into()))
    }

    /// Becomes the stretch that holds `offset`, unless that lies before it.
    #[inline(always)]
    pub fn move_to(&mut self, input: &Input<'_>, offset: usize) {
        while self.until < offset {
            self.advance(input);
        }
    }

    /// Becomes the next stretch. The text must go on after this one.
    #[cold]
    #[inline(never)]
    fn advance(&mut self, input: &Input<'_>) {
        let (text, mut at) = (as_bytes(input.text()), input.index(self.until));
        if text[at] == b'\n' {
            (self.line, self.origin, at) = (self.line + 1, self.until, at + 1);
        } else {
            self.origin = self.until.wrapping_sub(self.line_column(self.until).1);
        }
        let end = plain_end(text, at);
        (self.from, self.until) = (input.offset(at), input.offset(end));
        self.plain_until = self.until;
        if text.get(end).is_some_and(|&byte| byte != b'\n') && end - at < BLOCK / 2 {
            self.widen(&text[at..]);
        }
    }

    /// Takes the wide characters at the start of `text` into the stretch, which starts there.
    #[inline(never)]
    fn widen(&mut self, text: &[u8]) {
        self.until = self.from + count_continuations(text, &mut self.continuations);
        self.plain_until = 0;
    }
}

/// Whether a byte is a whole character, and no newline.
#[inline(always)]
fn is_plain(byte: u8) -> bool {
    if HAS_WIDE_CHARACTERS { (byte ^ b'\n') as i8 > 0 } else { byte != b'\n' }
}

/// The index of the first newline or wide character from `at` on, unless that is far.
#[inline(always)]
fn plain_end(text: &[u8], mut at: usize) -> usize {
    for _ in 0..LONGEST / BLOCK {
        let Some(block) = text[at..].first_chunk().filter(|_| HAS_VECTORS) else {
            return last_run(&text[..text.len().min(at + LONGEST)], at, is_plain);
        };
        match first_failing(block, is_plain) {
            u8::MAX => at += BLOCK,
            index => return at + usize::from(index),
        }
    }
    at
}

/// The index of the first byte that fails `test`, or else 255. The compiler tests the whole block
/// at once, so there is no branch to mispredict.
#[inline(always)]
fn first_failing(block: &[u8; BLOCK], test: impl Fn(u8) -> bool) -> u8 {
    let mut first = u8::MAX;
    for (index, &byte) in block.iter().enumerate() {
        first = first.min(index as u8 | if test(byte) { u8::MAX } else { 0 });
    }
    first
}

/// Fills `counts` for the start of `text`, and gives the length of the stretch that they cover.
#[inline(always)]
fn count_continuations(text: &[u8], counts: &mut [u8; BLOCK]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let mut padded;
    let block = match text.first_chunk() {
        Some(block) => block,
        None => {
            padded = [b'\n'; BLOCK];
            padded[..text.len()].copy_from_slice(text);
            &padded
        }
    };
    let mut before = 0;
    for (bytes, counts) in block.as_chunks().0.iter().zip(counts.as_chunks_mut().0) {
        let word = u64::from_le_bytes(*bytes);
        let continues = word >> 7 & !(word >> 6) & ONES;
        // In the product each byte is the sum of itself and the lower ones.
        let sums = (before + continues).wrapping_mul(ONES);
        (*counts, before) = ((sums - continues).to_le_bytes(), sums >> 56);
    }
    usize::from(first_failing(block, |byte| byte != b'\n')).min(BLOCK - 1)
}
