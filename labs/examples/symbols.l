/* A scanner for names, four keywords, integers and operators. It prints each token's code, and
   after a name or a number its value. */
%option main
%x COMMENT
%{
/// The operators have the codes from 3 on, and the keywords those from 12 on.
const OPERATORS: [&str; 9] = ["//", "/", "+", "-", "(", ")", ":=", "**", "*"];
const KEYWORDS: [&str; 4] = ["begin", "end", "do", "while"];

fn code(table: &[&str], first: usize, text: &str) -> Option<usize> {
    table.iter().position(|entry| *entry == text).map(|at| first + at)
}
%}

%%

[ \t\n]+                    ;
"/*"                        { BEGIN(COMMENT); }
<COMMENT>"*/"               { BEGIN(INITIAL); }
<COMMENT>.|\n               ;
<COMMENT><<EOF>>            { println!("error: the comment never ends"); yyterminate(); }

[a-zA-Z][a-zA-Z0-9]*        {
    match code(&KEYWORDS, 12, yytext) {
        Some(keyword) => println!("{keyword}"),
        None => println!("1 {yytext}"),
    }
}
[0-9]+                      { println!("2 {yytext}"); }
"//"|"**"|":="|[-+*/()]     { println!("{}", code(&OPERATORS, 3, yytext).unwrap()); }
.                           { println!("error: {yytext}"); }
