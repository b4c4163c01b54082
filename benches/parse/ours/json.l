%option token-type="super::Token<'input>"
%{
use super::Token;
%}

%%

[ \t\r\n]+                                      ;
\"([^"\\]|\\.)*\"                               { return Token::STRING(yytext); }
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  { return Token::NUMBER(yytext); }
true                                            { return Token::TRUE; }
false                                           { return Token::FALSE; }
null                                            { return Token::NULL; }
[][{}:,]                                        { return Token::Char(yytext.as_bytes()[0].into()); }
