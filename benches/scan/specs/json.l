%option token-type="Token"
%{
use super::Token;
%}

%%

"{"                                             return Token::OpenBrace;
"}"                                             return Token::CloseBrace;
"["                                             return Token::OpenBracket;
"]"                                             return Token::CloseBracket;
":"                                             return Token::Colon;
","                                             return Token::Comma;
true                                            return Token::True;
false                                           return Token::False;
null                                            return Token::Null;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  return Token::Number;
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"  return Token::String;
[ \t\r\n]+                                      ;
