/* Statements and expressions. Each value is the index of a node in the program. */
%{
use super::{Kind, Operator, Program};
%}

%parse-param { program: &mut Program<'input> }

%token <&'input str> NAME "name" NUMBER "number"
%token <Operator> RELATION "comparison" SCALING "`*`"
%token BECOMES "`:=`" IF "`if`" THEN "`then`" ELSE "`else`" WHILE "`while`" DO "`do`"
%token OPEN "`begin`" CLOSE "`end`" OR "`or`" AND "`and`" NOT "`not`"
%type <Vec<usize>> statements
%type <usize> statement expression element
%type <Vec<usize>> indexes

/* An `else` belongs to the nearest `if`, and a statement that begins `x =` is an assignment. */
%precedence THEN
%precedence ELSE
%precedence NAME
%left OR
%left AND
%precedence NOT
%nonassoc RELATION '='
%left '+' '-'
%left SCALING
%precedence SIGN
%right '^'

%%

statements
    : statement                                     { vec![$1] }
    | statements ';' statement                      { $1.push($3); $1 }
    | statements ';'                                { $1 }
    ;

statement
    : expression                                    { program.add(Kind::Evaluate, [$1]) }
    | NAME BECOMES expression                       { program.assign($1, $3) }
    | NAME '=' expression                           { program.assign($1, $3) }
    | element BECOMES expression                    { program.add(Kind::Assign, [$1, $3]) }
    | element '=' expression                        { program.add(Kind::Assign, [$1, $3]) }
    | IF expression THEN statement                  { program.add(Kind::If, [$2, $4]) }
    | IF expression THEN statement ELSE statement   { program.add(Kind::If, [$2, $4, $6]) }
    | WHILE expression DO statement                 { program.add(Kind::While, [$2, $4]) }
    | OPEN statements CLOSE                         { program.block($2) }
    ;

expression
    : NAME                                          { program.add(Kind::Variable($1), []) }
    | element %prec NAME                            { program.fetched($1) }
    | NAME '(' separated_list(',', expression) ')'  { program.add(Kind::Call($1), $3) }
    | NUMBER                                        { program.add(Kind::Constant($1), []) }
    | '(' expression ')'                            { $2 }
    | '+' expression %prec SIGN                     { $2 }
    | '-' expression %prec SIGN                     { program.apply(Operator::Negate, [$2]) }
    | NOT expression                                { program.apply(Operator::Not, [$2]) }
    | expression '^' expression                     { program.apply(Operator::Power, [$1, $3]) }
    | expression SCALING expression                 { program.apply($2, [$1, $3]) }
    | expression '+' expression                     { program.apply(Operator::Plus, [$1, $3]) }
    | expression '-' expression                     { program.apply(Operator::Minus, [$1, $3]) }
    | expression RELATION expression                { program.apply($2, [$1, $3]) }
    | expression '=' expression                     { program.apply(Operator::Equal, [$1, $3]) }
    | expression AND expression                     { program.apply(Operator::And, [$1, $3]) }
    | expression OR expression                      { program.apply(Operator::Or, [$1, $3]) }
    ;

element
    : NAME indexes
        { let base = program.add(Kind::Target($1), []); program.element(base, $2) }
    | element indexes                               { program.element($1, $2) }
    ;

indexes
    : '[' separated_nonempty_list(',', expression) ']'
                                                    { $2 }
    ;
