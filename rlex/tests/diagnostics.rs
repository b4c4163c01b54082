//! What rlex says of faulty and doubtful specs.

use rlex::Options;
use ryacc_spec::{Diagnostic, Diagnostics, Severity, Source};

fn diagnostics(spec: &str) -> (Source, Vec<Diagnostic>) {
    let (source, mut report) = (Source::new("a.l", spec), Diagnostics::new());
    let scanner = rlex::generate(&source, &Options::default(), &mut report);
    assert_eq!(scanner.is_none(), report.has_errors());
    assert!(report.iter().all(|it| it.code.is_some()), "{report:?}");
    let mut found: Vec<Diagnostic> = report.into_iter().collect();
    found.sort_by_key(Diagnostic::span);
    (source, found)
}

/// Each diagnostic as `line:column message`.
fn said(spec: &str) -> Vec<String> {
    let (source, found) = diagnostics(spec);
    let line = |diagnostic: &Diagnostic| {
        let (line, column) = source.line_column(diagnostic.span().unwrap_or_default().start);
        format!("{line}:{column} {}", diagnostic.message)
    };
    found.iter().map(line).collect()
}

fn help(spec: &str) -> String {
    diagnostics(spec).1[0].helps.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
}

#[test]
fn one_run_finds_every_error() {
    let spec =
        "%option nosuch\nd [z-a]\n%%\n{d} ;\nx{d} ;\n[a {\n  x\n}\n<B>b ;\n(c ;\nd yyextra;\ne |\n";
    let expected = [
        "1:9 unknown option `nosuch`",
        "2:4 this range runs backwards",
        "6:1 this `[` is never closed",
        "9:2 start condition `B` is not declared",
        "10:1 this `(` is never closed",
        "11:3 `yyextra` has no type",
        "12:1 `|` means the next rule's action, but no rule follows",
    ];
    assert_eq!(said(spec), expected);
}

#[test]
fn a_misspelt_name_gets_a_guess() {
    assert_eq!(help("digit [0-9]\n%%\n{digt} ;"), "did you mean `digit`?");
    assert_eq!(help("%option noyywarp\n%%"), "did you mean `noyywrap`?");
    assert_eq!(help("%optoin main\n%%"), "did you mean `%option`?");
    assert_eq!(help("%x COMMENT\n%%\na BEGIN(COMENT);"), "did you mean `COMMENT`?");
    assert_eq!(help("%%\n[[:alhpa:]] ;"), "did you mean `alpha`?");
}

#[test]
fn an_action_without_its_brace_does_not_swallow_later_rules() {
    let spec = "%%\n[0-9]+ { f();\n\\\" { g(); }\n[^\"] { h(); }\n";
    assert_eq!(said(spec), ["2:8 this `{` is never closed"]);
    let (_, found) = diagnostics("%x A\n%%\n<A>{\na { f();\nb { g(); }\n}\n");
    assert!(found[0].labels[1].text.contains("the action from line 4"), "{found:?}");
}

#[test]
fn slashes_and_bars_that_lack_quotes_or_have_spaces_are_explained() {
    for rule in ["//.* ;", "//[^\\n]* ;", "//   { f(); }"] {
        let expected = ["2:1 this line is a comment, though it looks like a rule"];
        assert_eq!(said(&format!("%%\n{rule}\na ;")), expected);
    }
    assert!(said("%%\n// b {\n//   return 1;\n// }\na ;").is_empty());
    assert_eq!(said("%%\ntrue | false { }"), ["2:6 the pattern ends at the space before this `|`"]);
}

#[test]
fn what_is_left_open_is_named_where_it_opens() {
    assert_eq!(said("%%\na { f(\nb ;"), ["2:3 this `{` is never closed"]);
    assert_eq!(said("%{\nfn f() {}\n%%"), ["1:1 this `%{` has no `%}`"]);
    assert_eq!(said("%x A\n%%\n<A>{\na ;"), ["3:4 this group of rules is never closed"]);
    assert_eq!(said("/* a\n%%"), ["1:1 this comment is never closed"]);
    assert_eq!(said("%%\na ;\n%%\nconst A: &str = \"a;\n"), ["4:17 this string is never closed"]);
    assert_eq!(said("a b\n"), ["1:4 expected `%%` before the end of the file"]);
}

#[test]
fn an_action_that_needs_an_option_names_it() {
    assert_eq!(help("%%\na return 1;"), "add `%option token-type=\"Token\"`");
    assert_eq!(help("%%\na unput('b');"), "add `%option stream`");
    assert_eq!(said("%%\n<<EOF>> |\na REJECT;"), ["3:3 only the action of a pattern can `REJECT`"]);
}

#[test]
fn code_in_the_wrong_place_is_explained() {
    assert_eq!(said("%%\na\n{\n  f();\n}\nb ;"), ["3:1 this action has no pattern before it"]);
    assert_eq!(
        said("use std::fmt;\n%%"),
        ["1:1 this line is taken for a definition, not for code"]
    );
    assert_eq!(said("%option token-type=u8\n%%\na return;"), ["3:3 this `return` gives no token"]);
}

#[test]
fn c_actions_are_told_the_ways_forward() {
    for spec in ["%{\n#include <stdio.h>\n%}\n%%", "%%\na ++count;", "%%\na { int n; }"] {
        assert!(help(spec).contains("`--check`") && help(spec).contains("`--scan`"), "{spec}");
    }
}

#[test]
fn a_rule_that_never_matches_is_shown_with_the_rules_that_shadow_it() {
    let (source, found) = diagnostics("%%\n[a-m] ;\n[n-z] ;\n[0-9] ;\n[a-z] ;");
    let lines: Vec<usize> = found[0].labels.iter().map(|it| source.line(it.span.start)).collect();
    assert_eq!((found.len(), lines), (1, vec![5, 2, 3]));
    assert_eq!(
        said("%%\n\"\" ;\n[a]{-}[a] ;"),
        ["2:1 this rule matches nothing", "3:1 this rule matches nothing"]
    );
    assert_eq!(said("%%\n<<EOF>> ;\n<<EOF>> ;"), ["3:1 this `<<EOF>>` rule can never run"]);
}

#[test]
fn a_rule_is_not_shadowed_by_one_that_rejects_or_is_not_always_active() {
    assert!(said("%s A\n%%\n[a-z] |\nb REJECT;\n^a ;\n<A>a ;\na ;").is_empty());
    assert!(said("%option nowarn\n%%\na ;\na ;").is_empty());
}

#[test]
fn nodefault_shows_what_is_unmatched() {
    assert_eq!(
        said("%option nodefault\n%%\n. ;"),
        ["3:1 no rule matches `\\n` in start condition `INITIAL`"]
    );
    assert!(said("%option nodefault\n%%\n[\\0-\\x7f] ;")[0].contains("beyond ASCII"));
    assert!(said("%option nodefault\n%%\n.|\\n ;").is_empty());
}

#[test]
fn characters_pasted_from_slides_are_named() {
    assert_eq!(said("%%\n[a–z] ;"), ["2:3 this en dash (U+2013) matches only itself"]);
    assert_eq!(said("%%\na\u{a0};"), ["2:2 unexpected no-break space (U+00A0)"]);
    assert_eq!(said("d\u{a0}a\n%%"), ["1:2 unexpected no-break space (U+00A0)"]);
    assert_eq!(said("%%\na f(“x);"), ["2:5 unexpected left double quotation mark (U+201C)"]);
}

#[test]
fn a_cycle_of_definitions_is_an_error() {
    assert_eq!(said("a x{b}\nb {a}\n%%\n{a} ;"), ["2:3 `a` is defined in terms of itself"]);
}

#[test]
fn past_a_limit_the_rule_and_the_option_are_named() {
    let doubling: String = (0..60).map(|it| format!("d{} {{d{it}}}{{d{it}}}\n", it + 1)).collect();
    let deep = format!("{}a{}", "(b".repeat(3000), ")?".repeat(3000));
    for (spec, line, option) in [
        ("%%\na ;\n(b{9999}){9999} ;".to_owned(), 3, "--max-nfa-states"),
        ("%%\na ;\nb{99999999999999999999} ;".to_owned(), 3, "--max-nfa-states"),
        (
            format!("%option max-nfa-states=9999\nd0 a\n{doubling}%%\n{{d60}} ;"),
            64,
            "--max-nfa-states",
        ),
        (
            "%option max-dfa-states=2000\n%%\n[a-z]+ ;\n.*a.{30} ;\nb+ ;".to_owned(),
            4,
            "--max-dfa-states",
        ),
        (format!("%%\n{deep} ;"), 2, "--max-nesting"),
    ] {
        let (source, found) = diagnostics(&spec);
        assert_eq!((found.len(), source.line(found[0].span().unwrap().start)), (1, line));
        assert!(found[0].helps[0].to_string().contains(option));
    }
    assert!(said(&format!("%option max-nesting=9000\n%%\n{deep} ;")).is_empty());
}

#[test]
fn no_damage_to_a_spec_makes_the_generator_panic() {
    let spec = "%option stream token-type=\"u8\"\n%x A\n%top{ }\nd (?i:[a-ž]{-}[b])\n%{ %}\n%%\n  f();\n\
                <A>{\n^{d}+/\"x\"{1,2} { BEGIN A; return |x| yyless(1); }\n<<EOF>> |\n}\n\\x41$ %{ unput('}') %}\n%%\n/**/";
    let characters: Vec<char> = spec.chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        let mut damaged = characters.clone();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..damaged.len());
            let new = random.bool().then(|| characters[random.usize(..characters.len())]);
            damaged.splice(at..damaged.len().min(at + random.usize(..4)), new);
        }
        let (source, found) = diagnostics(&String::from_iter(damaged));
        assert!(found.iter().all(|it| it.render(&source, false).contains(&it.message[..4])));
    }
}

#[test]
fn a_class_of_other_regular_expressions_is_warned_of() {
    assert_eq!(said("%%\n\\d+ ;\n"), ["2:1 `\\d` is just the letter `d` in lex"]);
    assert_eq!(help("%%\n[\\s,] ;\n"), "the class is `[[:space:]]`");
}

#[test]
fn a_repetition_that_looks_lazy_is_warned_of() {
    let warning = |place, it| format!("{place} `{it}` is not lazy in lex: the longest match wins");
    assert_eq!(said("%%\n\"/*\".*?\"*/\" ;"), [warning("2:6", "*?")]);
    assert_eq!(said("d a+?\n%%\nb{d} ;\nc{d} ;"), [warning("1:4", "+?")]);
    assert_eq!(said("%%\na{2,}?b?? ;"), [warning("2:2", "{2,}?"), warning("2:8", "??")]);
    assert!(said("d a+\n%%\n(a+)?b{2}?{d}?[*?]\\*?\"+?\" ;").is_empty());
}

#[test]
fn a_token_that_would_borrow_from_a_stream_is_explained() {
    let spec = |options| format!("%option token-type=\"Token<'input>\" {options}\n%%\na ;");
    for options in ["stream", "main"] {
        assert_eq!(said(&spec(options)), ["1:27 the tokens of a stream cannot borrow `yytext`"]);
    }
    assert!(said(&spec("")).is_empty());
    assert!(said(&spec("stream extra-type=\"&'input str\"")).is_empty());
}

#[test]
fn a_condition_may_be_a_constant_of_the_spec_but_not_part_of_a_word() {
    assert!(said("%%\na BEGIN(FIRST);\n%%\nuse crate::FIRST;").is_empty());
    assert_eq!(
        said("%%\na BEGIN(STR);\n%%\nuse crate::STRUCT; // STR"),
        ["2:9 start condition `STR` is not declared"]
    );
}

#[test]
fn no_number_of_warnings_refuses_a_spec_or_hides_an_error() {
    let warnings = "%option yywrap\n".repeat(25_000);
    let errors = |spec: String| {
        let found = diagnostics(&spec).1;
        found.iter().filter(|it| it.severity == Severity::Error).count()
    };
    assert_eq!(errors(format!("{warnings}%%\na ;")), 0);
    assert_eq!(errors(format!("{warnings}%%\na yyextra;")), 1);
}

#[test]
fn the_copies_of_a_pre_action_have_a_limit() {
    let (code, rules) = ("f();".repeat(100), "a REJECT;\n".repeat(10));
    let spec = |limit| format!("%option max-nfa-states={limit} pre-action=\"{code}\"\n%%\n{rules}");
    assert_eq!(said(&spec(199)), ["1:40 10 copies of this code pass the limit of 3980 bytes"]);
    assert!(said(&spec(200)).is_empty());
}

/// The spec after the first fix of its first diagnostic.
fn fixed(spec: &str) -> String {
    let (source, found) = diagnostics(spec);
    let mut text = source.text().to_owned();
    for edit in found[0].fixes[0].edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.replacement);
    }
    text
}

#[test]
fn a_fix_cures_its_fault() {
    for (faulty, cured) in [
        ("d a", "d a\n%%"),
        ("%optoin main\n%%", "%option main\n%%"),
        ("%option mian\n%%", "%option main\n%%"),
        ("%option main=\"yes\"\n%%", "%option main\n%%"),
        ("%option token-type=\"u8\n%%", "%option token-type=\"u8\"\n%%"),
        ("%option derive=Clon\n%%", "%option derive=Clone\n%%"),
        ("digit 0\n%%\n{digt} ;", "digit 0\n%%\n{digit} ;"),
        ("%%\n<A>a ;", "%x A\n%%\n<A>a ;"),
        ("%%\n[[:alhpa:]] ;", "%%\n[[:alpha:]] ;"),
        ("%%\n( ;", "%%\n\\( ;"),
        ("%%\n* ;", "%%\n\\* ;"),
        ("%%\n//.* ;", "%%\n\"//\".* ;"),
        ("%%\n  a ;", "%%\na ;"),
        ("%%\na | b ;", "%%\na|b ;"),
        ("%%\n\\d+ ;", "%%\n[0-9]+ ;"),
        ("%%\n[\\w-] ;", "%%\n[[:alnum:]_-] ;"),
        ("%%\nif\\b ;", "%%\nif ;"),
        ("%%\n(?i)select ;", "%%\n(?i:select) ;"),
        ("%%\n#.*$ ;", "%%\n#.* ;"),
        ("%%\n[a–z] ;", "%%\n[a-z] ;"),
        ("%%\na f());", "%%\na f();"),
        ("%%\na yymore;", "%%\na yymore();"),
        ("%%\na unput('b');", "%option stream\n%%\na unput('b');"),
        ("%option token-type=u8\n%%\na return;", "%option token-type=u8\n%%\na continue;"),
    ] {
        assert_eq!(fixed(faulty).trim_end(), cured);
        assert_eq!(said(cured), [""; 0]);
    }
}

#[test]
fn code_that_is_not_rust_is_placed_and_valid_rust_is_not_called_c() {
    assert_eq!(said("%%\na { let = 1; }"), ["2:9 this action is not valid Rust"]);
    assert_eq!(said("%%\n%%\nfn f()"), ["4:1 this code is not valid Rust"]);
    assert_eq!(said("%option token-type=\"Vec<u8 u8>\"\n%%"), ["1:28 this type is not valid Rust"]);
    assert!(said("  fn f() {\n  }\n%%\na { double * square(3); printf(\"a\"); }").is_empty());
    assert_eq!(said("%x a²\n%%"), ["1:4 this name has a character that Rust's names cannot have"]);
}

#[test]
fn what_other_generators_have_is_said_to_be_unsupported() {
    for (spec, name) in [
        ("#[cfg(test)]\nd a\n%%", "1:1 `#[cfg]`"),
        ("%%\n#[cfg(feature = \"x\")]\na ;", "2:1 `#[cfg]`"),
        ("%include common.l\n%%", "1:1 `%include`"),
        ("%%\n%include \"common.l\"", "2:1 `%include`"),
    ] {
        assert_eq!(said(spec), [format!("{name} is not supported in a spec")]);
    }
    assert!(said("%%\n%include f();\n#[cfg] ;").is_empty());
}

#[test]
fn groups_and_places_of_other_regular_expressions_get_advice() {
    for pattern in ["a(?!b)", "a(?=b)"] {
        assert!(help(&format!("%%\n{pattern} ;")).contains("trailing context"));
    }
    assert!(help("%%\n(?<=a)b ;").contains("start condition"));
    assert_eq!(said("%%\n\\bif ;"), ["2:1 `\\b` is a backspace in lex, not a word boundary"]);
    assert!(said("%%\na[\\b]\"\\b\" ;").is_empty());
}

#[test]
fn a_dollar_is_needless_only_after_the_rest_of_the_line() {
    for pattern in [".*$", "a(.+)$", "a[^\\r\\n]*$", "\\xff.*$"] {
        assert!(said(&format!("%%\n{pattern} ;"))[0].contains("last line without a newline"));
    }
    assert!(said("%%\na.$ ;\nb[ ]*$ ;\nc.*d$ ;\nd[^\"\\n]*$ ;\ne[^x]*$ ;").is_empty());
}

#[test]
fn a_range_is_ambiguous_only_if_case_would_change_it() {
    let said = |class| said(&format!("%option caseless\n%%\n{class} ;"));
    assert_eq!(said("[x0-F]"), ["3:3 this range is taken literally, though case is ignored"]);
    assert!(["[ -~]", "[0-Fa-f]", "[a-f0-9]"].iter().all(|class| said(class).is_empty()));
}

#[test]
fn a_scanner_derives_only_what_it_can() {
    assert_eq!(said("%option derive=\"Debug, Hash\"\n%%"), ["1:24 a scanner cannot derive `Hash`"]);
    assert_eq!(
        said("%option derive=Clone send\n%%"),
        ["1:16 a scanner of a stream cannot be cloned"]
    );
}

#[test]
fn an_item_that_hides_a_generated_one_is_told_the_cure() {
    let spec =
        "%option positions\n%%\n%%\nstruct Scanner;\nuse crate::Position;\nstruct LexError;\n";
    let hides = |place, name| format!("{place} this `{name}` hides the one that rlex generates");
    assert_eq!(said(spec), [hides("4:8", "Scanner"), hides("5:12", "Position")]);
    assert!(
        fixed(spec).contains("pub use yy_scanner::public::Scanner as LexScanner;")
            && said(&fixed(spec)).is_empty()
    );
}
