/* Assignments, `if`, `while` and expressions, in Pascal's spelling and some of C's. */
%option token-type="Token<'input>"
%{
use super::Operator;
use super::parser::Token;
%}

%%

[ \t\n\f\v]+            ;
"//".*                  ;

(?i:if)                 { return Token::IF; }
(?i:then)               { return Token::THEN; }
(?i:else)               { return Token::ELSE; }
(?i:while)              { return Token::WHILE; }
(?i:do)                 { return Token::DO; }
(?i:begin)|"{"          { return Token::OPEN; }
(?i:end)|"}"            { return Token::CLOSE; }
(?i:or)|"||"            { return Token::OR; }
(?i:and)|"&&"           { return Token::AND; }
(?i:not)|"!"            { return Token::NOT; }

":="                    { return Token::BECOMES; }
"=="                    { return Token::RELATION(Operator::Equal); }
"<>"|"!="|"#"|"≠"       { return Token::RELATION(Operator::Unequal); }
"<"                     { return Token::RELATION(Operator::Less); }
"<="|"≤"                { return Token::RELATION(Operator::AtMost); }
">"                     { return Token::RELATION(Operator::Greater); }
">="|"≥"                { return Token::RELATION(Operator::AtLeast); }
"*"                     { return Token::SCALING(Operator::Times); }
"/"|(?i:div)            { return Token::SCALING(Operator::Divide); }
"%"|(?i:mod)            { return Token::SCALING(Operator::Modulo); }
[-+^=;,()\[\]]          { return Token::Char(char::from(yytext.as_bytes()[0])); }

[0-9]+("."[0-9]+)?      { return Token::NUMBER(yytext); }
[\p{L}_][\p{L}0-9_]*    { return Token::NAME(yytext); }
