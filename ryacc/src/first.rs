//! Nullable symbols, FIRST and FOLLOW. Each is the least solution of its equation:
//!
//! ```text
//! nullable(A)  if A → X₁…Xₙ, and every Xᵢ is nullable
//! FIRST(a)  = {a}
//! FIRST(A)  = ⋃ { FIRST(X)  | A → α X β, and α is nullable }
//! FOLLOW(X) = ⋃ { FIRST(β)  | A → α X β }  ∪  ⋃ { FOLLOW(A) | A → α X β, and β is nullable }
//! ```
//!
//! In `s: sign 'n'` with `sign: %empty | '-'`, only `sign` is nullable. FIRST(`s`) is {`'-'`, `'n'`},
//! and FOLLOW(`sign`) is {`'n'`}.

use crate::digraph;
use crate::grammar::{Grammar, Rule, SymbolId};
use crate::token_set::TokenSet;

/// For each symbol, whether it derives the empty string.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    derive_only(vec![false; grammar.symbols.len()], &grammar.rules)
}

/// Extends `marked` to the symbols that derive a string of marked symbols, in linear time.
pub fn derive_only(mut marked: Vec<bool>, rules: &[Rule]) -> Vec<bool> {
    let mut waiting_rules = vec![Vec::new(); marked.len()];
    let mut unmarked_in_rule = Vec::new();
    let mut ready = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        unmarked_in_rule.push(0);
        for symbol in rule.rhs.iter().filter(|symbol| !marked[symbol.index()]) {
            waiting_rules[symbol.index()].push(index);
            unmarked_in_rule[index] += 1;
        }
        if unmarked_in_rule[index] == 0 {
            ready.push(rule.lhs);
        }
    }
    while let Some(symbol) = ready.pop() {
        marked[symbol.index()] = true;
        for index in std::mem::take(&mut waiting_rules[symbol.index()]) {
            unmarked_in_rule[index] -= 1;
            if unmarked_in_rule[index] == 0 {
                ready.push(rules[index].lhs);
            }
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
        for token in grammar.tokens() {
            sets[token.index()].insert(token);
        }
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

    /// For each symbol, the tokens that can follow it. These are the lookaheads of SLR(1).
    pub fn follow(&self, grammar: &Grammar) -> Vec<TokenSet> {
        let mut sets = vec![TokenSet::new(grammar); grammar.symbols.len()];
        let mut ends = vec![Vec::new(); sets.len()];
        for rule in &grammar.rules {
            let (mut after, mut is_at_end) = (TokenSet::new(grammar), true);
            for symbol in rule.rhs.iter().rev().map(|symbol| symbol.index()) {
                sets[symbol].union_with(&after);
                ends[symbol].extend(is_at_end.then_some(rule.lhs.0));
                if !self.nullable[symbol] {
                    after.clear();
                    is_at_end = false;
                }
                after.union_with(&self.sets[symbol]);
            }
        }
        digraph::close(&ends, &mut sets);
        sets
    }
}
