//! A grammar with made-up actions, for ryacc and for yacc, and the race of the two parsers.
//!
//! Their input is the numbers of tokens: sentences, with `0` between them.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use harness::{Contestant, Times, command, race};
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::syntax::directive_of;

const TYPES: [&str; 3] = ["u64", "i64", "usize"];
/// Tokens whose names start like this have a value.
const VALUED_TOKENS: [&str; 5] = ["IDENT", "tIDENT", "ICONST", "SCONST", "FCONST"];

/// Writes `ours.y` for ryacc and `peer.y` for bison and byacc.
pub fn write(grammar: &Grammar, folder: &Path) {
    let tokens = || grammar.tokens().filter(|&token| token != SymbolId::ERROR);
    let has_value = |token: &SymbolId| type_of(grammar, *token).is_some();
    let arms: String = tokens()
        .map(|token| {
            format!("{token} => Token::T{token}{},\n", if has_value(&token) { "(7)" } else { "" })
        })
        .collect();
    let rust = spec(grammar, |value| format!("({value} as u64)"), |hash| format!("({hash}) as _"));
    let rust = format!(
        "{}fn token(kind: usize) -> Token {{ match kind {{ {arms} _ => unreachable!() }} }}\n{}",
        rust,
        include_str!("parser_main.rs.in")
    );
    let codes: String = tokens().skip(1).map(|token| format!("T{token}, ")).collect();
    let c = format!(
        "%{{\n#include \"contestant.h\"\nstatic uint64_t checksum;\nstatic int *next;\nstatic void yyerror(const char *m) {{ exit(1); }}\n\
         #define yylex() (yylval.u64 = 7, *next++)\n%}}\n%union {{ uint64_t u64; int64_t i64; size_t usize; }}\n\
         {}static const int CODES[] = {{T0, 0, {codes}}};\n{}",
        spec(grammar, |value| format!("(uint64_t){value}"), str::to_owned)
            .replace("std::hint::black_box(@$); $$ =", "checksum ="),
        include_str!("parser_main.c")
    );
    std::fs::write(folder.join("ours.y"), rust)
        .and(std::fs::write(folder.join("peer.y"), c))
        .expect("a writable folder");
}

fn type_of(grammar: &Grammar, symbol: SymbolId) -> Option<&'static str> {
    match grammar.name(symbol) {
        name if VALUED_TOKENS
            .iter()
            .any(|start| grammar.is_token(symbol) && name.starts_with(start)) =>
        {
            Some(TYPES[0])
        }
        _ if grammar.is_token(symbol) => None,
        _ => Some(TYPES[symbol.index() % TYPES.len()]),
    }
}

/// Each action adds its rule's number to its values. The one at the top asks for its span.
fn spec(grammar: &Grammar, operand: fn(String) -> String, result: fn(&str) -> String) -> String {
    let name = |symbol: SymbolId| match symbol {
        SymbolId::ERROR => "error".to_owned(),
        _ => format!("{}{symbol}", if grammar.is_token(symbol) { "T" } else { "n" }),
    };
    let mut text = String::from("%token T0\n%type <u64> top all\n");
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
    let (start, sentence) = (name(grammar.rules[0].rhs[0]), operand("$3".to_owned()));
    text += "%%\ntop: all { std::hint::black_box(@$); $$ = $1; };\n";
    writeln!(text, "all: {start} {{ $$ = {}; }};", result("$1")).unwrap();
    writeln!(text, "all: all T0 {start} {{ $$ = $1 + {sentence}; }};").unwrap();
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

/// Compiles `ours_y.rs` into the program `name`.
pub fn rustc(folder: &Path, name: &str, level: &str) -> Command {
    let flags = ["--edition=2024", "-Awarnings", "-Ccodegen-units=16", level];
    let mut rustc = command("rustc", flags);
    rustc.args(["ours_y.rs", "-o", name]).current_dir(folder);
    rustc
}

/// Races the programs `release` and `peer`.
pub fn race_parsers(folder: &Path, tokens: &str) -> Times {
    let input = folder.join("tokens");
    std::fs::write(&input, tokens).expect("a writable folder");
    let parser =
        |name, program| Contestant::in_memory(name, command(folder.join(program), [&input]));
    race(vec![parser("ours", "release"), parser("bison", "peer")])
}
