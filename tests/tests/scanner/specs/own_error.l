%option token-type="u8" error-type="Wrong<'input>" extra-type="u8" derive="Clone, std::fmt::Debug"
%{
#[derive(Clone, Debug, PartialEq)]
enum Wrong<'input> { TooBig, Word(&'input str) }

impl From<std::num::ParseIntError> for Wrong<'_> {
    fn from(_: std::num::ParseIntError) -> Self { Wrong::TooBig }
}
%}
%%
[0-9]+    { *yyextra += 1; return yytext.parse()?; }
[a-z]+    Err(Wrong::Word(yytext))?;
")"       yy_pop_state();
"~"       ECHO;
" "
%%
#[test]
fn an_actions_error_keeps_its_type_and_may_borrow() {
    let errors: Vec<LexError> = Scanner::new("256 ab ?)").map(|(it, _)| it.unwrap_err()).collect();
    assert_eq!(errors[0].action_error(), Some(&Wrong::TooBig));
    assert_eq!(errors[1].clone().into_action_error(), Some(Wrong::Word("ab")));
    assert_eq!((errors[2].unmatched(), errors[2].action_error()), (Some('?'), None));
    assert_eq!((errors[3].unmatched(), errors[3].action_error()), (None, None));
    assert!(errors[0] == errors[0].clone() && errors[0] != errors[1]);
}

#[test]
fn a_clone_goes_on_by_itself_and_echoes_to_the_same_writer() {
    let mut echoed = Vec::new();
    let mut scanner = Scanner::new("1 2~3").echo_to(&mut echoed);
    scanner.next();
    let ahead: Vec<_> = scanner.clone().collect();
    assert_eq!(format!("{scanner:?}"), "Scanner { offset: 1, start_condition: INITIAL, extra: 1, .. }");
    assert_eq!(scanner.collect::<Vec<_>>(), ahead);
    assert_eq!((ahead.len(), &echoed[..]), (2, &b"~~"[..]));
}
