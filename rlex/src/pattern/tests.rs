use super::*;
use crate::automata::Nfa;

/// Those of the `|`-separated `texts` that `pattern` matches, or the pattern's error.
fn matched(pattern: &str, texts: &str) -> String {
    match parse_alone(&Source::new("p", pattern)) {
        Ok((hir, _)) => {
            let nfa = Nfa::from_pattern(&hir, 10_000).unwrap();
            let matches = |text: &&str| !nfa.run(0, text.as_bytes()).is_empty();
            texts.split('|').filter(matches).collect::<Vec<_>>().join("|")
        }
        Err(error) => format!("{}: {}", error.span().unwrap().start, error.message),
    }
}

#[test]
fn operators_bind_as_in_flex() {
    assert_eq!(matched("ab*|c", "a|abb|abab|c|ac"), "a|abb|c");
    assert_eq!(matched("\"ab\"+", "ab|abab|abb"), "ab|abab");
    assert_eq!(matched("ab{2,3}", "ab|abb|abbb|abbbb|abab"), "abb|abbb");
    assert_eq!(matched("(ab?){2,}c{0}", "a|aa|abab|aaba|b"), "aa|abab|aaba");
    assert_eq!(matched("a^$b}]<", "a^$b}]<"), "a^$b}]<");
}

#[test]
fn escapes_name_characters() {
    assert_eq!(matched(r#"\101\x42\t\.\q"\"\u{3a9}""#, "AB\t.q\"Ω"), "AB\t.q\"Ω");
    assert_eq!(matched(r"\xc3\251.", "éa|éé"), "éa");
}

#[test]
fn classes_take_odd_members() {
    assert_eq!(matched("[]a-]", "]|a|-|b"), "]|a|-");
    assert_eq!(matched("[^]\" ]", "]|\"| |\n|ž"), "\n|ž");
    assert_eq!(matched("[[:digit:][:^print:][]", "1|\t|[|a"), "1|\t|[");
    assert_eq!(matched("[a-e]{-}[bd]{+}[x]+", "acx|b"), "acx");
    assert_eq!(matched(r"[\p{Greek}_]\P{L}", "Ω1|_1|a1|Ωa"), "Ω1|_1");
}

#[test]
fn flags_hold_inside_their_group() {
    assert_eq!(matched("(?i:ž(?-i:b)[^c])d", "Žbxd|žBxd|žbCd|žbxD"), "Žbxd");
    assert_eq!(matched("(?i:ask)", "ASK|aſk|as\u{212a}"), "ASK");
    assert_eq!(matched("(?s:.).", "\na|a\n"), "\na");
    assert_eq!(matched("(?x: a /* c */\n b\\ )(?# note)c", "ab c"), "ab c");
}

#[test]
fn case_is_ignored_in_a_range_only_if_its_ends_are_letters_of_one_case() {
    assert_eq!(matched("(?i:[a-c][X-Z])", "Bx|bY|dx"), "Bx|bY");
    assert_eq!(matched("(?i:[0-F])", "5|A|a"), "5|A");
    assert_eq!(matched("(?i:[^_-{x])", "A|a|X"), "A");
    assert_eq!(matched("(?i:[X-b])", "x|Y|a|A"), "Y|a");
    assert_eq!(matched("(?i:[á-ž])", "Ž"), "Ž");
}

#[test]
fn case_is_folded_before_a_class_is_negated() {
    for pattern in [r"\P{Lu}", r"[\P{Lu}]", r"[^\p{Ll}]", r"\p{gc!=Lu}"] {
        assert_eq!(matched(&format!("(?i:{pattern})"), "A|a|Ž|ž|1"), "1", "{pattern}");
    }
    assert_eq!(matched(r"(?i:\P{gc!=Lu})", "A|a|1"), "A|a");
}

#[test]
fn mistakes_are_placed() {
    assert_eq!(matched("a(b", ""), "1: this `(` is never closed");
    assert_eq!(matched("ab)", ""), "2: this `)` closes nothing");
    assert_eq!(matched("a|*", ""), "2: there is nothing before this to repeat");
    assert_eq!(matched("[az-b]", ""), "2: this range runs backwards");
    assert_eq!(matched("a{3,2}", ""), "1: the smaller count must come first");
    assert_eq!(matched("a\u{a0}b", ""), "1: unexpected no-break space (U+00A0)");
    assert_eq!(matched("a b", ""), "1: white space ends a pattern, but more follows");
}

#[test]
fn deep_nesting_is_refused() {
    assert!(matched(&"(".repeat(100_000), "").contains("nested"));
    assert!(matched(&format!("a{}", "*".repeat(100_000)), "").contains("nested"));
}
