//! A pattern matches what it matched in lrlex, or else there is a warning.

use rlex::rules::ConditionId;
use ryacc_spec::{Diagnostics, Source};

use crate::{imported, messages};

/// What the one rule of an imported scanner matches at the start of `text`.
fn first_match<'a>(header: &str, regex: &str, text: &'a str) -> &'a str {
    let (new, _) = imported(&format!("{header}\n%%\n{regex} \"A\"\n"), "%%\ns: 'A';");
    assert_eq!(messages(&new), [""; 0], "{regex}");
    let (source, mut report) = (Source::new("a.l", &new.text.unwrap()), Diagnostics::new());
    let analysis = rlex::analyse(&source, &Default::default(), &mut report);
    let analysis = analysis.unwrap_or_else(|| panic!("{}", report.render(&source, false)));
    let (rule, bytes) = analysis.scan(text.as_bytes(), ConditionId::new(0)).next().unwrap();
    if rule.index() == 0 { "" } else { &text[bytes] }
}

#[test]
fn patterns_match_what_they_did() {
    for (regex, text, matched) in [
        (r"\d+\s\w+", "1٢\u{a0}é_1-", "1٢\u{a0}é_1"),
        (r"\D\S\W", "a1- ", "a1-"),
        (r"[\s\S][^\W\d]+", "\nab1", "\nab"),
        (r"[a-z&&[^aeiou]]+[[:word:]]", "xy_a", "xy_"),
        (r"[]^\-\\ ]+[[:^alpha:]]", "]^-\\ 1a", "]^-\\ 1"),
        (r"\pL\p{Script=Greek}\P{Lu}", "aβc", "aβc"),
        (r#""a b"/\<%\{x\}"#, "\"a b\"/<%{x}", "\"a b\"/<%{x}"),
        (r"<", "<", "<"),
        (r"a\ ", "a ", "a "),
        (r"\x41\u{e9}\101\xff€\t", "AéAÿ€\t", "AéAÿ€\t"),
        (r"ab{2}(?:c|){1,}(?P<name>d){0,1}", "abbcdd", "abbcd"),
        (r"(?i)if|[d]o", "DO", "DO"),
        (r"(?i:a)b", "AB", ""),
        (r"^a.b", "a\nb", "a\nb"),
        (r"(?-s).+", "a\nb", "a"),
        (r"//.*?$", "// a\nb", "// a"),
        (r"'.+?'", "''a' 'b'", "''a'"),
        (r"/\*.*?\*/", "/* a *\n**/ b */", "/* a *\n**/"),
    ] {
        assert_eq!(first_match("", regex, text), matched, "{regex}");
    }
}

#[test]
fn the_header_sets_flags() {
    let header = "%grmtools{case_insensitive, !dot_matches_new_line, !unicode, ignore_whitespace}";
    assert_eq!(first_match(header, r"a \d+ .*", "A1b\nc"), "A1b");
    assert_eq!(first_match(header, r"\d", "٢"), "");
}

#[test]
fn what_lex_cannot_say_needs_a_person() {
    for (regex, words) in [
        (r"\<!--.*?-->", "lazy"),
        (r"if\b", "no `\\b`"),
        (r"a$", "last line"),
        (r"=|==", "longest branch"),
    ] {
        let (new, _) = imported(&format!("%%\n{regex} ;\n"), "%%\ns: ;");
        assert!(matches!(messages(&new)[..], [only] if only.contains(words)), "{regex}");
        assert!(new.text.is_some());
    }
}
