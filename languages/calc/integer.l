/* The tokens of `calc --integer`. */

%{
use super::integer_parser::Token;
%}

%option token-type="Token"

%%

[0-9]+          { return Token::NUMBER(yytext.parse()?); }
[-+*/()]        { return Token::Char(yytext.parse()?); }
[[:space:]]+    { }
