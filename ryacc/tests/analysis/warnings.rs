//! What a user reads about conflicts.

use ryacc::settings::Options;
use ryacc_spec::{Diagnostics, Source};

use crate::{DANGLING_ELSE, NOT_LALR};

/// What `ryacc --check -W…` prints.
fn check_with(warnings: &str, spec: &str) -> String {
    let (source, mut options) = (Source::new("g.y", spec), Options::default());
    options.warnings.set(warnings).unwrap();
    let mut report = Diagnostics::new();
    ryacc::analyse(&source, &options, &mut report, |_, _| Some(()));
    report.render(&source, false)
}

fn check(spec: &str) -> String {
    check_with("other", spec)
}

#[track_caller]
fn assert_says(spec: &str, fragment: &str) {
    let text = check(spec);
    assert!(text.contains(fragment), "no `{fragment}` in:\n{text}");
}

/// `spec` gets the advice, and `mended`, which follows it, has no conflict.
#[track_caller]
fn assert_advises(spec: &str, advice: &str, mended: &str) {
    assert_says(spec, advice);
    assert_eq!(check(mended), "");
}

#[test]
fn a_conflict_shows_its_rules_an_example_and_its_resolution() {
    let expected = "\
warning[conflicts-sr]: shift/reduce conflict on ELSE
 --> g.y:4:4
  |
4 |  | IF s
  |    ^^^^ can reduce: s: IF s •
5 |  | IF s ELSE s;
  |    ----------- can shift: s: IF s • ELSE s
  |
  = note: ambiguous example: IF IF s • ELSE s
  = note: by reducing to `s`:
            s → IF s ELSE s
                   └ s → IF s •
  = note: by shifting:
            s → IF s
                   └ s → IF s • ELSE s
  = note: 1 conflict in state 4, resolved by shifting, as no precedence says otherwise
";
    assert_says(DANGLING_ELSE, expected);
}

#[test]
fn an_unambiguous_conflict_shows_the_shortest_input() {
    let spec = "%%\ns: head x ',' '1' | head y ',' '2';\nhead: 'h' 'h' 'h' | 'h';\nx: 'e'; y: 'e';";
    assert_says(spec, "shortest input that reaches the conflict: 'h' 'e' • ','");
    assert_says(spec, "which the parser has read as: head 'e' • ','");
    assert_says(spec, "resolved by reducing `x: 'e'`, the earlier rule");
    assert_says(spec, "no ambiguity was found");
    assert!(!check(spec).contains("ielr"));
}

#[test]
fn a_conflict_of_lalr_alone_shows_an_input_for_each_rule() {
    assert_says(NOT_LALR, "calls for reducing to `x`: 'a' 'e' • 'c'");
    assert_says(NOT_LALR, "calls for reducing to `y`: 'b' 'e' • 'c'");
    let mended = format!("%define lr.type ielr\n{NOT_LALR}");
    assert_advises(NOT_LALR, "`%define lr.type ielr` removes it", &mended);
}

#[test]
fn a_dangling_else_is_told_how_to_choose() {
    let head = "%token IF GO\n%precedence SHORTER\n%precedence ELSE\n%%\n";
    let mended = format!("{head}s: GO | IF s %prec SHORTER | IF s ELSE s;");
    assert_advises(DANGLING_ELSE, "end `s: IF s` with `%prec SHORTER`", &mended);
    let spec = "%token IF GO ELSE\n%%\ns: GO | IF s else; else: %empty | ELSE s;";
    let mended = format!("{head}s: GO | IF s else; else: %empty %prec SHORTER | ELSE s;");
    assert_advises(spec, "dangling `else`", &mended);
}

#[test]
fn operators_are_told_what_precedence_they_lack() {
    let rules = "%%\ne: e '+' e | e '*' e | 'n';";
    let mended = format!("%left '+'\n%left '*'\n{rules}");
    assert_advises(rules, "give '+' and '*' a precedence", &mended);
    assert_advises(&format!("%left '+'\n{rules}"), "give '*' a precedence", &mended);
    assert_advises(&format!("%precedence '+' '*'\n{rules}"), "no associativity", &mended);
    let spec = "%left '+' '-'\n%%\ne: e op e | 'n';\nop: '+' | '-';";
    let advice = "make the rule of its operator `%inline`";
    assert_advises(spec, advice, &spec.replace("op:", "%inline op:"));
}

#[test]
fn a_mid_rule_action_is_told_to_move() {
    let mended = "%%\ns: 'a' 'b' {} 'c' | 'a' 'b' 'd';";
    assert_advises("%%\ns: 'a' {} 'b' 'c' | 'a' 'b' 'd';", "move the action further right", mended);
}

#[test]
fn an_empty_rule_that_decides_too_early_is_told_how_to_wait() {
    let spec = "%%\ns: maybe 'a' 'b';\nmaybe: %empty | 'a';";
    assert_advises(spec, "mark its rule `%inline`", &spec.replace("maybe:", "%inline maybe:"));
    let mended = "%%\ns: maybe('a') 'a' 'b';\n%inline maybe(x): %empty | x;";
    assert_advises("%%\ns: 'a'? 'a' 'b';", "use an `%inline` rule in its place", mended);
    let mended = "%%\ns: 'b' 'c' | 'a'+ 'b' 'c' | 'b' 'd';";
    assert_advises("%%\ns: 'a'* 'b' 'c' | 'b' 'd';", "once without the list", mended);
}

#[test]
fn ambiguous_lists_and_repeated_rules_are_named() {
    assert_says("%%\ns: word+; word: 'a'+;", "unclear where `'a'+` begins or ends");
    assert_says("%%\ns: 'a' | 'a';", "`s` has this alternative twice");
    assert_says("%%\ns: x | y; x: 'a'; y: 'a';", "`x` and `y` match the same text");
}

#[test]
fn a_trailing_separator_is_told_of_the_list_that_has_one() {
    let cure = "`separated_trailing_list(',', ITEM)`";
    for rules in [
        "s: '[' separated_list(',', 'x') ','? ']';",
        "s: '[' list ']' | '[' list ',' ']'; list: %empty | items; items: 'x' | items ',' 'x';",
        "s: '[' items comma ']'; items: 'x' | 'x' ',' items; comma: %empty | ',';",
    ] {
        let mended = "%%\ns: '[' separated_trailing_list(',', 'x') ']';";
        assert_advises(&format!("%%\n{rules}"), cure, mended);
    }
    let spec = "%%\ns: separated_list(sep, 'x') sep?; sep: ',' | ';';";
    assert_says(spec, "`separated_trailing_list(sep, ITEM)`");
    let goes_on = check("%%\ns: '(' separated_list(',', 'x') ',' '.' ')';");
    assert!(goes_on.contains("conflict") && !goes_on.contains("trailing"), "{goes_on}");
}

#[test]
fn the_ambiguity_of_lua_is_found() {
    let example = "ambiguous example: statements variables '=' prefix • '(' value ')' arguments";
    assert_says(include_str!("ambiguous_lua.y"), example);
}

#[test]
fn a_search_that_runs_out_does_not_guess() {
    let palindromes = check("%%\ns: 'a' s 'a' | 'b' s 'b' | 'a' | 'b';");
    assert!(palindromes.contains("the search for an ambiguity reached its limit"), "{palindromes}");
    assert!(!palindromes.contains("no ambiguity was found"), "{palindromes}");
}

/// Precedence removes the only shift that leads to the states of `y`.
const UNREACHABLE: &str = "%left 'a'\n%%\ns: x 'a';\nx: 'a' | 'a' 'a' y;\ny: y y | 'c';";

#[test]
fn conflicts_in_unreachable_states_count_only_if_those_are_kept() {
    assert_eq!(check_with("no-other", UNREACHABLE), "");
    let kept = check(&format!("%define lr.keep-unreachable-state\n{UNREACHABLE}"));
    assert!(kept.contains("1 shift/reduce conflict") && !kept.contains("example"), "{kept}");
}

/// `spec` after the first fix that is offered for it.
fn fixed(spec: &str) -> String {
    let mut report = Diagnostics::new();
    ryacc::analyse(&Source::new("g.y", spec), &Options::default(), &mut report, |_, _| Some(()));
    let fixes = report.iter().flat_map(|diagnostic| &diagnostic.fixes);
    let edit = &fixes.min_by_key(|fix| fix.title.starts_with("expect")).unwrap().edits[0];
    format!("{}{}{}", &spec[..edit.span.start], edit.replacement, &spec[edit.span.end..])
}

#[test]
fn a_fix_leaves_no_conflict_to_warn_of() {
    for spec in [
        DANGLING_ELSE,
        &format!("%expect 2\n{DANGLING_ELSE}"),
        &format!("%expect-rr 0\n{DANGLING_ELSE}"),
        "%expect 4 %% e: e '+' e %expect 1 | e '*' e | 'n';",
        "%% e: e '+' e | x | y; x: 'n'; y: 'n';",
    ] {
        assert_eq!(check_with("no-other", &fixed(spec)), "", "{spec}");
    }
    let ielr = format!("%define lr.type ielr\n{NOT_LALR}");
    assert_eq!(fixed(NOT_LALR), ielr);
    assert_eq!(fixed(&ielr.replace("ielr", "lalr")), ielr);
}

#[test]
fn repeats_are_one_warning() {
    let spec = "%%\ne: '-' e | e '!' | e '?' | e '.' | 'n';";
    assert_eq!(check(spec).matches("conflict on").count(), 1);
    assert_says(spec, "shift/reduce conflict on '!', '?' and '.'");
    assert_says(spec, "3 conflicts in state 4");
}

#[test]
fn only_unexpected_conflicts_are_explained() {
    assert_eq!(check(&format!("%expect 1\n{DANGLING_ELSE}")), "");
    assert_says(&format!("%expect 2\n{DANGLING_ELSE}"), "1 shift/reduce conflict, but 2 expected");
    assert_says(&format!("%expect 0\n{DANGLING_ELSE}"), "ambiguous example");
    let brief = check_with("no-counterexamples", DANGLING_ELSE);
    assert!(brief.contains("resolved by shifting") && !brief.contains("example"), "{brief}");
}

/// The first lines of the errors.
fn errors(spec: &str) -> Vec<String> {
    check(spec).lines().filter_map(|line| line.strip_prefix("error: ")).map(Into::into).collect()
}

#[test]
fn a_rule_expects_the_conflicts_in_which_it_can_be_reduced() {
    assert_eq!(check("%expect 4 %% e: e '+' e %expect 2 | e '*' e %expect 2 | 'n' %expect 0;"), "");
    let spec = "%expect 4 %% e: e '+' e %expect 1 | e '*' e | 'n';";
    assert_eq!(errors(spec), ["2 shift/reduce conflicts for this rule, but 1 expected"]);
    assert_says(spec, "ambiguous example");
    assert_eq!(
        errors("%% s: x | y | z; x: 'a' %expect-rr 2; y: 'a' %expect 0; z: 'a';"),
        ["2 reduce/reduce conflicts for this rule, but 0 expected"]
    );
}

#[test]
fn a_mid_rule_action_has_the_expectation_that_stands_next_to_it() {
    for rule in ["%expect 1 {} 'b' %expect 0", "{} %expect 1 'b'", "{} 'b' %expect 0 {}"] {
        assert_eq!(errors(&format!("%% s: 'a' {rule} | 'a' 'b' 'c';")), [""; 0], "{rule}");
    }
    assert_eq!(errors("%% s: 'a' {} 'b' %expect 1 | 'a' 'b' 'c';").len(), 1);
}

#[test]
fn what_makes_several_rules_expects_the_conflicts_of_all() {
    let spec = "%expect 4 %% e: e op e %expect 4 | 'n'; %inline op: '+' %expect 2 | '*';";
    assert_eq!(check(spec), "");
    assert_eq!(errors(&spec.replace("%expect 2", "%expect 1")).len(), 1);
}

#[test]
fn a_rule_that_loses_every_conflict_is_useless() {
    assert_says(NOT_LALR, "rule useless in parser due to conflicts\n --> g.y:4:4");
}

#[test]
fn precedence_that_settles_nothing_is_useless() {
    let spec =
        "%token N\n%left '+'\n%right '-'\n%precedence N\n%left '('\n%%\ne: e '+' e | '-' e | N;";
    assert_eq!(check(spec), "");
    let text = check_with("precedence", spec);
    let warnings: Vec<&str> = text.lines().filter(|line| line.starts_with("warning")).collect();
    let expected = [
        "warning[precedence]: useless associativity for '-'",
        "warning[precedence]: useless precedence for N",
        "warning[precedence]: useless precedence and associativity for '('",
    ];
    assert_eq!(warnings, expected);
    assert!(text.contains("g.y:4:13"), "{text}");
}

#[test]
fn examples_too_large_to_show_are_left_out() {
    let doubling = (0..60).map(|n| format!("e{n}: e{0} e{0};\n", n + 1)).collect::<String>();
    let spec = format!("%%\ns: e0 x e0 'a' | e0 y 'a';\nx: 'x'; y: 'x';\n{doubling}e60: %empty;");
    assert_says(&spec, "shortest input that reaches the conflict: e0 'x' • 'a'");
    let chain = (0..3_000).map(|n| format!("c{n}: c{};\n", n + 1)).collect::<String>();
    let spec = format!("%%\ns: c0 'a' | 'x' 'a';\n{chain}c3000: 'x';");
    assert_says(&spec, "shortest input that reaches the conflict: 'x' • 'a'");
}

#[test]
fn thousands_of_conflicts_share_the_work_of_their_examples() {
    let operators: String = (0..200).map(|n| format!("| e \"op{n}\" e\n")).collect();
    let text = check(&format!("%%\ne: 'n'\n{operators};"));
    assert!(text.contains("40000 shift/reduce conflicts"));
    assert!(text.matches("ambiguous example").count() > 190);
}
