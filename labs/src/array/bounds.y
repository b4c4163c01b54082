/* a[2..3][1..5], a[2..3, 1..5] or 2..3, 1..5 */
%{
use super::Subscript;
%}

%token <&'input str> NAME "name" NUMBER "number"
%token TO "`..`"
%type <(Option<&'input str>, Vec<Subscript>)> array
%type <Vec<Subscript>> brackets subscripts
%type <Subscript> subscript
%type <i64> number

%%

array
    : subscripts                    { (None, $1) }
    | brackets                      { (None, $1) }
    | NAME brackets                 { (Some($1), $2) }
    ;

brackets
    : '[' subscripts ']'            { $2 }
    | brackets '[' subscripts ']'   { $1.extend($3); $1 }
    ;

subscripts
    : subscript                     { vec![$1] }
    | subscripts ',' subscript      { $1.push($3); $1 }
    ;

subscript
    : number                        { Subscript { from: None, number: $1, span: @$.into() } }
    | number TO number              { Subscript { from: Some($1), number: $3, span: @$.into() } }
    ;

number
    : NUMBER                        { $1.parse()? }
    ;
