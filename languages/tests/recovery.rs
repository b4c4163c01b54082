//! One mistake gets one message, and the mistakes after it are still found.

use std::fs;

use ryacc_languages::mila::Mila;
use ryacc_languages::pl0::Pl0;
use ryacc_languages::shared::{Language, invoke};

use crate::{errors, examples};

/// Each `^` marks the token where an error shows, and there must be no other. Mila reports an error at
/// its repair, which may lie a little before that.
#[track_caller]
fn check<L: Language>(marked: &str) {
    let marks = marked.match_indices('^').enumerate();
    let expected: Vec<_> = marks.map(|(before, (at, _))| at - before + 1).collect();
    let errors = errors(&invoke::<L>(&["compile"], &marked.replace('^', ""), ""));
    let column = |error: &String| error.split([':', ' ']).nth(1).unwrap().parse::<usize>().unwrap();
    let slack = if L::NAME == "mila" { 3 } else { 0 };
    let is_in_place =
        |(error, mark): (&String, &usize)| (column(error)..=column(error) + slack).contains(mark);
    assert!(
        errors.len() == expected.len() && errors.iter().zip(&expected).all(is_in_place),
        "{marked}\n{errors:#?}"
    );
}

#[test]
fn both_languages_recover_from_common_mistakes() {
    let programs = [
        "var x ^y, z; begin x := y + z; ^u := 1 end.",
        "var x ^begin x := 1; ^u := 1 end.",
        "const a ^:= 1, b = 2; var x; begin x := a + b; ^u := 1 end.",
        "var x ^procedure p; begin x := 1 end ^begin x := 1; x := ^u end.",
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
fn mila_tells_its_repairs_and_pl0_what_it_expected() {
    let mila = invoke::<Mila>(&[], "begin write (1 + 2; write 3 end", "");
    assert_eq!(errors(&mila), ["1:19 missing `)`"]);
    assert!(mila.stderr.contains("opened here"));
    let pl0 = |text| errors(&invoke::<Pl0>(&[], text, ""));
    assert_eq!(pl0("write 1 +."), ["1:10 [E24]: expected an expression, found `.`"]);
}

#[test]
fn pl0_blames_a_missing_begin_or_end_once() {
    let program = "var n; procedure p; var x; begin x := 1; if x > 0 then begin x := 2; n := x end; n := x end; \
        procedure q; var y; begin y := n; n := y end; begin call p; call q end.";
    for word in ["begin", "end"] {
        for (at, _) in program.match_indices(word) {
            let damaged = format!("{}{}", &program[..at], &program[at + word.len()..]);
            let outcome = invoke::<Pl0>(&["compile"], &damaged, "");
            assert_eq!(errors(&outcome).len(), 1, "{damaged}\n{}", outcome.stderr);
        }
    }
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
