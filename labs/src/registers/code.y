/* Three-address code. Of an expression, only the variables that it reads matter. */
%{
use super::{Flow, Listing};
%}

%parse-param { listing: &mut Listing<'input> }

%token <&'input str> NAME "name" NUMBER "number" LINE_NUMBER "line number"
%token END "end of line" BECOMES "`:=`" OPERATOR "operator"
%token IF "`if`" GOTO "`goto`" RETURN "`return`" READ "`read`" WRITE "`write`"
%type <&'input str> label

%%

code
    : %empty
    | code END
    | code label ':'                { listing.label($2, @2); }
    | code LINE_NUMBER              { listing.label($2, @2); }
    | code instruction END
    | code error END                { yyerrok; }
    ;

instruction
    : NAME becomes condition        { listing.add(@$, Some($1), Flow::Next); }
    | element becomes condition     { listing.add(@$, None, Flow::Next); }
    | call                          { listing.add(@$, None, Flow::Next); }
    | READ NAME                     { listing.add(@$, Some($2), Flow::Next); }
    | READ '(' NAME ')'             { listing.add(@$, Some($3), Flow::Next); }
    | WRITE expressions             { listing.add(@$, None, Flow::Next); }
    | GOTO label                    { listing.add(@$, None, Flow::Jump($2, @2.into())); }
    | IF condition GOTO label       { listing.add(@$, None, Flow::Branch($4, @4.into())); }
    | RETURN                        { listing.add(@$, None, Flow::Return); }
    | RETURN expressions            { listing.add(@$, None, Flow::Return); }
    ;

label
    : NAME
    | NUMBER
    | '(' NUMBER ')'                { $2 }
    ;

becomes
    : BECOMES
    | '='
    ;

condition
    : expression
    | condition '=' expression
    ;

expressions
    : condition
    | expressions ',' condition
    ;

expression
    : operand
    | expression OPERATOR operand
    ;

operand
    : NAME                          { listing.mention($1); }
    | NUMBER                        { }
    | element
    | call
    | OPERATOR operand
    | '(' condition ')'
    ;

element
    : NAME '[' expressions ']'      { listing.mention($1); }
    ;

call
    : NAME '(' ')'                  { }
    | NAME '(' expressions ')'      { }
    ;
