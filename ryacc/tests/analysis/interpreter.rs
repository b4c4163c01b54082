//! The interpreter's steps. The compiled tests hold it to generated parsers, and those to bison's.

use ryacc::automaton::{Algorithm, lr0};
use ryacc::first::First;
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::interpreter::{Interpreter, Step};
use ryacc::table::{DefaultReductions, Table};

use crate::{automaton, grammar};

/// Each character of `input` is a token. A reduction shows as its left side.
fn steps(grammar: &Grammar, table: &Table, input: &str) -> String {
    let token =
        |sign| grammar.tokens().find(|&it| grammar.name(it) == format!("'{sign}'")).unwrap();
    let input: Vec<SymbolId> = input.chars().map(token).collect();
    let name = |symbol| grammar.name(symbol).trim_matches('\'').to_owned();
    let (mut parser, mut words) = (Interpreter::new(grammar, table, &input), Vec::new());
    while let Some(step) = parser.next() {
        words.push(match step {
            Step::Shift(token) => name(token),
            Step::Reduce(rule) => name(grammar[rule].lhs),
            Step::Discard(token) => format!("-{}", name(token)),
            Step::Error { is_reported: true } => {
                format!("[{}]", parser.expected().into_iter().map(name).collect::<String>())
            }
            Step::Error { is_reported: false } => "[]".to_owned(),
            other => format!("{other:?}"),
        });
    }
    words.join(" ")
}

fn run(spec: &str, input: &str) -> String {
    let grammar = grammar(spec).unwrap();
    let lalr = automaton(&grammar, Algorithm::Lalr);
    steps(&grammar, &Table::resolve(&grammar, lalr, DefaultReductions::Most), input)
}

const LINES: &str = "%%\nL: %empty | L E ';' | L error ';';\nE: 'n' | 'n' '!';";

#[test]
fn precedence_orders_the_reductions() {
    let spec = "%left '+'\n%left '*'\n%%\nE: E '+' E | E '*' E | 'n';";
    assert_eq!(run(spec, "n+n*n+n"), "n E + n E * n E E E + n E E $end Accept");
}

#[test]
fn a_default_reduction_hides_no_expected_token() {
    assert_eq!(run(LINES, "nn"), "L n E [;!] Pop ShiftError -n Pop ShiftError Abort");
}

#[test]
fn an_error_within_three_tokens_of_the_last_is_not_reported() {
    assert_eq!(run(LINES, ";;"), "L [$endn] ShiftError ; L [] ShiftError ; L $end Accept");
    let apart = "L [$endn] ShiftError ; L n E ; L [$endn] ShiftError ; L $end Accept";
    assert_eq!(run(LINES, ";n;;"), apart);
}

#[test]
fn follow_sets_make_an_slr_table() {
    let grammar = grammar("%%\nS: L '=' R | R;\nL: '*' R | 'i';\nR: L;").unwrap();
    let (mut slr, follow) =
        (lr0::build(&grammar, 100).unwrap(), First::new(&grammar).follow(&grammar));
    for reduction in slr.states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.clone_from(&follow[grammar[reduction.rule].lhs.index()]);
    }
    let table = Table::resolve(&grammar, slr, DefaultReductions::Accepting);
    assert_eq!(table.conflicts.len(), 1);
    assert_eq!(steps(&grammar, &table, "*i=i"), "* i L R L = i L R S $end Accept");
}
