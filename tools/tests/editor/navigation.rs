//! Definitions, references and new names.

use std::collections::BTreeMap;

use ryacc_spec::Edit;
use ryacc_tools::editor::{Place, Project};

use crate::{GRAMMAR, SCANNER, ask, ask_at};

/// `sum.y:2 NUMBER, sum.l:5 NUMBER`
fn shown(places: Vec<Place>) -> String {
    let show = |Place { document, span }: Place| {
        let source = &document.source;
        format!("{}:{} {}", source.name(), source.line(span.start), source.slice(span))
    };
    places.into_iter().map(show).collect::<Vec<_>>().join(", ")
}

fn definitions(project: &Project, offset: usize) -> String {
    shown(project.definitions(offset))
}

fn references(project: &Project, offset: usize) -> String {
    shown(project.references(offset, true))
}

/// The texts that change, in the order of their names; or the refusal.
fn renamed(name: &str) -> impl Fn(&Project, usize) -> Vec<String> {
    move |project, offset| {
        let mut edits = BTreeMap::new();
        let changes = match project.rename(offset, name) {
            Ok(changes) => changes,
            Err(refusal) => return vec![refusal],
        };
        for (Place { document, span }, text) in changes {
            let entry = edits.entry(document.source.name()).or_insert((document, Vec::new()));
            entry.1.push(Edit::replace(span, text));
        }
        edits.values().map(|(document, edits)| document.source.edited(edits)).collect()
    }
}

#[test]
fn each_kind_of_name_leads_to_its_definition() {
    for (cursor, expected) in [
        ("LET te¦rm", "sum.y:10 term"),
        ("$le¦ft", "sum.y:7 left"),
        ("$ex¦pr", "sum.y:7 expr"),
        ("$¦2", "sum.y:10 term"),
        ("term: \"num¦ber\"", "sum.y:2 NUMBER, sum.l:5 NUMBER"),
        ("%token LET¦", "sum.l:6 LET"),
        ("Token::¦NUMBER", "sum.y:2 NUMBER"),
        ("Char('¦+')", "sum.y:5 '+'"),
        ("{DI¦GIT}+", "sum.l:3 DIGIT"),
        ("BEGIN(COM¦MENT)", "sum.l:2 COMMENT"),
        ("<COM¦MENT>", "sum.l:2 COMMENT"),
        ("Other::L¦ET", ""),
        ("/* NUM¦BER", ""),
    ] {
        assert_eq!(ask_at(cursor, definitions), expected, "{cursor}");
    }
}

#[test]
fn references_take_in_aliases_and_the_other_file() {
    assert_eq!(
        ask_at("Token::NUM¦BER", references),
        r#"sum.l:5 NUMBER, sum.y:2 NUMBER, sum.y:2 "number", sum.y:10 "number""#
    );
    assert_eq!(ask_at("DIG¦IT [", references), "sum.l:3 DIGIT, sum.l:5 DIGIT");
}

#[test]
fn a_token_is_renamed_in_both_files_but_namesakes_stay() {
    let expected = [SCANNER.replace("Token::LET", "Token::VAR"), GRAMMAR.replace("LET", "VAR")];
    assert_eq!(ask_at("| L¦ET", renamed("VAR")), expected);
    assert_eq!(ask_at("Token::L¦ET", renamed("VAR")), expected);
}

#[test]
fn names_in_actions_follow_their_symbols() {
    assert_eq!(ask_at("¦term:", renamed("atom")), [GRAMMAR.replace("term", "atom")]);
    let dashed = GRAMMAR.replace("$term", "$[an-atom]").replace("term", "an-atom");
    assert_eq!(ask_at("¦term:", renamed("an-atom")), [dashed]);
    let labelled = GRAMMAR.replace("[left]", "[sum]").replace("$left", "$sum");
    assert_eq!(ask_at("$l¦eft", renamed("sum")), [labelled]);
    assert_eq!(ask_at("%x C¦OMMENT", renamed("NOTE")), [SCANNER.replace("COMMENT", "NOTE")]);
}

#[test]
fn a_start_condition_is_not_its_namesake_outside_the_rules() {
    let scanner =
        |name: &str| format!("%{{\nconst S: u8 = 0;\n%}}\n%x {name}\n%%\na let next = {name};\n");
    assert_eq!(ask(&[("a.l", &scanner("S").replace("%x ", "%x ¦"))], renamed("T")), [scanner("T")]);
}

#[test]
fn a_parameter_is_local_to_its_rule_and_its_type() {
    let text = "%token X\n%type <Vec<X>> two\n%%\ns: two(X);\ntwo(¦X): X { vec![$X] };\n";
    let expected = "%token X\n%type <Vec<Y>> two\n%%\ns: two(X);\ntwo(Y): Y { vec![$Y] };\n";
    assert_eq!(ask(&[("a.y", text)], renamed("Y")), [expected]);
}

#[test]
fn a_name_that_would_break_the_spec_is_refused() {
    for (cursor, name, refusal) in [
        ("¦term:", "expr", "the name `expr` is taken"),
        ("¦term:", "left", "the name `left` is taken"),
        ("[l¦eft]", "term", "the name `term` is taken"),
        ("%x C¦OMMENT", "INITIAL", "the name `INITIAL` is taken"),
        ("¦term:", "two words", "`two words` is not a name"),
        ("| L¦ET", "let", "`let` is a keyword, and code names this"),
        ("(INIT¦IAL)", "START", "`INITIAL` is predefined"),
        ("%left '¦+'", "PLUS", "there is no name here"),
    ] {
        assert_eq!(ask_at(cursor, renamed(name)), [refusal]);
    }
}

#[test]
fn tokens_are_found_however_code_spells_them() {
    for (declarations, prologue, action) in [
        ("", "use parser::Token::*;", "return Some(OLD);"),
        ("", "use parser::Token::{B, OLD};", "return Some(OLD);"),
        ("", "use parser::Token as T;", "return Some(T::OLD);"),
        ("", "type T<'a> = parser::Token<'a>;", "return Some(T::OLD);"),
        ("%define api.token.name {Word}", "", "return Word::OLD;"),
        (
            "%define api.token.type {Own<'a>}",
            "enum Own<'a> { B(&'a str), OLD }",
            "return Own::OLD;",
        ),
        ("%define api.token.prefix {T_}", "", "return Token::T_OLD;"),
        ("", "#include <a.h>", "int it = OLD; return it;"),
        ("", "#include <a.h>", "return yy::parser::make_OLD(place);"),
    ] {
        let grammar = format!("{declarations}\n%token ¦OLD B\n%%\ns: OLD B;\n");
        let scanner = format!("%{{\n{prologue}\n%}}\n%%\na {{ {action} }}\n");
        let found = ask(&[("a.y", &grammar), ("a.l", &scanner)], renamed("NEW"));
        assert_eq!(found[0], scanner.replace("OLD", "NEW"));
    }
}

#[test]
fn a_scanner_belongs_to_its_namesake_or_else_to_the_grammar_whose_tokens_it_names() {
    let scanner = "%%\na return Token::A;\nb return Token::B;\n";
    let files = [
        ("one.y", "%token ¦A B\n%%\ns: A B;"),
        ("two.y", "%token A C D\n%%\ns: A C D;"),
        ("two.l", scanner),
        ("lexer.l", scanner),
    ];
    assert_eq!(ask(&files, definitions), "lexer.l:2 A");
}
