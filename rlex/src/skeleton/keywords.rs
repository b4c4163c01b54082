//! Looks a matched text up among the keywords, by a perfect hash function.

/// A word and its length fit in one `u128`.
pub const LONGEST_KEYWORD: usize = 15;
/// The bit in which the two cases of an ASCII letter differ.
pub const CASE_BIT: u8 = 0x20;
const CASE_BITS: u128 = u128::from_le_bytes([CASE_BIT; 16]);

/// For each length, ones in that many bytes of two halves.
const MASKS: [[u64; 2]; LONGEST_KEYWORD + 1] = {
    let (mut masks, mut length) = ([[0; 2]; LONGEST_KEYWORD + 1], 0);
    while length <= LONGEST_KEYWORD {
        let mask = (1u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// The first `length` bytes of `block`, with `length` itself in the highest byte.
#[inline(always)]
fn pack_block(block: &[u8; 16], length: usize) -> u128 {
    let (word, [low, high]) = (u128::from_le_bytes(*block), MASKS[length]);
    let high = (word >> 64) as u64 & high | (length as u64) << 56;
    u128::from(word as u64 & low) | u128::from(high) << 64
}

#[cold]
#[inline(never)]
pub fn pack(word: &[u8]) -> u128 {
    let mut block = [0; 16];
    block[..word.len()].copy_from_slice(word);
    pack_block(&block, word.len())
}

/// Hash and displace (Pagh, 1999): a word's bucket says how far to move it to a slot of its own.
pub struct KeywordHash {
    pub ignores_case: bool,
    pub multipliers: [u64; 2],
    /// There are as many buckets as slots, a power of two.
    pub slots: usize,
}

impl KeywordHash {
    /// The word's bucket, and its slot before the displacement.
    #[inline(always)]
    pub fn of(&self, word: u128) -> (usize, usize) {
        let key = if self.ignores_case { word | CASE_BITS } else { word };
        let low = (key as u64).wrapping_mul(self.multipliers[0]);
        let hash = low.wrapping_add(((key >> 64) as u64).wrapping_mul(self.multipliers[1]));
        let bits = self.slots.trailing_zeros();
        ((hash >> (64 - bits)) as usize, (hash >> (64 - 2 * bits)) as usize & (self.slots - 1))
    }
}

pub struct KeywordTable {
    pub hash: KeywordHash,
    pub displacements: &'static [u32],
    /// For each slot: a packed word, its case bits that do not matter, and its rule.
    pub words: &'static [u128],
    pub cases: &'static [u128],
    pub rules: &'static [u32],
}

impl KeywordTable {
    /// The rule of the keyword in `text[from..end]`, or else `identifier`.
    #[inline(always)]
    pub fn rule_or(&self, identifier: u32, text: &[u8], from: usize, end: usize) -> u32 {
        if end - from > LONGEST_KEYWORD {
            return identifier;
        }
        let word = match text[from..].first_chunk() {
            Some(block) => pack_block(block, end - from),
            None => pack(&text[from..end]),
        };
        let (bucket, slot) = self.hash.of(word);
        let slot = (slot ^ self.displacements[bucket] as usize) & (self.hash.slots - 1);
        let case = if self.hash.ignores_case { self.cases[slot] } else { 0 };
        if word | case == self.words[slot] { self.rules[slot] } else { identifier }
    }
}
