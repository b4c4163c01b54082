%define api.pure full
%code top {
#include "prologue.h"
struct text { const char *start; size_t length; };
}
%code {
#include "tokens.h"
}
%union { struct text text; uint64_t hash; }
%token <text> STRING NUMBER
%token TRUE FALSE NIL
%type <hash> value members elements

%%

text : value { checksum = $1; } ;

value    : STRING                           { $$ = $1.length; }
         | NUMBER                           { $$ = $1.length; }
         | TRUE                             { $$ = 1; }
         | FALSE                            { $$ = 2; }
         | NIL                              { $$ = 3; }
         | '{' '}'                          { $$ = 4; }
         | '{' members '}'                  { $$ = $2; }
         | '[' ']'                          { $$ = 5; }
         | '[' elements ']'                 { $$ = $2; }
         ;

members  : STRING ':' value                 { $$ = mix($1.length, $3); }
         | members ',' STRING ':' value     { $$ = mix(mix($1, $3.length), $5); }
         ;

elements : value
         | elements ',' value               { $$ = mix($1, $3); }
         ;
