%option yylineno extra-type="Vec<String>" pre-action="if yyleng > 20 { yyextra.push(yyleng.to_string()); }"
%%
less\n+x     { yyless(yyleng - 2); yyextra.push(format!("{yytext:?} {yyleng} {yylineno}")); }
^x           yyextra.push(format!("^x {yylineno}"));
more\n       yymore();
end/[ ]*!    { yyextra.push(format!("{yytext:?} {yylineno}")); }
a\nb         |
a\n          |
a            { yyextra.push(format!("{yytext:?} {}", yylineno)); REJECT; }
a\n          yyextra.push(format!("last {yylineno}"));
"#"[0-9]+    yylineno = yytext[1..].parse()?;
"/"          yyextra.push((12/yylineno).to_string());
"."          break
";"          yy_set_bol(true);
"?"          yyextra.push(YY_AT_BOL().to_string());
"~"+         { ECHO; if yyleng == 1 { break; } ECHO; };
%%
fn run(text: &str) -> (String, String, usize) {
    let mut echoed = Vec::new();
    let mut scanner = Scanner::new(text).echo_to(&mut echoed);
    assert!(scanner.next().is_none());
    let (line, log) = (scanner.line(), scanner.into_extra());
    (log.join(", "), String::from_utf8(echoed).unwrap(), line)
}

#[test]
fn yyless_changes_text_length_and_line() {
    assert_eq!(run("less\n\nx"), (r#""less\n" 5 2, ^x 3"#.into(), "\n".into(), 3));
}

#[test]
fn yymore_keeps_text_for_any_next_rule() {
    assert_eq!(run("more\nmore\nend  !").0, r#""more\nmore\nend" 3"#);
    assert_eq!(run("more\nž"), ("".into(), "more\nž".into(), 2));
}

#[test]
fn reject_goes_to_later_rules_then_to_shorter_matches_then_to_the_default() {
    assert_eq!(run("a\nb"), (r#""a\nb" 2, "a\n" 2, last 2"#.into(), "b".into(), 2));
    assert_eq!(run("aa"), (r#""a" 1, "a" 1"#.into(), "aa".into(), 1));
}

#[test]
fn line_and_line_start_can_be_set() {
    assert_eq!(run("#40\nx x;x?").0, "^x 41, ^x 41, false");
    assert_eq!(run("#4/").0, "3");
}

#[test]
fn break_ends_an_action() {
    assert_eq!(run("~. ~~").1, "~ ~~~~");
}

#[test]
fn the_pre_action_runs_before_each_action() {
    assert_eq!(run(&"~".repeat(21)), ("21".into(), "~".repeat(42), 1));
}
