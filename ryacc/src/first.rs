//! Nullable symbols and FIRST sets.

use crate::digraph;
use crate::grammar::{Grammar, SymbolId};
use crate::token_set::TokenSet;

/// For each symbol, whether it derives the empty string.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    let rules = grammar.rules.iter().map(|rule| (rule.lhs, rule.rhs.as_slice()));
    derive_only(vec![false; grammar.symbols.len()], rules)
}

/// Extends `marked` to the symbols that derive a string of marked symbols, in linear time.
pub fn derive_only<'a>(
    mut marked: Vec<bool>,
    rules: impl Iterator<Item = (SymbolId, &'a [SymbolId])>,
) -> Vec<bool> {
    let mut waiting_rules = vec![Vec::new(); marked.len()];
    let mut unmarked_in_rule = Vec::new();
    let mut ready = Vec::new();
    for (index, (lhs, rhs)) in rules.enumerate() {
        let unmarked = rhs.iter().filter(|symbol| !marked[symbol.index()]);
        let count = unmarked.map(|symbol| waiting_rules[symbol.index()].push(index)).count();
        unmarked_in_rule.push((lhs, count));
        ready.extend((count == 0).then_some(lhs));
    }
    while let Some(symbol) = ready.pop() {
        marked[symbol.index()] = true;
        for rule in std::mem::take(&mut waiting_rules[symbol.index()]) {
            let (lhs, count) = &mut unmarked_in_rule[rule];
            *count -= 1;
            ready.extend((*count == 0).then_some(*lhs));
        }
    }
    marked
}

/// For each symbol, those that stand first in one of its rules, or after nullable symbols only.
pub fn begins_with(grammar: &Grammar, nullable: &[bool]) -> Vec<Vec<u32>> {
    let mut begins_with = vec![Vec::new(); grammar.symbols.len()];
    for rule in &grammar.rules {
        for symbol in &rule.rhs {
            begins_with[rule.lhs.index()].push(symbol.0);
            if !nullable[symbol.index()] {
                break;
            }
        }
    }
    begins_with
}

/// The tokens with which each symbol's strings can begin.
pub struct First {
    pub nullable: Vec<bool>,
    pub sets: Vec<TokenSet>,
}

impl First {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let mut sets = vec![TokenSet::new(grammar); grammar.symbols.len()];
        grammar.tokens().for_each(|token| sets[token.index()].insert(token));
        digraph::close(&begins_with(grammar, &nullable), &mut sets);
        Self { nullable, sets }
    }

    /// Adds FIRST of `string` to `set`, and tells whether the string is nullable.
    pub fn add_to(&self, set: &mut TokenSet, string: &[SymbolId]) -> bool {
        string.iter().all(|symbol| {
            set.union_with(&self.sets[symbol.index()]);
            self.nullable[symbol.index()]
        })
    }
}
