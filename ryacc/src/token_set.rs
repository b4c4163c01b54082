//! Sets of tokens, one bit each.

use crate::grammar::{Grammar, SymbolId};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TokenSet {
    words: Box<[u64]>,
}

impl TokenSet {
    /// An empty set with room for the grammar's tokens, and one for invalid input.
    /// Only sets of one grammar combine.
    pub fn new(grammar: &Grammar) -> Self {
        Self { words: vec![0; 1 + Self::extra_words(grammar)].into() }
    }

    /// How many words each of the grammar's sets has beyond its first. Limits charge for these.
    pub fn extra_words(grammar: &Grammar) -> usize {
        grammar.token_count / 64
    }

    #[inline(always)]
    pub fn contains(&self, token: SymbolId) -> bool {
        self.words[token.index() / 64] >> (token.0 % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn insert(&mut self, token: SymbolId) {
        self.words[token.index() / 64] |= 1 << (token.0 % 64);
    }

    pub fn remove(&mut self, token: SymbolId) {
        self.words[token.index() / 64] &= !(1 << (token.0 % 64));
    }

    /// Adds `other`'s tokens, and tells whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        // This is the hottest loop of a build script, which runs unoptimised. Iterators would
        // triple its time.
        let (mut index, mut added) = (0, 0);
        while index < self.words.len() {
            added |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
            index += 1;
        }
        added != 0
    }

    pub fn intersect_with(&mut self, other: &Self) {
        for (word, other) in self.words.iter_mut().zip(&other.words) {
            *word &= other;
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        for (word, other) in self.words.iter_mut().zip(&other.words) {
            *word &= !other;
        }
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(word, other)| word & other != 0)
    }

    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The tokens, in order.
    pub fn iter(&self) -> impl Iterator<Item = SymbolId> {
        let (mut next_word, mut bits) = (0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                bits = *self.words.get(next_word)?;
                next_word += 1;
            }
            let token = (next_word - 1) * 64 + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(SymbolId::new(token))
        })
    }
}
