use super::Imperator;
use crate::shared::invoke;
use crate::untyped::tests::{check_examples, errors, fenced, run};

fn value(expression: &str) -> String {
    run::<Imperator>(&format!("{{ ?n? <- 5\n SCRIBO({expression}) }}"), "")
}

fn advice(program: &str) -> String {
    let report = invoke::<Imperator>(&[], program, "").stderr;
    report.split_once("= help: ").unwrap().1.trim_end().to_owned()
}

#[test]
fn the_examples_print_what_they_should() {
    check_examples::<Imperator>("imp");
}

#[test]
fn the_manual_is_true() {
    let manual = include_str!("../../docs/imperator.md");
    let program = fenced(manual, "imperator");
    assert!(
        fenced(manual, "console").ends_with(&format!("\n{}\n", run::<Imperator>(program, "Livia")))
    );
    assert_eq!(invoke::<Imperator>(&["compile"], program, "").stdout, fenced(manual, "listing"));
}

#[test]
fn a_sign_belongs_to_a_number_only_where_an_operand_is_expected() {
    let expressions = ["?n?-1", "?n? -1", "?n? - -1,5", "+2 * -3", "-2 ^ 2"];
    assert_eq!(expressions.map(value), ["4", "4", "6,5", "-6", "4"]);
}

#[test]
fn operators_bind_as_the_grammar_has_it() {
    let expressions = ["2 ^ 3 ^ 2", "1 + 2 * 3 ^ 2", "8 / 4 / 2", "1 | 0 & 0", "! 1 = 2", "!0 & 0"];
    assert_eq!(expressions.map(value), ["64", "19", "1", "0", "1", "0"]);
    assert_eq!(value("1 < 2 < 3"), "error: comparisons do not chain");
}

#[test]
fn names_strings_and_comments_hold_any_text() {
    let program = "[ a\n# comment ]\n{ ?můj [počet] #1? <- \"a\\\"\\\\\\n\n# [\" # \" ?\n\
        SCRIBO(?můj [počet] #1? [ here\ntoo ]) }";
    assert_eq!(run::<Imperator>(program, ""), "a\"\\n\n# [");
}

#[test]
fn a_function_name_may_start_like_a_keyword() {
    assert_eq!(run::<Imperator>("{ FUNCTIO SIN2() { SCRIBO(1) }\nSIN2() }", ""), "1");
}

#[test]
fn each_mistake_gets_one_error() {
    let program = "{
?a? <- 1 +
SI (?a? >) ERGO {
    SCRIBO(2.5)
} CETERA { Lost() } IS
FUNCTIO Broken(?x? ?y?) { }
Broken(1)
DONEC (1)
{
    scribo(1)
}
SI (1) ERGO { }
CETERA { } IS
?open <- 1
SCRIBO(“a”)
}";
    let expected = [
        "2:10 stray `+`",
        "3:10 missing expression",
        "4:12 a fraction is written with a comma, such as `2,5`",
        "5:12 the function `Lost` is not defined",
        "6:20 stray variable",
        "8:10 stray end of line",
        "10:5 a keyword or a function starts with a capital, a variable with `?`",
        "12:16 stray end of line",
        "14:1 a variable is a name between question marks, such as `?my sum?`",
        "15:8 unexpected left double quotation mark (U+201C)",
    ];
    assert_eq!(errors::<Imperator>(program), expected);
}

#[test]
fn what_is_never_closed_is_blamed_where_it_opens() {
    assert_eq!(errors::<Imperator>("{ SCRIBO(\"a)\n}"), ["1:10 this string is never closed"]);
    assert_eq!(errors::<Imperator>("{ [ a\n}"), ["1:3 this comment is never closed by `]`"]);
}

#[test]
fn a_pasted_arrow_is_blamed_on_its_dash() {
    assert_eq!(errors::<Imperator>("{ ?a? <–3 }"), ["1:8 unexpected en dash (U+2013)"]);
}

#[test]
fn common_mistakes_get_advice() {
    assert!(advice("{ DONEC (0)\n{ } }").starts_with("a new line ends the statement"));
    assert!(advice("{ SCRIBO(1 <-1) }").starts_with("to compare with a negative number"));
    assert!(advice("{ SCRIBO(-?x?) }").starts_with("only a number can have a sign"));
    assert_eq!(advice("{ FUNCTIO Fakt() { }\nFact() }"), "did you mean `Fakt`?");
}

#[test]
fn a_legacy_code_page_matters_only_outside_comments() {
    let program = b"{ # \x9e\n?\x9e? <- 1 [ \x9e ]\nSCRIBO(\"\x9e\") }";
    let expected = ["2:2 this text is not valid UTF-8", "3:9 this text is not valid UTF-8"];
    assert_eq!(errors::<Imperator>(program), expected);
}
