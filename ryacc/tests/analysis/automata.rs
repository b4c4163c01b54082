//! LALR(1), IELR(1) and canonical LR(1), against their definitions and each other.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use ryacc::automaton::Algorithm::{Canonical, Ielr, Lalr};
use ryacc::automaton::{Automaton, Item};
use ryacc::first::First;
use ryacc::grammar::{Grammar, RuleId, SymbolId};
use ryacc::interpreter::{Interpreter, Step};
use ryacc::table::{Action, DefaultReductions, Table};

use crate::textbook::{ItemSet, Textbook};
use crate::{NOT_LALR, automaton, grammar, random, table};

#[test]
fn nullable_and_first_are_the_least_fixed_point() {
    for (spec, grammar) in random::specs(500, random::PLAIN) {
        let first = First::new(&grammar);
        for (symbol, expected) in Textbook::new(&grammar).first.iter().enumerate() {
            let empty = first.nullable[symbol].then_some(None);
            let found: BTreeSet<_> = first.sets[symbol].iter().map(Some).chain(empty).collect();
            assert_eq!(&found, expected, "{spec}");
        }
    }
}

/// For each state, the textbook's LR(1) item sets that the same symbols lead to.
fn item_sets(grammar: &Grammar, automaton: &Automaton) -> Vec<BTreeSet<ItemSet>> {
    let book = Textbook::new(grammar);
    let mut sets = vec![BTreeSet::new(); automaton.states.len()];
    let mut pending: Vec<_> = automaton.ids().zip(book.starts()).collect();
    while let Some((state, set)) = pending.pop() {
        if sets[state.index()].insert(set.clone()) {
            for symbol in grammar.tokens().chain(grammar.nonterminals()) {
                let (target, next) = (automaton[state].target(symbol), book.goto(&set, symbol));
                assert_eq!(target.is_none(), next.is_empty());
                pending.extend(target.map(|target| (target, next)));
            }
        }
    }
    sets
}

/// Asserts that each state is the union of its item sets, and gives those.
fn assert_merged(spec: &str, grammar: &Grammar, automaton: &Automaton) -> Vec<BTreeSet<ItemSet>> {
    let sets = item_sets(grammar, automaton);
    for (state, sets) in automaton.states.iter().zip(&sets) {
        let mut kernel = BTreeSet::new();
        let mut expected: BTreeMap<RuleId, BTreeSet<SymbolId>> = BTreeMap::new();
        for &(item, lookahead) in sets.iter().flatten() {
            if item.dot > 0 || grammar[item.rule].lhs == grammar.accept() {
                kernel.insert(item);
            }
            if item == Item::last(grammar, item.rule) {
                expected.entry(item.rule).or_default().extend(lookahead);
            }
        }
        let found = state.reductions.iter().map(|it| (it.rule, it.lookahead.iter().collect()));
        assert_eq!(found.collect::<BTreeMap<_, _>>(), expected, "{spec}");
        assert_eq!(state.kernel, Vec::from_iter(kernel), "{spec}");
    }
    sets
}

#[test]
fn canonical_states_are_the_textbooks_item_sets() {
    for (spec, grammar) in random::specs(200, random::PLAIN) {
        let sets = assert_merged(&spec, &grammar, &automaton(&grammar, Canonical));
        assert!(sets.iter().all(|of_state| of_state.len() == 1), "{spec}");
        assert_eq!(BTreeSet::from_iter(&sets).len(), sets.len(), "{spec}");
    }
}

#[test]
fn lalr_is_canonical_lr_with_all_isocores_merged() {
    for (spec, grammar) in random::specs(200, random::PLAIN) {
        let lalr = automaton(&grammar, Lalr);
        assert_merged(&spec, &grammar, &lalr);
        let kernels: BTreeSet<_> = lalr.states.iter().map(|state| &state.kernel).collect();
        assert_eq!(kernels.len(), lalr.states.len(), "{spec}");
    }
}

#[test]
fn ielr_is_canonical_lr_with_some_isocores_merged() {
    for (spec, grammar) in random::specs(150, random::ALL) {
        assert_merged(&spec, &grammar, &automaton(&grammar, Ielr));
    }
}

/// Whether `other` does what `canonical` does after every prefix, but for reducing before an error.
fn acts_alike(grammar: &Grammar, canonical: &Table, other: &Table) -> bool {
    let starts = canonical.automaton.ids().take(grammar.start_rules().len());
    let mut pending: Vec<_> = starts.map(|start| (start, start)).collect();
    let mut seen = BTreeSet::new();
    while let Some((ours, theirs)) = pending.pop() {
        if !seen.insert((ours, theirs)) {
            continue;
        }
        for token in grammar.tokens() {
            let is_forbidden = canonical.rows[ours.index()].errors.contains(&token);
            match (canonical.action(ours, token), other.action(theirs, token)) {
                (Action::Shift(ours), Action::Shift(theirs)) => pending.push((ours, theirs)),
                (Action::Error, Action::Reduce(_)) if !is_forbidden => {}
                (ours, theirs) if ours == theirs => {}
                _ => return false,
            }
        }
        let gotos = canonical.automaton[ours].gotos.iter().zip(&other.automaton[theirs].gotos);
        pending.extend(gotos.map(|(ours, theirs)| (ours.target, theirs.target)));
    }
    true
}

#[test]
fn ielr_acts_as_canonical_lr_does_where_lalr_often_does_not() {
    let mut lalr_differs = 0;
    for (spec, grammar) in random::specs(2_000, random::ALL) {
        let canonical = table(&grammar, Canonical);
        assert!(acts_alike(&grammar, &canonical, &table(&grammar, Ielr)), "{spec}");
        if !acts_alike(&grammar, &canonical, &table(&grammar, Lalr)) {
            lalr_differs += 1;
        }
    }
    assert!(lalr_differs > 200, "only {lalr_differs} grammars put IELR to the test");
}

/// The reductions that accept `input`. Some resolved conflicts make a parser reduce for ever.
fn parse(grammar: &Grammar, table: &Table, input: &[SymbolId]) -> Option<Vec<RuleId>> {
    let mut reductions = Vec::new();
    for step in Interpreter::new(grammar, table, input).take(200) {
        match step {
            Step::Shift(_) => {}
            Step::Reduce(rule) => reductions.push(rule),
            Step::Accept => return Some(reductions),
            _ => break,
        }
    }
    None
}

#[test]
fn ielr_with_default_reductions_accepts_what_canonical_lr_does() {
    let (mut rng, mut accepted) = (Rng::with_seed(1), 0);
    for (spec, grammar) in random::specs(400, random::ALL) {
        let canonical = table(&grammar, Canonical);
        let ielr = Table::resolve(&grammar, automaton(&grammar, Ielr), DefaultReductions::Most);
        for _ in 0..100 {
            let length = rng.usize(..7);
            let token = |_| SymbolId::new(rng.usize(2..grammar.token_count));
            let input: Vec<SymbolId> = (0..length).map(token).collect();
            let expected = parse(&grammar, &canonical, &input);
            assert_eq!(parse(&grammar, &ielr, &input), expected, "{spec}{input:?}");
            accepted += usize::from(expected.is_some());
        }
    }
    assert!(accepted > 3_000, "only {accepted} inputs were sentences");
}

#[test]
fn ielr_splits_only_the_state_that_needs_it() {
    let grammar = grammar(NOT_LALR).unwrap();
    let sizes = [Lalr, Ielr].map(|algorithm| table(&grammar, algorithm));
    assert_eq!(sizes.map(|table| (table.rows.len(), table.conflicts.len())), [(14, 2), (15, 0)]);
}

/// `n` kinds of brackets, each of which may be left open: a state for every set of open ones.
fn brackets(n: usize) -> Grammar {
    let rules = (0..n).map(|i| format!("| \"<{i}\" s end{i}"));
    let ends = (0..n).map(|i| format!("end{i}: %empty | \"{i}>\";"));
    let (rules, ends): (String, String) = (rules.collect(), ends.collect());
    grammar(&format!("%%\ns: 'x' {rules};{ends}")).unwrap()
}

#[test]
fn canonical_lr_stops_at_the_limit() {
    assert!(Automaton::build(&brackets(40), Ielr, 1_000).is_ok());
    assert!(Automaton::build(&brackets(40), Canonical, 1_000).is_err());
    let size = automaton(&brackets(4), Canonical).states.len();
    assert!(Automaton::build(&brackets(4), Canonical, size).is_ok());
    assert!(Automaton::build(&brackets(4), Canonical, size - 1).is_err());
}

#[test]
fn ielr_stops_at_the_limit() {
    let grammar = grammar(NOT_LALR).unwrap();
    assert!(Automaton::build(&grammar, Ielr, 15).is_ok());
    assert!(Automaton::build(&grammar, Ielr, 14).is_err());
}
