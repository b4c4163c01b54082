/* PL/0, compiled in one pass: each action emits its code as soon as its rule is reduced. */

%{
use super::code::Instruction::{Jump, JumpIfZero, Literal, Read, WriteNumber};
use super::compiler::{Compiler, Patch};
use crate::integer::{Binary, Unary};
use crate::shared::Name;
%}

%define parse.error helpful
%parse-param { compiler: &mut Compiler<'input> }

%token <&'input str> IDENTIFIER "identifier"
%token <i64> NUMBER "number"
%token BEGIN "begin" CALL "call" CONST "const" DO "do" ELSE "else" END "end" IF "if" ODD "odd"
%token PROCEDURE "procedure" READ "read" THEN "then" VAR "var" WHILE "while" WRITE "write"
%token BECOMES ":=" NOT_EQUAL "<>" LESS_OR_EQUAL "<=" GREATER_OR_EQUAL ">="

%describe "a name" IDENTIFIER
%describe "a number" NUMBER
%describe "a declaration" declaration
%describe "a statement" statement
%describe "a condition" condition
%describe "an expression" expression term factor
%describe "an operator" adding multiplying
%describe "a comparison" relation

%type <Name<'input>> name
%type <Patch> if_then if_else
%type <i64> here
%type <Binary> relation adding multiplying

/* An `else` belongs to the nearest `if`. */
%precedence "then"
%precedence "else"

/* An error right after the declarations is taken for theirs: `error` is shifted before `body` begins. */
%expect 1

%%

program
    : block '.'
    ;

block
    : { compiler.open_block(@$); } declarations body
                                        { compiler.close_block(@$); }
    ;

body
    : { compiler.start_body(@$); } guarded_statement
    | error "begin" { compiler.skip(@1); } statements "end"
    ;

/* Declarations. After an error, tokens are skipped up to a `;`, a declaration or `begin`. */

declarations
    : %empty
    | declarations declaration
    | declarations error declaration    { compiler.skip(@2); }
    | declarations error ';'            { compiler.skip(@2); }
    ;

declaration
    : "const" constants ';'
    | "var" variables ';'
    | heading block ';'                 { compiler.procedure_end = Some(@$.end); }
    ;

constants
    : constant
    | constants ',' constant
    ;

constant
    : name '=' NUMBER                   { compiler.declare_constant($name, $NUMBER); }
    ;

variables
    : variable
    | variables ',' variable
    ;

variable
    : name                              { compiler.declare_variable($name); }
    ;

heading
    : "procedure" name ';'              { compiler.declare_procedure($name); }
    | "procedure" name error            { compiler.declare_procedure($name); }
    | "procedure" error ';'
    ;

name
    : IDENTIFIER                        { Name::new($1, @1) }
    ;

/* Statements. After an error, tokens are skipped until one can start or follow a statement. */

statements
    : guarded_statement
    | statements ';' guarded_statement
    ;

guarded_statement
    : statement
    | error statement
    ;

statement
    : %empty
    | "begin" statements "end"
    | name ":=" expression              { compiler.store($name); }
    | "call" name                       { compiler.call($name); }
    | if_then statement %prec "then"    { compiler.patch($if_then); }
    | if_else statement                 { compiler.patch($if_else); }
    | "while" here test_do <Patch>{ compiler.forward(JumpIfZero, @1) }[exit] statement
                                        { compiler.emit(Jump($here), @1);
                                          compiler.patch($exit); }
    | "read" input
    | "read" '(' inputs ')'
    /* In `write(x)`, as in `write (x + 1) * 2`, the parentheses belong to the expression. */
    | "write" output
    | "write" '(' output ',' outputs ')'
    ;

if_then
    : "if" test_then                    { compiler.forward(JumpIfZero, @1) }
    ;

if_else
    : if_then statement "else"          { compiler.otherwise($if_then, @3) }
    ;

/* An error in a test does not cost the statement that it governs. */
test_then : condition "then" | condition error | error "then" ;
test_do   : condition "do"   | condition error | error "do"   ;

here
    : %empty                            { compiler.here() }
    ;

inputs
    : input
    | inputs ',' input
    ;

input
    : name                              { compiler.emit(Read, @name); compiler.store($name); }
    ;

outputs
    : output
    | outputs ',' output
    ;

output
    : expression                        { compiler.emit(WriteNumber, @expression); }
    ;

/* Expressions */

condition
    : "odd" expression                  { compiler.unary(Unary::Odd, @1); }
    | expression relation expression    { compiler.binary($relation, @relation); }
    ;

expression
    : term
    | '+' term
    | '-' term                          { compiler.unary(Unary::Negate, @1); }
    | expression adding term            { compiler.binary($adding, @adding); }
    ;

term
    : factor
    | term multiplying factor           { compiler.binary($multiplying, @multiplying); }
    ;

factor
    : name                              { compiler.load($name); }
    | NUMBER                            { compiler.emit(Literal($1), @1); }
    | '(' expression ')'
    ;

relation
    : '='                               { Binary::Equal }
    | "<>"                              { Binary::NotEqual }
    | '<'                               { Binary::Less }
    | '>'                               { Binary::Greater }
    | "<="                              { Binary::LessOrEqual }
    | ">="                              { Binary::GreaterOrEqual }
    ;

adding
    : '+'                               { Binary::Add }
    | '-'                               { Binary::Subtract }
    ;

multiplying
    : '*'                               { Binary::Multiply }
    | '/'                               { Binary::Divide }
    | '%'                               { Binary::Remainder }
    ;
