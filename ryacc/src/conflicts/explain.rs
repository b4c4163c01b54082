//! Finds an example for each group of conflicts, within a fixed number of steps.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::facts::{Facts, Steps, items_before};
use super::group::{Group, Kind};
use super::nonunifying;
use super::state_sets::StateSets;
use super::tree::{MAX_STEPS, Tree};
use super::unifying::{self, Outcome};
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
    /// It is for the group's first place. A state that no input reaches has none.
    pub example: Option<Example>,
    /// Whether it was found that IELR(1) has none of these conflicts.
    pub is_only_in_lalr: bool,
}

#[derive(Clone, Debug)]
pub struct Example {
    pub ambiguity: Ambiguity,
    /// For each of the group's rivals.
    pub readings: [Reading; 2],
}

/// What came of the search for an ambiguity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// The readings derive the same string from the same nonterminal.
    Found,
    /// The search tried everything.
    NotFound,
    /// The search reached its limit.
    Unknown,
}

impl Example {
    pub fn is_ambiguous(&self) -> bool {
        self.ambiguity == Ambiguity::Found
    }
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
        self.example.as_ref().is_some_and(Example::is_ambiguous)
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
    let mut anywhere = Budget::new(steps);
    let mut along_path = Budget::new(steps / 2);
    let mut for_shortest = Budget::new(STEPS);
    let mut explanations: Vec<_> = groups.into_iter().map(Explanation::without_example).collect();
    let count = explanations.len().min(MAX_EXAMPLES);
    for (explanation, waiting) in explanations.iter_mut().zip((1..=count).rev()) {
        let group = &mut explanation.group;
        let is_reached = |place: &(StateId, SymbolId)| facts.shortest.reaches(place.0);
        let Some(reached) = group.places.iter().position(is_reached) else { continue };
        group.places.swap(0, reached);
        let outcome =
            anywhere.spend(waiting, |steps| search_group(&facts, &mut sets, group, steps));
        let example = match outcome {
            Outcome::Found(derivations) => unifying_example(&facts, derivations),
            Outcome::Exhausted => for_shortest.spend(waiting, |steps| {
                nonunifying_example(&facts, group, Ambiguity::NotFound, steps)
            }),
            Outcome::GaveUp => {
                match along_path.spend(waiting, |steps| search_path(&facts, group, steps)) {
                    Outcome::Found(derivations) => unifying_example(&facts, derivations),
                    _ => for_shortest.spend(waiting, |steps| {
                        nonunifying_example(&facts, group, Ambiguity::Unknown, steps)
                    }),
                }
            }
        };
        explanation.is_only_in_lalr = algorithm == Algorithm::Lalr
            && group.kind == Kind::ReduceReduce
            && !example.is_ambiguous()
            && ielr.as_ref().is_some_and(|ielr| !ielr.has_any_of(table, group));
        explanation.example = Some(example);
    }
    explanations
}

/// Shares steps out, so that some hard searches do not starve those after them.
struct Budget {
    for_one: usize,
    left: usize,
}

impl Budget {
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
fn search_group(
    facts: &Facts,
    sets: &mut StateSets,
    group: &mut Group,
    steps: &mut Steps,
) -> Outcome {
    let Some(other) = group
        .places
        .iter()
        .rposition(|&(state, token)| token != group.places[0].1 && facts.shortest.reaches(state))
    else {
        return search_place(facts, sets, group, 0, steps);
    };
    let kept = steps.0 / 2;
    steps.0 -= kept;
    let first = search_place(facts, sets, group, 0, steps);
    steps.0 += kept;
    if let Outcome::Found(_) = first {
        return first;
    }
    match search_place(facts, sets, group, other, steps) {
        Outcome::Exhausted => first,
        Outcome::GaveUp => Outcome::GaveUp,
        found => {
            group.places.swap(0, other);
            found
        }
    }
}

/// Keeps to the states on the shortest lookahead-sensitive path, as the paper does. That misses
/// some examples, but finds long ones for which the whole automaton offers too many choices.
fn search_path(facts: &Facts, group: &Group, steps: &mut Steps) -> Outcome {
    let ((state, token), item) = (group.places[0], group.rivals[0]);
    match nonunifying::lookahead_sensitive_path(facts, state, item, token, steps) {
        Some(path) => search_place(facts, &mut StateSets::along(path), group, 0, steps),
        None => Outcome::GaveUp,
    }
}

fn search_place(
    facts: &Facts,
    sets: &mut StateSets,
    group: &Group,
    place: usize,
    steps: &mut Steps,
) -> Outcome {
    let ((state, token), [first, second]) = (group.places[place], group.rivals);
    let seconds = match group.kind {
        Kind::ShiftReduce => items_before(facts.automaton, state, token).collect(),
        Kind::ReduceReduce => vec![second],
    };
    let rivals = seconds.into_iter().map(|second| [first, second]);
    unifying::search(facts, sets, state, token, rivals, steps)
}

fn unifying_example(facts: &Facts, derivations: [(Item, Tree); 2]) -> Example {
    let readings = derivations.map(|(item, tree)| {
        let (before, after) = tree.leaves();
        Reading { item, input: input(facts, &before), before, after, tree: Some(tree) }
    });
    Example { ambiguity: Ambiguity::Found, readings }
}

/// It has one input for both actions if that is easily found, and else one for each.
fn nonunifying_example(
    facts: &Facts,
    group: &Group,
    ambiguity: Ambiguity,
    steps: &mut Steps,
) -> Example {
    let (state, token) = group.places[0];
    let reading = |item, path: &[StateId], context, steps: &mut Steps| {
        let symbol = |&state: &StateId| facts.automaton[state].accessing_symbol(facts.grammar);
        let before: Vec<SymbolId> = path.iter().filter_map(symbol).collect();
        let spine = nonunifying::spine(facts, path, item, token, context, steps);
        let tree = spine.and_then(|spine| nonunifying::derive(facts, &spine, token, steps));
        Reading { item, input: input(facts, &before), before, after: vec![token], tree }
    };
    // A token's only paths may be through shifts that precedence has removed.
    let own_path = |item, steps: &mut Steps| {
        nonunifying::lookahead_sensitive_path(facts, state, item, token, steps)
            .unwrap_or_else(|| facts.shortest.path_to(state))
    };
    let [first_item, second_item] = group.rivals;
    let path = own_path(first_item, steps);
    let mut first = reading(first_item, &path, 1, steps);
    let context = first.tree.as_ref().map_or(1, |tree| tree.leaves().0.len());
    let mut second = reading(second_item, &path, context, steps);
    if second.tree.is_none() && group.kind == Kind::ReduceReduce {
        let path = own_path(second_item, steps);
        second = reading(second_item, &path, 1, steps);
        let shared = reading(first_item, &path, 1, steps);
        if shared.tree.is_some() {
            first = shared;
        }
    }
    Example { ambiguity, readings: [first, second] }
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
