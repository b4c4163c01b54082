/* The calculator's tokens. */

%{
use super::parser::Token;
%}

%option token-type="Token<'input>"

DIGITS      [0-9]+
MANTISSA    {DIGITS}"."?|{DIGITS}?"."{DIGITS}
EXPONENT    [eE][-+]?{DIGITS}

%%

{MANTISSA}{EXPONENT}?   { return Token::NUMBER(yytext.parse()?); }
[a-zA-Z_][a-zA-Z0-9_]*  { return Token::NAME(yytext); }
[-+*/^()=]              { return Token::Char(yytext.parse()?); }
[[:space:]]+            { }
