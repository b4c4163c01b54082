//! Finds an example for each group of conflicts, within a fixed number of steps.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::facts::{Facts, Steps, items_before};
use super::group::{Group, Kind};
use super::state_sets::StateSets;
use super::tree::{MAX_STEPS, Tree};
use super::{ambiguity, approach};
use crate::automaton::{Algorithm, Automaton, Item, StateId};
use crate::grammar::{Grammar, SymbolId};
use crate::table::{DefaultReductions, Table};
use crate::token_set::TokenSet;

/// What all searches for an ambiguity may take together, and all those for a shortest input: under
/// a second, optimised.
pub const STEPS: usize = 600_000;
/// Nobody reads more examples than this.
const MAX_EXAMPLES: usize = 1_000;

#[derive(Clone, Debug)]
pub struct Explanation {
    pub group: Group,
    /// For the group's first place.
    pub example: Option<Example>,
    /// Whether it was found that IELR(1) has none of these conflicts.
    pub is_only_in_lalr: bool,
}

#[derive(Clone, Debug)]
pub struct Example {
    /// Whether the readings derive the same string from the same nonterminal.
    pub is_ambiguous: bool,
    /// For each of the group's rivals.
    pub readings: [Reading; 2],
}

/// A case in which one action of a conflict is right.
#[derive(Clone, Debug)]
pub struct Reading {
    /// Completed, if the action is to reduce.
    pub item: Item,
    /// The symbols before the conflict: in an ambiguity those of the tree, else all from the start.
    pub before: Vec<SymbolId>,
    /// The shortest input for `before`, unless it is long.
    pub input: Option<Vec<SymbolId>>,
    /// The symbols after the conflict: in an ambiguity those of the tree, else its token.
    pub after: Vec<SymbolId>,
    pub tree: Option<Tree>,
}

impl Explanation {
    pub fn without_example(group: Group) -> Self {
        Self { group, example: None, is_only_in_lalr: false }
    }

    pub fn is_ambiguous(&self) -> bool {
        self.example.as_ref().is_some_and(|example| example.is_ambiguous)
    }
}

/// `table` was made by `algorithm`. The searches for an ambiguity share `steps`.
pub fn explain(
    grammar: &Grammar,
    table: &Table,
    algorithm: Algorithm,
    groups: Vec<Group>,
    steps: usize,
) -> Vec<Explanation> {
    let facts = LazyCell::new(|| Facts::new(grammar, &table.automaton));
    let ielr = LazyCell::new(|| IelrConflicts::new(grammar, table));
    let mut sets = StateSets::default();
    let mut for_ambiguity = Allowance::new(steps);
    let mut for_approach = Allowance::new(STEPS);
    let mut explanations: Vec<_> = groups.into_iter().map(Explanation::without_example).collect();
    let count = explanations.len().min(MAX_EXAMPLES);
    for (explanation, waiting) in explanations.iter_mut().zip((1..=count).rev()) {
        let group = &mut explanation.group;
        let example = for_ambiguity
            .spend(waiting, |steps| ambiguous_example(&facts, &mut sets, group, steps))
            .unwrap_or_else(|| {
                for_approach.spend(waiting, |steps| shortest_example(&facts, group, steps))
            });
        explanation.is_only_in_lalr = algorithm == Algorithm::Lalr
            && group.kind == Kind::ReduceReduce
            && !example.is_ambiguous
            && ielr.as_ref().is_some_and(|ielr| !ielr.has_any_of(table, group));
        explanation.example = Some(example);
    }
    explanations
}

/// Shares steps out, so that some hard searches do not starve those after them.
struct Allowance {
    for_one: usize,
    left: usize,
}

impl Allowance {
    /// Most searches need far less than an equal share, so each may have several.
    const SHARES: usize = 4;

    fn new(total: usize) -> Self {
        Self { for_one: total / 10, left: total }
    }

    /// Runs the first of the searches that are `waiting`.
    fn spend<T>(&mut self, waiting: usize, search: impl FnOnce(&mut Steps) -> T) -> T {
        let given = self.for_one.min(self.left * Self::SHARES / (waiting - 1 + Self::SHARES));
        let mut steps = Steps(given);
        let result = search(&mut steps);
        self.left -= given - steps.0;
        result
    }
}

/// Tries the first place and then one with another token, which on success becomes the first.
fn ambiguous_example(
    facts: &Facts,
    sets: &mut StateSets,
    group: &mut Group,
    steps: &mut Steps,
) -> Option<Example> {
    let Some(other) = group.places.iter().rposition(|place| place.1 != group.places[0].1) else {
        return ambiguity_at(facts, sets, group, 0, steps);
    };
    let kept = steps.0 / 2;
    steps.0 -= kept;
    let example = ambiguity_at(facts, sets, group, 0, steps);
    steps.0 += kept;
    example.or_else(|| {
        ambiguity_at(facts, sets, group, other, steps).inspect(|_| group.places.swap(0, other))
    })
}

fn ambiguity_at(
    facts: &Facts,
    sets: &mut StateSets,
    group: &Group,
    place: usize,
    steps: &mut Steps,
) -> Option<Example> {
    let ((state, token), [first, second]) = (group.places[place], group.rivals);
    let seconds = match group.kind {
        Kind::ShiftReduce => items_before(facts.automaton, state, token).collect(),
        Kind::ReduceReduce => vec![second],
    };
    let rivals = seconds.into_iter().map(|second| [first, second]);
    let readings = ambiguity::search(facts, sets, state, token, rivals, steps)?.map(|found| {
        let (before, after) = found.1.leaves();
        Reading { item: found.0, input: input(facts, &before), before, after, tree: Some(found.1) }
    });
    Some(Example { is_ambiguous: true, readings })
}

/// One input for both actions if that is easily found; else one for each.
fn shortest_example(facts: &Facts, group: &Group, steps: &mut Steps) -> Example {
    let (state, token) = group.places[0];
    let reading = |item, way: &[StateId], context, steps: &mut Steps| {
        let symbol = |&state: &StateId| facts.automaton[state].accessing_symbol(facts.grammar);
        let before: Vec<SymbolId> = way.iter().filter_map(symbol).collect();
        let spine = approach::spine(facts, way, item, token, context, steps);
        let tree = spine.and_then(|spine| approach::derive(facts, &spine, token, steps));
        Reading { item, input: input(facts, &before), before, after: vec![token], tree }
    };
    // A token's only ways may be through shifts that precedence has removed.
    let own_way = |item, steps: &mut Steps| {
        approach::way_to_reduce(facts, state, item, token, steps)
            .unwrap_or_else(|| facts.shortest.way_to(state))
    };
    let [first_item, second_item] = group.rivals;
    let way = own_way(first_item, steps);
    let mut first = reading(first_item, &way, 1, steps);
    let context = first.tree.as_ref().map_or(1, |tree| tree.leaves().0.len());
    let mut second = reading(second_item, &way, context, steps);
    if second.tree.is_none() && group.kind == Kind::ReduceReduce {
        let way = own_way(second_item, steps);
        second = reading(second_item, &way, 1, steps);
        let shared = reading(first_item, &way, 1, steps);
        if shared.tree.is_some() {
            first = shared;
        }
    }
    Example { is_ambiguous: false, readings: [first, second] }
}

fn input(facts: &Facts, symbols: &[SymbolId]) -> Option<Vec<SymbolId>> {
    let mut tokens = Vec::new();
    for &symbol in symbols {
        tokens.extend(facts.shortest.tree(symbol)?.leaves().0);
        if tokens.len().max(symbols.len()) > MAX_STEPS {
            return None;
        }
    }
    Some(tokens)
}

/// For each kernel, the tokens on which the IELR(1) table has a reduce/reduce conflict.
struct IelrConflicts(HashMap<Vec<Item>, TokenSet>);

impl IelrConflicts {
    /// Nothing, if that table is far larger than `lalr`: it would be poor advice.
    fn new(grammar: &Grammar, lalr: &Table) -> Option<Self> {
        let max_states = 4 * lalr.rows.len() + 1_000;
        let automaton = Automaton::build(grammar, Algorithm::Ielr, max_states).ok()?;
        let table = Table::resolve(grammar, automaton, DefaultReductions::Accepting);
        let mut by_kernel = HashMap::new();
        for in_state in table.conflicts.chunk_by(|a, b| a.state == b.state) {
            let kernel = table.automaton[in_state[0].state].kernel.clone();
            let tokens = by_kernel.entry(kernel).or_insert_with(|| TokenSet::new(grammar));
            let conflicts = in_state.iter().filter(|conflict| conflict.rules.len() > 1);
            for conflict in conflicts {
                tokens.insert(conflict.token);
            }
        }
        Some(Self(by_kernel))
    }

    fn has_any_of(&self, lalr: &Table, group: &Group) -> bool {
        group.places.iter().any(|&(state, token)| {
            self.0.get(&lalr.automaton[state].kernel).is_some_and(|tokens| tokens.contains(token))
        })
    }
}
