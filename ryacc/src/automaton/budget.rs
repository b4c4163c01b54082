//! The limit on the size of an automaton, and on the work of building it.

use super::Item;
use crate::grammar::{Grammar, RuleId};
use crate::token_set::TokenSet;

/// A construction was stopped at its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// A rule in the state at which it stopped.
    pub rule: RuleId,
}

impl TooLarge {
    fn at(kernel: &[Item]) -> Self {
        Self { rule: kernel[kernel.len() - 1].rule }
    }
}

/// What a construction may still spend. Large states cost time and memory as many small ones do, so
/// the limit on states also limits their items and transitions, and the words of their token sets.
pub struct Budget {
    states: usize,
    items: usize,
}

impl Budget {
    const ITEMS_PER_STATE: usize = 100;
    /// A low limit on states is not meant to forbid a few large ones.
    const FREE_ITEMS: usize = 1 << 20;

    pub fn new(max_states: usize) -> Self {
        let states = max_states.min(u32::MAX as usize / 2);
        Self { states, items: states.saturating_mul(Self::ITEMS_PER_STATE).max(Self::FREE_ITEMS) }
    }

    /// Pays for one state with `kernel`, whose closure has `items` items.
    pub fn spend(&mut self, kernel: &[Item], items: usize) -> Result<(), TooLarge> {
        self.states = self.states.checked_sub(1).ok_or_else(|| TooLarge::at(kernel))?;
        self.spend_items(kernel, items)
    }

    /// Pays for sets of tokens. One word is part of the price of whatever has the set.
    pub fn spend_sets(
        &mut self,
        grammar: &Grammar,
        kernel: &[Item],
        sets: usize,
    ) -> Result<(), TooLarge> {
        self.spend_items(kernel, sets.saturating_mul(TokenSet::extra_words(grammar)))
    }

    /// Pays for more work on the state with `kernel`.
    pub fn spend_items(&mut self, kernel: &[Item], items: usize) -> Result<(), TooLarge> {
        self.items = self.items.checked_sub(items).ok_or_else(|| TooLarge::at(kernel))?;
        Ok(())
    }
}
