%option token-type="Token"
%{
use super::Token;
%}

%%

[ \t\r\n]+                  ;
[A-Za-z_][A-Za-z_0-9]*      { return Token::NAME(yyleng as u64); }
[0-9]+                      { return Token::NUMBER(yyleng as u64); }
"||"                        { return Token::OR; }
"&&"                        { return Token::AND; }
"=="                        { return Token::EQ; }
"!="                        { return Token::NE; }
"<="                        { return Token::LE; }
">="                        { return Token::GE; }
"<<"                        { return Token::SHL; }
">>"                        { return Token::SHR; }
[][|^&<>+*/%=?:;!~().,-]    { return Token::Char(yytext.as_bytes()[0].into()); }
