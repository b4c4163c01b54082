%{
use crate::scanner::Position;
use crate::tree::*;
%}
%define api.position.type {Position}
%define parse.recovery repair
/* The parser does not recurse, but dropping a tree does. */
%define parse.max-depth 1000

%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false" FOR "for"
%token FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not" OR "or"
%token REPEAT "repeat" RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"
%token EQUAL "==" NOT_EQUAL "~=" LESS_OR_EQUAL "<=" GREATER_OR_EQUAL ">=" SHIFT_LEFT "<<" SHIFT_RIGHT ">>"
%token FLOOR_DIVIDE "//" COLONS "::" CONCATENATE ".." ELLIPSIS "..."
%token <&'input str> NAME
%token <Number> NUMBER
%token <Vec<u8>> STRING
%missing NUMBER { Number::Integer(0) }

%type <Block<'input>> block statements
%type <StatementKind<'input>> statement return
%type <Vec<(Expr<'input>, Block<'input>)>> branches
%type <(Name<'input>, Option<Attribute>)> local
%type <Attribute> attribute
%type <Name<'input>> name
%type <Vec<Name<'input>>> names
%type <Function<'input>> body
%type <(Vec<Name<'input>>, bool)> parameters
%type <Expr<'input>> expr prefix variable call
%type <Vec<Expr<'input>>> exprs arguments
%type <Vec<Field<'input>>> table
%type <Field<'input>> field
%type <Unary> unary
%type <Binary> binary

%describe "a name" NAME
%describe "a number" NUMBER
%describe "a string" STRING
%describe "a statement" statement
%describe "an expression" expr

/* In `a = b (c)()`, the `(` could start a statement. Lua takes it for a call. */
%precedence COMPLETE
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%%

block
    : statements
    | statements return ';'?                { $1.push(Statement { kind: $2, span: @2 }); }
    ;

statements
    : %empty                                { Vec::new() }
    | statements ';'
    | statements statement                  { $1.push(Statement { kind: $2, span: @2 }); }
    ;

return : "return" exprs? { StatementKind::Return($2.unwrap_or_default()) } ;

statement
    : separated_nonempty_list(',', variable) '=' exprs
                                            { StatementKind::Assign($1, $3) }
    | call %prec COMPLETE                   { StatementKind::Call($1) }
    | "::" name "::"                        { StatementKind::Label($2) }
    | "break"                               { StatementKind::Break }
    | "goto" name                           { StatementKind::Goto($2) }
    | "do" block "end"                      { StatementKind::Do($2) }
    | "while" expr "do" block "end"         { StatementKind::While($2, $4) }
    | "repeat" block "until" expr           { StatementKind::Repeat($2, $4) }
    | "if" branches ("else" block)? "end"   { StatementKind::If($2, $3) }
    | "for" name '=' expr[from] ',' expr[to] (',' expr)?[step] "do" block "end"
        {
            let range = Box::new(Steps { from: $from, to: $to, step: $step });
            StatementKind::NumericFor { name: $name, range, body: $block }
        }
    | "for" names "in" exprs "do" block "end"
        { StatementKind::GenericFor { names: $names, values: $exprs, body: $block } }
    | "function" separated_nonempty_list('.', name) (':' name)? body
        { StatementKind::Function { path: $2, method: $3, function: $4 } }
    | "local" "function" name body          { StatementKind::LocalFunction($name, $body) }
    | "local" separated_nonempty_list(',', local) ('=' exprs)?
                                            { StatementKind::Local($2, $3.unwrap_or_default()) }
    ;

branches
    : expr "then" block                     { vec![($expr, $block)] }
    | branches "elseif" expr "then" block   { $1.push(($expr, $block)); }
    ;

local : name ('<' attribute '>')? { ($1, $2) } ;

attribute
    : NAME
        {
            // Repair gives an empty name for one that is missing, and has reported that.
            if !matches!($1, "const" | "close" | "") {
                yyerror("an attribute is `const` or `close`");
            }
            if $1 == "close" { Attribute::Close } else { Attribute::Const }
        }
    ;

name : NAME { Name { text: $1, span: @1 } } ;

names
    : name                                  { vec![$1] }
    | names ',' name                        { $1.push($3); }
    ;

body
    : '(' parameters ')' block "end"
        { Function { parameters: $2.0, is_variadic: $2.1, body: $4 } }
    ;

parameters
    : %empty                                { (Vec::new(), false) }
    | "..."                                 { (Vec::new(), true) }
    | names                                 { ($1, false) }
    | names ',' "..."                       { ($1, true) }
    ;

exprs : separated_nonempty_list(',', expr) ;

expr
    : "nil"                                 { ExprKind::Nil.at(@$) }
    | "false"                               { ExprKind::Bool(false).at(@$) }
    | "true"                                { ExprKind::Bool(true).at(@$) }
    | "..."                                 { ExprKind::Varargs.at(@$) }
    | NUMBER                                { ExprKind::Number($1).at(@$) }
    | STRING                                { ExprKind::String($1).at(@$) }
    | "function" body                       { ExprKind::Function($2).at(@$) }
    | table                                 { ExprKind::Table($1).at(@$) }
    | prefix %prec COMPLETE
    | unary expr %prec UNARY                { ExprKind::Unary($1, Box::new($2)).at(@$) }
    | expr binary expr
        { ExprKind::Binary(Box::new($1), $2, Box::new($3)).at(@$) }
    ;

/* Inline, so that the parser need not decide early whether a call is a statement. */
%inline prefix
    : variable
    | call
    | '(' expr ')'                          { ExprKind::Parenthesized(Box::new($2)).at(@$) }
    ;

variable
    : NAME                                  { ExprKind::Name($1).at(@$) }
    | prefix '[' expr ']'                   { ExprKind::Index(Box::new($1), Box::new($3)).at(@$) }
    | prefix '.' name                       { ExprKind::Member(Box::new($1), $3).at(@$) }
    ;

call
    : prefix arguments                      { ExprKind::Call(Box::new($1), $2).at(@$) }
    | prefix ':' name arguments             { ExprKind::MethodCall(Box::new($1), $3, $4).at(@$) }
    ;

arguments
    : '(' exprs? ')'                        { $2.unwrap_or_default() }
    | table                                 { vec![ExprKind::Table($1).at(@1)] }
    | STRING                                { vec![ExprKind::String($1).at(@1)] }
    ;

table : '{' separated_trailing_list((',' | ';'), field) '}' { $2 } ;

field
    : '[' expr ']' '=' expr                 { Field::Keyed($2, $5) }
    | name '=' expr                         { Field::Named($1, $3) }
    | expr                                  { Field::Positional($1) }
    ;

unary
    : '-'                                   { Unary::Negate }
    | "not"                                 { Unary::Not }
    | '#'                                   { Unary::Length }
    | '~'                                   { Unary::Complement }
    ;

/* Inline, so that each operator gives the rule its precedence. */
%inline binary
    : "or"                                  { Binary::Or }
    | "and"                                 { Binary::And }
    | '<'                                   { Binary::Less }
    | '>'                                   { Binary::Greater }
    | "<="                                  { Binary::LessOrEqual }
    | ">="                                  { Binary::GreaterOrEqual }
    | "~="                                  { Binary::NotEqual }
    | "=="                                  { Binary::Equal }
    | '|'                                   { Binary::BitOr }
    | '~'                                   { Binary::BitXor }
    | '&'                                   { Binary::BitAnd }
    | "<<"                                  { Binary::ShiftLeft }
    | ">>"                                  { Binary::ShiftRight }
    | ".."                                  { Binary::Concatenate }
    | '+'                                   { Binary::Add }
    | '-'                                   { Binary::Subtract }
    | '*'                                   { Binary::Multiply }
    | '/'                                   { Binary::Divide }
    | "//"                                  { Binary::FloorDivide }
    | '%'                                   { Binary::Modulo }
    | '^'                                   { Binary::Power }
    ;
