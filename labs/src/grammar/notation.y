/* Textbook notation. Brackets come from the scanner only when they mean EBNF. */
%{
use super::{Bracket, Choices, Part, Written};
%}

%parse-param { written: &mut Written<'input> }

%token <&'input str> WORD "symbol" QUOTED "quoted symbol"
%token ARROW "`->`" NEWLINE "end of line"
%type <Choices<'input>> choices
%type <Vec<Part<'input>>> sequence
%type <Part<'input>> part

%%

lines
    : %empty
    | lines line NEWLINE
    | lines error NEWLINE       { yyerrok; }
    ;

line
    : %empty
    | WORD ARROW choices        { written.rule(Some($1), @1, $3); }
    | '|' choices               { written.rule(None, @1, $2); }
    ;

choices
    : sequence                  { vec![$1] }
    | choices '|' sequence      { written.bars.push(@2.start); $1.push($3); $1 }
    ;

sequence
    : %empty                    { Vec::new() }
    | sequence part             { $1.push($2); $1 }
    ;

part
    : WORD                      { Part::Word($1, @1.into()) }
    | QUOTED                    { Part::Quoted($1, @1.into()) }
    | '{' choices '}'           { written.group(Bracket::Repetition, @$, $2) }
    | '[' choices ']'           { written.group(Bracket::Option, @$, $2) }
    | '(' choices ')'           { written.group(Bracket::Choice, @$, $2) }
    ;
