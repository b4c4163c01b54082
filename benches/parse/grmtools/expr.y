%grmtools { yacckind: Grmtools }
%start program
%%
program -> u64
            : statements             { $1 }
            ;
statements -> u64
            : expr ";"            { mix(0, $1) }
            | statements expr ";"                   { mix(mix(1, $1), $2) }
            ;
expr -> u64
            : conditional               { $1 }
            | unary "=" expr                        { mix(mix(2, $1), $3) }
            ;
conditional -> u64
            : or                 { $1 }
            | or "?" expr ":" conditional           { mix(mix(mix(3, $1), $3), $5) }
            ;
or -> u64
            : and                         { $1 }
            | or "||" and                           { mix(mix(4, $1), $3) }
            ;
and -> u64
            : bit_or                     { $1 }
            | and "&&" bit_or                       { mix(mix(5, $1), $3) }
            ;
bit_or -> u64
            : bit_xor                 { $1 }
            | bit_or "|" bit_xor                    { mix(mix(6, $1), $3) }
            ;
bit_xor -> u64
            : bit_and                { $1 }
            | bit_xor "^" bit_and                   { mix(mix(7, $1), $3) }
            ;
bit_and -> u64
            : equality               { $1 }
            | bit_and "&" equality                  { mix(mix(8, $1), $3) }
            ;
equality -> u64
            : relation              { $1 }
            | equality "==" relation                { mix(mix(9, $1), $3) }
            | equality "!=" relation                { mix(mix(10, $1), $3) }
            ;
relation -> u64
            : shift                 { $1 }
            | relation "<" shift                    { mix(mix(11, $1), $3) }
            | relation ">" shift                    { mix(mix(12, $1), $3) }
            | relation "<=" shift                   { mix(mix(13, $1), $3) }
            | relation ">=" shift                   { mix(mix(14, $1), $3) }
            ;
shift -> u64
            : sum                      { $1 }
            | shift "<<" sum                        { mix(mix(15, $1), $3) }
            | shift ">>" sum                        { mix(mix(16, $1), $3) }
            ;
sum -> u64
            : product                    { $1 }
            | sum "+" product                       { mix(mix(17, $1), $3) }
            | sum "-" product                       { mix(mix(18, $1), $3) }
            ;
product -> u64
            : unary                  { $1 }
            | product "*" unary                     { mix(mix(19, $1), $3) }
            | product "/" unary                     { mix(mix(20, $1), $3) }
            | product "%" unary                     { mix(mix(21, $1), $3) }
            ;
unary -> u64
            : postfix                  { $1 }
            | "-" unary                             { mix(22, $2) }
            | "!" unary                             { mix(23, $2) }
            | "~" unary                             { mix(24, $2) }
            ;
postfix -> u64
            : primary                { $1 }
            | postfix "[" expr "]"                  { mix(mix(25, $1), $3) }
            | postfix "(" arguments ")"             { mix(mix(26, $1), $3) }
            | postfix "." "NAME"                    { mix(mix(27, $1), length($3)) }
            ;
arguments -> u64
            : expr                 { $1 }
            | arguments "," expr                    { mix(mix(28, $1), $3) }
            ;
primary -> u64
            : "NAME"                 { length($1) }
            | "NUMBER"                              { length($1) }
            | "(" expr ")"                          { mix(29, $2) }
            ;
%%
use parse::mix;

use crate::length;
