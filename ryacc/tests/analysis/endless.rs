//! The search for endless reductions, against running the table for a long time from everywhere.

use ryacc::automaton::StateId;
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::interpreter::{Interpreter, Step};
use ryacc::settings::Options;
use ryacc::table::Table;
use ryacc_spec::{Diagnostics, Source};

use crate::random;

/// Whether the parser is still busy above the bottom of `stack` after very many steps.
fn goes_on(grammar: &Grammar, table: &Table, stack: Vec<StateId>, token: SymbolId) -> bool {
    let takes_no_token = |step: &Step| matches!(step, Step::Reduce(_) | Step::Shift(SymbolId::END));
    let input = if token == SymbolId::END { vec![] } else { vec![token] };
    let steps = Interpreter::with_stack(grammar, table, stack, &input);
    steps.take_while(takes_no_token).nth(2_000).is_some()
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
        let found = report.iter().any(|fault| fault.code == Some("endless-parser"));
        assert_eq!(Some(found), expected, "{spec}");
        loops += usize::from(found);
    }
    assert!((20..400).contains(&loops), "{loops} parsers loop");
}
