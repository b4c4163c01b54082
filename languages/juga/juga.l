/* The scanner of JUGA.

   In `#f(1,2)` the comma separates arguments, and in `#f((1,2))` it is a decimal comma. So the
   scanner keeps a start condition for each open parenthesis, on a stack:

       CALLEE      after the name in a call, until its `(`
       ARGUMENTS   directly inside that `(`
       GROUP       directly inside any other `(`  */

%{
use super::parser::Token;
use crate::untyped::literal;
use crate::untyped::operator::Comparison::*;

const ESCAPES: &[(char, char)] = &[('n', '\n'), ('t', '\t')];
%}

%option token-type="Token<'input>" case-insensitive stack
%s CALLEE ARGUMENTS GROUP

DIGITS          [0-9]+
NAME            [\p{L}0-9_]+
/* These lack their closing characters. Both may run over lines. */
OPEN_STRING     \"([^"\\]|\\(.|\n))*
OPEN_COMMENT    "/*"([^*]|"*"+[^*/])*

%%

[ \t\n\f\v]+            |
"//".*                  |
{OPEN_COMMENT}"*"+"/"   { /* skipped */ }

exit                    { return Token::EXIT; }
ffi                     { return Token::FFI; }
finish                  { return Token::FINISH; }
iff                     { return Token::IFF; }
prom|cte                { return Token::MODE; }
read                    { return Token::READ; }
then                    { return Token::THEN; }
until                   { return Token::UNTIL; }
write                   { return Token::WRITE; }

\${NAME}                { return Token::VARIABLE(yytext); }
@{NAME}                 { return Token::DEFINITION(&yytext[1..]); }
#{NAME}                 { yy_push_state(CALLEE); return Token::CALL(&yytext[1..]); }

<CALLEE>"("             { BEGIN(ARGUMENTS); return Token::Char('('); }
"("                     { yy_push_state(GROUP); return Token::Char('('); }
<ARGUMENTS,GROUP>")"    { yy_pop_state(); return Token::Char(')'); }

    /* A sign is left to the parser, which knows whether an operand is expected. */
<INITIAL,GROUP>{DIGITS},{DIGITS}    |
{DIGITS}(\.{DIGITS})?               { return Token::NUMBER(literal::number(yytext)?); }
{OPEN_STRING}\"                     { return Token::STRING(literal::text(yytext, ESCAPES)); }

"<:"                    { return Token::ASSIGN; }
"="                     { return Token::COMPARISON(Equal); }
"<>"|"!="               { return Token::COMPARISON(NotEqual); }
"<"                     { return Token::COMPARISON(Less); }
"<="                    { return Token::COMPARISON(LessOrEqual); }
">"                     { return Token::COMPARISON(Greater); }
">="                    { return Token::COMPARISON(GreaterOrEqual); }
[-+*/%^&|!){};,]        { return Token::Char(char::from(yytext.as_bytes()[0])); }

    /* Common mistakes. The longest match wins, and of equally long ones the first, so these never
       hide a proper token. */
{OPEN_STRING}           { Err("this string is never closed")? }
{OPEN_COMMENT}"*"*      { Err("this comment is never closed by `*/`")? }
else                    { Err("the else branch starts with THEN")? }
[a-z_][a-z0-9_]*        { Err("this is no keyword; a variable starts with `$`, and a call with `#`")? }
