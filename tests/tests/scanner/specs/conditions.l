%option token-type="String" extra-type="State" stack
%x COMMENT quoted type
%s LOUD in-tag
%{
#[derive(Default)]
pub struct State { caller: StartCondition, dedents: u8 }
%}
%%
    if yyextra.dedents == 9 { return "preamble".into(); }
<INITIAL,LOUD,COMMENT>"(*"  yy_push_state(COMMENT);
<COMMENT>{
    "?"         return format!("{:?}", yy_top_state());
    .|\n        ;
    <INITIAL>{
        "*)"    yy_pop_state();
    }
    <<EOF>>     { BEGIN(0); Err("open comment")?; }
}
\"              { let quoted = [YY_START]; yyextra.caller = quoted[0]; BEGIN(quoted); }
<quoted>\"      BEGIN(yyextra.caller);
<quoted>[^"]+   if YY_START == quoted { return yytext.to_owned(); }
<quoted><<EOF>> return "open string".into();
"!"             BEGIN LOUD;
"<"             BEGIN(in_tag);
":"             BEGIN(type);
<type>[a-z]*/;  { return format!("type({yytext})"); }
<type>;         BEGIN 0;
<in-tag>[a-z]+  return format!("tag({yytext})");
[a-z]+          return match YY_START { LOUD => yytext.to_uppercase(), _ => yytext.to_owned() };
">"             yyextra.dedents += 1;
" "             ;
<<EOF>>         {
                    if yyextra.dedents == 0 { yyterminate(); }
                    yyextra.dedents -= 1;
                    return "dedent".into();
                }
%%
fn words(scanner: Scanner) -> String {
    let word = |(token, _): (Result<String, LexError>, _)| token.unwrap_or_else(|it| format!("<{it}>"));
    scanner.take(20).map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn conditions_stack_and_scopes_nest() {
    assert_eq!(words(Scanner::new("a!(*?(*?*)b*)c")), "a LOUD COMMENT C");
    assert_eq!(words(Scanner::new("*)a")), "<start-condition stack underflow> a");
}

#[test]
fn a_condition_is_a_value_whatever_its_name() {
    assert_eq!(words(Scanner::new("!\"x y\"a<b:t;c")), "x y A tag(b) type(t) type() c");
}

#[test]
fn an_empty_match_happens_once() {
    assert_eq!(words(Scanner::new(":;:;")), "type() type()");
}

#[test]
fn an_end_rule_runs_once_unless_it_decides_when_to_terminate() {
    assert_eq!(words(Scanner::new("\"a")), "a open string");
    assert_eq!(words(Scanner::new(">>(*")), "<open comment> dedent dedent");
}

#[test]
fn the_program_can_steer_the_scanner() {
    let mut scanner = Scanner::with_extra("a b", State::default());
    scanner.begin(StartCondition::LOUD);
    assert_eq!(scanner.next(), Some((Ok("A".into()), 0..1)));
    assert_eq!(scanner.start_condition(), StartCondition::LOUD);
    scanner.extra_mut().dedents = 9;
    assert_eq!(scanner.next().unwrap().0, Ok("preamble".into()));
    assert_eq!((scanner.extra().caller, scanner.into_extra().dedents), (StartCondition::INITIAL, 9));
}
