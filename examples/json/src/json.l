%option token-type="Token<'input>"
%{
use crate::parser::Token;
use crate::unescape;
%}
integer     -?(0|[1-9][0-9]*)
fraction    "."[0-9]+
exponent    [eE][-+]?[0-9]+
escape      \\(["\\/bfnrt]|u[[:xdigit:]]{4})
characters  ([^"\\\x00-\x1f]|{escape})*

%%

null                                return Token::NULL;
true                                return Token::TRUE;
false                               return Token::FALSE;
{integer}{fraction}?{exponent}?     return Token::NUMBER(yytext.parse()?);
\"{characters}\"                    return Token::STRING(unescape(&yytext[1..yyleng - 1])?);
[][{}:,]                            return Token::Char(yytext.parse()?);
[ \t\r\n]+                          ;

    /* The longest match wins, so these apply only where the rules above fall short. */
[-+.0-9][-+.[:alnum:]]*                     Err("this is not a number of JSON")?;
[[:alpha:]_][[:alnum:]_]*                   Err("a string needs double quotes")?;
\"{characters}\\                            Err("this string has an unknown escape")?;
\"{characters}[\x00-\x09\x0b\x0c\x0e-\x1f]  Err("a control character in a string must be escaped")?;
\"{characters}                              Err("this string is never closed")?;
