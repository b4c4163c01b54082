%token NUMBER

%%

sum  : sum '+' term | term        ;
term : NUMBER       | '(' sum ')' ;
