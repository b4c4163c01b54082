/* One line of the calculator. The grammar is ambiguous, and precedence settles it. */

%{
use super::reals::{Variables, call, divide, finite, power};
%}

%parse-param { variables: &mut Variables }

%token <f64> NUMBER "number"
%token <&'input str> NAME "name"

%type <Option<f64>> line
%type <f64> expr

%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'

%%

line : %empty                   { None }
     | expr                     { Some($expr) }
     | NAME '=' expr            { variables.set($NAME, $expr); None }
     ;

expr : expr '+' expr            { finite($1 + $3)? }
     | expr '-' expr            { finite($1 - $3)? }
     | expr '*' expr            { finite($1 * $3)? }
     | expr '/' expr            { divide($1, $3)? }
     | expr '^' expr            { power($1, $3)? }
     | '-' expr %prec NEGATE    { -$2 }
     | '(' expr ')'             { $2 }
     | NUMBER                   { finite($NUMBER)? }
     | NAME                     { variables.get($NAME)? }
     | NAME '(' expr ')'        { call($NAME, $3)? }
     ;
