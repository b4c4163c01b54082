//! One mistake gets one message, and the mistakes after it are still found.

use std::fs;

use ryacc_languages::mila::Mila;
use ryacc_languages::pl0::Pl0;
use ryacc_languages::shared::{Language, invoke};

use crate::{errors, examples};

/// Each `^` marks the place of an error, and there must be no other.
#[track_caller]
fn check<L: Language>(marked: &str) {
    let marks = marked.match_indices('^').enumerate();
    let expected: Vec<_> =
        marks.map(|(before, (at, _))| format!("1:{}", at - before + 1)).collect();
    let errors = errors(&invoke::<L>(&["compile"], &marked.replace('^', ""), ""));
    let places: Vec<_> = errors.iter().map(|error| error.split(' ').next().unwrap()).collect();
    assert_eq!(places, expected, "{marked}\n{errors:#?}");
}

#[test]
fn both_languages_recover_from_common_mistakes() {
    let programs = [
        "var x ^y, z; begin x := y + z; ^u := 1 end.",
        "var x ^begin x := 1; ^u := 1 end.",
        "const a ^:= 1, b = 2; var x; begin x := a + b; ^u := 1 end.",
        "var x ^procedure p; begin x := 1 end ^begin x := ^u end.",
        "procedure ^; begin write 1 end; begin ^u := 1 end.",
        "procedure p ^begin write 1 end; begin ^u := 1 end.",
        "var x; begin x ^= 1; x := (1 + 2^; x := 3 *^; ^u := 1 end.",
        "var x; begin x := 1 ^while x > 0 do begin x := 0; ^u := 1 end; ^u := 1 end.",
        "var x; begin if x = 1 ^begin x := 1; x := 2 end else ^u := 1 end.",
        "var x; begin while x > ^do begin x := 1; ^u := 1 end; x := 1 ^@ 2; ^u := 1 end.",
    ];
    for program in programs {
        check::<Pl0>(program);
        check::<Mila>(program);
    }
}

#[test]
fn pl0_recovers_from_pascal() {
    check::<Pl0>("var x^: integer; procedure p^(n); x := 1; begin call p; ^u := 1 end.");
}

#[test]
fn mila_recovers_in_headings_types_and_loops() {
    check::<Mila>("program ^; var a: array [1 ^. 2] of integer; b: integer; begin a[b] := ^u end.");
    check::<Mila>(
        "function f(a^; b: integer): integer; begin f := a + b end; begin write f(^u, 1) end",
    );
    check::<Mila>("var i; begin for i ^= 1 to 2 do begin write i; ^u := 1 end end");
}

#[test]
fn a_syntax_error_names_what_was_expected_in_few_words() {
    let label = |text| invoke::<Mila>(&[], text, "").stderr;
    assert!(label("begin write 1 +; end").contains("^ expected an expression\n"));
    assert!(
        label("begin write (1; end").contains("^ expected `,`, `)`, an operator or a comparison\n")
    );
}

/// Deletes each word of each example in turn.
fn check_deletions<L: Language>() {
    for example in examples::<L>() {
        let text = fs::read_to_string(example).unwrap();
        let words: Vec<&str> = text.split_whitespace().collect();
        for at in 0..words.len() {
            let damaged = [&words[..at], &words[at + 1..]].concat().join("\n");
            let outcome = invoke::<L>(&["compile"], &damaged, "");
            assert_eq!(outcome.status == 1, !errors(&outcome).is_empty(), "{damaged}");
            assert_eq!(outcome.status == 1, outcome.stdout.is_empty(), "{damaged}");
        }
    }
}

#[test]
fn a_damaged_program_gets_either_code_or_an_error_with_its_place() {
    check_deletions::<Pl0>();
    check_deletions::<Mila>();
}
