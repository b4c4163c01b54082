//! The warnings about a spec's style that `-Wall` turns on.

use ryacc_spec::Diagnostics;

use crate::Analysis;
use crate::lower::{Body, Class};
use crate::syntax::{NameKind, Referent};
use crate::warnings::{Category, Warnings};

pub fn report(analysis: &Analysis, warnings: &Warnings, report: &mut Diagnostics) {
    let draft = &analysis.lowered.draft;
    for entry in &draft.entries {
        if entry.name.is_some_and(|name| matches!(name.kind, NameKind::String(_))) {
            let warning = Category::DanglingAlias
                .warning(format!("{} is the alias of no token", entry.shown));
            report.push(
                warning.at(entry.span, "").help(format!("name it: `%token NAME {}`", entry.shown)),
            );
        }
    }
    for alternative in
        analysis.spec.definitions.iter().flat_map(|definition| &definition.alternatives)
    {
        let is_empty = alternative.elements.iter().all(|element| element.action().is_some())
            && alternative.elements.len() < 2;
        if is_empty && alternative.empty.is_none() {
            report.push(
                Category::EmptyRule
                    .warning("an empty rule without `%empty`")
                    .at(alternative.span, ""),
            );
        }
    }
    if warnings.shows(Category::MidRuleValues) {
        unused_mid_rule_values(analysis, report);
    }
}

fn unused_mid_rule_values(analysis: &Analysis, report: &mut Diagnostics) {
    let draft = &analysis.lowered.draft;
    let mid_rule =
        |entry| if let Class::MidRule(action) = draft[entry].class { Some(action) } else { None };
    for production in draft.productions.iter().filter(|production| !production.is_mid_rule) {
        let last = if let Body::Code(action) = production.body { Some(action) } else { None };
        for (slot, position) in production.slots.iter().zip(1..) {
            let Some(action) = mid_rule(slot.entry) else { continue };
            let later = production.slots[position..]
                .iter()
                .filter_map(|slot| mid_rule(slot.entry))
                .chain(last);
            let is_used = later.flat_map(|action| &action.references).any(|reference| {
                match &reference.referent {
                    _ if reference.is_location => false,
                    Referent::Position(named) => *named == position as i64,
                    Referent::Name(name) => slot.name == Some(name),
                    Referent::Result => false,
                }
            });
            if !is_used
                && (action.tag.is_some()
                    || action.references.iter().any(|reference| reference.is_result()))
            {
                report.push(
                    Category::MidRuleValues
                        .warning("no later action uses this value")
                        .at(slot.span, ""),
                );
            }
        }
    }
}
