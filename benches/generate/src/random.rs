//! Any grammar's parser against bison's, on sentences that are derived at random.

use std::path::Path;

use fastrand::Rng;
use harness::{Times, command, gcc, ours, run};
use ryacc::automaton::{Algorithm, Automaton};
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::interpreter::Interpreter;
use ryacc::limits::Limits;
use ryacc::table::{DefaultReductions, Table};

use crate::{sentences, specs};

const TOKENS: usize = 300_000;

pub fn race_bison(grammar: &Grammar, folder: &Path) -> Times {
    specs::write(grammar, folder);
    run(command(ours("ryacc"), ["ours.y"]).current_dir(folder));
    run(&mut specs::rustc(folder, "release", "-Copt-level=3"));
    run(command("bison", ["-o", "peer.c", "peer.y"]).current_dir(folder));
    run(gcc().args(["peer.c", "-o", "peer"]).current_dir(folder));
    specs::race_parsers(folder, &input(grammar))
}

fn input(grammar: &Grammar) -> String {
    let automaton = Automaton::build(grammar, Algorithm::Lalr, Limits::DEFAULT.states).unwrap();
    let table = Table::resolve(grammar, automaton, DefaultReductions::Most);
    let (mut random, mut tokens) = (Rng::with_seed(1), Vec::new());
    while tokens.len() < TOKENS {
        for sentence in sentences::sample(grammar, 1000, &mut random) {
            // Where a conflict was resolved, the parser does not take all that the rules derive.
            if Interpreter::new(grammar, &table, &sentence).accepts() {
                tokens.push(SymbolId::END);
                tokens.extend(sentence);
            }
        }
    }
    tokens[1..].iter().map(|token| format!("{token} ")).collect()
}
