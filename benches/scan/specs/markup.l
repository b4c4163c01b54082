%option token-type="Token<'input>"
%{
use super::Token;
%}
name    [A-Za-z][-A-Za-z0-9:_]*

%%

"<"{name}([ \n]+{name}=\"[^"]*\")*"/"?">"   return Token::Open(yytext);
"</"{name}">"                               return Token::Close(yytext);
&[a-z]+;|&#[0-9]+;                          return Token::Entity(yytext);
[^<&]+                                      return Token::Text(yytext);
"<!--"([^-]|-[^-])*"-->"                    ;
