/* Try a change at once: cargo ryacc run src/scanner.l src/parser.y FILE */
%{
use crate::scanner::Position;
use crate::{Expr, Statement};
%}
%define api.position.type {Position}
%define parse.error helpful
%define parse.recovery repair

%token LET "let" PRINT "print"
%token <&'input str> NAME
%token <f64> NUMBER
%type <Vec<Statement<'input>>> program
%type <Statement<'input>> statement
%type <Expr<'input>> expr

%describe "a name" NAME
%describe "a number" NUMBER
%describe "a statement" statement
%describe "an expression" expr

%left '+' '-'
%left '*' '/'

%%

program : statement* ;

statement
    : "let" NAME '=' expr ';'   { Statement::Let($2, $4) }
    | "print" expr ';'          { Statement::Print($2) }
    ;

expr
    : NUMBER                    { Expr::Number($1) }
    | NAME                      { Expr::Name($1, @1.start) }
    | '(' expr ')'              { $2 }
    | expr '+' expr             { Expr::binary($1, '+', $3) }
    | expr '-' expr             { Expr::binary($1, '-', $3) }
    | expr '*' expr             { Expr::binary($1, '*', $3) }
    | expr '/' expr             { Expr::binary($1, '/', $3) }
    ;
