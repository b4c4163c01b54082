%grmtools { yacckind: Grmtools }
%start value
%%
value -> u64
    : "STRING"                          { length($1) }
    | "NUMBER"                          { length($1) }
    | "true"                            { 1 }
    | "false"                           { 2 }
    | "null"                            { 3 }
    | "{" "}"                           { 4 }
    | "{" members "}"                   { $2 }
    | "[" "]"                           { 5 }
    | "[" elements "]"                  { $2 }
    ;
members -> u64
    : "STRING" ":" value                { mix(length($1), $3) }
    | members "," "STRING" ":" value    { mix(mix($1, length($3)), $5) }
    ;
elements -> u64
    : value                             { $1 }
    | elements "," value                { mix($1, $3) }
    ;
%%
use parse::mix;

use crate::length;
