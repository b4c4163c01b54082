%option token-type="Token" noinput noyylineno positions derive=Debug
%{
// Names that the scanner's own code uses too.
#[derive(Debug, PartialEq)]
enum Token { None, Some(usize), Ok, Err, Box, Vec, Default }
use Token::*;
struct LexError;
pub use yy_scanner::public::Scanner as LexScanner;
struct Tables;
struct Scanner;
struct Position;
struct Option;
struct Result;
struct Range;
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
    let _ = (LexError, Tables, Scanner, Position, Option, Result, Range, Ok, Err, Vec, Default);
    assert!(LexScanner::new("abc\nd").flat_map(|(token, _)| token).eq([None, Some(6), Box, Some(11)]));
}
