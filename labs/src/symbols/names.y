/* The names that a symbol table meets, and the braces of blocks. */
%{
use super::Event;
%}

%parse-param { events: &mut Vec<Event<'input>> }

%token <&'input str> NAME "name"

%%

events
    : %empty
    | events NAME               { events.push(Event::Enter($2)); }
    | events '?' NAME           { events.push(Event::Find($3)); }
    | events open events '}'    { events.push(Event::Close); }
    ;

open
    : '{'                       { events.push(Event::Open); }
    ;
