/* The scanner of iMPerator. */

%{
use super::parser::Token;
use crate::untyped::literal;
use crate::untyped::operator::Comparison::*;
%}

%option token-type="Token<'input>"

DIGITS              [0-9]+
TYPOGRAPHIC_DASH    [\u{2010}-\u{2014}\u{2212}]
/* Any text between question marks, on one line, that does not start with a blank. */
VARIABLE            \?[^? \t\n][^?\t\n]*\?
/* These lack their closing character. Both may run over lines. */
OPEN_STRING         \"([^"\\]|\\(.|\n))*
OPEN_COMMENT        \[[^\]]*

%%

[ \t\f\v]+                  |
#.*                         |
{OPEN_COMMENT}\]            { /* skipped */ }
\n                          { return Token::NEWLINE; }

    /* Of two rules that match the same text the first wins, so keywords stand before names. */
CETERA                      { return Token::CETERA; }
DONEC                       { return Token::DONEC; }
ERGO                        { return Token::ERGO; }
FUNCTIO                     { return Token::FUNCTIO; }
IS                          { return Token::IS; }
LECTO                       { return Token::LECTO; }
SCRIBO                      { return Token::SCRIBO; }
SI                          { return Token::SI; }
[A-Z][A-Za-z0-9]*           { return Token::NAME(yytext); }
{VARIABLE}                  { return Token::VARIABLE(yytext); }

    /* A sign is left to the parser, which knows whether an operand is expected. */
{DIGITS}(,{DIGITS})?        { return Token::NUMBER(literal::number(yytext)?); }
{OPEN_STRING}\"             { return Token::STRING(literal::text(yytext, &[])); }

"<-"                        { return Token::ASSIGN; }
"="                         { return Token::COMPARISON(Equal); }
"<>"                        { return Token::COMPARISON(NotEqual); }
"<"                         { return Token::COMPARISON(Less); }
"<="                        { return Token::COMPARISON(LessOrEqual); }
">"                         { return Token::COMPARISON(Greater); }
">="                        { return Token::COMPARISON(GreaterOrEqual); }
[-+*/^&|!(){};]             { return Token::Char(char::from(yytext.as_bytes()[0])); }

    /* Common mistakes. The longest match wins, so these never hide a proper token. */
{OPEN_STRING}               { Err("this string is never closed")? }
{OPEN_COMMENT}              { Err("this comment is never closed by `]`")? }
\?([^? \t\n][^?\t\n]*)?     { Err("a variable is a name between question marks, such as `?my sum?`")? }
{DIGITS}\.{DIGITS}          { Err("a fraction is written with a comma, such as `2,5`")? }
[a-z][A-Za-z0-9]*           { Err("a keyword or a function starts with a capital, a variable with `?`")? }
    /* An arrow pasted from a slide. With its `<` dropped, the error names the dash. */
"<"/{TYPOGRAPHIC_DASH}      { }
