/* The grammar of JUGA. Its expressions are ambiguous, and precedence declarations settle them;
   imperator.y gets the same from one nonterminal for each level. */

%{
use crate::untyped::operator::{Comparison, Operator};
use crate::untyped::tree::Expression::{Binary, Not, Number, Text, Variable};
use crate::untyped::tree::{BlockId, ExpressionId, FunctionId, Name, Statement, Tree};
%}

%define parse.recovery repair
%parse-param { tree: &mut Tree<'input> }

%token <&'input str> VARIABLE "variable" CALL "call" DEFINITION "function definition"
%token <f64> NUMBER "number"
%token <Box<str>> STRING "string"
%token <Comparison> COMPARISON "comparison"
%token ASSIGN "<:" MODE "parameter mode"
%token IFF "IFF" THEN "THEN" FFI "FFI" UNTIL "UNTIL" FINISH "FINISH"
%token READ "READ" WRITE "WRITE" EXIT "EXIT"
%missing COMPARISON { Comparison::Equal }

%describe "a parameter mode" MODE
%describe "a statement" statement
%describe "an expression" expression

/* From the loosest to the tightest. */
%left '&' '|'
%precedence '!'
%nonassoc COMPARISON
%left '+' '-'
%left '*' '/' '%'
%left '^'

%type <BlockId> block otherwise
%type <Vec<Statement<'input>>> open_block
%type <Statement<'input>> statement
%type <FunctionId> function
%type <Name<'input>> variable parameter
%type <ExpressionId> parenthesized expression call
%type <Operator> operator

%%

program
    : block EXIT                                    { tree.main = Some($block); }
    ;

block
    : open_block '}'                                { tree.block($1) }
    ;

open_block
    : '{'                                           { Vec::new() }
    | open_block statement                          { $1.push($statement); $1 }
    ;

statement
    : variable "<:" expression ';'                  { Statement::Assign($variable, $expression) }
    | READ '(' variable ')' ';'                     { Statement::Read($variable) }
    | WRITE parenthesized ';'                       { Statement::Write($2) }
    | call ';'                                      { Statement::Call($call) }
    | IFF parenthesized block otherwise? FFI ';'    { Statement::If($2, $block, $4) }
    | UNTIL parenthesized block FINISH ';'          { Statement::While($2, $block) }
    | function '(' separated_list(separator, parameter) ')' block ';'?
                                                    { tree.define($function, $3, $block) }
    ;

otherwise
    : THEN block                                    { $block }
    ;

function
    : DEFINITION                                    { tree.declare(Name::new($1, @1)) }
    ;

parameter
    : MODE? variable                                { $variable }
    ;

variable
    : VARIABLE                                      { Name::new($1, @1) }
    ;

separator
    : ';'
    | ','
    ;

parenthesized
    : '(' expression ')'                            { $expression }
    ;

expression
    : expression operator expression                { tree.add(Binary($1, $2, $3), @$) }
    | '!' expression                                { tree.add(Not($2), @$) }
    | NUMBER                                        { tree.add(Number($1), @$) }
    | '+' NUMBER                                    { tree.add(Number($2), @$) }
    | '-' NUMBER                                    { tree.add(Number(-$2), @$) }
    | STRING                                        { tree.add(Text($1), @$) }
    | VARIABLE                                      { tree.add(Variable($1), @$) }
    | call
    | parenthesized
    ;

/* Inlining makes a rule of `expression` for each operator, with that operator's precedence. */
%inline operator
    : '&'                                           { Operator::And }
    | '|'                                           { Operator::Or }
    | COMPARISON                                    { Operator::Compare($1) }
    | '+'                                           { Operator::Add }
    | '-'                                           { Operator::Subtract }
    | '*'                                           { Operator::Multiply }
    | '/'                                           { Operator::Divide }
    | '%'                                           { Operator::Remainder }
    | '^'                                           { Operator::Power }
    ;

call
    : CALL '(' separated_list(separator, expression) ')'
                                                    { tree.call(Name::new($1, @1), $3, @$) }
    ;
