/* A pushdown automaton. Parentheses may be symbols, so one closes a tuple only where what follows
   can follow a tuple. */
%option token-type="Token"
%x SETTING ARGUMENTS RESULTS RESULT REMARK
%{
use super::parser::Token;
%}

blank   [ \t\f\v]
equals  "="|"->"|"→"|"∋"
quoted  '[^'\n ]+'

%%

<*>{blank}+                     ;
("#"|"//").*                    ;
<*>\n                           { BEGIN(INITIAL); return Token::NEWLINE; }

(?i:start|initial)":"?              { BEGIN(SETTING); return Token::START; }
(?i:finals?|accepting)":"?          { BEGIN(SETTING); return Token::FINAL; }
(?i:top)":"?{blank}+(?i:left)       { return Token::TOP_LEFT; }
(?i:top)":"?{blank}+(?i:right)      { return Token::TOP_RIGHT; }
("δ"+|"d"|"delta"|"f")?{blank}*"("  { BEGIN(ARGUMENTS); return Token::Char('('); }

<SETTING>[,{}∅Ø]                ;
<SETTING>[^ \t\f\v\n,{}∅Ø]+     { return Token::TEXT; }

<ARGUMENTS>")"{blank}*{equals}/{blank}*[{(]     { BEGIN(RESULTS); return Token::GIVES; }
<RESULTS>[{,]                                   ;
<RESULTS>"("                                    { BEGIN(RESULT); return Token::Char('('); }
<RESULTS>"}"                                    { BEGIN(REMARK); }
<RESULT>")"/{blank}*([}\n]|","{blank}*"(")      { BEGIN(RESULTS); return Token::Char(')'); }
<ARGUMENTS,RESULT>","                           { return Token::Char(','); }
<ARGUMENTS,RESULT>{quoted}|.                    { return Token::TEXT; }

<REMARK>"∀"|(?i:for" "(all|each|every))     { return Token::FOR_ALL; }
<REMARK>.                                   ;
