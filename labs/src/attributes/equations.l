/* The semantic rules of one rule of a grammar. */
%option token-type="Token<'input>"
%{
use super::Operator;
use super::parser::Token;
%}

letter  [^\0-@\[-`{-\x7f←×≤≥≠]
name    {letter}({letter}|[0-9_'])*

%%

[ \t\n\f\v{}]+              ;
print                       { return Token::PRINT; }
if                          { return Token::IF; }
then                        { return Token::THEN; }
else                        { return Token::ELSE; }
or                          { return Token::OR; }
and|"&&"                    { return Token::AND; }
not|"!"                     { return Token::NOT; }
"||"|"++"                   { return Token::JOIN; }
"="|":="|"←"|"<-"           { return Token::BECOMES; }
[<>]=?|[=!]=|"<>"|[≤≥≠]     { return Token::RELATION(Operator::named(yytext).expect("it is an operator")); }
[*/%×]|div|mod              { return Token::SCALING(Operator::named(yytext).expect("it is an operator")); }
"^"|"**"                    { return Token::Char('^'); }
[-+;,()]                    { return Token::Char(char::from(yytext.as_bytes()[0])); }

{name}" "?"."{name}         { return Token::ATTRIBUTE(yytext); }
{name}                      { return Token::NAME(yytext); }
[0-9]+("."[0-9]+)?          { return Token::NUMBER(yytext); }
'[^'\n]*'|\"[^"\n]*\"       { return Token::TEXT(&yytext[1..yytext.len() - 1]); }
