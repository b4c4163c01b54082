/* One line of `calc --integer`. The grammar has a layer for each level of precedence. */

%{
use crate::integer::Binary::{Add, Divide, Multiply, Subtract};
%}

%token <i64> NUMBER "number"

%type <Option<i64>> line
%type <i64> expr term factor

%%

line   : %empty             { None }
       | expr               { Some($1) }
       ;

expr   : expr '+' term      { Add.apply($1, $3)? }
       | expr '-' term      { Subtract.apply($1, $3)? }
       | term
       ;

term   : term '*' factor    { Multiply.apply($1, $3)? }
       | term '/' factor    { Divide.apply($1, $3)? }
       | factor
       ;

factor : '(' expr ')'       { $2 }
       | NUMBER
       ;
