/* The semantic rules of one rule of a grammar. A bottom-up parser meets each expression in postfix
   order, so the actions only have to write it down. */
%{
use super::{Operator, Step, Value, Written};
%}

%parse-param { written: &mut Written<'input> }

%token <&'input str> ATTRIBUTE "attribute" NAME "name" NUMBER "number" TEXT "text"
%token <Operator> RELATION "comparison" SCALING "`*`"
%token BECOMES "`=`" PRINT "`print`" IF "`if`" THEN "`then`" ELSE "`else`"
%token JOIN "`||`" OR "`or`" AND "`and`" NOT "`not`"
%type <Operator> operator

%precedence ELSE
%left JOIN
%left OR
%left AND
%precedence NOT
%nonassoc RELATION
%left '+' '-'
%left SCALING
%precedence SIGN
%right '^'

%%

equations
    : %empty
    | equations ';'
    | equations ','
    | equations ATTRIBUTE BECOMES expression
        { written.end(Some(($2, @2.into())), @2.start..@4.end); }
    | equations PRINT '(' expression ')'    { written.end(None, @2.start..@5.end); }
    ;

expression
    : ATTRIBUTE                             { written.code.push(Step::Attribute(($1, @1.into()))); }
    | NUMBER                                { written.code.push(Step::Constant(Value::read($1))); }
    | NAME                                  { written.code.push(Step::Constant(Value::text($1))); }
    | TEXT                                  { written.code.push(Step::Constant(Value::text($1))); }
    | '(' expression ')'
    | NAME '(' separated_list(',', expression) ')'
                                            { written.code.push(Step::Call($1, $3.len())); }
    | IF expression THEN expression ELSE expression
                                            { written.code.push(Step::Call("if", 3)); }
    | expression JOIN expression            { written.code.push(Step::Call("concat", 2)); }
    | '-' expression %prec SIGN             { written.code.push(Step::Apply(Operator::Negate)); }
    | NOT expression                        { written.code.push(Step::Apply(Operator::Not)); }
    | expression operator expression        { written.code.push(Step::Apply($2)); }
    ;

%inline operator
    : '^'                                   { Operator::Power }
    | SCALING                               { $1 }
    | '+'                                   { Operator::Plus }
    | '-'                                   { Operator::Minus }
    | RELATION                              { $1 }
    | AND                                   { Operator::And }
    | OR                                    { Operator::Or }
    ;
