/* The tokens of PL/0, in the course's spelling and in those of public programs. */

%{
use super::parser::Token;
use crate::integer::{LexicalError, parse_number};
%}

%option token-type="Token<'input>"
%option case-insensitive

/* The inside of a comment, up to and including the stars before its last character. */
PASCAL_COMMENT  ([^*]|"*"+[^*)])*"*"*
C_COMMENT       ([^*]|"*"+[^*/])*"*"*

%%

begin                       { return Token::BEGIN; }
call                        { return Token::CALL; }
const                       { return Token::CONST; }
do                          { return Token::DO; }
else                        { return Token::ELSE; }
end                         { return Token::END; }
if                          { return Token::IF; }
odd                         { return Token::ODD; }
procedure                   { return Token::PROCEDURE; }
read|"?"                    { return Token::READ; }
then                        { return Token::THEN; }
var                         { return Token::VAR; }
while                       { return Token::WHILE; }
write|"!"                   { return Token::WRITE; }

[a-z_][a-z0-9_]*            { return Token::IDENTIFIER(yytext); }
[0-9]+                      { return Token::NUMBER(parse_number(yytext, 10)?); }

":="                        { return Token::BECOMES; }
"<="                        { return Token::LESS_OR_EQUAL; }
">="                        { return Token::GREATER_OR_EQUAL; }
"<>"|"#"                    { return Token::NOT_EQUAL; }
[-+*/%=<>(),;.]             { return Token::Char(yytext.parse()?); }

[ \t\n\f\v]+                |
"//".*                      |
"{"[^}]*"}"                 |
"(*"{PASCAL_COMMENT}"*)"    |
"/*"{C_COMMENT}"*/"         { }

    /* The longest match wins, so these apply only to a comment that runs to the end of the file. */
"{"[^}]*                    |
"(*"{PASCAL_COMMENT}        |
"/*"{C_COMMENT}             { Err(LexicalError::UnclosedComment)?; }
