/* The longest match wins, and of two equally long the earlier rule. */
%option token-type="Token<'input>" positions
%{
use crate::parser::Token;
%}

%%

let                     return Token::LET;
print                   return Token::PRINT;
[a-zA-Z_][a-zA-Z0-9_]*  return Token::NAME(yytext);
[0-9]+("."[0-9]+)?      return Token::NUMBER(yytext.parse()?);
[-+*/=();]              return Token::Char(yytext.parse()?);
[ \t\r\n]+|"#".*        ;
