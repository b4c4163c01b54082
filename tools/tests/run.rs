//! `cargo ryacc run`

use std::fs;
use std::process::Command;

use ryacc_spec::{Diagnostics, Source};
use ryacc_tools::run::{Format, Language};
use serde_json::{Value, json};

const SCANNER: &str = include_str!("../template/src/scanner.l");
const GRAMMAR: &str = include_str!("../template/src/parser.y");

fn language(scanner: &str, grammar: &str) -> Language {
    let (scanner, grammar) = (Source::new("a.l", scanner), Source::new("a.y", grammar));
    let (mut of_scanner, mut of_grammar) = <(Diagnostics, Diagnostics)>::default();
    let language = Language::new((&scanner, &mut of_scanner), (&grammar, &mut of_grammar), false);
    language.unwrap_or_else(|| panic!("{of_scanner:?} {of_grammar:?}"))
}

/// Each token as `NAME:text`, or why the scanner stops.
fn tokens_by(scanner: &str, grammar: &str, text: &str) -> String {
    let language = language(scanner, grammar);
    let tokens = match language.scan(text.as_bytes()) {
        Ok(tokens) => tokens,
        Err(stop) => return stop.error.message.replace("cannot follow this rule: ", ""),
    };
    let mut out = Vec::new();
    language.view(text.as_bytes(), Format::Json).tokens(&tokens, &mut out).unwrap();
    let tokens: Vec<Value> = serde_json::from_slice(&out).unwrap();
    let show = |it: &Value| ["symbol", "text"].map(|key| it[key].as_str().unwrap()).join(":");
    tokens.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn tokens(scanner: &str, text: &str) -> String {
    tokens_by(scanner, "%token A B\n%%\ns: A B '+' '\\n' \"<=\";", text)
}

fn in_c(action: &str) -> String {
    let scanner = r#"%{
#define GIVE(x) do { count(); return x; } while (0)
#define NAMED(x) x ## _KIND
#define B_KIND B
%}
%%
"+" ACTION
%%
static int token(int kind) { last = kind; return kind; }
void skip(void) { while (input() != ';'); }"#;
    tokens(&scanner.replace("ACTION", action), "+")
}

fn in_rust(action: &str) -> String {
    tokens(&format!("%option token-type=\"Token\"\n%%\n\"+\" {action}\n"), "+")
}

#[test]
fn returns_are_followed_in_c() {
    for (action, expected) in [
        ("return(A);", "A:+"),
        ("{ yylval.s = strdup(yytext); /* return B; */ return A; }", "A:+"),
        ("return yytext[0];", "'+':+"),
        ("return (unsigned char) *yytext;", "'+':+"),
        ("return '\\012';", "'\\n':+"),
        ("return yy::parser::make_B(yytext, loc);", "B:+"),
        ("GIVE(NAMED(B));", "B:+"),
        ("return token(A);", "A:+"),
        ("{ if (!p) exit(1); else if (q) yyerror(\"odd\"); return A; }", "A:+"),
        ("{ for (;;) { if (x) break; } if (x) return B; else return B; }", "B:+"),
        ("yyerror(\"no\");", "error:+"),
        ("return 0;", ""),
    ] {
        assert_eq!(in_c(action), expected, "{action}");
    }
}

#[test]
fn returns_are_followed_in_rust() {
    for (action, expected) in [
        ("return crate::Token::A(yytext.parse()?);", "A:+"),
        ("{ return Token::LESS_EQUAL }", "\"<=\":+"),
        ("return Token::Char(yytext.chars().next().unwrap());", "'+':+"),
        ("return Token::Char(yytext.as_bytes()[0] as char);", "'+':+"),
        ("match f(yytext) { Ok(n) => return Token::B(n), Err(e) => Err(e)?, }", "B:+"),
        ("{ if yyleng > 9 { Err(\"long\")?; } return Token::A; }", "A:+"),
        ("return Token::A(Kind::BEGIN, state.input());", "A:+"),
        ("Err(\"no\")?;", "error:+"),
    ] {
        assert_eq!(in_rust(action), expected, "{action}");
    }
}

const UNKNOWN: &str = "what it returns is not a token that the grammar names";

#[test]
fn tokens_of_the_users_type_go_by_their_patterns() {
    let grammar = "%define api.token.type {T}
%token <u8> N
%token ADD
%pattern N { T::Number { value: $$ } }
%pattern ADD { T::Op(Op::Add) }
%pattern ';' { T::Sign(';') }
%%
s: N ADD ';';";
    let scanner = r#"%option token-type="T"
%%
1    return T::Number { value: 1 };
"+"  return T::Op(Op::Add);
";"  return T::Sign(yytext.parse()?);
-    return T::Op(Op::Subtract);"#;
    assert_eq!(tokens_by(scanner, grammar, "1+;"), "N:1 ADD:+ ';':;");
    assert_eq!(tokens_by(scanner, grammar, "-"), UNKNOWN);
}

#[test]
fn what_cannot_be_known_is_never_guessed() {
    for (action, expected) in [
        ("{ if (is_type(yytext)) return A; return B; }", "what it does depends on a condition"),
        ("{ if (depth == 0) return A; }", "what it does depends on a condition"),
        ("return lookup(yytext, A);", UNKNOWN),
        ("return x ? A : B;", UNKNOWN),
        ("skip();", "it uses `input`"),
        ("REJECT;", "it uses `REJECT`"),
        ("FROM_HEADER(A);", "the spec does not define `FROM_HEADER`"),
        ("BEGIN(saved);", "`saved` is not the name of a start condition"),
        ("while (x) return A;", "it has `return` within a loop, an expression or a function"),
        ("yyless(0);", "the scanner never gets past this place"),
    ] {
        assert_eq!(in_c(action), expected, "{action}");
    }
    assert_eq!(in_rust("return if x { Token::A } else { Token::B };"), UNKNOWN);
    // Only a rule that matches is in the way.
    assert_eq!(tokens("%%\na return A;\nb REJECT;", "a"), "A:a");
}

#[test]
fn start_conditions_and_the_text_of_a_match_are_followed() {
    let scanner = r#"%x C S
%%
<INITIAL,C>"(*"  yy_push_state(C);
<C>"*)"      yy_pop_state();
<C>.         ;
\"           { BEGIN S; yymore(); }
<S>[^"]      yymore();
<S>\"        { BEGIN 0; return B; }
<S><<EOF>>   { BEGIN(INITIAL); return '+'; }
a+"+"        |
b+"+"        { yyless(yyleng - 1); return A; }
.            return *yytext;
<<EOF>>      return '\n';
"#;
    assert_eq!(tokens(scanner, "(*(*a*)a*)aa+\"b(\"\""), "A:aa '+':+ B:\"b(\" '+':\" '\\n':");
}

#[test]
fn any_words_in_an_action_get_an_answer() {
    let words = "if else do while match return BEGIN yyless M f A :: => , ; ? as 'a' '\\x' 0 * # () (A) {} {M(f)} (0)";
    let (words, mut rng) = (Vec::from_iter(words.split(' ')), fastrand::Rng::with_seed(1));
    for round in 0..400 {
        let mut code = || {
            Vec::from_iter((0..rng.usize(..7)).map(|_| words[rng.usize(..words.len())])).join(" ")
        };
        let header = ["", "%option token-type=\"T\""][round % 2];
        let scanner = format!(
            "{header}\n%{{\n#define M(f) {}\nint f() {{ {} }}\n%}}\n%%\na {{ {} }}",
            code(),
            code(),
            code()
        );
        let answer = tokens(&scanner, "a");
        assert!(answer.matches(":a").count() <= 1, "{scanner}");
    }
}

/// The status, standard output and standard error of the command.
fn command(flags: &[&str], text: &str) -> (i32, String, String) {
    let (folder, scanner) =
        (tempfile::tempdir().unwrap(), "%%\n[0-9]+ return N;\n\"+\" return '+';\nx REJECT;");
    for (name, content) in
        [("a.l", scanner), ("a.y", "%token N\n%%\ns: N | s '+' N;"), ("text", text)]
    {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-ryacc"));
    let output = command
        .current_dir(&folder)
        .args(["ryacc", "run", "a.l", "a.y", "text"])
        .args(flags)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn the_command_has_its_forms_and_statuses() {
    assert_eq!(
        command(&[], "1+23").1,
        "s 0..4\n  s 0..1\n    N 0..1 \"1\"\n  '+' 1..2 \"+\"\n  N 2..4 \"23\"\n"
    );
    assert_eq!(
        command(&["--tokens"], "1+"),
        (0, "N 0..1 \"1\"\n'+' 1..2 \"+\"\n".to_owned(), String::new())
    );
    assert!(
        command(&["--trace"], "1")
            .2
            .starts_with("State 0: shifting N\nState 1: reducing by rule 1, s")
    );
    assert!(
        command(&["--format=dot"], "1")
            .1
            .ends_with("  1 [shape=box label=\"N\\n\\\"1\\\"\"]\n  0 -> 1\n}\n")
    );
    assert!(command(&[], "1 ").2.starts_with("text:1:2: warning: no rule matches \" \""));

    let (status, tree, errors) = command(&[], "1+");
    assert_eq!(
        (status, &*tree, errors.lines().next()),
        (1, "", Some("text:1:3: error: expected N, found end of file"))
    );
    let (status, tree, _) = command(&["--repair", "--format", "json"], "");
    let inserted = json!({ "symbol": "N", "start": 0, "end": 0, "edit": "inserted", "text": "" });
    let expected = json!({ "symbol": "s", "start": 0, "end": 0, "children": [inserted] });
    assert_eq!((status, serde_json::from_str::<Value>(&tree).unwrap()), (1, expected));

    let (status, _, errors) = command(&[], "1x");
    assert!(
        status == 2 && errors.contains("--> a.l:4:1") && errors.contains("it matches at text:1:2"),
        "{errors}"
    );
}

/// Reads texts, one a line, and prints the errors and the tree of each.
const DRIVER: &str = r#"
#![allow(warnings)]
mod parser { include!("parser.rs"); }
mod scanner { include!("scanner.rs"); }
fn main() {
    for text in std::fs::read_to_string("texts").unwrap().split('\n') {
        let tree = parser::parse_with(scanner::Scanner::new(text), |error| println!("{}", error.render("t", text)));
        tree.into_iter().for_each(|tree| print!("{tree}"));
        print!("\0");
    }
}"#;

fn by_generated_parser(scanner: &str, grammar: &str, texts: &[String]) -> Vec<String> {
    let (folder, mut report) = (tempfile::tempdir().unwrap(), Diagnostics::new());
    let options = ryacc::settings::Options { tree: true, ..Default::default() };
    for (name, content) in [
        ("parser.rs", ryacc::generate(&Source::new("a.y", grammar), &options, &mut report)),
        (
            "scanner.rs",
            rlex::generate(&Source::new("a.l", scanner), &Default::default(), &mut report),
        ),
        ("main.rs", Some(DRIVER.to_owned())),
        ("texts", Some(texts.join("\n"))),
    ] {
        fs::write(folder.path().join(name), content.unwrap()).unwrap();
    }
    assert!(
        Command::new("rustc")
            .args(["--edition=2024", "main.rs"])
            .current_dir(&folder)
            .status()
            .unwrap()
            .success()
    );
    let output = Command::new(folder.path().join("main")).current_dir(&folder).output().unwrap();
    str::from_utf8(&output.stdout).unwrap().split('\0').map(String::from).collect()
}

/// The errors and the outline, without the text of its tokens.
fn by_run(language: &Language, text: &str) -> String {
    let parsed = language.parse(&language.scan(text.as_bytes()).ok().unwrap(), None);
    let errors = parsed.reports.iter().map(|it| language.render("t", text, it) + "\n");
    let (view, mut outline) = (language.view(text.as_bytes(), Format::Outline), Vec::new());
    parsed.tree.iter().for_each(|tree| view.tree(tree, &mut outline).unwrap());
    let lines = str::from_utf8(&outline).unwrap().lines().map(|line| {
        match line
            .rsplit_once('"')
            .and_then(|(rest, after)| Some((rest.rsplit_once(" \"")?.0, after)))
        {
            Some((before, after)) if before.contains("..") => format!("{before}{after}\n"),
            _ => format!("{line}\n"),
        }
    });
    errors.chain(lines).collect()
}

#[test]
fn trees_messages_and_repairs_are_those_of_a_generated_parser() {
    let scanner = SCANNER.replace("<'input>", "").replace(" positions", "").replace("(yytext)", "");
    let scanner = scanner.replace("NUMBER(yytext.parse()?)", "NUMBER").replace("[-+", "[-!+");
    let with_rules = GRAMMAR.replace("%define parse.recovery repair", "")
        + "statement : error ';' | '(' {} NAME? ')' ;";
    let mut rng = fastrand::Rng::with_seed(1);
    let damaged = |_| {
        let mut words: Vec<_> =
            "let a = ( 1 + b ) * 2 ; print ( ( a ) ) ; print 3 ;".split(' ').collect();
        for _ in 0..rng.usize(..4) {
            let at = rng.usize(..words.len());
            words.splice(
                at..at + rng.usize(..2),
                rng.choice(["", "(", ")", ";", "let", "x", "+", "!", "é"]),
            );
        }
        words[..words.len() - rng.usize(..2)].join(" ")
    };
    let texts: Vec<String> = (0..300).map(damaged).chain([String::new()]).collect();
    for grammar in [GRAMMAR, &with_rules] {
        let (expected, language) =
            (by_generated_parser(&scanner, grammar, &texts), language(&scanner, grammar));
        for (index, text) in texts.iter().enumerate() {
            assert_eq!(by_run(&language, text), expected[index], "{text}");
        }
    }
}
