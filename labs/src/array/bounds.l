/* The bounds of an array, and the indexes of an element. */
%option token-type="Token<'input>"
%{
use super::parser::Token;
%}

%%

[ \t\n\f\v]+            ;
"-"?[0-9]+              { return Token::NUMBER(yytext); }
[\p{L}_][\p{L}0-9_]*    { return Token::NAME(yytext); }
".."|"..."|"…"          { return Token::TO; }
[\[\],]                 { return Token::Char(char::from(yytext.as_bytes()[0])); }
