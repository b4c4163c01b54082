//! The table algorithms, the explanations of conflicts, and the reports.

mod automata;
mod bison;
mod endless;
mod examples;
mod interpreter;
mod messages;
mod random;
mod repair;
mod reports;
mod textbook;
mod warnings;

use ryacc::automaton::{Algorithm, Automaton};
use ryacc::grammar::Grammar;
use ryacc::limits::Limits;
use ryacc::table::{DefaultReductions, Table};
use ryacc_spec::{Diagnostics, Source};

/// Nothing if the spec is faulty.
fn grammar(spec: &str) -> Option<Grammar> {
    ryacc::read_grammar(&Source::new("g.y", spec), &mut Diagnostics::new())
}

fn automaton(grammar: &Grammar, algorithm: Algorithm) -> Automaton {
    Automaton::build(grammar, algorithm, Limits::DEFAULT.states).unwrap()
}

/// Without default reductions, so that it shows every lookahead.
fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    Table::resolve(grammar, automaton(grammar, algorithm), DefaultReductions::Accepting)
}

/// LR(1), but not LALR(1).
const NOT_LALR: &str = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd';\nx: 'e';\ny: 'e';\n";

const DANGLING_ELSE: &str = "%token IF ELSE GO\n%%\ns: GO\n | IF s\n | IF s ELSE s;\n";
