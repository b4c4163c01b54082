//! The examples of conflicts are what they claim to be.

use ryacc::automaton::Algorithm::{Canonical, Lalr};
use ryacc::automaton::{Automaton, Conflict, Item, StateId};
use ryacc::conflicts::{Explanation, Kind, Tree, explain, groups};
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::table::{DefaultReductions, Table};

use crate::{automaton, random, table};

/// Specs with so many groups of conflicts add only time.
const MAX_GROUPS: usize = 12;
/// Few, so that the searches that fail are quick.
const STEPS: usize = 10_000;

fn for_each_explanation(
    count: usize,
    features: random::Features,
    mut check: impl FnMut(&str, &Grammar, &Table, &Explanation),
) {
    for (spec, grammar) in random::specs(count, features) {
        let lalr = automaton(&grammar, Lalr);
        let table = Table::with_all_states(&grammar, lalr, DefaultReductions::Accepting);
        let groups = groups(&grammar, &table);
        if groups.len() <= MAX_GROUPS {
            let explanations = explain(&grammar, &table, Lalr, groups, STEPS);
            let reachable = table.automaton.reachable(&grammar);
            for each in &explanations {
                match each.group.states().iter().any(|state| reachable[state.index()]) {
                    true => check(&spec, &grammar, &table, each),
                    false => assert!(each.example.is_none(), "{spec}"),
                }
            }
        }
    }
}

/// Asserts that every node spells its rule. Gives the root, and adds the item at each dot to `dots`.
fn root(grammar: &Grammar, tree: &Tree, dots: &mut Vec<Item>) -> Option<SymbolId> {
    match tree {
        Tree::Leaf(symbol) => Some(*symbol),
        Tree::Dot => None,
        Tree::Node(rule, children) => {
            let rhs: Vec<_> =
                children.iter().filter_map(|child| root(grammar, child, dots)).collect();
            assert_eq!(rhs, grammar[*rule].rhs);
            let positions = (0..).zip(children).filter(|(_, child)| **child == Tree::Dot);
            dots.extend(positions.map(|(dot, _)| Item { rule: *rule, dot }));
            Some(grammar[*rule].lhs)
        }
    }
}

fn without_dot(tree: &Tree) -> Option<Tree> {
    match tree {
        Tree::Node(rule, children) => {
            Some(Tree::Node(*rule, children.iter().filter_map(without_dot).collect()))
        }
        Tree::Leaf(_) => Some(tree.clone()),
        Tree::Dot => None,
    }
}

fn walk(automaton: &Automaton, from: StateId, symbols: &[SymbolId]) -> Option<StateId> {
    symbols.iter().try_fold(from, |state, &symbol| automaton[state].target(symbol))
}

fn check_example(spec: &str, grammar: &Grammar, table: &Table, explanation: &Explanation) {
    let (automaton, group) = (&table.automaton, &explanation.group);
    let (state, token) = group.places[0];
    let readings = &explanation.example.as_ref().unwrap().readings;
    let is_ambiguous = explanation.is_ambiguous();
    assert_eq!(readings[0].item, Item::last(grammar, group.rules[0]), "{spec}");
    match group.kind {
        Kind::ShiftReduce => assert_eq!(readings[1].item.next_symbol(grammar), Some(token)),
        Kind::ReduceReduce => assert_eq!(readings[1].item, Item::last(grammar, group.rules[1])),
    }
    let mut derived = Vec::new();
    for reading in readings {
        let origins = if is_ambiguous { usize::MAX } else { grammar.start_rules().len() };
        let mut origins = automaton.ids().take(origins);
        assert!(
            origins.any(|from| walk(automaton, from, &reading.before) == Some(state)),
            "{spec}"
        );
        let Some(tree) = &reading.tree else { continue };
        let (mut dots, (before, after)) = (Vec::new(), tree.leaves());
        let root = root(grammar, tree, &mut dots);
        assert_eq!(dots, [reading.item], "{spec}");
        assert!(reading.before.ends_with(&before), "{spec}");
        assert!(after.first() == Some(&token) || is_ambiguous && after.is_empty(), "{spec}");
        derived.push(((root, before, after), without_dot(tree)));
    }
    if is_ambiguous {
        assert_eq!(derived[0].0, derived[1].0, "{spec}");
        assert_ne!(derived[0].1, derived[1].1, "{spec}");
    }
}

#[test]
fn examples_are_derivations_that_part_at_their_conflict() {
    let (mut ambiguous, mut others) = (0, 0);
    for_each_explanation(250, random::ALL, |spec, grammar, table, explanation| {
        check_example(spec, grammar, table, explanation);
        *if explanation.is_ambiguous() { &mut ambiguous } else { &mut others } += 1;
    });
    assert!(ambiguous > 2 * others && others > 20, "{ambiguous} ambiguous, {others} others");
}

/// For each state, the fewest tokens that lead to it.
fn distances(grammar: &Grammar, automaton: &Automaton) -> Vec<usize> {
    const FAR: usize = 1 << 20;
    let mut lengths = vec![FAR; grammar.symbols.len()];
    lengths[..grammar.token_count].fill(1);
    for rule in grammar.symbols.iter().flat_map(|_| &grammar.rules) {
        let length = rule.rhs.iter().map(|symbol| lengths[symbol.index()]).sum();
        lengths[rule.lhs.index()] = lengths[rule.lhs.index()].min(length);
    }
    let mut distances = vec![FAR; automaton.states.len()];
    distances[..grammar.start_rules().len()].fill(0);
    loop {
        let before = distances.clone();
        for state in automaton.ids() {
            for edge in automaton[state].transitions() {
                let distance = distances[state.index()] + lengths[edge.symbol.index()];
                distances[edge.target.index()] = distances[edge.target.index()].min(distance);
            }
        }
        if distances == before {
            return distances;
        }
    }
}

#[test]
fn the_shortest_input_is_that_to_the_nearest_canonical_state_with_the_conflict() {
    let mut checked = 0;
    for_each_explanation(120, random::PLAIN, |spec, grammar, table, explanation| {
        let (group, example) = (&explanation.group, explanation.example.as_ref().unwrap());
        assert!(example.readings.iter().all(|reading| reading.tree.is_some()), "{spec}");
        if example.is_ambiguous() || group.kind != Kind::ShiftReduce {
            return;
        }
        let ((core, token), canonical) = (group.places[0], automaton(grammar, Canonical));
        let states = canonical.states.iter().zip(distances(grammar, &canonical));
        let with_conflict = states.filter(|(state, _)| {
            let mut reductions = state.reductions.iter().filter(|it| it.rule == group.rules[0]);
            state.kernel == table.automaton[core].kernel
                && reductions.any(|reduction| reduction.lookahead.contains(token))
        });
        let nearest = with_conflict.map(|(_, distance)| distance).min();
        assert_eq!(example.readings[0].input.as_ref().map(Vec::len), nearest, "{spec}");
        checked += 1;
    });
    assert!(checked > 10, "only {checked} inputs were checked");
}

#[test]
fn groups_account_for_every_conflict() {
    for (spec, grammar) in random::specs(300, random::ALL) {
        let table = table(&grammar, Lalr);
        let groups = groups(&grammar, &table);
        let count = |kind| groups.iter().filter(|it| it.kind == kind).map(|it| it.count()).sum();
        let counts = (count(Kind::ShiftReduce), count(Kind::ReduceReduce));
        assert_eq!(counts, Conflict::count(&table.conflicts), "{spec}");
    }
}
