//! Gathers the conflicts that have one cause, so that each cause is explained once.

use std::collections::HashMap;

use super::facts::items_before;
use crate::automaton::{Item, State, StateId};
use crate::first::First;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::table::{Action, Table};
use crate::warnings::Category;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }

    pub(super) fn category(self) -> Category {
        match self {
            Self::ShiftReduce => Category::ShiftReduce,
            Self::ReduceReduce => Category::ReduceReduce,
        }
    }
}

/// The conflicts of one kind in which the same rules can be reduced, any shift goes on with the same
/// nonterminal, and the same action wins.
#[derive(Clone, Debug)]
pub struct Group {
    pub kind: Kind,
    /// The rules that can be reduced, in order.
    pub rules: Vec<RuleId>,
    /// Where it arises. The first place stands for all.
    pub places: Vec<(StateId, SymbolId)>,
    /// The two actions to compare: a completed item, and another or one that shifts.
    pub rivals: [Item; 2],
    /// What the parser does; the target of a shift is that of one place only.
    pub winner: Action,
}

pub fn groups(grammar: &Grammar, table: &Table) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let first_sets = First::new(grammar);
    let mut numbers = HashMap::new();
    for conflict in &table.conflicts {
        let (state, token) = (conflict.state, conflict.token);
        let completed = |at: usize| Some(Item::last(grammar, *conflict.rules.get(at)?));
        let shift = items_before(&table.automaton, state, token).next();
        let winner = table.action(state, token);
        for (kind, rival) in [(Kind::ShiftReduce, shift), (Kind::ReduceReduce, completed(1))] {
            let (Some(first), Some(rival)) = (completed(0), rival) else { continue };
            let cause = (
                kind,
                &conflict.rules,
                construct(grammar, &first_sets, &table.automaton[state], rival),
            );
            let number = numbers.entry((cause, std::mem::discriminant(&winner)));
            let number = *number.or_insert_with(|| {
                let (rules, rivals) = (conflict.rules.clone(), [first, rival]);
                groups.push(Group { kind, rules, places: Vec::new(), rivals, winner });
                groups.len() - 1
            });
            groups[number].places.push((state, token));
        }
    }
    groups
}

/// The nonterminal that `item` goes on with. If it begins a rule, that is the one it is predicted for.
fn construct(grammar: &Grammar, first: &First, state: &State, item: Item) -> SymbolId {
    let predicts = |outer: &&Item| match (outer.next_symbol(grammar), item.next_symbol(grammar)) {
        (Some(symbol), Some(token)) => first.sets[symbol.index()].contains(token),
        _ => false,
    };
    let outer = if item.dot == 0 { state.kernel.iter().find(predicts) } else { None };
    grammar[outer.unwrap_or(&item).rule].lhs
}

impl Group {
    /// How many conflicts these are, as `%expect` counts them.
    pub fn count(&self) -> usize {
        match self.kind {
            Kind::ShiftReduce => self.places.len(),
            Kind::ReduceReduce => self.places.len() * (self.rules.len() - 1),
        }
    }

    pub fn states(&self) -> Vec<StateId> {
        let mut states: Vec<StateId> = self.places.iter().map(|place| place.0).collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    /// The token of the first place, then the others in order.
    pub fn tokens(&self) -> Vec<SymbolId> {
        let mut tokens: Vec<SymbolId> = self.places.iter().map(|place| place.1).collect();
        tokens.sort_by_key(|&token| (token != self.places[0].1, token));
        tokens.dedup();
        tokens
    }
}
