//! Compiles PostgreSQL's parser, and parses SQL with it.

use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;
use harness::{Contestant, gcc, heading, race_for, ratios, row, run};
use ryacc::grammar::{Grammar, SymbolId};

use crate::specs::{race_parsers, rustc};

/// `i` is a name, `1` a number, `s` a string, `e` an expression and `q` a query.
const STATEMENTS: [&str; 10] = [
    "q",
    "q ORDER BY i DESC LIMIT 1",
    "q UNION ALL q",
    "WITH i AS ( q ) q",
    "INSERT INTO i ( i , i , i ) VALUES ( e , e , e ) RETURNING i",
    "UPDATE i SET i = e , i = e WHERE e",
    "DELETE_P FROM i WHERE i IN_P ( q )",
    "CREATE TABLE i ( i INTEGER PRIMARY KEY , i VARCHAR ( 1 ) NOT NULL_P , i i DEFAULT s )",
    "CREATE UNIQUE INDEX i ON i ( i , i )",
    "ALTER TABLE i ADD_P COLUMN i BIGINT",
];
const QUERIES: [&str; 4] = [
    "SELECT * FROM i WHERE e",
    "SELECT e , e AS i FROM i , i WHERE e AND e",
    "SELECT i . i , i ( * ) FROM i LEFT JOIN i ON e GROUP_P BY i HAVING e",
    "SELECT DISTINCT e FROM i . i",
];
const EXPRESSIONS: [&str; 12] = [
    "i",
    "i",
    "1",
    "s",
    "i . i",
    "i = 1",
    "i > i + 1 * i",
    "( e OR e )",
    "i ( e , e )",
    "i LIKE s",
    "i IS NOT NULL_P",
    "CASE WHEN e THEN 1 ELSE e END_P",
];

/// The numbers of the tokens of `count` statements.
fn statements(grammar: &Grammar, count: usize) -> String {
    let numbers: std::collections::HashMap<&str, SymbolId> =
        grammar.tokens().map(|token| (grammar.name(token).trim_matches('\''), token)).collect();
    let (mut random, mut text) = (Rng::with_seed(1), String::new());
    let mut pending = ["statement", ";"].repeat(count);
    while let Some(word) = pending.pop() {
        let choices: &[&str] = match word {
            "statement" => &STATEMENTS,
            "q" => &QUERIES,
            "e" => &EXPRESSIONS,
            "i" => &["IDENT"],
            "1" => &["ICONST"],
            "s" => &["SCONST"],
            _ => {
                write!(text, "{} ", numbers[word]).unwrap();
                continue;
            }
        };
        pending.extend(random.choice(choices).unwrap().rsplit(' '));
    }
    text
}

pub fn compile_and_parse(grammar: &Grammar, folder: &Path) {
    heading("PostgreSQL's parser");
    let rustc = |name, level| Contestant::whole(name, rustc(folder, name, level));
    let times = race_for(3, vec![rustc("debug", "-g"), rustc("release", "-Copt-level=3")]);
    row(
        "rustc",
        &["debug", "release"].map(|name| format!("{:.1} s in {name}", times.seconds(name))),
    );

    run(gcc().args(["peer.c", "-o", "peer"]).current_dir(folder));
    let [usual, large] =
        [20_000, 200_000].map(|count| race_parsers(folder, &statements(grammar, count)));
    row("Parsing 20,000 statements", &ratios(&usual, &["bison"]));
    let growth = format!("{:.1}× the time", large.seconds("ours") / usual.seconds("ours"));
    row("Parsing 200,000 statements", &[ratios(&large, &["bison"]), vec![growth]].concat());
}
