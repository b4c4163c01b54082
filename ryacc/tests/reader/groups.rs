//! Groups, and the library's rules that are groups.

use crate::{check, rules};

#[test]
fn a_group_is_replaced_by_its_alternatives() {
    assert_eq!(rules("%% s: 'a' ('b' | 'c' ('d' | )) ;"), "s: 'a' 'b'; s: 'a' 'c' 'd'; s: 'a' 'c'");
    assert_eq!(
        rules("%% s: delimited('[', preceded('a', terminated('b', 'c')), ']');"),
        "s: '[' 'a' 'b' 'c' ']'"
    );
    assert_eq!(
        rules("%% s: ('a' | 'b')+;"),
        "s: ('a' | 'b')+; ('a' | 'b')+: 'a'; ('a' | 'b')+: 'b'; \
        ('a' | 'b')+: ('a' | 'b')+ 'a'; ('a' | 'b')+: ('a' | 'b')+ 'b'"
    );
    assert_eq!(
        rules("%% s: p('x'); p(X): (X X | %empty);"),
        "s: p('x'); p('x'): 'x' 'x'; p('x'): ε"
    );
}

#[test]
fn a_group_stays_a_nonterminal_before_an_action_or_after_many_choices() {
    assert_eq!(
        rules("%% s: ('a' 'b') {} ('c');"),
        "$@1: ε; s: ('a' 'b') $@1 'c'; ('a' 'b'): 'a' 'b'"
    );
    assert_eq!(rules(&format!("%% s: {};", "('a' | 'b') ".repeat(40))).split("; ").count(), 64 + 2);
}

#[test]
fn arguments_follow_only_a_rule_with_parameters() {
    assert_eq!(rules("%token A %% s: A(A) p (A); p(X): X;"), "s: A A p(A); p(A): A");
    assert_eq!(rules("%% s: list (',' list) list ('a' | 'b'); list: 'x';").split("; ").count(), 3);
    assert!(
        rules("%% s: list ('a'?) list((list list)); list: 'x';")
            .starts_with("s: 'a'?* (list list)*;")
    );
    assert_eq!(rules("%% s: delimited ('a'); delimited: ;"), "s: delimited 'a'; delimited: ε");
}

#[test]
fn a_list_may_end_in_its_separator() {
    let list = "separated_trailing_list(',','x')";
    let some = "separated_nonempty_list(',','x')";
    assert!(
        rules(&format!("%% s: {list};"))
            .contains(&format!("{list}: ε; {list}: {some}; {list}: {some} ','"))
    );
}

#[test]
fn each_mistake_in_a_group_is_one_error() {
    check("%% s: ('a' { f() } | ('b')) 'c';", &["not-in-group at { f() }: an action"]);
    check(
        "%% s: ('a'[x] | 'b') | ('a' %prec 'b');",
        &["not-in-group at [", "not-in-group at %prec"],
    );
    check("%% s: ('a' | t\nt: 'b';", &["unclosed at ("]);
    check("%% s: ('a', 'b');", &["unexpected-token at ,: expected a symbol, `|` or `)`"]);
    check("%% s: list('a' 'b');", &["wrong-arguments at list: `list` takes 1 argument"]);
    check(
        "%% s: delimited('a', 'b');",
        &["wrong-arguments at delimited('a', 'b'): `delimited` takes 3"],
    );
    check(
        "%% s: lst('a') | t('a', 'b');",
        &["undefined-symbol at lst: there is no rule", "undefined-symbol at t"],
    );
    check(&format!("%% s: {}'a'{};", "(".repeat(5000), ")".repeat(5000)), &["limit-exceeded"]);
}
