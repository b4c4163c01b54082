//! What the searches for examples need to know, worked out once for all conflicts.

use super::shortest::Shortest;
use crate::automaton::{Automaton, Item, StateId};
use crate::digraph;
use crate::first::{First, begins_with};
use crate::grammar::{Grammar, SymbolId};
use crate::token_set::TokenSet;

pub struct Facts<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    /// For each state, those that lead to it and that some input reaches.
    pub predecessors: Vec<Vec<StateId>>,
    pub first: First,
    /// For each nonterminal, the tokens that follow it anywhere.
    pub follow: Vec<TokenSet>,
    /// For each symbol, a rank. Nothing that it derives begins with a symbol of higher rank.
    pub rank: Vec<usize>,
    pub shortest: Shortest<'a>,
}

impl<'a> Facts<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let (first, shortest) = (First::new(grammar), Shortest::new(grammar, automaton));
        let mut predecessors = automaton.predecessors();
        for states in &mut predecessors {
            states.retain(|&state| shortest.reaches(state));
        }
        Self {
            grammar,
            automaton,
            predecessors,
            follow: first.follow(grammar),
            rank: digraph::components(&begins_with(grammar, &first.nullable)),
            first,
            shortest,
        }
    }

    pub fn is_nullable(&self, symbol: SymbolId) -> bool {
        self.first.nullable[symbol.index()]
    }

    pub fn can_begin(&self, symbol: SymbolId, token: SymbolId) -> bool {
        self.first.sets[symbol.index()].contains(token)
    }

    /// The position of the first symbol that can give `string` the first token `token`.
    pub fn supplier(&self, string: &[SymbolId], token: SymbolId) -> Option<usize> {
        let stops = |&symbol: &SymbolId| self.can_begin(symbol, token) || !self.is_nullable(symbol);
        string.iter().position(stops).filter(|&at| self.can_begin(string[at], token))
    }
}

/// The items of `state` with `symbol` after the dot.
pub fn items_before(
    automaton: &Automaton,
    state: StateId,
    symbol: SymbolId,
) -> impl Iterator<Item = Item> {
    let kernel = automaton[state].target(symbol).map(|target| automaton[target].kernel.as_slice());
    kernel.unwrap_or_default().iter().map(|item| item.retreated())
}

/// What a search may still do. It is counted in steps so that every machine finds the same.
pub struct Steps(pub usize);

impl Steps {
    /// Gives `None` when they have run out.
    pub fn take(&mut self, count: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(count);
        (self.0 > 0).then_some(())
    }
}
