/* The tokens of Mila. Keywords may be in any letter case; names keep theirs. */

%{
use super::parser::Token;
use crate::integer::{LexicalError, parse_number};
%}

%option token-type="Token<'input>"
%option case-insensitive

/* What follows the opening mark, up to the closing one. */
TEXT        ([^'\n]|'')*
COMMENT     ([^*]|"*"+[^*)])*"*"*

%%

and                     { return Token::AND; }
array                   { return Token::ARRAY; }
begin                   { return Token::BEGIN; }
break                   { return Token::BREAK; }
const                   { return Token::CONST; }
continue                { return Token::CONTINUE; }
dec                     { return Token::DEC; }
div                     { return Token::DIV; }
do                      { return Token::DO; }
downto                  { return Token::DOWNTO; }
else                    { return Token::ELSE; }
end                     { return Token::END; }
exit                    { return Token::EXIT; }
for                     { return Token::FOR; }
forward                 { return Token::FORWARD; }
function                { return Token::FUNCTION; }
if                      { return Token::IF; }
inc                     { return Token::INC; }
integer                 { return Token::INTEGER; }
mod                     { return Token::MOD; }
not                     { return Token::NOT; }
of                      { return Token::OF; }
or                      { return Token::OR; }
procedure               { return Token::PROCEDURE; }
program                 { return Token::PROGRAM; }
read|readln             { return Token::READ; }
then                    { return Token::THEN; }
to                      { return Token::TO; }
var                     { return Token::VAR; }
while                   { return Token::WHILE; }
write                   { return Token::WRITE; }
writeln                 { return Token::WRITELN; }
xor                     { return Token::XOR; }

[a-z_][a-z0-9_]*        { return Token::IDENTIFIER(yytext); }
[0-9]+                  { return Token::NUMBER(parse_number(yytext, 10)?); }
"$"[0-9a-z]+            { return Token::NUMBER(parse_number(&yytext[1..], 16)?); }
"&"[0-9]+               { return Token::NUMBER(parse_number(&yytext[1..], 8)?); }
'{TEXT}'                { return Token::TEXT(&yytext[1..yyleng - 1]); }

":="                    { return Token::BECOMES; }
"<="                    { return Token::LESS_OR_EQUAL; }
">="                    { return Token::GREATER_OR_EQUAL; }
"<>"                    { return Token::NOT_EQUAL; }
".."                    { return Token::RANGE; }
[-+*/=<>()\[\],;:.]     { return Token::Char(yytext.parse()?); }

[ \t\n\f\v]+            |
"//".*                  |
"{"[^}]*"}"             |
"(*"{COMMENT}"*)"       { }

    /* The longest match wins, so these apply only where the closing mark is missing. */
'{TEXT}                 { Err(LexicalError::UnclosedText)?; }
"{"[^}]*                |
"(*"{COMMENT}           { Err(LexicalError::UnclosedComment)?; }
