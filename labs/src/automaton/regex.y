/* Thompson's construction, from the inside out: each value is the two ends of an automaton. */
%{
use super::{Fragment, Thompson};
%}

%parse-param { thompson: &mut Thompson }

%token <&'input str> ATOM
%type <Fragment> union sequence factor

%%

union
    : sequence
    | union '|' sequence    { thompson.union($1, $3) }
    ;

sequence
    : factor
    | sequence factor       { thompson.concatenation($1, $2) }
    ;

factor
    : ATOM                  { thompson.atom($1).ok_or("it means nothing alone")? }
    | '(' union ')'         { $2 }
    | factor '*'            { thompson.repetition($1, true) }
    | factor '+'            { thompson.repetition($1, false) }
    | factor '?'            { thompson.option($1) }
    ;
