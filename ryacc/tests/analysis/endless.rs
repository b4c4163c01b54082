//! The search for endless reductions, against running the table for a long time from everywhere.

use ryacc::automaton::StateId;
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::settings::Options;
use ryacc::table::{Action, Table};
use ryacc_spec::{Diagnostics, Source};

use crate::random;

/// Whether the parser is still busy above the bottom of `stack` after very many steps.
fn goes_on(grammar: &Grammar, table: &Table, mut stack: Vec<StateId>, token: SymbolId) -> bool {
    (0..2_000).all(|_| {
        let next = match table.action(stack[stack.len() - 1], token) {
            Action::Shift(next) if token == SymbolId::END => Some(next),
            Action::Shift(_) | Action::Error => None,
            Action::Reduce(rule) => {
                stack.truncate(stack.len().saturating_sub(grammar[rule].rhs.len()));
                stack.last().and_then(|&state| table.automaton[state].target(grammar[rule].lhs))
            }
        };
        stack.extend(next);
        next.is_some()
    })
}

fn can_loop(grammar: &Grammar, table: &Table) -> bool {
    table.automaton.ids().any(|state| {
        table.automaton[state].gotos.iter().any(|goto| {
            let mut tokens = (0..=grammar.token_count).map(SymbolId::new);
            tokens.any(|token| goes_on(grammar, table, vec![state, goto.target], token))
        })
    })
}

#[test]
fn exactly_the_parsers_that_can_loop_are_found() {
    let mut options = Options::default();
    options.warnings.set("no-counterexamples").unwrap();
    let mut loops = 0;
    for (spec, _) in random::specs(500, random::ALL) {
        let (source, mut report) = (Source::new("g.y", &spec), Diagnostics::new());
        let expected = ryacc::analyse(&source, &options, &mut report, |analysis, report| {
            analysis.check(&options, report);
            Some(can_loop(analysis.grammar(), &analysis.table))
        });
        let found = report.iter().any(|fault| fault.message.contains("would never get past"));
        assert_eq!(Some(found), expected, "{spec}");
        loops += usize::from(found);
    }
    assert!((20..400).contains(&loops), "{loops} parsers loop");
}
