//! Conflicts that explain themselves: where they are, how they were resolved, an example, and advice.

mod advice;
mod expected;
mod explain;
mod facts;
mod group;
mod nonunifying;
mod shortest;
mod state_sets;
mod tree;
mod unifying;
mod unused;
mod wording;

use ryacc_spec::{Diagnostic, Diagnostics, Edit};

pub use advice::advice;
pub use explain::{Ambiguity, Example, Explanation, Reading, explain};
pub use group::{Group, Kind, groups};
pub use shortest::Shortest;
pub use tree::Tree;
pub use wording::{Part, counted, listed, sentence};

use crate::automaton::Algorithm;
use crate::grammar::Grammar;
use crate::provenance::Provenance;
use crate::table::Table;
use crate::warnings::{Category, Warnings};

/// Warns of the conflicts that `%expect` has not foreseen, and of what the table has no use for.
pub fn report(
    grammar: &Grammar,
    table: &Table,
    algorithm: Algorithm,
    provenance: &Provenance,
    warnings: &Warnings,
    report: &mut Diagnostics,
) {
    let mut kinds = Vec::new();
    for kind in [Kind::ShiftReduce, Kind::ReduceReduce] {
        let surprises = expected::surprises(grammar, &table.conflicts, provenance, kind);
        if !surprises.is_empty() && warnings.shows(kind.category()) {
            kinds.push(kind);
        }
        report.extend(surprises);
    }
    if !kinds.is_empty() {
        let mut groups = groups(grammar, table);
        groups.retain(|group| kinds.contains(&group.kind));
        let explanations = if warnings.shows(Category::Counterexamples) {
            explain(grammar, table, algorithm, groups, explain::STEPS)
        } else {
            groups.into_iter().map(Explanation::without_example).collect()
        };
        report.extend(explanations.iter().map(|each| warning(grammar, provenance, each)));
    }
    unused::rules(grammar, table, report);
    if warnings.shows(Category::Precedence) {
        unused::precedence(grammar, table, provenance, report);
    }
}

/// All conflicts with their examples, expected or not.
pub fn explain_all(grammar: &Grammar, table: &Table, algorithm: Algorithm) -> Vec<Explanation> {
    explain(grammar, table, algorithm, groups(grammar, table), explain::STEPS)
}

fn warning(grammar: &Grammar, provenance: &Provenance, explanation: &Explanation) -> Diagnostic {
    const MAX_LABELS: usize = 6;
    let group = &explanation.group;
    let mut warning = group.kind.category().warning("conflict", group.title(grammar));
    let mut items = explanation.items(grammar);
    let surplus = items.len().saturating_sub(MAX_LABELS);
    items.drain(items.len() - 1 - surplus..items.len() - 1);
    for item in items {
        let action = if item.next_symbol(grammar).is_some() { "shift" } else { "reduce" };
        let rule = grammar.show_rule(item.rule, Some(item.dot as usize));
        warning = warning.at(grammar[item.rule].span, format!("can {action}: {rule}"));
    }
    if surplus > 0 {
        warning = warning.note(format!("{} can be reduced too", counted(surplus, "more rule")));
    }
    warning.notes.extend(explanation.paragraphs(grammar));
    warning.notes.push(group.outcome(grammar));
    warning.helps.extend(advice(grammar, provenance, explanation).map(Into::into));
    if explanation.is_only_in_lalr {
        let edit = match provenance.algorithm {
            Some(span) => Edit::replace(span, "%define lr.type ielr"),
            None => Edit::insert(0, "%define lr.type ielr\n"),
        };
        warning = warning.fix("use IELR(1)", [edit]);
    }
    warning
}
