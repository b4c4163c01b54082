%{
use parse::mix;
%}
%token <u64> NAME NUMBER
%token OR "||" AND "&&" EQ "==" NE "!=" LE "<=" GE ">=" SHL "<<" SHR ">>"
%type <u64> program statements expr conditional or and bit_or bit_xor bit_and
%type <u64> equality relation shift sum product unary postfix arguments primary

%%

/* `@$` makes the parser keep spans. */
program
    : statements                    { std::hint::black_box(@$); $1 }
    ;

statements
    : expr ';'                      { mix(0, $1) }
    | statements expr ';'           { mix(mix(1, $1), $2) }
    ;

expr
    : conditional
    | unary '=' expr                { mix(mix(2, $1), $3) }
    ;

conditional
    : or
    | or '?' expr ':' conditional   { mix(mix(mix(3, $1), $3), $5) }
    ;

or
    : and
    | or "||" and                   { mix(mix(4, $1), $3) }
    ;

and
    : bit_or
    | and "&&" bit_or               { mix(mix(5, $1), $3) }
    ;

bit_or
    : bit_xor
    | bit_or '|' bit_xor            { mix(mix(6, $1), $3) }
    ;

bit_xor
    : bit_and
    | bit_xor '^' bit_and           { mix(mix(7, $1), $3) }
    ;

bit_and
    : equality
    | bit_and '&' equality          { mix(mix(8, $1), $3) }
    ;

equality
    : relation
    | equality "==" relation        { mix(mix(9, $1), $3) }
    | equality "!=" relation        { mix(mix(10, $1), $3) }
    ;

relation
    : shift
    | relation '<' shift            { mix(mix(11, $1), $3) }
    | relation '>' shift            { mix(mix(12, $1), $3) }
    | relation "<=" shift           { mix(mix(13, $1), $3) }
    | relation ">=" shift           { mix(mix(14, $1), $3) }
    ;

shift
    : sum
    | shift "<<" sum                { mix(mix(15, $1), $3) }
    | shift ">>" sum                { mix(mix(16, $1), $3) }
    ;

sum
    : product
    | sum '+' product               { mix(mix(17, $1), $3) }
    | sum '-' product               { mix(mix(18, $1), $3) }
    ;

product
    : unary
    | product '*' unary             { mix(mix(19, $1), $3) }
    | product '/' unary             { mix(mix(20, $1), $3) }
    | product '%' unary             { mix(mix(21, $1), $3) }
    ;

unary
    : postfix
    | '-' unary                     { mix(22, $2) }
    | '!' unary                     { mix(23, $2) }
    | '~' unary                     { mix(24, $2) }
    ;

postfix
    : primary
    | postfix '[' expr ']'          { mix(mix(25, $1), $3) }
    | postfix '(' arguments ')'     { mix(mix(26, $1), $3) }
    | postfix '.' NAME              { mix(mix(27, $1), $3) }
    ;

arguments
    : expr
    | arguments ',' expr            { mix(mix(28, $1), $3) }
    ;

primary
    : NAME
    | NUMBER
    | '(' expr ')'                  { mix(29, $2) }
    ;
