/* Records and classes. Initial values, parameters and bodies take no room in an object. */
%option token-type="Token<'input>"
%{
use super::parser::Token;
%}

body    "{"([^{}]|"{"[^{}]*"}")*"}"

%%

[ \t\n\f\v]+                                ;
("//"|"#").*|"/*"([^*]|"*"+[^*/])*"*"+"/"   ;
"="[ \t]*(\"[^"\n]*\"|[^ \t\n;,}]+)         ;
public|private|protected|virtual            ;
"("[^()]*")"([ \t\n]*{body})?               { return Token::PARAMETERS; }

class                           { return Token::CLASS; }
struct|record                   { return Token::RECORD; }
extends                         { return Token::EXTENDS; }
static                          { return Token::STATIC; }
type                            { return Token::TYPE; }
end                             { return Token::END; }
".."                            { return Token::DOTS; }
[{}\[\]:;,*]                    { return Token::Char(char::from(yytext.as_bytes()[0])); }
[0-9]+                          { return Token::NUMBER(yytext); }
[\p{L}_][\p{L}0-9_]*            { return Token::NAME(yytext); }
