//! The fewest tokens that finish each rule which a state has begun. The `error` token is none.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::column;
use super::skeleton::{END, ENDLESS, Item, Way};
use crate::automaton::State;
use crate::grammar::{Grammar, SymbolId};

/// The shortest string of a symbol can be exponentially long. Past this it counts as having none.
pub const MAX_LENGTH: u32 = 10_000;

pub struct Ways<'a> {
    grammar: &'a Grammar,
    of_symbol: Vec<Way>,
}

impl<'a> Ways<'a> {
    /// Knuth's algorithm (1977): a rule's length is known when those of its symbols are, and the least
    /// length that is known is final.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut ways = Self { grammar, of_symbol: vec![(ENDLESS, END); grammar.symbols.len()] };
        let mut uses = vec![Vec::new(); grammar.symbols.len()];
        let mut unknown: Vec<usize> = grammar.rules.iter().map(|rule| rule.rhs.len()).collect();
        let mut queue = BinaryHeap::from([Reverse(((0, END), SymbolId::END))]);
        queue.extend(grammar.tokens().skip(2).map(|token| Reverse(((1, token.0), token))));
        for (index, rule) in grammar.rules.iter().enumerate() {
            rule.rhs.iter().for_each(|symbol| uses[symbol.index()].push(index));
            if rule.rhs.is_empty() {
                queue.push(Reverse(((0, END), rule.lhs)));
            }
        }
        while let Some(Reverse((way, symbol))) = queue.pop() {
            if way.0 >= ways.of_symbol[symbol.index()].0 {
                continue;
            }
            ways.of_symbol[symbol.index()] = way;
            for &index in &uses[symbol.index()] {
                unknown[index] -= 1;
                if unknown[index] == 0 {
                    let rule = &grammar.rules[index];
                    queue.push(Reverse((ways.of_string(&rule.rhs), rule.lhs)));
                }
            }
        }
        ways
    }

    fn of_string(&self, symbols: &[SymbolId]) -> Way {
        let ways = symbols.iter().map(|symbol| self.of_symbol[symbol.index()]);
        let length = ways.clone().fold(0, |length: u32, way| length.saturating_add(way.0));
        let first = ways.clone().find(|way| way.0 > 0).map_or(END, |way| way.1);
        if length > MAX_LENGTH { (ENDLESS, END) } else { (length, first) }
    }

    /// The cheapest for each left side and number of symbols begun, since those decide what follows.
    pub fn items(&self, state: &State) -> Vec<Item> {
        let grammar = self.grammar;
        let mut items = Vec::new();
        for item in &state.kernel {
            let (rule, way) = (&grammar[item.rule], self.of_string(item.rest(grammar)));
            let comes_back = item.dot == 1 && rule.rhs[0] == rule.lhs;
            if way.0 != ENDLESS && !comes_back {
                items.push((item.dot, column(grammar, rule.lhs), way));
            }
        }
        items.sort_unstable();
        items.dedup_by_key(|item| (item.0, item.1));
        items
    }

    /// Whether each rule can be finished, wherever in it the parser stands. Nothing comes after the end
    /// of the input, so a rule that uses it may not be.
    pub fn finishes_every_rule(&self) -> bool {
        self.grammar.rules.iter().all(|rule| {
            self.of_string(&rule.rhs).0 != ENDLESS
                && (rule.lhs == self.grammar.accept() || !rule.rhs.contains(&SymbolId::END))
        })
    }
}
