//! A grammar with made-up types and actions that log all they see, written out for ryacc or for bison.
//!
//! A log has `r7=123@2..5` for an action, with its rule, a hash of its values and its span;
//! `e4[2,3]` for an error, with its token's position and the tokens expected; and last `ok` or `failed`.

use std::fmt::Write;

use fastrand::Rng;
use ryacc::automaton::{Algorithm, Automaton};
use ryacc::grammar::{Grammar, RuleId, SymbolId};
use ryacc::settings::Options;
use ryacc::syntax::directive_of;
use ryacc::table::{DefaultReductions, Table};
use ryacc_tests::{Program, Project};

#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    NoAction,
    Log,
    ErrOk,
    ClearIn,
    /// `YYERROR` if the hash is a multiple of 5.
    SometimesError,
}

pub struct Model {
    pub grammar: Grammar,
    /// By symbol: `u32`, `u64`, or no value.
    pub types: Vec<Option<&'static str>>,
    pub effects: Vec<Effect>,
    pub defines: &'static str,
}

pub fn mix(rule: usize, values: &[u64]) -> u64 {
    values.iter().fold(rule as u64, |hash, value| (hash * 31 + value) % 1_000_003)
}

impl Model {
    /// `effects` are those that some actions have beside logging.
    pub fn new(grammar: Grammar, effects: &[Effect], random: &mut Rng) -> Self {
        let kinds = [None, Some("u32"), Some("u64"), Some("u64"), Some("u64")];
        let mut types: Vec<_> =
            grammar.symbols.iter().map(|_| random.choice(kinds).unwrap()).collect();
        for symbol in [SymbolId::END, SymbolId::ERROR, grammar.accept()] {
            types[symbol.index()] = None;
        }
        let effect = |rule: &ryacc::grammar::Rule| {
            let lhs = types[rule.lhs.index()];
            let may_lack_action =
                lhs.is_none() || rule.rhs.first().is_some_and(|first| types[first.index()] == lhs);
            let is_rare =
                rule.rhs.contains(&SymbolId::ERROR) && random.bool() || random.u8(..12) == 0;
            match random.u8(..4) {
                _ if is_rare => random.choice(effects).copied().unwrap_or(Effect::Log),
                1.. if may_lack_action && rule.rhs.len() == 1 => Effect::NoAction,
                0 if may_lack_action => Effect::NoAction,
                _ => Effect::Log,
            }
        };
        let effects = grammar.rules.iter().map(effect).collect();
        Self { grammar, types, effects, defines: "" }
    }

    fn name(&self, symbol: SymbolId) -> String {
        match symbol {
            SymbolId::END => "YYEOF".to_owned(),
            SymbolId::ERROR => "error".to_owned(),
            _ => format!("{}{symbol}", if self.grammar.is_token(symbol) { "T" } else { "n" }),
        }
    }

    /// The declarations and rules. `action` is given a rule and its `$n`s that have values.
    fn spec(&self, action: impl Fn(RuleId, &[String]) -> String) -> String {
        let grammar = &self.grammar;
        let mut text = format!(
            "{}\n%no-default-prec\n%start {}\n",
            self.defines,
            self.name(grammar.rules[0].rhs[0])
        );
        for symbol in grammar.tokens().skip(2).chain(grammar.nonterminals().skip(1)) {
            let tag = self.types[symbol.index()].map_or(String::new(), |name| format!("<{name}>"));
            writeln!(
                text,
                "{} {tag} {}",
                if grammar.is_token(symbol) { "%token" } else { "%nterm" },
                self.name(symbol)
            )
            .unwrap();
        }
        let mut operators: Vec<_> = grammar
            .tokens()
            .filter_map(|token| Some((grammar[token].precedence?, token)))
            .collect();
        operators.sort_by_key(|operator| operator.0.level);
        for level in operators.chunk_by(|a, b| a.0 == b.0) {
            let names: Vec<String> = level.iter().map(|operator| self.name(operator.1)).collect();
            writeln!(text, "{} {}", directive_of(level[0].0.associativity), names.join(" "))
                .unwrap();
        }
        text += "%%\n";
        for rule in grammar.rule_ids().skip(1) {
            let rhs = &grammar[rule].rhs;
            let names: Vec<String> = rhs.iter().map(|&symbol| self.name(symbol)).collect();
            let values: Vec<String> = (0..rhs.len())
                .filter(|&at| self.types[rhs[at].index()].is_some())
                .map(|at| format!("${}", at + 1))
                .collect();
            let precedence = grammar[rule]
                .precedence
                .map_or(String::new(), |token| format!("%prec {}", self.name(token)));
            let effect = match self.effects[rule.index()] {
                Effect::NoAction => None,
                Effect::Log => Some(""),
                Effect::ErrOk => Some("yyerrok;"),
                Effect::ClearIn => Some("yyclearin;"),
                Effect::SometimesError => Some("if (hash % 5 == 0) { YYERROR; }"),
            };
            let result =
                if self.types[grammar[rule].lhs.index()].is_some() { "$$ = VALUE;" } else { "" };
            let block = effect.map_or(String::new(), |effect| {
                format!("{{ {} {effect} {result} }}", action(rule, &values))
            });
            writeln!(
                text,
                "{}: {} {precedence} {block};",
                self.name(grammar[rule].lhs),
                names.join(" ")
            )
            .unwrap();
        }
        text + "%%\n"
    }

    /// A module with `run`, which takes token numbers and gives the log.
    pub fn rust(&self, with_spans: bool) -> String {
        let action = |rule, values: &[String]| {
            let values: Vec<String> =
                values.iter().map(|value| format!("{value} as u64")).collect();
            format!(
                "let hash = crate::log(out, {rule}, &[{}], {});",
                values.join(", "),
                if with_spans { "Some(@$)" } else { "None" }
            )
        };
        let token = |token: SymbolId| {
            format!(
                "{token} => Ok(Token::T{token}{}),\n",
                if self.types[token.index()].is_some() { "(at as _)" } else { "" }
            )
        };
        let arms: String = self.grammar.tokens().skip(2).map(token).collect();
        let spec = self
            .spec(action)
            .replace("VALUE", "hash as _")
            .replace("(hash % 5 == 0)", "hash % 5 == 0");
        format!(
            "%parse-param {{ out: &mut String }}\n{spec}
            pub fn run(kinds: &[usize]) -> String {{
                let tokens = kinds.iter().enumerate().map(|(at, kind)| (match kind {{ {arms} _ => Err(()) }}, 2 * at + 1..2 * at + 2));
                let mut out = String::new();
                let parsed = parse_with(tokens, &mut out, |error, out| {{
                    let at = if error.is_incomplete() {{ kinds.len() }} else {{ error.span().start / 2 }};
                    *out += &format!(\"e{{at}}[{{}}] \", error.expected().join(\",\").replace(\"end of file\", \"0\").replace('T', \"\"));
                }});
                out + if parsed.is_some() {{ \"ok\" }} else {{ \"failed\" }}
            }}"
        )
    }

    /// A program that reads lines of token numbers, and writes a log for each. It has no spans.
    pub fn c(&self) -> String {
        let action = |rule, values: &[String]| {
            let steps: String = values
                .iter()
                .map(|value| format!(" hash = (hash * 31 + {value}) % 1000003;"))
                .collect();
            format!("unsigned long hash = {rule};{steps} printf(\"r{rule}=%lu \", hash);")
        };
        let token = |token: SymbolId| {
            let value = self.types[token.index()]
                .map_or(String::new(), |field| format!("yylval.{field} = at;"));
            format!("case {token}: {value} return T{token};\n")
        };
        let cases: String = self.grammar.tokens().skip(2).map(token).collect();
        format!(
            "%code {{
            #include <stdio.h>
            #include <stdlib.h>
            #include <string.h>
            static char line[1 << 20], *next; static int at;
            int yylex(void); void yyerror(const char *message) {{ exit(3); }}
            }}
            %union {{ unsigned u32; unsigned long u64; }}
            %define parse.error custom
            {spec}
            static int yyreport_syntax_error(const yypcontext_t *context) {{
                yysymbol_kind_t expected[YYNTOKENS];
                int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
                printf(\"e%d[\", at);
                for (int i = 0; i < count; i++) printf(\"%s%s\", i ? \",\" : \"\", expected[i] ? yysymbol_name(expected[i]) + 1 : \"0\");
                printf(\"] \");
                return 0;
            }}
            int yylex(void) {{
                if (!next) return 0;
                char *start = next;
                long kind = strtol(start, &next, 10);
                at++;
                if (next == start) {{ next = 0; return 0; }}
                switch (kind) {{ {cases} }}
                return YYUNDEF;
            }}
            int main(void) {{
                while ((next = fgets(line, sizeof line, stdin))) {{ at = -1; puts(yyparse() ? \"failed\" : \"ok\"); }}
            }}",
            spec = self.spec(action).replace("VALUE", "hash"),
        )
    }

    pub fn table(&self) -> Table {
        let (algorithm, defaults) = match self.defines {
            "%define lr.type canonical-lr" => (Algorithm::Canonical, DefaultReductions::Consistent),
            "%define lr.type ielr" => (Algorithm::Ielr, DefaultReductions::Most),
            _ => (Algorithm::Lalr, DefaultReductions::Most),
        };
        let automaton =
            Automaton::build(&self.grammar, algorithm, Options::default().limits.states).unwrap();
        Table::resolve(&self.grammar, automaton, defaults)
    }
}

/// Compiles the modules from [`Model::rust`] into one program, whose argument says which to run.
pub fn compile(project: &Project, modules: &[String]) -> Program {
    let mut root = String::from("#![allow(unused)]\n");
    for (index, code) in modules.iter().enumerate() {
        project.write(&format!("parser{index}.rs"), code);
        writeln!(root, "mod parser{index};").unwrap();
    }
    let entries: String = (0..modules.len()).map(|index| format!("parser{index}::run, ")).collect();
    root += &format!("const PARSERS: &[fn(&[usize]) -> String] = &[{entries}];\n");
    root += r#"
        fn log(out: &mut String, rule: usize, values: &[u64], span: Option<std::ops::Range<usize>>) -> u64 {
            let hash = values.iter().fold(rule as u64, |hash, value| (hash * 31 + value) % 1_000_003);
            *out += &format!("r{rule}={hash}{} ", span.map_or(String::new(), |span| format!("@{span:?}")));
            assert!(out.len() < 1 << 24, "the parser does not end");
            hash
        }

        fn main() {
            let run = PARSERS[std::env::args().nth(1).unwrap().parse::<usize>().unwrap()];
            for line in std::io::stdin().lines() {
                let kinds: Vec<usize> = line.unwrap().split_whitespace().map(|kind| kind.parse().unwrap()).collect();
                println!("{}", run(&kinds));
            }
        }"#;
    project.write("main.rs", root).build("main.rs")
}

/// The sentences as the programs read them.
pub fn input(sentences: &[Vec<SymbolId>]) -> String {
    let line = |sentence: &Vec<SymbolId>| {
        sentence.iter().map(|token| format!("{token} ")).collect::<String>() + "\n"
    };
    sentences.iter().map(line).collect()
}
