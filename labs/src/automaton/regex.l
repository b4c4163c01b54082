/* A pattern, cut into its operators and the atoms between them. rlex says what an atom matches. */
%option token-type="Token<'input>"
%{
use super::parser::Token;
%}

escape  \\(.|\n)
class   "[""^"?"]"?([^\]\\]|{escape}|"[:"[^\]]*":]")*"]"

%%

[|()*+?{]                       { return Token::Char(char::from(yytext.as_bytes()[0])); }
\"([^"\\]|{escape})*\"|{class}  |
{escape}|.|\n                   { return Token::ATOM(yytext); }
