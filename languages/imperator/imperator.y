/* The grammar of iMPerator. Its expressions have one nonterminal for each level of precedence;
   juga.y gets the same from precedence declarations. */

%{
use crate::untyped::operator::{Comparison, Operator};
use crate::untyped::tree::Expression::{Binary, Not, Number, Text, Variable};
use crate::untyped::tree::{BlockId, ExpressionId, FunctionId, Name, Statement, Tree};
%}

%define parse.recovery repair
%parse-param { tree: &mut Tree<'input> }

%token <&'input str> VARIABLE "variable" NAME "function name"
%token <f64> NUMBER "number"
%token <Box<str>> STRING "string"
%token <Comparison> COMPARISON "comparison"
%token ASSIGN "<-" NEWLINE "end of line"
%token SI "SI" ERGO "ERGO" CETERA "CETERA" IS "IS" DONEC "DONEC" FUNCTIO "FUNCTIO"
%token LECTO "LECTO" SCRIBO "SCRIBO"
%missing COMPARISON { Comparison::Equal }

%describe "end of line" NEWLINE
%describe "a statement" statement
%describe "an expression" expression negation relation sum term power operand
%describe "an operator" '&' '|' COMPARISON '+' '-' '*' '/' '^'

%type <BlockId> block otherwise
%type <Vec<Statement<'input>>> open_block
%type <Statement<'input>> line statement
%type <FunctionId> function
%type <Name<'input>> variable name
%type <ExpressionId> parenthesized expression negation relation sum term power operand call
%type <Operator> connective adding multiplying

%%

program
    : NEWLINE* block NEWLINE*                       { tree.main = Some($block); }
    ;

block
    : open_block statement '}'                      { $1.push($statement); tree.block($1) }
    ;

open_block
    : '{'                                           { Vec::new() }
    | open_block line                               { $1.push($line); $1 }
    ;

line
    : statement NEWLINE                             { $statement }
    ;

statement
    : %empty                                        { Statement::Empty }
    | variable "<-" expression                      { Statement::Assign($variable, $expression) }
    | LECTO '(' variable ')'                        { Statement::Read($variable) }
    | SCRIBO parenthesized                          { Statement::Write($2) }
    | call                                          { Statement::Call($call) }
    | SI parenthesized ERGO block otherwise? IS     { Statement::If($2, $block, $5) }
    | DONEC parenthesized block                     { Statement::While($2, $block) }
    | function '(' separated_list(';', variable) ')' block
                                                    { tree.define($function, $3, $block) }
    ;

otherwise
    : CETERA block                                  { $block }
    ;

function
    : FUNCTIO name                                  { tree.declare($name) }
    ;

parenthesized
    : '(' expression ')'                            { $expression }
    ;

expression
    : negation
    | expression connective negation                { tree.add(Binary($1, $2, $3), @$) }
    ;

negation
    : relation
    | '!' relation                                  { tree.add(Not($2), @$) }
    ;

relation
    : sum
    | sum COMPARISON sum
        { tree.add(Binary($1, Operator::Compare($2), $3), @$) }
    ;

sum
    : term
    | sum adding term                               { tree.add(Binary($1, $2, $3), @$) }
    ;

term
    : power
    | term multiplying power                        { tree.add(Binary($1, $2, $3), @$) }
    ;

power
    : operand
    | power '^' operand
        { tree.add(Binary($1, Operator::Power, $3), @$) }
    ;

operand
    : NUMBER                                        { tree.add(Number($1), @$) }
    | '+' NUMBER                                    { tree.add(Number($2), @$) }
    | '-' NUMBER                                    { tree.add(Number(-$2), @$) }
    | STRING                                        { tree.add(Text($1), @$) }
    | VARIABLE                                      { tree.add(Variable($1), @$) }
    | call
    | parenthesized
    ;

call
    : name '(' separated_list(';', expression) ')'  { tree.call($name, $3, @$) }
    ;

connective  : '&' { Operator::And }      | '|' { Operator::Or }       ;
adding      : '+' { Operator::Add }      | '-' { Operator::Subtract } ;
multiplying : '*' { Operator::Multiply } | '/' { Operator::Divide }   ;

variable : VARIABLE { Name::new($1, @1) } ;
name     : NAME     { Name::new($1, @1) } ;
