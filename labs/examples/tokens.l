%option main

%%

do      { println!("keyword"); }
[a-z]+  { println!("name {yytext}"); }
[ \n]   ;
