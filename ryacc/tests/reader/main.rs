//! What the reader and the lowering keep of a spec, and what tools can do with it.

mod directives;
mod faulty;
mod groups;

use ryacc::limits::Limits;
use ryacc::lower::{self, Lowered};
use ryacc::syntax::{self, Spec};
use ryacc_spec::{Diagnostic, Diagnostics, Source};

fn read(source: &Source, report: &mut Diagnostics) -> Spec {
    syntax::read(source, Limits::DEFAULT, report).spec
}

/// Lowers all that can be lowered of a spec, whatever its errors.
fn lowered<T>(text: &str, then: impl FnOnce(&Source, Option<Lowered>, Diagnostics) -> T) -> T {
    let (source, mut report) = (Source::new("g.y", text), Diagnostics::new());
    let spec = read(&source, &mut report);
    let bnf = lower::to_bnf(&source, &spec, Limits::DEFAULT, &mut report);
    then(&source, lower::to_grammar(bnf, &spec, Limits::DEFAULT, &mut Diagnostics::new()), report)
}

/// The rules of a spec, without that of `$accept`.
fn rules(text: &str) -> String {
    lowered(text, |_, lowered, _| {
        let grammar = lowered.expect("there is a grammar").grammar;
        let rules = grammar.rule_ids().skip(1).map(|rule| grammar.show_rule(rule, None));
        rules.collect::<Vec<_>>().join("; ")
    })
}

/// Each diagnostic, as `code at place: message`, starts with the text expected of it.
#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let found: Vec<_> = lowered(text, |source, _, report| {
        let show = |it: &Diagnostic| {
            format!("{} at {}: {}", it.code.unwrap(), source.slice(it.span().unwrap()), it.message)
        };
        report.iter().map(show).collect()
    });
    let agree = found.iter().zip(expected).all(|(found, start)| found.starts_with(start));
    assert!(agree && found.len() == expected.len(), "{found:#?}");
}
