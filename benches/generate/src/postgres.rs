//! PostgreSQL's grammar with made-up actions, for ryacc and for yacc, and SQL to parse with it.

use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;
use harness::{Contestant, command, gcc, heading, race, race_for, ratios, row, run};
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::syntax::directive_of;
use ryacc_spec::Source;

const TYPES: [&str; 3] = ["u64", "i64", "usize"];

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

/// Writes `sql.y` for ryacc and `peer.y` for bison and byacc.
pub fn write_specs(text: &str, folder: &Path) -> Grammar {
    let grammar = ryacc::read_grammar(&Source::new("gram.y", text), &mut Default::default())
        .expect("a grammar");
    let tokens = || grammar.tokens().skip(2);
    let has_value = |token: &SymbolId| type_of(&grammar, *token).is_some();
    let arms: String = tokens()
        .map(|token| {
            format!("{token} => Token::T{token}{},\n", if has_value(&token) { "(7)" } else { "" })
        })
        .collect();
    let rust = spec(&grammar, |value| format!("({value} as u64)"), |hash| format!("({hash}) as _"));
    let rust = format!(
        "{}fn token(kind: usize) -> Token {{ match kind {{ {arms} _ => unreachable!() }} }}\n{}",
        rust,
        include_str!("sql_main.rs.in")
    );
    let codes: String = tokens().map(|token| format!("T{token}, ")).collect();
    let c = format!(
        "%{{\n#include \"contestant.h\"\nstatic uint64_t checksum;\nstatic int *next;\nstatic void yyerror(const char *m) {{ exit(1); }}\n\
         #define yylex() (yylval.u64 = 7, *next++)\n%}}\n%union {{ uint64_t u64; int64_t i64; size_t usize; }}\n\
         {}static const int CODES[] = {{0, 0, {codes}}};\n{}",
        spec(&grammar, |value| format!("(uint64_t){value}"), str::to_owned)
            .replace("std::hint::black_box(@$); $$ =", "checksum ="),
        include_str!("sql_main.c")
    );
    std::fs::write(folder.join("sql.y"), rust)
        .and(std::fs::write(folder.join("peer.y"), c))
        .expect("a writable folder");
    grammar
}

fn type_of(grammar: &Grammar, symbol: SymbolId) -> Option<&'static str> {
    match grammar.name(symbol) {
        "IDENT" | "ICONST" | "SCONST" | "FCONST" => Some(TYPES[0]),
        _ if grammar.is_token(symbol) => None,
        _ => Some(TYPES[symbol.index() % TYPES.len()]),
    }
}

/// Each action adds its rule's number to its values. The one at the top asks for its span.
fn spec(grammar: &Grammar, operand: fn(String) -> String, result: fn(&str) -> String) -> String {
    let name =
        |symbol: SymbolId| format!("{}{symbol}", if grammar.is_token(symbol) { "T" } else { "n" });
    let mut text = String::from("%type <u64> top\n");
    for symbol in grammar.tokens().skip(2).chain(grammar.nonterminals().skip(1)) {
        let tag = type_of(grammar, symbol).map_or(String::new(), |name| format!("<{name}>"));
        writeln!(
            text,
            "{} {tag} {}",
            if grammar.is_token(symbol) { "%token" } else { "%type" },
            name(symbol)
        )
        .unwrap();
    }
    let mut operators: Vec<_> =
        grammar.tokens().filter_map(|token| Some((grammar[token].precedence?, token))).collect();
    operators.sort_by_key(|operator| operator.0.level);
    for level in operators.chunk_by(|a, b| a.0 == b.0) {
        let names: Vec<String> = level.iter().map(|operator| name(operator.1)).collect();
        writeln!(text, "{} {}", directive_of(level[0].0.associativity), names.join(" ")).unwrap();
    }
    writeln!(
        text,
        "%%\ntop: {} {{ std::hint::black_box(@$); $$ = {}; }};",
        name(grammar.rules[0].rhs[0]),
        result("$1")
    )
    .unwrap();
    for (number, rule) in grammar.rules.iter().enumerate().skip(1) {
        let valued =
            rule.rhs.iter().zip(1..).filter(|(symbol, _)| type_of(grammar, **symbol).is_some());
        let sum: String =
            valued.map(|(_, position)| format!(" + {}", operand(format!("${position}")))).collect();
        let precedence = rule.precedence.filter(|&token| grammar[token].precedence.is_some());
        let precedence = precedence.map_or(String::new(), |token| format!("%prec {}", name(token)));
        let rhs: Vec<String> = rule.rhs.iter().map(|&symbol| name(symbol)).collect();
        writeln!(
            text,
            "{}: {} {precedence} {{ $$ = {}; }};",
            name(rule.lhs),
            rhs.join(" "),
            result(&format!("{number}{sum}"))
        )
        .unwrap();
    }
    text + "%%\n"
}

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
    let rustc = |name: &str, level: &str| {
        let mut rustc = command(
            "rustc",
            ["--edition=2024", "-Awarnings", "-Ccodegen-units=16", level, "sql_y.rs", "-o", name],
        );
        rustc.current_dir(folder);
        Contestant::whole(name, rustc)
    };
    let times = race_for(1, vec![rustc("debug", "-g"), rustc("release", "-Copt-level=3")]);
    row(
        "rustc",
        &["debug", "release"].map(|name| format!("{:.1} s in {name}", times.seconds(name))),
    );

    run(gcc().args(["peer.c", "-o", "peer"]).current_dir(folder));
    let [usual, large] = [20_000, 200_000].map(|count| {
        let file = folder.join(format!("statements-{count}"));
        std::fs::write(&file, statements(grammar, count)).expect("a writable folder");
        file
    });
    let parser = |name: &str, program: &str, input: &Path| {
        Contestant::in_memory(name, command(folder.join(program), [input]))
    };
    let [usual, large] = [&usual, &large]
        .map(|input| race(vec![parser("ours", "release", input), parser("bison", "peer", input)]));
    row("Parsing 20,000 statements", &ratios(&usual, &["bison"]));
    let growth = format!("{:.1}× the time", large.seconds("ours") / usual.seconds("ours"));
    row("Parsing 200,000 statements", &[ratios(&large, &["bison"]), vec![growth]].concat());
}
