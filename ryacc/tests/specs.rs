//! What the reader takes, and what it says about faulty specs.

use ryacc::settings::Options;
use ryacc_spec::{Diagnostics, Source};

fn diagnostics_with(spec: &str, options: &Options) -> Vec<String> {
    let (source, mut report) = (Source::new("g.y", spec), Diagnostics::new());
    ryacc::generate(&source, options, &mut report);
    let mut found: Vec<_> = report.iter().collect();
    found.sort_by_key(|diagnostic| diagnostic.span());
    let line = |diagnostic: &ryacc_spec::Diagnostic| {
        let (line, column) =
            diagnostic.span().map_or((0, 0), |span| source.line_column(span.start));
        let helps: String = diagnostic.helps.iter().map(|help| format!(" ({help})")).collect();
        format!("{line}:{column} {}{helps}", diagnostic.message)
    };
    found.into_iter().map(line).collect()
}

/// Each diagnostic, as `line:column message (help)`, starts with the text expected of it.
#[track_caller]
fn check(spec: &str, expected: &[&str]) {
    let found = diagnostics_with(spec, &Options::default());
    let agree = found.len() == expected.len()
        && found.iter().zip(expected).all(|(found, start)| found.starts_with(start));
    assert!(agree, "{found:#?}");
}

/// The rules of a spec, without that of `$accept`.
#[track_caller]
fn rules(spec: &str) -> String {
    let (source, mut report) = (Source::new("g.y", spec), Diagnostics::new());
    let grammar = ryacc::read_grammar(&source, &mut report)
        .unwrap_or_else(|| panic!("{}", report.render(&source, false)));
    grammar
        .rule_ids()
        .skip(1)
        .map(|rule| grammar.show_rule(rule, None))
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn semicolons_are_optional_and_may_be_many() {
    assert_eq!(rules("%%\na: b 'x' b[c]: 'y' ; | ;; a: b b"), "a: b 'x'; b: 'y'; b: ε; a: b b");
}

#[test]
fn a_character_has_one_spelling() {
    assert_eq!(
        rules(r"%% s: '\n' '\12' '\x0a' '\u{a}' '\'' '\\' '\0' 'ž'"),
        r"s: '\n' '\n' '\n' '\n' '\'' '\\' '\000' 'ž'"
    );
}

#[test]
fn a_token_and_its_alias_are_one() {
    let spec = r#"%left "+" %token PLUS 300 "+", A _("a") <t> END 0 "end" %% s: PLUS "+" A END;"#;
    assert_eq!(rules(spec), r#"s: "+" "+" "a" "end""#);
}

#[test]
fn mid_rule_actions_become_rules_of_their_own() {
    assert_eq!(
        rules("%% s: {a} 'x' { $<t>$ = 1; } {b} = {c}"),
        "$@1: ε; @2: ε; $@3: ε; s: $@1 'x' @2 $@3"
    );
}

#[test]
fn lists_are_left_recursive() {
    assert_eq!(
        rules("%% s: 'x'* 'y'?"),
        "s: 'x'* 'y'?; 'x'*: ε; 'x'*: 'x'* 'x'; 'y'?: ε; 'y'?: 'y'"
    );
}

#[test]
fn what_only_c_needs_is_passed_over() {
    let spec = r#"
        %require "3.6" %skeleton "lalr1.cc" %language "c++" %name-prefix="x" %pure_parser %locations
        %defines %header "x.h" %error-verbose %token-table %no-lines %glr-parser %expect-rr 0
        %define api.pure full %define api.namespace {a::b} %define "api.prefix" "x" %define parse.assert
        %code requires { struct s { int a; }; } %union named { char *s; std::map<int, int> *m; }
        %param {void *a} {int b} %lex-param { x y } %initial-action { @$.begin = 0; };
        %destructor { free($$); } <s> <*> <> A %printer { yyo << $$; } A
        %term <std::vector<a->b>> A %binary '<' %nterm <a.b> s-1.x
        %{
        #if 0 /* don't /* nest */
        #endif
        %}
        %%
        s-1.x: A %dprec 1 %merge <f> { f('}', '{{', "}"); } %prec '<' | %?{ ok } '<' ;
        %token LATE ;
        s-1.x: LATE %expect 0
    "#;
    assert_eq!(rules(spec), "s-1.x: A; $@1: ε; s-1.x: $@1 '<'; s-1.x: LATE");
}

#[test]
fn all_faults_are_reported_in_one_run() {
    check(
        "%tokn A\n%token B 'ab' C\n%%\nexpr: exprr B | C ) ;\nB: ;\nlast 'x';",
        &[
            "1:1 unknown directive `%tokn` (did you mean `%token`?)",
            "2:10 a character token holds exactly one character",
            "4:7 `exprr` is not a token and has no rules (did you mean `expr`?)",
            "4:19 expected a symbol, an action, `|` or `;`, found `)`",
            "5:1 `B` is a token, so it cannot have rules",
            "6:6 expected `:` after `last`",
        ],
    );
}

#[test]
fn a_string_among_characters_is_probably_one_of_them() {
    check(
        "%%\ns: \"[\" s ']' | ;",
        &["2:4 \"[\" is a token of its own, and not `Token::Char('[')` (write `'['`"],
    );
    check("%token OPEN \"[\"\n%%\ns: \"[\" s ']' | \"==\" ;", &[]);
    check("%%\ns: \"[\" s \"]\" | ;", &[]);
}

#[test]
fn what_is_left_open_is_the_only_error() {
    check("%%\ns: 'a' { f( ;", &["2:8 this `{` is never closed"]);
    check("%%\ns: a { f();\n | a a { g(); } ;\na: 'x' ;", &["2:6 this `{` is never closed"]);
    check("%{\nuse a;", &["1:1 this `%{` has no `%}`"]);
    check("/* a\n%%\ns:;", &["1:1 this comment is never closed"]);
    check("%token <u8 A\n%%\ns:;", &["1:8 this `<` is never closed"]);
}

#[test]
fn a_spec_needs_rules() {
    check("", &["1:1 missing `%%`"]);
    check("%token A\n%%\n%%", &["2:1 the grammar has no rules"]);
    check("%token A\ns: A;", &["2:1 missing `%%`"]);
}

#[test]
fn declarations_must_agree() {
    check(
        "%left A\n%right A\n%type <a> s\n%type <b> s\n%%\ns: A;",
        &["2:8 `A` already has a precedence", "4:11 `s` already has another type"],
    );
    check(
        "%token A\n%start A\n%%\ns: A %prec s;",
        &["2:8 the start symbol cannot be a token", "4:12 `%prec` takes a token"],
    );
    check("%start error\n%%\ns:;", &["1:8 the start symbol cannot be a token"]);
    check(
        "%define lr.type slr\n%define lr.typ x\n%%\ns:;",
        &["1:1 `lr.type` cannot be `slr`", "2:1 unknown `%define` variable `lr.typ` (did"],
    );
    check("%debug %define parse.trace true %% s:;", &[]);
    check("%debug %define parse.trace false %% s:;", &["1:8 `parse.trace` is already defined"]);
    check("%%\ns: %empty 'a';", &["2:4 `%empty` in a rule that is not empty"]);
}

#[test]
fn a_pasted_character_is_named() {
    check(
        "%%\ns: ‘a’;",
        &["2:4 unexpected left single quotation mark (U+2018) (type `'`", "2:6 unexpected right"],
    );
    check("%%\ns: { f(1\u{a0}) /* – */ };", &["2:9 unexpected no-break space"]);
}

#[test]
fn the_slips_of_beginners_get_their_remedies() {
    check(
        "use crate::Expr;\nfn f() {}\n%token type fn\n%%\ns: type;",
        &["1:1 this code stands among the declarations (put it between `%{`"],
    );
    check(
        "%parse-param { mut depth: u32 }\n%%\ns:;",
        &["1:16 a parameter is copied for each action, so it cannot be `mut` (to change"],
    );
    let sum = |action: &str| format!("%token <u8> N\n%type <u8> s\n%%\ns: N | s N {{ {action} }};");
    check(&sum("add($1, $2);"), &["4:25 this `;` drops the action's value"]);
    for meant in ["add(&mut $1, $2);", "$1 += $2;", "println!(\"{} {}\", $1, $2);", "note($2);"] {
        check(&sum(meant), &[]);
    }
}

#[test]
fn useless_symbols_are_warned_of_and_removed() {
    let spec = "%%\ns: 'a' | dead;\ndead: dead 'b';\nlost: 'c';";
    check(
        spec,
        &[
            "2:10 this rule is useless",
            "3:1 nonterminal `dead` is useless",
            "4:1 nonterminal `lost` is useless",
        ],
    );
    assert_eq!(rules(spec), "s: 'a'");
    check("%%\ns: s;", &["2:1 the start symbol `s` derives no sentence"]);
}

#[test]
fn references_are_checked() {
    let spec =
        |action: &str| format!("%token <u8> N\n%type <u8> e\n%%\ne: N '+' N[last] {{ {action} }};");
    check(&spec("$4"), &["4:20 `$4` is out of range"]);
    check(&spec("$2"), &["4:20 `$2` is `'+'`, which has no value (`%token <char> '+'`"]);
    check(
        &spec("$lsat"),
        &["4:20 `$lsat` names no symbol before this action (did you mean `last`?)"],
    );
    check(&spec("$<i8>1"), &["4:20 `$<i8>1` is `N`, whose type is `u8`"]);
    check(&spec("$<u8>0"), &["4:20 `$<u8>0` can lie before the start of the input"]);
    check(
        "%token <u8> N\n%%\ne: N N { $N; $$; };",
        &["3:10 `$N` is ambiguous", "3:14 `$$` is `e`, which has no value"],
    );
}

#[test]
fn an_inherited_value_must_have_one_type_everywhere() {
    check(
        "%token <u8> A\n%%\ns: A t | 'b' t;\nt: 'x' { $<u8>0; };",
        &["4:10 `$<u8>0` is not the same `u8` wherever"],
    );
    check("%token <u8> A\n%%\ns: 'b' t | A t;\nt: 'x' { $<u8>0; };", &["4:10 `$<u8>0` is"]);
}

#[test]
fn types_are_checked() {
    check(
        "%type <u8> s\n%%\ns: 'a' | ;",
        &["3:4 this rule needs an action: `s` has the type `u8`", "3:8 this rule needs an action"],
    );
    check(
        "%token <&str> A\n%token <u8> '+'\n%%\ns: A '+';",
        &["1:9 the type `&str` needs a named lifetime", "2:13 the value of '+' can only"],
    );
    check(
        "%parse-param { a: u8, a: u8, b: &impl X }\n%%\ns:;",
        &["1:23 there is already a parameter `a`", "1:33 a parameter's type cannot"],
    );
}

#[test]
fn a_group_needs_one_type_only_where_its_value_is_used() {
    let spec = |rule: &str| {
        format!("%token <u8> A <i8> B\n%type <u8> s\n%%\ns: {rule};\nfirst(X): X {{ $1; }};")
    };
    check(&spec("A (A | B | 'x' A A)* 'y' preceded((A | B), A) { $1 + $4 }"), &[]);
    for rule in [
        "(A | B) { $1 }",
        "(A | B)",
        "(A | B)+ { $1[0] }",
        "('x' (A | B) A)? { $1.unwrap() }",
        "A first((A | B))",
    ] {
        let found = diagnostics_with(&spec(rule), &Options::default());
        assert!(found.len() == 1 && found[0].contains("of `(A | B)` differ in type"), "{found:?}");
    }
    check(
        &spec("('x' | 'y') { $1 }"),
        &["4:18 `$1` is `('x' | 'y')`, which has no value (a group"],
    );
}

#[test]
fn a_type_may_hold_operators() {
    for written in ["[u8; 1 << 2]", "fn(u8) -> u8", "Flag<{ 2 > 1 && N & 1 == 0 }>", "[u8; 5 % 3]"]
    {
        let union = format!("%union {{ a: {written}, b: u8 }}");
        check(
            &format!("{union} %token <a> A %type <{written}> s %% s: A {{ $<{written}>1 }};"),
            &[],
        );
    }
}

#[test]
fn code_that_is_not_rust_is_refused_at_its_place() {
    check("%%\ns: 'a' { let = 1; };", &["2:14 this action is not valid Rust"]);
    check("%{ fn f() -> {} %}\n%%\ns:;", &["1:14 this code is not valid Rust"]);
    check("%token <Vec<u8> u8> A\n%%\ns: A;", &["1:17 this type is not valid Rust"]);
    check("%define api.generics {T = u8}\n%%\ns:;", &["1:23 this list of generic parameters"]);
    check("%define api.token.attributes {derive(Eq)}\n%%\ns:;", &["1:31 this list of attributes"]);
    check(&format!("%%\ns: {{ {}1 }};", "-".repeat(9000)), &["2:4 this action nests too deeply"]);
}

#[test]
fn a_pattern_must_fit_its_token() {
    let spec = |pattern| {
        format!(
            "%define api.token.type {{T}} %token <u8> A %token B\n%pattern {pattern}\n%%\ns: A B;"
        )
    };
    check(&spec("A { T::A(_) }"), &["2:12 `A` has a value, so its pattern needs a `$$`"]);
    check(&spec("B { T::B($$) }"), &["2:12 this pattern has a `$$`, but `B` has no value"]);
    check(&spec("B { T::B if true }"), &["2:19 this pattern is not valid Rust"]);
    check("%token A\n%pattern A { 1 }\n%%\ns: A;", &["2:12 a `%pattern` needs a token type"]);
}

#[test]
fn an_item_with_a_generated_name_gets_its_cure() {
    check(
        "%{ struct Token; %}\n%%\ns:;",
        &["1:11 ryacc generates an item named `Token` too (to parse"],
    );
    check("%%\ns:;\n%%\nfn parse() {}", &["4:4 ryacc generates an item named `parse` too"]);
    check("%{ use a::parse; mod parse_with {} #[cfg(a)] struct Token; %}\n%%\ns:;", &[]);
    check("%define api.token.name {ParseError}\n%%\ns:;", &["1:1 ryacc generates another item"]);
    check("%define api.token.name {fn}\n%%\ns:;", &["1:1 the token enum cannot be named `fn`"]);
    check("%define parse.max-depth 0\n%%\ns:;", &["1:1 `parse.max-depth` takes a number from 1"]);
}

#[test]
fn yaccs_words_are_translated_only_where_they_stand_alone() {
    let source = Source::new("g.y", "%% s: { for _ in 0..yynerrs { a.yyerror(b::yyerror()) } };");
    let parser = ryacc::generate(&source, &Options::default(), &mut Diagnostics::new()).unwrap();
    assert!(parser.contains("0..yycontrol.yynerrs() { a.yyerror(b::yyerror()) }"));
}

#[test]
fn c_gets_the_ways_forward() {
    for spec in [
        "%%\ns: 'a' { p->n++; };",
        "%union { int n; }\n%%\ns:;",
        "%parse-param {int *n}\n%%\ns:;",
        "%define api.value.type union\n%%\ns:;",
    ] {
        let found = diagnostics_with(spec, &Options::default());
        assert!(
            found.len() == 1 && found[0].contains("`--check`") && found[0].contains("`--tree`"),
            "{found:?}"
        );
        assert_eq!(diagnostics_with(spec, &Options { tree: true, ..Options::default() }), [""; 0]);
    }
}

#[test]
fn what_is_ignored_and_matters_is_warned_of() {
    check(
        "%glr-parser\n%destructor { drop($$) } s\n%%\ns:;",
        &["1:1 this will not be a GLR parser", "2:13 this `%destructor` never runs"],
    );
}

#[test]
fn an_unknown_kind_of_message_still_gives_a_parser() {
    let (spec, mut report) = ("%define parse.error wordy\n%%\ns:;", Diagnostics::new());
    check(spec, &["1:1 `parse.error` cannot be `wordy`"]);
    assert!(ryacc::generate(&Source::new("g.y", spec), &Options::default(), &mut report).is_some());
}

#[test]
fn all_warnings_include_those_of_style() {
    let mut options = Options::default();
    options.warnings.set("all,dangling-alias").unwrap();
    let found = diagnostics_with("%%\ns: | \"x\" <u8>{ 1 } 'y';", &options);
    assert_eq!(found.len(), 3, "{found:?}");
    assert!(
        found[0].contains("without `%empty`")
            && found[1].contains("alias of no token")
            && found[2].contains("no later action uses")
    );
}

#[test]
fn rules_with_parameters_are_checked() {
    check(
        "%%\ns: pair('a') pair lst('a');\npair(X, Y): X Y;",
        &[
            "2:4 `pair` takes 2 arguments",
            "2:14 `pair` needs its arguments",
            "2:19 there is no rule `lst` with parameters (did you mean `list`?)",
        ],
    );
    check("%%\ns: a;\n%inline a: 'x' | a 'x';", &["3:18 the `%inline` rule `a` uses itself"]);
    check("%%\ns: a {} 'y';\n%inline a: 'x';", &["2:6 a mid-rule action cannot stand in or after"]);
}

#[test]
fn a_parser_that_would_never_end_is_refused() {
    let mut options = Options::default();
    options.warnings.set("none").unwrap();
    for spec in [
        "%left 'b' %% s: s %prec 'b' | 'a' | s 'b';",
        "%start t %% a: b | 'x'; b: a; t: a;",
        "%left 'y' %left P %% s: e s 'x' | 'y'; e: %prec P;",
        "%token E 0 %left E %left P %% t: s 'x'; s: | s E;",
        "%token E 0 %% s: E s | 'x';",
    ] {
        let found = diagnostics_with(spec, &options);
        assert!(found.len() == 1 && found[0].contains("would never get past"), "{spec}: {found:?}");
    }
}

#[test]
fn a_fix_cures_its_fault() {
    let mut options = Options::default();
    options.warnings.set("empty-rule").unwrap();
    for (faulty, cured) in [
        ("%tokn A\r\n%% s: 'a'", "%token A\r\n%% s: 'a'"),
        ("%token A\r\ns: A", "%token A\r\n%%\r\ns: A"),
        ("use a::b;\r\n\r\n%% s: 'a'", "%{\r\nuse a::b;\r\n%}\r\n\r\n%% s: 'a'"),
        ("%define lr.typ ielr %% s: 'a'", "%define lr.type ielr %% s: 'a'"),
        ("%define lr.type { ielr1 } %% s: 'a'", "%define lr.type { ielr } %% s: 'a'"),
        ("%% expr: 'a' | '-' exrp", "%% expr: 'a' | '-' expr"),
        ("%% s: lst('a')", "%% s: list('a')"),
        ("%% s: '=='", "%% s: \"==\""),
        ("%% s: 'a'\u{a0}'b'", "%% s: 'a' 'b'"),
        ("%% s -> 'a'", "%% s : 'a'"),
        ("%% s: %empty 'a'", "%% s:  'a'"),
        ("%% s: 'a' | {}", "%% s: 'a' | %empty {}"),
        ("%% s: \"+\" 'a' \"+\"", "%% s: '+' 'a' '+'"),
    ] {
        let (source, mut report) = (Source::new("g.y", faulty), Diagnostics::new());
        ryacc::generate(&source, &options, &mut report);
        assert_eq!(source.edited(&report.iter().next().unwrap().fixes[0].edits), cured);
        assert_eq!(diagnostics_with(cured, &options), [""; 0]);
    }
}
