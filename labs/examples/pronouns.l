%option main extra-type="usize"

%%

she|he      { *yyextra += 1; REJECT; }
.|\n        ;
<<EOF>>     { println!("{yyextra}"); yyterminate(); }
