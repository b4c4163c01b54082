//! FIRST and LR(1) item sets straight from their definitions: slow, and easy to check by eye.

use std::collections::BTreeSet;

use ryacc::automaton::Item;
use ryacc::grammar::{Grammar, SymbolId};

/// A token, or `None` for the empty string.
pub type Lookahead = Option<SymbolId>;
pub type ItemSet = BTreeSet<(Item, Lookahead)>;

pub struct Textbook<'a> {
    grammar: &'a Grammar,
    pub first: Vec<BTreeSet<Lookahead>>,
}

impl<'a> Textbook<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut book = Self { grammar, first: vec![BTreeSet::new(); grammar.symbols.len()] };
        grammar.tokens().for_each(|token| _ = book.first[token.index()].insert(Some(token)));
        loop {
            let before = book.first.clone();
            for rule in &grammar.rules {
                let first = book.first_of(&rule.rhs, None);
                book.first[rule.lhs.index()].extend(first);
            }
            if book.first == before {
                return book;
            }
        }
    }

    fn first_of(&self, string: &[SymbolId], then: Lookahead) -> BTreeSet<Lookahead> {
        let Some((head, tail)) = string.split_first() else { return BTreeSet::from([then]) };
        let mut first = self.first[head.index()].clone();
        if first.remove(&None) {
            first.extend(self.first_of(tail, then));
        }
        first
    }

    pub fn starts(&self) -> Vec<ItemSet> {
        let start = |&rule| self.closure(vec![(Item { rule, dot: 0 }, None)]);
        self.grammar.start_rules().iter().map(start).collect()
    }

    pub fn goto(&self, set: &ItemSet, symbol: SymbolId) -> ItemSet {
        let moving = set.iter().filter(|(item, _)| item.next_symbol(self.grammar) == Some(symbol));
        self.closure(moving.map(|&(item, lookahead)| (item.advanced(), lookahead)).collect())
    }

    fn closure(&self, mut pending: Vec<(Item, Lookahead)>) -> ItemSet {
        let mut set = ItemSet::new();
        while let Some((item, then)) = pending.pop() {
            if set.insert((item, then))
                && let [next, rest @ ..] = item.rest(self.grammar)
            {
                for lookahead in self.first_of(rest, then) {
                    let rules = self.grammar.rules_of(*next).iter();
                    pending.extend(rules.map(|&rule| (Item { rule, dot: 0 }, lookahead)));
                }
            }
        }
        set
    }
}
