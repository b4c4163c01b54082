//! Holds the numbers of conflicts against `%expect` and `%expect-rr`, of the spec and of its rules.

use ryacc_spec::Diagnostic;

use super::group::Kind;
use super::wording::counted;
use crate::Analysis;
use crate::automaton::Conflict;
use crate::grammar::RuleId;
use crate::syntax::{Expectation, Expected};

/// A message for each number of conflicts of this kind that the spec has not foreseen.
pub fn surprises(analysis: &Analysis, kind: Kind) -> Vec<Diagnostic> {
    let mut surprises = in_rules(analysis, kind);
    let found = count(kind, &analysis.table.conflicts);
    match expectation(analysis.spec.expected, kind) {
        Some(expectation) => surprises.extend(mismatch(expectation, kind, found, "")),
        None if found > 0 => {
            surprises.push(kind.category().warning("conflict-count", in_words(kind, found)))
        }
        None => {}
    }
    surprises
}

/// A rule has the conflicts in which it can be reduced. What is written once but makes several
/// rules, by parameters or `%inline`, has the conflicts of them all.
fn in_rules(analysis: &Analysis, kind: Kind) -> Vec<Diagnostic> {
    let lowered = &analysis.lowered;
    let mut expecting: Vec<(Expectation, RuleId)> = Vec::new();
    for (rule, origin) in lowered.grammar.rule_ids().zip(&lowered.substitutions) {
        for production in origin.productions() {
            if let Some(found) = expectation(lowered.bnf.productions[production].expected, kind) {
                expecting.push((found, rule));
            }
        }
    }
    expecting.sort_unstable();
    expecting.dedup();

    let mut of_rule = vec![0; lowered.grammar.rules.len()];
    for conflict in &analysis.table.conflicts {
        let rivals = count(kind, std::slice::from_ref(conflict));
        for rule in &conflict.rules {
            of_rule[rule.index()] += rivals;
        }
    }
    let mut errors = Vec::new();
    for rules in expecting.chunk_by(|a, b| a.0 == b.0) {
        let found = rules.iter().map(|(_, rule)| of_rule[rule.index()]).sum();
        errors.extend(mismatch(rules[0].0, kind, found, " for this rule"));
    }
    errors
}

/// To expect one kind is to expect none of the other.
fn expectation(expected: Expected, kind: Kind) -> Option<Expectation> {
    let (own, other) = match kind {
        Kind::ShiftReduce => (expected.shift_reduce, expected.reduce_reduce),
        Kind::ReduceReduce => (expected.reduce_reduce, expected.shift_reduce),
    };
    own.or(other.map(|other| Expectation { count: 0, ..other }))
}

fn count(kind: Kind, conflicts: &[Conflict]) -> usize {
    let (shift_reduce, reduce_reduce) = Conflict::count(conflicts);
    if kind == Kind::ShiftReduce { shift_reduce } else { reduce_reduce }
}

fn mismatch(expectation: Expectation, kind: Kind, found: usize, scope: &str) -> Option<Diagnostic> {
    let Expectation { count, span } = expectation;
    (count != found).then(|| {
        let message = format!("{}{scope}, but {count} expected", in_words(kind, found));
        Diagnostic::error(message).at(span, "")
    })
}

fn in_words(kind: Kind, count: usize) -> String {
    counted(count, &format!("{} conflict", kind.name()))
}
