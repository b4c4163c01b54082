/* Three-address code. An instruction ends with its line, or at a semicolon. */
%option token-type="Token<'input>"
%{
use super::parser::Token;
%}

%%

[ \t\f\v]+                  ;
("//"|"#").*                ;
[\n;]                       { return Token::END; }
^[ \t\f\v]*"("[0-9]+")"     { return Token::LINE_NUMBER(yytext.trim().trim_matches(['(', ')'])); }

(?i:if|ifnot|iffalse)       { return Token::IF; }
(?i:then)                   ;
(?i:goto)                   { return Token::GOTO; }
(?i:return)                 { return Token::RETURN; }
(?i:read)                   { return Token::READ; }
(?i:write|print|param)      { return Token::WRITE; }

":="|"←"                    { return Token::BECOMES; }
[<>=!]=|"<>"|"<<"|">>"      |
"&&"|"||"|[≤≥≠]             |
[-+*/%^<>&|!~]              |
(?i:and|or|not|div|mod)     { return Token::OPERATOR; }
[=:,()\[\]]                 { return Token::Char(char::from(yytext.as_bytes()[0])); }

[0-9]+("."[0-9]+)?          { return Token::NUMBER(yytext); }
[\p{L}_][\p{L}0-9_]*        { return Token::NAME(yytext); }
