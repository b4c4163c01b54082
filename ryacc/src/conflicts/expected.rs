//! Holds the numbers of conflicts against `%expect` and `%expect-rr`, of the spec and of its rules.

use ryacc_spec::{Diagnostic, Edit, error};

use super::group::Kind;
use super::wording::counted;
use crate::automaton::Conflict;
use crate::grammar::Grammar;
use crate::provenance::Provenance;
use crate::syntax::{Expectation, Expected};

/// A message for each number of conflicts of this kind that the spec has not foreseen.
pub fn surprises(
    grammar: &Grammar,
    conflicts: &[Conflict],
    provenance: &Provenance,
    kind: Kind,
) -> Vec<Diagnostic> {
    let mut surprises = in_rules(grammar, conflicts, provenance, kind);
    let found = count(kind, conflicts);
    match Allowed::of(provenance.expected, kind) {
        Some(allowed) => surprises.extend(allowed.check(kind, found, "")),
        None if found > 0 => {
            // To expect one kind alone would make the other an error.
            let kinds =
                [Kind::ShiftReduce, Kind::ReduceReduce].map(|it| (it, count(it, conflicts)));
            let lines = kinds.iter().filter(|it| it.1 > 0).map(|it| directive(it.0, it.1) + "\n");
            let warning = kind.category().warning("conflict-count", in_words(kind, found));
            let edit = Edit::insert(0, lines.collect::<String>());
            surprises.push(warning.fix("expect these conflicts", [edit]));
        }
        None => {}
    }
    surprises
}

/// A rule has the conflicts in which it can be reduced. What is written once but makes several
/// rules, by parameters or `%inline`, has the conflicts of them all.
fn in_rules(
    grammar: &Grammar,
    conflicts: &[Conflict],
    provenance: &Provenance,
    kind: Kind,
) -> Vec<Diagnostic> {
    let mut of_rule = vec![0; grammar.rules.len()];
    for conflict in conflicts {
        let count = count(kind, std::slice::from_ref(conflict));
        for rule in &conflict.rules {
            of_rule[rule.index()] += count;
        }
    }
    let mut allowed: Vec<_> = (provenance.expected_in_rules.iter())
        .filter_map(|&(expected, rule)| Some((Allowed::of(expected, kind)?, rule)))
        .collect();
    allowed.sort_unstable();
    allowed.dedup();
    let mut errors = Vec::new();
    for rules in allowed.chunk_by(|a, b| a.0 == b.0) {
        let found = rules.iter().map(|(_, rule)| of_rule[rule.index()]).sum();
        errors.extend(rules[0].0.check(kind, found, " for this rule"));
    }
    errors
}

/// How many conflicts of one kind a directive allows.
/// To expect one kind is to expect none of the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Allowed {
    directive: Expectation,
    is_for_other_kind: bool,
}

impl Allowed {
    fn of(expected: Expected, kind: Kind) -> Option<Self> {
        let (own, other) = match kind {
            Kind::ShiftReduce => (expected.shift_reduce, expected.reduce_reduce),
            Kind::ReduceReduce => (expected.reduce_reduce, expected.shift_reduce),
        };
        Some(Self { directive: own.or(other)?, is_for_other_kind: own.is_none() })
    }

    fn check(self, kind: Kind, found: usize, scope: &str) -> Option<Diagnostic> {
        let (span, mended) = (self.directive.span, directive(kind, found));
        let (count, edit) = match self.is_for_other_kind {
            true => (0, Edit::insert(span.end, format!(" {mended}"))),
            false => (self.directive.count, Edit::replace(span, &mended)),
        };
        (count != found).then(|| {
            let message = format!("{}{scope}, but {count} expected", in_words(kind, found));
            error("expect-mismatch", message).at(span, "").fix(format!("write `{mended}`"), [edit])
        })
    }
}

fn count(kind: Kind, conflicts: &[Conflict]) -> usize {
    let (shift_reduce, reduce_reduce) = Conflict::count(conflicts);
    if kind == Kind::ShiftReduce { shift_reduce } else { reduce_reduce }
}

fn directive(kind: Kind, count: usize) -> String {
    format!("{} {count}", if kind == Kind::ShiftReduce { "%expect" } else { "%expect-rr" })
}

fn in_words(kind: Kind, count: usize) -> String {
    counted(count, &format!("{} conflict", kind.name()))
}
