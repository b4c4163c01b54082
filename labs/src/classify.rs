//! The classes of grammars that a grammar is in, and why it is not in the others.

use std::fmt;

use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{Grammar, properties};
use crate::ll::{self, Strength};
use crate::lr::{self, Method, Naming};
use crate::view::counted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Membership {
    Yes,
    No(String),
    /// The table passed the limit.
    Unknown(String),
}

impl fmt::Display for Membership {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Yes => write!(out, "yes"),
            Self::No(reason) => write!(out, "no, {reason}"),
            Self::Unknown(reason) => write!(out, "unknown, {reason}"),
        }
    }
}

/// The name of each class with the answer. `k` adds the LL(k) and LR(k) classes to the usual ones.
///
/// The grammar must have no useless rules. Precedence is no part of a class, so it is ignored.
pub fn classify(grammar: &Grammar, k: Option<usize>, budget: &Budget) -> Vec<(String, Membership)> {
    let mut top_down = vec![
        (1, Strength::Strong),
        (2, Strength::Strong),
        (3, Strength::Strong),
        (2, Strength::Full),
    ];
    if let Some(k @ 2..) = k {
        for class in [(k, Strength::Strong), (k, Strength::Full)] {
            if !top_down.contains(&class) {
                top_down.push(class);
            }
        }
    }
    let recursion = properties::left_recursion(grammar);
    let (mut answers, mut members) = (Vec::new(), Vec::new());
    // A class that contains one with the grammar in it needs no table of its own.
    for (k, strength) in top_down {
        let within = |&(less, other): &(usize, Strength)| {
            less <= k && (other == Strength::Strong || other == strength)
        };
        let answer = match &recursion {
            Some(reason) => Membership::No(reason.clone()),
            None if members.iter().any(within) => Membership::Yes,
            None => answer(ll_fault(grammar, k, strength, &budget.fresh())),
        };
        members.extend((answer == Membership::Yes).then_some((k, strength)));
        answers.push((ll::class_name(k, strength), answer));
    }
    let longer =
        k.filter(|&k| k > 1).map(|k| [Method::Slr(k), Method::Lalr(k), Method::Canonical(k)]);
    let mut members: Vec<Method> = Vec::new();
    for method in Method::USUAL.into_iter().chain(longer.into_iter().flatten()) {
        let within = |smaller: &Method| match (smaller, method) {
            (Method::Canonical(_), Method::Slr(_) | Method::Lalr(_)) => false,
            (Method::Lalr(_), Method::Slr(_)) => false,
            _ => smaller.k() <= method.k(),
        };
        let answer = if members.iter().any(within) {
            Membership::Yes
        } else {
            answer(lr_fault(grammar, method, &budget.fresh()))
        };
        members.extend((answer == Membership::Yes).then_some(method));
        answers.push((method.name(), answer));
    }
    answers
}

fn answer(fault: Result<Option<String>>) -> Membership {
    match fault {
        Ok(None) => Membership::Yes,
        Ok(Some(reason)) => Membership::No(reason),
        Err(failure) => Membership::Unknown(failure.reason()),
    }
}

fn ll_fault(
    grammar: &Grammar,
    k: usize,
    strength: Strength,
    budget: &Budget,
) -> Result<Option<String>> {
    let table = ll::Table::new(grammar, k, strength, budget)?;
    let collisions = table.collisions();
    Ok(collisions
        .first()
        .map(|first| table.explain(first) + &others(table.crowded_cells(), "collision")))
}

fn lr_fault(grammar: &Grammar, method: Method, budget: &Budget) -> Result<Option<String>> {
    let table = lr::Table::new(grammar, method, budget)?;
    let conflicts = table.conflicts();
    let explained = conflicts.first().map(|&first| table.shown(Naming::Numbers).explain(first));
    Ok(explained.map(|first| first + &others(conflicts.len(), "conflict")))
}

fn others(total: usize, noun: &str) -> String {
    if total > 1 { format!("; {} in all", counted(total, noun)) } else { String::new() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::samples::{self, grammar};
    use crate::trace::Trace;
    use crate::words;

    fn classes(rules: &str) -> Vec<String> {
        let answers = classify(&grammar(rules), None, &Budget::default()).into_iter();
        answers.filter(|(_, answer)| *answer == Membership::Yes).map(|(name, _)| name).collect()
    }

    #[test]
    fn each_class_is_larger_than_the_one_before() {
        assert_eq!(classes("L -> L x | x y"), ["SLR(1)", "LALR(1)", "LR(1)"]);
        assert_eq!(classes("S -> L x | y L z | y v x\nL -> L w | v"), ["LALR(1)", "LR(1)"]);
        assert_eq!(classes("S -> x A p | x B q | y A q | y B p\nA -> A w | v\nB -> v"), ["LR(1)"]);
        assert_eq!(classes("S -> x O x x | y O y x\nO -> y | ε"), ["strong LL(3)", "LL(2)"]);
        assert_eq!(classes("S -> ( S ) | x").len(), 8);
    }

    #[test]
    fn a_no_has_its_reason() {
        let answers = classify(&grammar("S -> i S | i S e S | x"), None, &Budget::default());
        let collision = "FIRST-FIRST collision of rule 1 (S → i S) and rule 2 (S → i S e S) on `i`";
        assert_eq!(answers[0].1, Membership::No(collision.to_owned()));
        let conflict = "shift/reduce conflict in state 4, after `i S`, on `e`: \
                        shift for S → i S • e S or reduce by rule 1 (S → i S)";
        assert_eq!(answers[6].1, Membership::No(conflict.to_owned()));
        assert_eq!(answers[4].1, Membership::No(conflict.replace(", on `e`", "")));
    }

    /// Each table is built, so no answer is inherited from a smaller class.
    #[test]
    fn the_classes_nest_as_theory_says() {
        let mut members = [0; 9];
        for grammar in samples::random(600).map(|grammar| properties::reduced(&grammar)) {
            let budget = Budget::default();
            let ll = |k, strength| ll_fault(&grammar, k, strength, &budget).unwrap().is_none();
            let [strong1, strong2, strong3] = [1, 2, 3].map(|k| ll(k, Strength::Strong));
            let [full1, full2] = [1, 2].map(|k| ll(k, Strength::Full));
            let [lr0, slr, lalr, lr1] =
                Method::USUAL.map(|it| lr_fault(&grammar, it, &budget).unwrap().is_none());
            let unambiguous = words::ambiguous(&grammar, 5, &budget).unwrap().is_none();
            let top_down = properties::left_recursion(&grammar).is_none() && unambiguous;
            let chains = [
                &[strong1, full1, strong1, strong2, strong3, top_down][..],
                &[strong2, full2, top_down],
                &[lr0, slr, lalr, lr1, unambiguous],
                &[strong1, lr1],
            ];
            assert!(
                chains.iter().all(|chain| chain.is_sorted()),
                "{chains:?} {:?}",
                grammar.notation()
            );

            let built = [strong1, strong2, strong3, full2, lr0, slr, lalr, lr1, unambiguous];
            let answers = classify(&grammar, None, &budget);
            assert!(
                answers.iter().zip(built).all(|((_, it), built)| (*it == Membership::Yes) == built)
            );
            members.iter_mut().zip(built).for_each(|(count, member)| *count += usize::from(member));
        }
        assert!(members.iter().all(|count| (100..550).contains(count)), "{members:?}");
    }

    #[test]
    fn every_conflict_free_parser_accepts_the_language_with_the_one_tree() {
        for grammar in samples::random(150).map(|grammar| properties::reduced(&grammar)) {
            let budget = Budget::new(usize::MAX);
            let sentences = words::sentences(&grammar, 3, &budget).unwrap();
            let ll = [(1, Strength::Strong), (2, Strength::Strong), (2, Strength::Full)];
            let ll =
                ll.map(|(k, strength)| ll::Table::new(&grammar, k, strength, &budget).unwrap());
            let lr = Method::USUAL.into_iter().chain([
                Method::Slr(2),
                Method::Lalr(2),
                Method::Canonical(2),
            ]);
            let lr = Vec::from_iter(lr.map(|it| lr::Table::new(&grammar, it, &budget).unwrap()));
            for string in samples::all_strings(&grammar, 3) {
                let top_down = ll.iter().filter(|table| table.collisions().is_empty());
                let bottom_up = lr.iter().filter(|table| table.conflicts().is_empty());
                let traces: Vec<Trace> = (top_down.map(|it| it.parse(&grammar, &string, &budget)))
                    .chain(
                        bottom_up
                            .map(|it| it.shown(Naming::Numbers).parse(&grammar, &string, &budget)),
                    )
                    .map(Result::unwrap)
                    .collect();
                for trace in &traces {
                    assert_eq!(
                        trace.rejection.is_none(),
                        sentences.contains(&string),
                        "{:?}",
                        grammar.notation()
                    );
                    assert!(
                        trace.rejection.is_some()
                            || trace.tree.outline() == traces[0].tree.outline()
                    );
                }
            }
        }
    }
}
