use std::collections::BTreeSet;

use super::*;
use crate::grammar::samples::{self, grammar};
use crate::ll::{Strength, Table};
use crate::words;

fn apply(grammar: &Grammar, step: impl Fn(&mut Draft) -> Result<()>) -> Grammar {
    let budget = Budget::default();
    let mut draft = Draft::new(grammar, &budget);
    step(&mut draft).unwrap_or_else(|error| panic!("{error:?} for {:?}", grammar.notation()));
    draft.finish()
}

fn result(rules: &str, step: impl Fn(&mut Draft) -> Result<()>) -> Vec<String> {
    apply(&grammar(rules), step).notation()
}

fn language(grammar: &Grammar) -> BTreeSet<String> {
    let words = words::sentences(grammar, 5, &Budget::default()).unwrap();
    words.iter().map(|word| grammar.symbols.show_word(word)).collect()
}

/// The result, written and read back, keeps the language and has the form that was promised.
fn check(step: impl Fn(&mut Draft) -> Result<()>, promise: impl Fn(&Grammar, &Grammar) -> bool) {
    for old in samples::random(250) {
        let new = grammar(&apply(&old, &step).notation().join("\n"));
        let context = format!("{:?} became {:?}", old.notation(), new.notation());
        assert_eq!(language(&old), language(&new), "{context}");
        assert!(promise(&old, &new), "{context}");
    }
}

fn is_ll1(grammar: &Grammar) -> bool {
    let grammar = properties::reduced(grammar);
    Table::new(&grammar, 1, Strength::Strong, &Budget::default()).unwrap().collisions().is_empty()
}

fn empty_rules(grammar: &Grammar) -> usize {
    grammar.rules().iter().filter(|rule| rule.right.is_empty()).count()
}

#[test]
fn useless_leaves_only_productive_and_reachable_symbols() {
    let step = |draft: &mut Draft| {
        draft.remove_useless();
        Ok(())
    };
    check(step, |_, new| {
        let (productive, reachable) = (properties::productive(new), properties::reachable(new));
        new.symbols.all().all(|symbol| productive.has(symbol) && reachable.has(symbol))
    });
}

#[test]
fn epsilon_leaves_at_most_an_empty_start_symbol_that_no_rule_uses() {
    check(
        |draft| draft.remove_epsilon(),
        |_, new| {
            let start_is_used = new.rules().iter().any(|rule| rule.right.contains(&new.start));
            new.rules()
                .iter()
                .all(|it| !it.right.is_empty() || (it.left == new.start && !start_is_used))
        },
    );
}

#[test]
fn unit_leaves_no_lone_nonterminal() {
    let is_unit =
        |new: &Grammar, right: &Word| right.len() == 1 && new.symbols.is_nonterminal(right[0]);
    check(
        |draft| draft.remove_unit(),
        |_, new| !new.rules().iter().any(|it| is_unit(new, &it.right)),
    );
}

#[test]
fn left_recursion_leaves_none() {
    let is_free = |new: &Grammar| {
        let corners = properties::LeftCorners::of(new);
        new.nonterminals().iter().all(|&symbol| !corners.below(symbol).contains(&symbol))
    };
    check(|draft| draft.remove_left_recursion(Tail::Nullable), |_, new| is_free(new));
    check(
        |draft| draft.remove_left_recursion(Tail::NeverEmpty),
        |old, new| is_free(new) && (empty_rules(old) > 0 || empty_rules(new) == 0),
    );
}

#[test]
fn factor_leaves_no_two_rules_that_begin_alike() {
    check(
        |draft| draft.factor(),
        |_, new| {
            let beginnings = new.rules().iter().map(|rule| (rule.left, rule.right.first()));
            beginnings.collect::<BTreeSet<_>>().len() == new.rules().len()
        },
    );
}

#[test]
fn substitution_and_absorption_keep_the_language() {
    check(|draft| draft.substitute_colliding().map(drop), |_, _| true);
    check(|draft| draft.absorb_colliding().map(drop), |_, _| true);
    // Rule 1 of a random grammar may have no such place.
    let place = Place { rule: 1, symbol: None };
    check(|draft| draft.substitute_at(place).or(Ok(())), |_, _| true);
    check(|draft| draft.absorb_at(place).or(Ok(())), |_, _| true);
}

#[test]
fn ll1_succeeds_exactly_when_it_says_so() {
    let succeeded = std::cell::Cell::new(false);
    let step = |draft: &mut Draft| draft.make_ll1().map(|left| succeeded.set(left.is_empty()));
    check(step, |old, new| succeeded.get() == is_ll1(new) && (is_ll1(new) || !is_ll1(old)));
}

#[test]
fn both_forms_of_left_recursion_are_the_textbooks() {
    let rules = "L -> L , x | x";
    let short = result(rules, |draft| draft.remove_left_recursion(Tail::Nullable));
    assert_eq!(short, ["L -> x L'", "L' -> , x L' | ε"]);
    let long = result(rules, |draft| draft.remove_left_recursion(Tail::NeverEmpty));
    assert_eq!(long, ["L -> x | x L'", "L' -> , x | , x L'"]);
}

#[test]
fn substitution_takes_the_named_symbol() {
    let place = Place { rule: 1, symbol: Some(3) };
    let new = result("P -> x Q Q\nQ -> y | ε", |draft| draft.substitute_at(place));
    assert_eq!(new, ["P -> x Q y | x Q", "Q -> y | ε"]);
}

#[test]
fn absorption_removes_the_pair_that_collides() {
    let new = result("S -> O x y\nO -> x z | ε", |draft| draft.absorb_colliding().map(drop));
    assert_eq!(new, ["S -> [Ox] y", "O -> x z | ε", "[Ox] -> x z x | x"]);
}

#[test]
fn ll1_combines_its_moves() {
    for rules in [
        "S -> L x\nL -> x L | ε",
        "S -> O T\nO -> x | ε\nT -> x y | z",
        "S -> A | B\nA -> x y\nB -> x z",
    ] {
        assert!(is_ll1(&apply(&grammar(rules), |draft| draft.make_ll1().map(drop))), "{rules}");
    }
}
