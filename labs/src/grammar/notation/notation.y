/* The right side of one rule. Brackets and suffixes come as such only where they mean EBNF. */
%{
use super::{Alternative, Bracket, Part, Token, Written};
%}

%define api.token.type {Token}
%parse-param { written: &mut Written<'input> }

%token Word Quoted Semantics
%token <char> Suffix
%type <Vec<Alternative<'input>>> choices
%type <Alternative<'input>> sequence
%type <Part<'input>> part

%%

choices
    : sequence              { vec![$1] }
    | choices '|' sequence  { written.bars.push(@2.start); $1.push($3); $1 }
    ;

sequence
    : %empty                { Alternative::default() }
    | sequence part         { $1.parts.push($2); $1 }
    | sequence part Suffix  { $1.parts.extend(written.suffixed($2, $3)); $1 }
    | sequence Semantics    { $1.semantics.push(@2.into()); $1 }
    ;

part
    : Word                  { Part::Word(&written.text[@1], @1.into()) }
    | Quoted                { Part::Quoted(&written.text[@1], @1.into()) }
    | '{' choices '}'       { written.group(Bracket::Repetition, @$.into(), $2) }
    | '[' choices ']'       { written.group(Bracket::Option, @$.into(), $2) }
    | '(' choices ')'       { written.group(Bracket::Choice, @$.into(), $2) }
    ;
