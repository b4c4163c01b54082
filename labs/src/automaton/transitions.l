/* A transition table: a line of symbols, then a line for each state. */
%option token-type="Token<'input>"
%x SYMBOLS ROWS
%{
use super::parser::Token;
%}

blank   [ \t\f\v│]
symbol  [^ \t\f\v│\n]+
state   [^ \t\f\v│\n/,|{}*<>→←↔∅─-]+

%%

<*>{blank}+                             ;
<INITIAL,ROWS>^{blank}*("#"|"//").*     ;
<ROWS>^"─".*                            ;
\n                                      ;
<INITIAL,SYMBOLS>{symbol}               { BEGIN(SYMBOLS); return Token::SYMBOL(yytext); }
<SYMBOLS,ROWS>\n                        { BEGIN(ROWS); return Token::NEWLINE; }

<ROWS>"->"|"→"|">"                              { return Token::START; }
<ROWS>"*"|"<-"|"←"|"<"                          { return Token::FINAL; }
<ROWS>"<->"|"↔"                                 { return Token::BOTH; }
<ROWS>"-"|"∅"                                   { return Token::Char('-'); }
<ROWS>","|"|"                                   { return Token::Char(','); }
<ROWS>[{}]                                      { return Token::Char(char::from(yytext.as_bytes()[0])); }
<ROWS>"/"([^ \t\f\v│\n,|{}"]+|\"[^"\n]*\")?     { return Token::OUTPUT(yytext[1..].trim_matches('"')); }
<ROWS>{state}                                   { return Token::STATE(yytext); }
