/* Items of the user's that have the names of ours or of the standard library's. */
%{
pub struct Token;
#[derive(Debug, PartialEq)]
pub struct ParseError(pub u8);
#[derive(Debug, PartialEq)]
pub struct Vec<T>(pub T);
#[derive(Debug, PartialEq)]
pub enum Option<T> { Some(T), None }
pub struct Result;
pub struct Box;
pub struct Default;
pub use self::Option::{None, Some};
%}
%define api.token.name {Lexeme}
%define api.token.attributes {#[derive(Clone, Copy, Eq, Hash)] #[non_exhaustive]}
%define api.push-pull both
/// A digit.
%token <u8> DIGIT
%type <(Vec<u8>, Option<u8>, ParseError)> all
%type <Vec<u8>> own
%type <std::vec::Vec<u8>> standard
%%
all : own standard ';' DIGIT? { ($1, $4.map_or(None, Some), ParseError($2.iter().sum())) } ;
own : DIGIT { Vec($1) } ;
standard : DIGIT* ;
%%
#[test]
fn the_users_items_and_the_library_stand_side_by_side() {
    let token = |c: char| c.to_digit(10).map_or(Lexeme::Char(c), |digit| Lexeme::DIGIT(digit as u8));
    assert_eq!(parse(crate::tokens("123;4", token)).unwrap(), (Vec(1), Some(4), ParseError(5)));
    let error: yyparser::ParseError<_> = parse(crate::tokens("%", token)).unwrap_err();
    assert_eq!(error.to_string(), "syntax error, unexpected '%', expecting DIGIT");
    assert_eq!(std::collections::HashSet::from([token('1'), token('1'), token(';')]).len(), 2);
    _ = (Token, Result, Box, Default);
}
