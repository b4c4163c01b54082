%option token-type="Token"
%{
use super::Token;
%}

%%

let                                 return Token::Let;
fn                                  return Token::Fn;
if                                  return Token::If;
else                                return Token::Else;
while                               return Token::While;
return                              return Token::Return;
match                               return Token::Match;
[\p{XID_Start}_]\p{XID_Continue}*   return Token::Name;
[0-9]+                              return Token::Number;
"=="                                return Token::Equal;
"->"                                return Token::Arrow;
";"                                 return Token::Semicolon;
"{"                                 return Token::OpenBrace;
"}"                                 return Token::CloseBrace;
","                                 return Token::Comma;
"="                                 return Token::Assign;
"("                                 return Token::OpenParen;
")"                                 return Token::CloseParen;
"."                                 return Token::Dot;
"-"                                 return Token::Minus;
"+"                                 return Token::Plus;
"*"                                 return Token::Star;
[ \t\r\n]+                          ;
