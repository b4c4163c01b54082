/* Intermediate code as input: postfix, triples and quads. */
%option token-type="Token<'input>"
%{
use super::Operator;
use super::parser::Token;
%}

name    [^\0-@\[-`{-\x7f\u{a0}-\u{bf}×\u{2000}-\u{2bff}\u{fffd}]|_

%%

[ \t\f\v,]+                 ;
"//".*                      ;
[\n;]                       { return Token::END; }

"("[ \t]*[0-9]+[ \t]*")"    { return Token::REFERENCE(yytext.trim_matches(['(', ')', ' ', '\t'])); }
^[ \t]*[0-9]+[.):]/[^0-9]   { return Token::REFERENCE(yytext.trim_matches(['.', ')', ':', ' ', '\t'])); }
[():]                       ;

"#"?[0-9]+("."[0-9]+)?      { return Token::OPERAND(yytext); }
":="|"="|"*="               { return Token::BECOMES(yytext); }
[-+*/%^@~!<>×↑≠≤≥]|"**"|"&&"|"||"|[<>=!]=|"<>"|[=&]?"[]"  |
({name})({name}|[0-9])*     { return Operator::named(yytext).map_or(Token::OPERAND(yytext), Token::OPERATOR); }
