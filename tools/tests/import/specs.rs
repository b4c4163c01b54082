//! Whole specs, compiled and run.

use crate::{imported, messages, run};

const SCANNER: &str = r#"%x NOTE
%%
// Comments nest.
<INITIAL,NOTE>\(\* <+NOTE>;
<NOTE>\*\) <-NOTE>;
<NOTE>. ;
[0-9]+ "Item"
fn 'fn'
=> "=>"
' "'"
\\ "\"
@ "UNUSED"
\s+ ;
"#;

const GRAMMAR: &str = r#"%grmtools { yacckind: Grmtools, test_files: ["a,}"] }
%token Unquoted
%left "=>" // Kept.
%epp Item 'a \'number\''
%parse-param scale: &u8
%%
error -> Vec<Result<(u8, Span), String>> : Mark { $1; Vec::new() }
    | error Item { $1.push($2); $1 } ;
Item /* a rule, and a token */ ->
    std::result::Result<(u8, cfgrammar::Span), String>:
      'Item' { Ok((number($lexer.span_str(present($1)?.span()))? * scale, $span)) }
    | Item "=>" Item { let (sum, _) = $1?; Ok((sum + $3?.0, $span)) }
    | "fn" "'" '\' { return Err(format!("$$ at {:?}", $lexer.line_col($span).0)); }
    | Unquoted { unreachable!(); }
    ;
Mark -> (): %empty { } ;
%%
use lrlex::DefaultLexeme;
use lrpar::{Lexeme, Span};

fn present(token: Result<DefaultLexeme<u32>, DefaultLexeme>) -> Result<DefaultLexeme, String> {
    token.map_err(|_| "missing".to_owned())
}

fn number(digits: &str) -> Result<u8, String> {
    digits.parse().map_err(|_| "too large".to_owned())
}
"#;

#[test]
fn a_question_mark_still_gives_the_rule_an_error_and_the_parse_goes_on() {
    let (scanner, grammar) = imported(SCANNER, GRAMMAR);
    let grammar = grammar.text.unwrap();
    assert!(grammar.contains("// Kept.") && grammar.contains("a 'number'"), "{grammar}");
    let main = r#"mod calc_l; mod calc_y;
        fn main() {
            let text = "1 => 2 (* (* *) *) 999 => 1 4\n fn'\\";
            println!("{:?}", calc_y::parse(calc_l::Scanner::new(text), text, &2).unwrap());
        }"#;
    assert_eq!(
        run(&scanner.text.unwrap(), &grammar, main),
        "[Ok((6, Span(0, 6))), Err(\"too large\"), Ok((8, Span(28, 29))), Err(\"$ at (2, 2)\")]\n"
    );
}

#[test]
fn the_grammars_of_the_benchmarks_give_sound_specs() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../benches/parse/grmtools");
    let read = |name| std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
    let (scanner, grammar) = imported(&read("json.l"), &read("json.y"));
    let main = r#"mod calc_l; mod calc_y;
        use calc_y::grmtools::Lexeme;
        fn length(token: Result<Lexeme, Lexeme>) -> u64 { token.unwrap().span().len() as u64 }
        mod sums { pub fn mix(left: u64, right: u64) -> u64 { left + right } }
        fn main() {
            print!("{}", calc_y::parse(calc_l::Scanner::new("{\"a\\\"\": [-1.5, null]}")).unwrap());
        }"#;
    let grammar = grammar.text.unwrap().replace("parse::mix", "crate::sums::mix");
    assert_eq!(run(&scanner.text.unwrap(), &grammar, main), "12");
}

#[test]
fn one_type_for_all_rules_and_no_repair() {
    let old = "%grmtools{yacckind: Original(YaccOriginalActionKind::UserAction), recoverer: RecoveryKind::None}
        %actiontype u8\n%%\ns: s 'a' { $1 + 1 } | { 0 };";
    let new = imported("%%\na 'a'", old).1.text.unwrap();
    assert!(new.contains("%type <u8> s") && !new.contains("repair"), "{new}");
}

#[test]
fn what_is_lost_is_listed() {
    let old = "%avoid_insert 'a'\n%expect-unused t\n%parse-param p: Rc<u8>\n%%\n\
               s -> u8: 'a' { f($lexer) };\n%%\nuse lrpar::NonStreamingLexer;";
    let (_, new) = imported("%%\na 'a'", old);
    let wanted = ["insert", "unused", "copying", "$lexer", "NonStreamingLexer", "now come from"];
    assert_eq!(messages(&new).len(), wanted.len());
    assert!(messages(&new).iter().zip(wanted).all(|(message, word)| message.contains(word)));
}

#[test]
fn every_prefix_gives_specs_or_an_error() {
    let has_answer = |(scanner, grammar): (crate::Imported, crate::Imported)| {
        let has_errors = scanner.report.has_errors() || grammar.report.has_errors();
        has_errors != (scanner.text.is_some() && grammar.text.is_some())
    };
    assert!((0..SCANNER.len()).all(|end| has_answer(imported(&SCANNER[..end], "%%\ns: ;"))));
    assert!((0..GRAMMAR.len()).all(|end| has_answer(imported("%%", &GRAMMAR[..end]))));
}
