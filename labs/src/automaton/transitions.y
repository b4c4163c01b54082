/* A transition table: a line of symbols, then a line for each state. */
%{
use super::{Marks, Name, Row, Target};
%}

%token <&'input str> SYMBOL "symbol" STATE "state" OUTPUT "output"
%token START "`->`" FINAL "`*`" BOTH "`<->`" NEWLINE "end of line"
%type <(Vec<Name<'input>>, Vec<Row<'input>>)> table
%type <Vec<Name<'input>>> symbols
%type <Vec<Target<'input>>> cell states
%type <Vec<Row<'input>>> rows
%type <Vec<Vec<Target<'input>>>> cells
%type <Name<'input>> state
%type <Marks> marks

%%

table
    : symbols NEWLINE rows              { ($1, $3) }
    ;

symbols
    : SYMBOL                            { vec![($1, @1.into())] }
    | symbols SYMBOL                    { $1.push(($2, @2.into())); $1 }
    ;

rows
    : %empty                            { Vec::new() }
    | rows NEWLINE                      { $1 }
    | rows marks state cells NEWLINE    { $1.push(Row { marks: $2, state: $3, cells: $4 }); $1 }
    ;

marks
    : %empty                            { Marks::default() }
    | marks START                       { Marks { start: true, ..$1 } }
    | marks FINAL                       { Marks { accepts: true, ..$1 } }
    | marks BOTH                        { Marks { start: true, accepts: true } }
    ;

cells
    : %empty                            { Vec::new() }
    | cells cell                        { $1.push($2); $1 }
    ;

cell
    : '-'                               { Vec::new() }
    | '{' '}'                           { Vec::new() }
    | '{' states '}'                    { $2 }
    | states
    ;

states
    : state OUTPUT?                     { vec![($1, $2)] }
    | states ',' state OUTPUT?          { $1.push(($3, $4)); $1 }
    ;

state
    : STATE                             { ($1, @1.into()) }
    ;
