//! Reports conflicts at their rules, unless `%expect` has foreseen their number.

use ryacc_spec::{Diagnostic, Diagnostics};

use crate::Analysis;
use crate::automaton::lr0::Closure;
use crate::settings::Options;
use crate::syntax::Expectation;
use crate::table::Conflict;
use crate::warnings::Category;

pub fn report(analysis: &Analysis, options: &Options, report: &mut Diagnostics) {
    let (spec, conflicts) = (analysis.spec, &analysis.table.conflicts);
    let (shift_reduce, reduce_reduce) = Conflict::count(conflicts);
    // To expect one kind is to expect none of the other.
    let none = spec
        .expected_conflicts
        .or(spec.expected_reduce_conflicts)
        .map(|other| Expectation { count: 0, ..other });
    let kinds = [
        (Category::ShiftReduce, "shift/reduce", shift_reduce, spec.expected_conflicts.or(none)),
        (
            Category::ReduceReduce,
            "reduce/reduce",
            reduce_reduce,
            spec.expected_reduce_conflicts.or(none),
        ),
    ];
    for (category, kind, found, expected) in kinds {
        let plural = if found == 1 { "" } else { "s" };
        let summary = format!("{found} {kind} conflict{plural}");
        match expected {
            Some(Expectation { count, .. }) if count == found => continue,
            Some(Expectation { count, span }) => {
                report.push(
                    Diagnostic::error(format!("{summary}, but {count} expected")).at(span, ""),
                );
            }
            None if found > 0 => report.push(category.warning(summary)),
            None => {}
        }
        if options.warnings.shows(category) {
            let of_kind = |conflict: &&Conflict| match category {
                Category::ShiftReduce => conflict.can_shift,
                _ => conflict.rules.len() > 1,
            };
            report.extend(
                conflicts
                    .iter()
                    .filter(of_kind)
                    .map(|conflict| describe(analysis, conflict, category, kind)),
            );
        }
    }
}

fn describe(
    analysis: &Analysis,
    conflict: &Conflict,
    category: Category,
    kind: &str,
) -> Diagnostic {
    let grammar = analysis.grammar();
    let mut warning =
        category.warning(format!("{kind} conflict on {}", grammar.name(conflict.token)));
    for &rule in &conflict.rules {
        warning = warning.at(grammar[rule].span, "this can be reduced");
    }
    if category == Category::ShiftReduce {
        let mut closure = Closure::new(grammar);
        let items = closure.of(&analysis.table.automaton[conflict.state].kernel);
        if let Some(item) =
            items.iter().find(|item| item.next_symbol(grammar) == Some(conflict.token))
        {
            warning = warning.at(grammar[item.rule].span, "this can shift it");
        }
    }
    warning
}
