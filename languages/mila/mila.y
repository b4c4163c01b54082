/* Mila, compiled in one pass: each action emits its code as soon as its rule is reduced. */

%{
use super::code::{Instruction, Variable};
use super::compiler::{Compiler, Constant, Designator, Direction, ForLoop, Heading, Patch, Shape};
use crate::integer::{Binary, Unary};
use crate::shared::Name;
%}

%define parse.recovery repair
%parse-param { compiler: &mut Compiler<'input> }

%token <&'input str> IDENTIFIER "identifier"
%token <i64> NUMBER "number"
%token <&'input str> TEXT "text"
%token AND "and" ARRAY "array" BEGIN "begin" BREAK "break" CONST "const" CONTINUE "continue"
%token DEC "dec" DIV "div" DO "do" DOWNTO "downto" ELSE "else" END "end" EXIT "exit" FOR "for"
%token FORWARD "forward" FUNCTION "function" IF "if" INC "inc" INTEGER "integer" MOD "mod"
%token NOT "not" OF "of" OR "or" PROCEDURE "procedure" PROGRAM "program" READ "read" THEN "then"
%token TO "to" VAR "var" WHILE "while" WRITE "write" WRITELN "writeln" XOR "xor"
%token BECOMES ":=" NOT_EQUAL "<>" LESS_OR_EQUAL "<=" GREATER_OR_EQUAL ">=" RANGE ".."

%describe "a name" IDENTIFIER
%describe "a number" NUMBER
%describe "a text" TEXT
%describe "a declaration" declaration
%describe "a type" type
%describe "a constant" constant constant_term constant_factor
%describe "a statement" statement
%describe "an expression" expression sum signed_term signed_factor
%describe "an operator" adding multiplying relation

%type <Name<'input>> name
%type <Vec<Name<'input>>> names parameters parameter_groups parameter_group
%type <Heading<'input>> heading
%type <Constant> constant constant_term constant_factor
%type <Shape> type dimensions
%type <Designator<'input>> designator indices
%type <Patch> if_then if_else
%type <i64> here
%type <Variable> counter
%type <Direction> direction
%type <ForLoop> for_start for_range
%type <Binary> relation adding multiplying counting
%type <usize> arguments

/* An `else` belongs to the nearest `if`. */
%precedence "then"
%precedence "else"

%%

program
    : "program" name ';' block '.'              { compiler.heading(); }
    | block '.'?
    ;

block
    : declarations begin statements "end"       { compiler.end_body(@4); }
    ;

begin
    : "begin"                                   { compiler.start_body(@1); }
    ;

/* Declarations */

declarations
    : %empty
    | declarations declaration
    ;

declaration
    : "const" constants
    | "var" variables
    | heading "forward" ';'                     { compiler.declare_forward(&$heading); }
    | routine block ';'
    ;

constants
    : definitions ';'
    | constants definitions ';'
    ;

definitions
    : definition
    | definitions ',' definition
    ;

definition
    : name '=' constant                         { compiler.declare_constant($name, $constant); }
    ;

variables
    : variable_group
    | variables variable_group
    ;

variable_group
    : names ';'
        { compiler.declare_variables($names, Shape::Integer); }
    | names ':' type ';'                        { compiler.declare_variables($names, $type); }
    ;

type
    : "integer"                                 { Shape::Integer }
    | "array" '[' dimensions                    { $dimensions }
    ;

/* The recursion is on the right because an array's size depends on that of its elements. */
dimensions
    : constant ".." constant ']' "of" type
        { compiler.array(($1, $3), $type, @1.start..@3.end) }
    | constant ".." constant ',' dimensions     { compiler.array(($1, $3), $5, @1.start..@3.end) }
    ;

routine
    : heading                                   { compiler.open_routine($heading); }
    ;

heading
    : "procedure" name parameters ';'
        { Heading { name: $name, parameters: $parameters, is_function: false } }
    | "function" name parameters ':' "integer" ';'
        { Heading { name: $name, parameters: $parameters, is_function: true } }
    ;

parameters
    : %empty                                    { Vec::new() }
    | '(' ')'                                   { Vec::new() }
    | '(' parameter_groups ')'                  { $2 }
    ;

parameter_groups
    : parameter_group
    | parameter_groups ';' parameter_group      { $1.extend($3); $1 }
    ;

parameter_group
    : names ':' "integer"                       { $names }
    ;

names
    : separated_nonempty_list(',', name)        { $1 }
    ;

name
    : IDENTIFIER                                { Name::new($1, @1) }
    ;

/* Constant expressions, which are evaluated here and now */

constant
    : constant_term
    | constant adding constant_term             { compiler.fold($1, $adding, $3, @adding) }
    ;

constant_term
    : constant_factor
    | constant_term multiplying constant_factor
        { compiler.fold($1, $multiplying, $3, @multiplying) }
    ;

constant_factor
    : NUMBER                                    { Some($1) }
    | name                                      { compiler.constant($name) }
    | '(' constant ')'                          { $constant }
    | '+' constant_factor                       { $2 }
    | '-' constant_factor                       { compiler.fold(Some(0), Binary::Subtract, $2, @1) }
    ;

/* Statements */

statements
    : statement
    | statements ';' statement
    ;

statement
    : %empty
    | target ":=" expression                    { compiler.emit(Instruction::Store, @target); }
    | name                                      { compiler.call_procedure($name, 0); }
    | name arguments                            { compiler.call_procedure($name, $arguments); }
    | "begin" statements "end"
    | if_then statement %prec "then"            { compiler.patch($if_then); }
    | if_else statement                         { compiler.patch($if_else); }
    | "while" here expression "do" { compiler.open_loop(@1); } statement
                                                { compiler.close_while($here, @1); }
    | for_range "do" here statement             { compiler.close_for($for_range, $here); }
    | "break"                                   { compiler.break_loop(@1); }
    | "continue"                                { compiler.continue_loop(@1); }
    | "exit"                                    { compiler.exit(@1); }

    | counting '(' counted amount ')'           { compiler.binary($counting, @counting);
                                                  compiler.emit(Instruction::Store, @counting); }
    | "read" input
    | "read" '(' inputs ')'
    | "write" outputs
    | "writeln" outputs                         { compiler.end_line(@1); }
    | "writeln"                                 { compiler.emit(Instruction::EndLine, @1); }
    | "writeln" '(' ')'                         { compiler.emit(Instruction::EndLine, @1); }
    ;

if_then
    : "if" expression "then"                    { compiler.forward(Instruction::JumpIfFalse, @1) }
    ;

if_else
    : if_then statement "else"                  { compiler.otherwise($if_then, @3) }
    ;

here
    : %empty                                    { compiler.here() }
    ;

for_range
    : for_start expression                      { compiler.open_for($for_start); $for_start }
    ;

for_start
    : "for" counter ":=" expression direction   { compiler.start_for($counter, $direction, @1) }
    ;

counter
    : name                                      { compiler.counter($name) }
    ;

direction
    : "to"                                      { Direction::Up }
    | "downto"                                  { Direction::Down }
    ;

counting
    : "inc"                                     { Binary::Add }
    | "dec"                                     { Binary::Subtract }
    ;

counted
    : target                                    { compiler.emit(Instruction::Duplicate, @1);
                                                  compiler.emit(Instruction::Dereference, @1); }
    ;

amount
    : %empty                                    { compiler.emit(Instruction::Constant(1), @$); }
    | ',' expression
    ;

inputs
    : input
    | inputs ',' input
    ;

input
    : target                                    { compiler.emit(Instruction::Read, @1); }
    ;

/* In `write(x)`, as in `write (x + 1) * 2`, the parentheses belong to the expression. */
outputs
    : output
    | '(' output_list ')'
    ;

output_list
    : text
    | number ',' output
    | output_list ',' output
    ;

output
    : number
    | text
    ;

number
    : expression                                { compiler.emit(Instruction::Write, @1); }
    ;

text
    : TEXT                                      { compiler.write_text($1, @1); }
    ;

target
    : designator                                { compiler.target($designator); }
    ;

designator
    : name                                      { compiler.designator($name) }
    | indices ']'                               { $indices }
    ;

indices
    : designator '[' expression                 { compiler.index($1, @expression) }
    | indices ',' expression                    { compiler.index($1, @expression) }
    ;

/* Expressions */

expression
    : sum
    | expression relation sum                   { compiler.binary($relation, @relation); }
    ;

sum
    : signed_term
    | sum adding signed_term                    { compiler.binary($adding, @adding); }
    ;

/* As in Pascal, `-a * b` negates the product. */
signed_term
    : term
    | '+' signed_term
    | '-' signed_term                           { compiler.unary(Unary::Negate, @1); }
    ;

term
    : factor
    | term multiplying signed_factor            { compiler.binary($multiplying, @multiplying); }
    ;

signed_factor
    : factor
    | '+' signed_factor
    | '-' signed_factor                         { compiler.unary(Unary::Negate, @1); }
    ;

factor
    : NUMBER                                    { compiler.emit(Instruction::Constant($1), @1); }
    | designator                                { compiler.value($designator); }
    | name arguments                            { compiler.call_function($name, $arguments); }
    | "not" signed_factor                       { compiler.unary(Unary::Not, @1); }
    | '(' expression ')'
    ;

arguments
    : '(' separated_list(',', expression) ')'   { $2.len() }
    ;

relation
    : '='                                       { Binary::Equal }
    | "<>"                                      { Binary::NotEqual }
    | '<'                                       { Binary::Less }
    | '>'                                       { Binary::Greater }
    | "<="                                      { Binary::LessOrEqual }
    | ">="                                      { Binary::GreaterOrEqual }
    ;

adding
    : '+'                                       { Binary::Add }
    | '-'                                       { Binary::Subtract }
    | "or"                                      { Binary::BitOr }
    | "xor"                                     { Binary::BitXor }
    ;

multiplying
    : '*'                                       { Binary::Multiply }
    | '/'                                       { Binary::Divide }
    | "div"                                     { Binary::Divide }
    | "mod"                                     { Binary::Remainder }
    | "and"                                     { Binary::BitAnd }
    ;
