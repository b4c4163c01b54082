%option token-type="Token" noinput noyylineno
%{
// Names that the scanner's own code uses too.
#[derive(Debug, PartialEq)]
enum Token { None, Some(usize), Ok, Err, Box, Vec, Default }
use Token::*;
struct LexError;
struct Tables;
mod core {}
mod alloc {}
fn input() -> Token { Box }
%}
%%
a    return None;
b    { let (yy, text, rule) = (1, 2, 3); return Some(yy + text + rule); }
c    return input();
\n   yylineno += 10;
d    return Some(yylineno.max(1));
%%
#[test]
fn the_users_names_are_the_users() {
    let _ = (LexError, Tables, Ok, Err, Vec, Default);
    assert!(Scanner::new("abc\nd").flat_map(|(token, _)| token).eq([None, Some(6), Box, Some(11)]));
}
