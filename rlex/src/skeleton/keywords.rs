//! Looks a matched text up among the keywords, by a perfect hash function.

/// A word and its length fit in one `u128`.
pub const LONGEST_KEYWORD: usize = 15;
/// The bit in which the two cases of an ASCII letter differ.
pub const CASE_BIT: u8 = 0x20;
const CASE_BITS: u128 = u128::from_le_bytes([CASE_BIT; 16]);

/// For each length, ones in that many bytes.
const MASKS: [u128; LONGEST_KEYWORD + 1] = {
    let (mut masks, mut length) = ([0; LONGEST_KEYWORD + 1], 0);
    while length <= LONGEST_KEYWORD {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// The first `length` of `bytes`, with `length` itself in the highest byte.
#[inline(always)]
pub fn pack(bytes: &[u8], length: usize) -> u128 {
    let block = bytes.first_chunk().copied().unwrap_or_else(|| padded(&bytes[..length]));
    u128::from_le_bytes(block) & MASKS[length] | (length as u128) << 120
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; 16] {
    let mut block = [0; 16];
    block[..bytes.len()].copy_from_slice(bytes);
    block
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
    /// The rule of the keyword in `text[from..end]`, or else `host`.
    #[inline(always)]
    pub fn rule_or(&self, host: u32, text: &[u8], from: usize, end: usize) -> u32 {
        if end - from > LONGEST_KEYWORD {
            return host;
        }
        let word = pack(&text[from..], end - from);
        let (bucket, slot) = self.hash.of(word);
        let slot = (slot ^ self.displacements[bucket] as usize) & (self.hash.slots - 1);
        let case = if self.hash.ignores_case { self.cases[slot] } else { 0 };
        if word | case == self.words[slot] { self.rules[slot] } else { host }
    }
}
