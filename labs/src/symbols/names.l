/* The names that a symbol table meets, and the braces of blocks. */
%option token-type="Token<'input>"
%{
use super::parser::Token;
%}

%%

[ \t\n\f\v,;]+  ;
[{}?]           { return Token::Char(char::from(yytext.as_bytes()[0])); }
[\p{L}0-9_]+    { return Token::NAME(yytext); }
