//! A state in brief, as the graph and the page show it.

use std::collections::BTreeMap;

use crate::automaton::{Conflict, Item, StateId};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::table::{Action, Table};

/// What a state does beside its transitions, its errors and its default.
pub struct Outline<'a> {
    /// The other rules that it reduces by, each with the tokens on which it wins.
    pub reductions: BTreeMap<RuleId, Vec<SymbolId>>,
    pub conflicts: &'a [Conflict],
}

impl<'a> Outline<'a> {
    pub fn new(grammar: &Grammar, table: &'a Table, state: StateId) -> Self {
        let mut reductions: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (token, action) in table.explicit_actions(grammar, state) {
            if let Action::Reduce(rule) = action {
                reductions.entry(rule).or_default().push(token);
            }
        }
        let all = &table.conflicts;
        let from_here = &all[all.partition_point(|conflict| conflict.state < state)..];
        let conflicts = &from_here[..from_here.partition_point(|conflict| conflict.state == state)];
        Self { reductions, conflicts }
    }
}

/// An item's right side, cut short far from the dot.
pub fn dotted(grammar: &Grammar, item: Item) -> String {
    let (before, after) = grammar[item.rule].rhs.split_at(item.dot as usize);
    crate::conflicts::sentence(grammar, before, after)
}
