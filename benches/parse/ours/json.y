%{
use parse::mix;
%}
%token <&'input str> STRING NUMBER
%token TRUE FALSE NULL
%type <u64> text value members elements

%%

/* `@$` makes the parser keep spans. */
text : value { std::hint::black_box(@$); $1 } ;

value    : STRING                           { $1.len() as u64 }
         | NUMBER                           { $1.len() as u64 }
         | TRUE                             { 1 }
         | FALSE                            { 2 }
         | NULL                             { 3 }
         | '{' '}'                          { 4 }
         | '{' members '}'                  { $2 }
         | '[' ']'                          { 5 }
         | '[' elements ']'                 { $2 }
         ;

members  : STRING ':' value                 { mix($1.len() as u64, $3) }
         | members ',' STRING ':' value     { mix(mix($1, $3.len() as u64), $5) }
         ;

elements : value
         | elements ',' value               { mix($1, $3) }
         ;
