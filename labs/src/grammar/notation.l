/* Textbook notation: A -> x y | z. A left side ends at its arrow, even without a space. */
%option token-type="Token<'input>" extra-type="Ebnf"
%x RIGHT EBNF
%{
use super::parser::Token;

/// Whether brackets are notation.
pub type Ebnf = bool;
%}

blank      [ \t\f\v]
arrow      "->"|"→"|"-->"|"::="|"⟶"
left       [^ \t\f\v\n|→⟶:'"-]([^ \t\f\v\n|→⟶:-]|"-"[^ \t\f\v\n|→⟶:>-])*
angled     "<"[^\0-@\[-`{-\x7f][^<>|\n]*[^ \t<>|\n-]">"
word       [^ \t\f\v\n|'"]([^ \t\f\v\n|]|{angled})*|{angled}([^ \t\f\v\n|]|{angled})*
piece      [^ \t\f\v\n|(){}\[\]]
ebnf_word  ([^ \t\f\v\n|(){}\[\]'"]|{angled})({piece}|{angled})*
quoted     '([^'\\\n]|\\.)+'|\"([^"\\\n]|\\.)+\"

%%

<*>{blank}+            ;
<*>\n                  { BEGIN(INITIAL); return Token::NEWLINE; }

("#"|"//").*           ;
{left}|{angled}        { return Token::WORD(yytext); }
{arrow}                { if *yyextra { BEGIN(EBNF); } else { BEGIN(RIGHT); } return Token::ARROW; }
"|"                    { if *yyextra { BEGIN(EBNF); } else { BEGIN(RIGHT); } return Token::Char('|'); }

<RIGHT,EBNF>"|"        { return Token::Char('|'); }
<*>{quoted}            { return Token::QUOTED(yytext); }
<RIGHT>{word}          { return Token::WORD(yytext); }
<EBNF>{ebnf_word}      { return Token::WORD(yytext); }
<EBNF>[(){}\[\]]       { return Token::Char(char::from(yytext.as_bytes()[0])); }
