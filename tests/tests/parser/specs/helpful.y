/* Helpful messages, with `error` rules. */
%define parse.error helpful
%describe "a statement" statement
%type <String> block statements statement
%%
block      : statements | statements '.' ;
statements : %empty                     { String::new() }
           | statements statement       { $1 + &$2 }
           | statements error ';'       { $1 + "?" }
           ;
statement  : 'a'                        { "a".to_owned() }
           | 'a' 'b'                    { "b".to_owned() }
           | '{' block '}'              { format!("[{}]", $2) }
           ;
%%
#[cfg(test)]
fn recovered(text: &str) -> (Option<String>, Vec<String>) {
    let mut errors = Vec::new();
    let tell = |error: ParseError<_>| errors.push(format!("{} {:?}", error.span().start, error.opened()));
    (parse_with(crate::tokens(text, Token::Char), tell), errors)
}

#[test]
fn a_message_names_what_is_described() {
    let message = |text| parse(crate::tokens(text, Token::Char)).unwrap_err().to_string();
    assert_eq!(message("{;"), "expected a statement, `}` or `.`, found `;`");
    assert_eq!(message("a.$"), "expected end of file, found `$`");
}

#[test]
fn a_stray_closer_costs_nothing_before_it() {
    // `}` is a lookahead of `block: statements`, and to reduce by that would lose them.
    assert_eq!(recovered("a{a}a};ab"), (Some("a[a]a?b".to_owned()), vec!["5 None".to_owned()]));
    assert_eq!(recovered("{{a}$;}").1, ["4 Some(0..1)"]);
}

#[test]
fn a_lexical_error_is_reported_even_during_recovery() {
    assert_eq!(recovered("ab$~;~;a"), (Some("b??a".to_owned()), ["2 None", "3 None", "5 None"].map(str::to_owned).to_vec()));
}
