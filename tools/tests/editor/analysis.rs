//! Diagnostics, hover, completion, the outline, colours, hints and positions.

use ryacc_spec::Source;
use ryacc_tools::editor::{Position, Project};

use crate::{GRAMMAR, SCANNER, ask, ask_at, document};

fn codes(name: &str, text: &str) -> Vec<String> {
    let diagnostics = document(name, text).diagnostics();
    diagnostics.iter().map(|it| format!("{:?} {}", it.severity, it.code.unwrap())).collect()
}

fn hover(project: &Project, offset: usize) -> String {
    let text = project.hover(offset).unwrap().1;
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("```"));
    lines.collect::<Vec<_>>().join("\n")
}

/// The completions that begin with what is typed.
fn completions(project: &Project, offset: usize) -> String {
    let (typed, found) = project.completions(offset);
    let typed = project.document().source.slice(typed);
    let texts = found.iter().map(|it| &*it.text).filter(|text| text.starts_with(typed));
    texts.collect::<Vec<_>>().join(" ")
}

#[test]
fn diagnostics_are_those_of_a_build_but_c_is_no_fault() {
    assert_eq!(codes("a.y", GRAMMAR), [""; 0]);
    assert_eq!(codes("a.l", SCANNER), [""; 0]);
    assert_eq!(codes("a.y", &GRAMMAR.replace("$2", "$3")), ["Error reference-range"]);
    assert_eq!(codes("a.l", &SCANNER.replace("{DIGIT}+", "{DIGITS}")), ["Error undefined-name"]);
    assert_eq!(codes("a.y", "%{\n#include <a.h>\n%}\n%%\ns: 'a' { int a = $1; };"), [""; 0]);
    assert_eq!(codes("a.l", "%{\n#include <a.h>\n%}\n%%\na { int a = 1; }"), [""; 0]);
}

#[test]
fn a_pre_action_without_its_semicolon_needs_no_rules_after_it() {
    let found = codes("a.l", "%option pre-action=\"let length = yyleng\"\n");
    assert!(found.contains(&"Error missing-separator".to_owned()), "{found:?}");
}

#[test]
fn hover_gives_type_sets_and_example() {
    assert_eq!(
        ask_at("¦expr:", hover).replace("  ", ""),
        "%nterm <i64> expr\nFIRSTLET\nFOLLOW $end '+' ')'\nshortest LET \"number\""
    );
    assert_eq!(
        ask_at("::NUM¦BER", hover),
        "%token <i64> NUMBER \"number\"\nA run of digits.\nFOLLOW   $end '+' ')'"
    );
    assert_eq!(ask_at("{DI¦GIT}+", hover), "DIGIT  [0-9]");
}

#[test]
fn hover_knows_unused_rules_and_its_examples_avoid_error() {
    let text = "%union { n: u8 }\n%type <n> u\n%%\ns: missing;\n¦u: error | o 'a' 'b';\no: | 'c';";
    assert_eq!(
        ask(&[("a.y", text)], hover),
        "%nterm <u8> u\nFIRST    error 'a' 'c'\nFOLLOW   ∅\nshortest 'a' 'b'"
    );
    let nullable = ask(&[("a.y", "%%\ns: o 'a';\n%inline ¦o: | 'c';")], hover);
    assert_eq!(nullable, "%nterm o\nFIRST    ε 'c'\nFOLLOW   'a'\nshortest ε");
}

#[test]
fn completion_depends_on_the_place() {
    for (name, text, expected) in [
        ("a.y", "%tok¦", "%token"),
        ("a.y", "%define lr.t¦", "lr.type"),
        (
            "a.y",
            "%token SEMI\n%%\nsequence: se¦",
            "sequence separated_list separated_nonempty_list separated_trailing_list",
        ),
        ("a.y", "%token A\n%%\ns: s A %prec ¦", "A"),
        ("a.y", "%token A B\n%%\ns: A[x] B s { $¦ };", "$ 1 x 2 B 3"),
        ("a.y", "%%\ns: 'a'; // s¦", ""),
        ("a.l", "%op¦", "%option"),
        ("a.l", "%option yyli¦", "yylineno"),
        ("a.l", "DIGIT [0-9]\n%%\na{D¦", "DIGIT"),
        ("a.l", "%x STRING\n%%\n<INITIAL,S¦", "STRING"),
        ("a.l", "%x STRING\n%%\na { BEGIN(¦) }", "INITIAL STRING"),
        ("a.l", "%%\na { yy_pu¦ }", "yy_push_state"),
        ("sum.l", "%%\na { return Token::¦ }", "LET NUMBER"),
        ("sum.l", "%%\na { return Token::N¦", "NUMBER"),
    ] {
        assert_eq!(ask(&[(name, text), ("sum.y", GRAMMAR)], completions), expected, "{text}");
    }
}

#[test]
fn the_outline_lists_what_is_defined() {
    let titles = |name, text| {
        let titles: Vec<_> =
            document(name, text).outline().iter().map(|it| it.title.clone()).collect();
        titles.join(" ")
    };
    assert_eq!(titles("a.y", GRAMMAR), "NUMBER LET '+' expr term");
    assert_eq!(titles("a.l", "D a\n%x S\n%%\n{D} ;\n<S>{\nb ;\n}\n"), "D S {D} <S>b");
}

#[test]
fn hints_name_numbered_values() {
    let grammar =
        document("a.y", "%%\ns: a[x] { $1 } b* 'c' { $1 + $2 + @3 + $4 + $5 + $0 + $x };");
    let hints: Vec<&str> = grammar.hints().iter().map(|hint| &*hint.text).collect();
    assert_eq!(hints, ["x", "x", "{…}", "b*", "'c'"]);
}

#[test]
fn colours_tell_names_apart_and_keep_to_one_line() {
    let colours = |project: &Project, _| {
        let source = &project.document().source;
        let show = |(span, colour)| format!("{colour:?}({})", source.slice(span));
        project.colours().into_iter().map(show).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        ask(&[("a.y", "¦%token A /*\n*/\n%%\ns: A b { f($1) };")], colours),
        "Directive(%token) Token(A) Comment(/*) Comment(*/) Directive(%%) Nonterminal(s) Token(A) Local($1)"
    );
    assert_eq!(
        ask(&[("sum.l", "¦%%\n<INITIAL>a{D} return Token::LET;"), ("sum.y", GRAMMAR)], colours),
        "Directive(%%) Condition(INITIAL) Pattern(a{) Macro(D) Pattern(}) Token(LET)"
    );
}

#[test]
fn positions_count_utf16_under_any_line_end() {
    for mark in ["", "\u{feff}"] {
        for newline in ["\n", "\r\n", "\r"] {
            let source = Source::new("", &format!("{mark}a{newline}{newline}é😀b"));
            let at = |line, column| Position { line, column };
            let b = source.text().find('b').unwrap();
            for (offset, position) in [
                (1, at(0, 1 + mark.chars().count())),
                (2, at(1, 0)),
                (b, at(2, 3)),
                (b + 1, at(2, 4)),
            ] {
                assert_eq!(
                    (Position::of(&source, offset), position.offset(&source)),
                    (position, offset)
                );
            }
            assert_eq!(Position::of(&source, source.text().len()), at(2, 4));
            assert_eq!(
                [at(1, 9), at(2, 2), at(9, 0)].map(|it| it.offset(&source)),
                [2, b - 4, b + 1]
            );
        }
    }
}
