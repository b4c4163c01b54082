%option token-type="Token<'input>" extra-type="LongBracket<'input>" positions
%{
use crate::literal;
use crate::parser::Token;

/// The long string or comment that is being read: `[==[ … ]==]`.
#[derive(Default)]
pub struct LongBracket<'a> {
    /// The bytes of its opening bracket.
    length: usize,
    line: usize,
    is_comment: bool,
    pieces: Vec<&'a str>,
}
%}
%x LONG
decimal     ([0-9]+"."?[0-9]*|"."[0-9]+)([eE][-+]?[0-9]+)?
hex         0[xX]([[:xdigit:]]+"."?[[:xdigit:]]*|"."[[:xdigit:]]+)([pP][-+]?[0-9]+)?
escape      \\(z[[:space:]]*|\r\n|\n\r|.|\n)
double      \"([^"\\\r\n]|{escape})*
single      '([^'\\\r\n]|{escape})*
open        "[""="*"["

%%

and                             return Token::AND;
break                           return Token::BREAK;
do                              return Token::DO;
else                            return Token::ELSE;
elseif                          return Token::ELSEIF;
end                             return Token::END;
false                           return Token::FALSE;
for                             return Token::FOR;
function                        return Token::FUNCTION;
goto                            return Token::GOTO;
if                              return Token::IF;
in                              return Token::IN;
local                           return Token::LOCAL;
nil                             return Token::NIL;
not                             return Token::NOT;
or                              return Token::OR;
repeat                          return Token::REPEAT;
return                          return Token::RETURN;
then                            return Token::THEN;
true                            return Token::TRUE;
until                           return Token::UNTIL;
while                           return Token::WHILE;

"=="                            return Token::EQUAL;
"~="                            return Token::NOT_EQUAL;
"<="                            return Token::LESS_OR_EQUAL;
">="                            return Token::GREATER_OR_EQUAL;
"<<"                            return Token::SHIFT_LEFT;
">>"                            return Token::SHIFT_RIGHT;
"//"                            return Token::FLOOR_DIVIDE;
"::"                            return Token::COLONS;
".."                            return Token::CONCATENATE;
"..."                           return Token::ELLIPSIS;

[][+*/%^#&~|<>=(){};:,.-]       return Token::Char(yytext.parse()?);
[[:alpha:]_][[:alnum:]_]*       return Token::NAME(yytext);
{decimal}                       return Token::NUMBER(literal::decimal(yytext)?);
{hex}                           return Token::NUMBER(literal::hexadecimal(&yytext[2..]));
{double}\"|{single}'            return Token::STRING(literal::short_string(&yytext[1..yyleng - 1])?);
[[:space:]]+                    ;
^"#!".*                         if yyspan.start.offset > 0 { Err("`#!` can stand only on the first line")?; }

    /* A comment is short unless it starts with a long bracket. */
"--"([^[\r\n][^\r\n]*)?         |
"--[""="*([^[=\r\n][^\r\n]*)?   ;

"--"?{open}                     {
    let is_comment = yytext.starts_with('-');
    let length = yytext.trim_start_matches('-').len();
    *yyextra = LongBracket { length, line: yyspan.start.line, is_comment, pieces: Vec::new() };
    if !is_comment {
        yy_keep_start();
    }
    BEGIN(LONG);
}
<LONG>[^]]+|"]"                 yyextra.pieces.push(yytext);
<LONG>"]""="*"]"                {
    if yyleng != yyextra.length {
        // Its last `]` may begin the bracket that closes.
        yyextra.pieces.push(&yytext[..yyleng - 1]);
        yyless(yyleng - 1);
        continue;
    }
    BEGIN(INITIAL);
    if !yyextra.is_comment {
        return Token::STRING(literal::long_string(&yyextra.pieces.concat()));
    }
}
<LONG><<EOF>>                   {
    BEGIN(INITIAL);
    let what = if yyextra.is_comment { "comment" } else { "string" };
    Err(format!("the long {what} from line {} is never closed", yyextra.line))?;
}

    /* The longest match wins, so these apply only where the rules above fall short. */
({decimal}|{hex})[[:alnum:]_.]+     Err("this number is malformed")?;
{double}|{single}                   Err("this string is never closed")?;
"!="                                Err("Lua writes `~=` for `!=`")?;
