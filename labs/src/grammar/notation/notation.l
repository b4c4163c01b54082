/* Textbook notation: A -> x y | z. A word stops wherever an arrow could begin, and layout.rs joins
   the pieces where none does. */
%option token-type="Token" extra-type="Ebnf"
%x PLAIN EBNF
%{
use super::Token;

/// Whether brackets are notation.
pub type Ebnf = bool;
%}

blank       [ \t\f\v]
angled      "<"[^\0-@\[-`{-\x7f][^<>|\n]*[^ \t<>|\n-]">"
plain       [^ \t\f\v\n|→⟶⇒\u{fffd}:='"-]
piece       [^ \t\f\v\n|→⟶⇒\u{fffd}:='"(){}\[\]-]
quoted      '([^'\\\n]|\\.)+'|\"([^"\\\n]|\\.)+\"
letter      [^\0-@\[-`{-\x7f→⟶⇒←]
attribute   {letter}({letter}|[0-9_'])*" "?"."{letter}({letter}|[0-9_])*
becomes     "="|":="|"←"|"<-"
block       ([^{}"]|\"[^"\n]*\")*"}"

%%

.|\n                        { yyless(0); if *yyextra { BEGIN(EBNF); } else { BEGIN(PLAIN); } }

<PLAIN,EBNF>{
    {blank}+                            ;
    \n                                  { return Token::Newline; }
    "|"                                 { return Token::Char('|'); }
    "-"{1,4}">"|[→⟶]|"::="              { return Token::Arrow; }
    "="|":"|":="|"=>"|"⇒"|\u{fffd}+     { return Token::Sign; }
    "-"|"<->"|"<=>"                     |
    [-=]'/[ \t\n]                       { return Token::Word; }
    {quoted}                            { return Token::Quoted; }
    ['"]                                { return Token::Quote; }
    "/*"([^*\n]|"*"+[^*/\n])*"*"+"/"    { return Token::Comment; }

    "{"[ \t\n]*({attribute}{blank}*{becomes}|"print("){block}  |
    "{"[^{}\n]*"$"[$0-9]{block}             |
    {attribute}({blank}+{becomes}|"←").*    { return Token::Semantics; }
}

<PLAIN>({plain}|{angled})({plain}|{angled}|['"])*  { return Token::Word; }

<EBNF>"(*"{blank}([^*\n]|"*"+[^*)\n])*"*"+")"   { return Token::Comment; }
<EBNF>({piece}|{angled})({piece}|{angled}|')*   { return Token::Word; }
<EBNF>[(){}\[\]]                                { return Token::Char(char::from(yytext.as_bytes()[0])); }
