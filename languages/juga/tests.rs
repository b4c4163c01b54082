use super::Juga;
use crate::shared::invoke;
use crate::untyped::tests::{check_examples, errors, fenced, run};

fn value(expression: &str) -> String {
    let functions =
        r#"@one($a) { $RETURN <: $a; }; @two(prom $a; cte $b) { $RETURN <: $a + "|" + $b; }"#;
    run::<Juga>(&format!("{{ {functions} WRITE({expression}); }} EXIT"), "")
}

#[test]
fn the_examples_print_what_they_should() {
    check_examples::<Juga>("juga");
}

#[test]
fn the_manual_is_true() {
    let manual = include_str!("../../docs/juga.md");
    let output = run::<Juga>(fenced(manual, "juga"), "84\n60\n");
    assert_eq!(fenced(manual, "console").split_once('\n').unwrap().1, output);
}

#[test]
fn a_comma_separates_only_directly_inside_an_argument_list() {
    assert_eq!(value("1,5"), "1,5");
    assert_eq!(value("#two(1,2)"), "1|2");
    assert_eq!(value("#two /* ( */ (1.5,2)"), "1,5|2");
    assert_eq!(value("#two((1,5)+1,2)"), "2,5|2");
    assert_eq!(value("#one((#two(1,2) + 0,5))"), "1|20,5");
    assert_eq!(value("#two(#one(1)+1,2) + 0,5"), "2|20,5");
}

#[test]
fn operators_bind_as_in_imperator() {
    let expressions = ["2 ^ 3 ^ 2", "1 + 7 % 4 * 2", "1 | 0 & 0", "! 1 != 1", "!0 & 0", "5 -1"];
    assert_eq!(expressions.map(value), ["64", "7", "0", "1", "0", "4"]);
    assert_eq!(value("1 < 2 < 3"), "error: comparisons do not chain");
}

#[test]
fn keywords_ignore_letter_case_and_names_do_not() {
    let program = "{ $č <: 1; $Č <: 2; iff($č = $Č) { } Then { write($č); } fFi; } exit";
    assert_eq!(run::<Juga>(program, ""), "1");
}

#[test]
fn strings_know_two_escapes_and_comments_do_not_nest() {
    assert_eq!(value(r#""\n\t\"\\\q // /*" /** /* **/"#), "\n\t\"\\q // /*");
}

#[test]
fn each_mistake_gets_one_error() {
    let program = "{
$a <: 1 +;
IFF($a >) {
    WRITE(1));
} THEN { #lost(); } FFI;
@broken($x $y; $z) { }
#broken(1 +; 2; 3);
UNTIL(1) { WRITE(1) } FINISH;
print(1);
$a = 2;
WRITE(1 – 2);
IFF(1) { } ELSE { } FFI;
} EXIT";
    let expected = [
        "2:9 stray `+`",
        "3:9 missing expression",
        "4:13 stray `)`",
        "5:10 the function `lost` is not defined",
        "6:11 missing `;`",
        "7:12 stray `;`",
        "8:20 missing `;`",
        "9:1 this is no keyword; a variable starts with `$`, and a call with `#`",
        "10:3 missing `<:` and variable",
        "11:9 unexpected en dash (U+2013)",
        "12:12 the else branch starts with THEN",
    ];
    assert_eq!(errors::<Juga>(program), expected);
}

#[test]
fn what_is_never_closed_is_blamed_where_it_opens() {
    assert_eq!(errors::<Juga>("{ WRITE(\"a);\n} EXIT"), ["1:9 this string is never closed"]);
    assert_eq!(errors::<Juga>("{ /* a *\n} EXIT"), ["1:3 this comment is never closed by `*/`"]);
}

#[test]
fn tokens_are_listed_with_their_places() {
    let expected = "1:1\tVARIABLE(\"$x\")\n1:4\tASSIGN\n2:1\tNUMBER(1.5)\n";
    assert_eq!(invoke::<Juga>(&["tokens"], "$x <:\n1,5", "").stdout, expected);
}
