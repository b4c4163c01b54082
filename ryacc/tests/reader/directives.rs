//! The directives that say more about symbols, and what is refused by name.

use crate::{check, lowered, rules};

#[test]
fn a_token_has_its_comments_its_pattern_and_its_value_when_missing() {
    let text = "/// One.\n// Not this.\n/// Two.\n%token A \"a\" B /// Nor this.\n  /// Own.\n  <u8> C\n\
        //// A rule.\n%token D\n%pattern \"a\" { T::A($$) } %missing B { 7 } %% s: A;";
    lowered(text, |source, lowered, report| {
        assert!(report.is_empty());
        let tokens = &lowered.unwrap().bnf.symbols[3..7];
        let docs = tokens.iter().map(|it| it.docs.iter().map(|&line| source.slice(line)).collect());
        assert_eq!(
            docs.collect::<Vec<String>>(),
            ["/// One./// Two.", "/// One./// Two.", "/// Own.", ""]
        );
        assert_eq!(source.slice(tokens[0].pattern.unwrap().references[0].span), "$$");
        assert_eq!(source.slice(tokens[1].missing.unwrap()), "{ 7 }");
    });
}

#[test]
fn a_description_has_the_symbols_of_the_grammar() {
    let text = r#"%describe "a sign" '-' '+', '+' %describe "a pair" p %describe "lost" u
        %% s: p('+') p('-'); p(X): X X; u: ;"#;
    lowered(text, |_, lowered, _| {
        let lowered = lowered.unwrap();
        let shown = lowered.descriptions.iter().map(|it| {
            let names: Vec<_> = it.symbols.iter().map(|&id| lowered.grammar.name(id)).collect();
            format!("{}: {}", it.text, names.join(" "))
        });
        assert_eq!(shown.collect::<Vec<_>>(), ["a sign: '+' '-'", "a pair: p('+') p('-')"]);
    });
}

#[test]
fn their_mistakes_are_reported() {
    let check = |declarations: &str, expected: &[&str]| {
        check(&format!("%token A\n{declarations}\n%% s: A i; %inline i: 'x';"), expected)
    };
    check("%pattern B {} %missing s {}", &["undefined-symbol at B", "wrong-kind-of-symbol at s"]);
    check("%missing error {}", &["wrong-kind-of-symbol at error"]);
    check("%pattern A {} %pattern A {}", &["redeclared-symbol at A"]);
    check("%missing A {} %missing A {}", &["redeclared-symbol at A"]);
    check("%pattern { A } %missing A 1", &["unexpected-token at { A }", "unexpected-token at 1"]);
    check("%describe s %describe \"x\"", &["unexpected-token at s", "unexpected-token at %%"]);
    check("%describe \"x\" s A %describe \"y\" s A", &["redeclared-symbol at s"]);
    check(
        "%describe \"x\" i 'y' t",
        &["wrong-kind-of-symbol at i", "unused-literal at 'y'", "undefined-symbol at t"],
    );
}

#[test]
fn yyeof_is_free_once_the_end_has_another_name() {
    assert_eq!(rules("%token STOP 0 %token YYEOF %% s: YYEOF STOP;"), "s: YYEOF STOP");
    assert_eq!(rules("%token STOP 0 %% s: YYEOF; YYEOF: 'a';"), "s: YYEOF; YYEOF: 'a'");
    assert_eq!(rules("%token STOP 0 %% s: YYEOF;"), "s: STOP");
    assert_eq!(rules("%token YYEOF \"end\" %% s: YYEOF;"), "s: \"end\"");
}

#[test]
fn conditions_and_includes_are_said_to_be_unsupported() {
    check(
        "#[cfg(feature = \"x\")]\n%token A\n%%\ns: A;",
        &["unsupported at #[cfg(feature = \"x\")]"],
    );
    check("%%\ns: 'a' | #[cfg(x)] 'b';\n#[cfg(y)]\ns: 'c';", &["unsupported", "unsupported"]);
    check("%include \"a.y\"\n%%\ns: ;\n%include \"b.y\"", &["unsupported at %include"; 2]);
}

#[test]
fn a_grammar_for_grmtools_gets_one_error() {
    check("%%\nSum -> Result<u32, ()>:\n Sum '+' 'INT' { $1 } | ;", &["grmtools-spec at Sum"]);
    check("%%\nSum->a::B\n : 'INT' ;", &["grmtools-spec at Sum"]);
    check("%parse-param p: u8\n%epp INT \"a number\"\n%%\ns: 'INT';", &["grmtools-spec at %epp"]);
    check("%%\ns: t;\nt -> ':' t\nt: ;", &["arrow-in-rule at ->"]);
}
