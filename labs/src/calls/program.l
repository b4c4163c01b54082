/* A small language with nested procedures and blocks. */
%option token-type="Token<'input>"
%{
use super::Operator;
use super::parser::Token;
%}

%%

[ \t\n\f\v]+                                ;
("//"|"#").*|"/*"([^*]|"*"+[^*/])*"*"+"/"   ;
then|do|call                                ;

var|int                         { return Token::VAR; }
proc|procedure|func|function    { return Token::PROC; }
print|write                     { return Token::PRINT; }
if                              { return Token::IF; }
else                            { return Token::ELSE; }
while                           { return Token::WHILE; }
return                          { return Token::RETURN; }
goto                            { return Token::GOTO; }
begin|"{"                       { return Token::Char('{'); }
end|"}"                         { return Token::Char('}'); }
or|"||"                         { return Token::OR; }
and|"&&"                        { return Token::AND; }
not|"!"                         { return Token::NOT; }

":="|"←"                        { return Token::BECOMES; }
[<>]=?|[=!]=|"<>"               { return Token::RELATION(Operator::named(yytext).expect("it is an operator")); }
[*/%]|div|mod                   { return Token::SCALING(Operator::named(yytext).expect("it is an operator")); }
[-+=;:,&()\[\]]                 { return Token::Char(char::from(yytext.as_bytes()[0])); }

[0-9]+                          { return Token::NUMBER(yytext); }
[\p{L}_][\p{L}0-9_]*            { return Token::NAME(yytext); }
