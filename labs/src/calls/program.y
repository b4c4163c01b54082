/* A small language with nested procedures and blocks. Each value is the index of a node. */
%{
use super::{Kind, Operator, Parameter, Program, Role};
%}

%parse-param { program: &mut Program<'input> }

%token <&'input str> NAME "name" NUMBER "number"
%token <Operator> RELATION "comparison" SCALING "`*`"
%token VAR "`var`" PROC "`proc`" PRINT "`print`" IF "`if`" ELSE "`else`" WHILE "`while`"
%token RETURN "`return`" GOTO "`goto`" BECOMES "`:=`" OR "`or`" AND "`and`" NOT "`not`"
%type <Vec<usize>> items variables
%type <usize> statement variable place call expression
%type <Parameter<'input>> parameter
%type <&'input str> label
%type <Operator> operator

%precedence THEN
%precedence ELSE
%left OR
%left AND
%precedence NOT
%nonassoc RELATION '='
%left '+' '-'
%left SCALING
%precedence SIGN

%%

program
    : items                                 { program.add(Kind::Block, $1, @$); }
    ;

items
    : %empty                                { Vec::new() }
    | items ';'                             { $1 }
    | items statement                       { $1.push($2); $1 }
    | items label ':'                       { $1.push(program.add(Kind::Label($2), [], @2)); $1 }
    | items VAR variables ';'               { $1.extend($3); $1 }
    | items PROC NAME '(' separated_list(',', parameter) ')' '{' items '}'
        { $1.push(program.add(Kind::Procedure($3, $5), $8, @3)); $1 }
    ;

variables
    : variable                              { vec![$1] }
    | variables ',' variable                { $1.push($3); $1 }
    ;

variable
    : NAME                                  { program.add(Kind::Variable($1), [], @1) }
    | NAME becomes expression               { program.add(Kind::Variable($1), [$3], @1) }
    | NAME '[' expression ']'               { program.add(Kind::Array($1), [$3], @1) }
    ;

parameter
    : NAME                                  { ($1, Role::Plain) }
    | VAR NAME                              { ($2, Role::Plain) }
    | '&' NAME                              { ($2, Role::Reference) }
    | PROC NAME                             { ($2, Role::Procedure) }
    ;

statement
    : place becomes expression ';'          { program.add(Kind::Assign, [$1, $3], @$) }
    | call ';'                              { program.add(Kind::Discard, [$1], @$) }
    | PRINT separated_nonempty_list(',', expression) ';'
                                            { program.add(Kind::Print, $2, @$) }
    | RETURN expression? ';'                { program.add(Kind::Return, $2, @1) }
    | GOTO label ';'                        { program.add(Kind::Goto($2), [], @2) }
    | IF expression statement %prec THEN    { program.add(Kind::If, [$2, $3], @1) }
    | IF expression statement ELSE statement
                                            { program.add(Kind::If, [$2, $3, $5], @1) }
    | WHILE expression statement            { program.add(Kind::While, [$2, $3], @1) }
    | '{' items '}'                         { program.block($2, @1) }
    ;

becomes
    : BECOMES
    | '='
    ;

label
    : NAME
    | NUMBER
    ;

place
    : NAME                                  { program.add(Kind::Name($1), [], @1) }
    | NAME '[' expression ']'               { program.add(Kind::Name($1), [$3], @$) }
    ;

call
    : NAME '(' separated_list(',', expression) ')'
                                            { program.add(Kind::Call($1), $3, @$) }
    ;

expression
    : place
    | call
    | NUMBER                                { program.add(Kind::Number($1.parse()?), [], @1) }
    | '(' expression ')'                    { $2 }
    | '-' expression %prec SIGN             { program.add(Kind::Apply(Operator::Negate), [$2], @$) }
    | NOT expression                        { program.add(Kind::Apply(Operator::Not), [$2], @$) }
    | expression operator expression        { program.add(Kind::Apply($2), [$1, $3], @$) }
    ;

%inline operator
    : SCALING                               { $1 }
    | '+'                                   { Operator::Plus }
    | '-'                                   { Operator::Minus }
    | RELATION                              { $1 }
    | '='                                   { Operator::Equal }
    | AND                                   { Operator::And }
    | OR                                    { Operator::Or }
    ;
