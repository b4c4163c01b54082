%grmtools { yacckind: Grmtools }
%start value
%%
value -> Value<'input>
    : "STRING"                          { Value::Text($lexer.span_str($span)) }
    | "NUMBER"                          { Value::Text($lexer.span_str($span)) }
    | "true"                            { Value::Word(1) }
    | "false"                           { Value::Word(2) }
    | "null"                            { Value::Word(3) }
    | "{" "}"                           { Value::Object(Vec::new()) }
    | "{" members "}"                   { Value::Object($2) }
    | "[" "]"                           { Value::Array(Vec::new()) }
    | "[" elements "]"                  { Value::Array($2) }
    ;
members -> Vec<(&'input str, Value<'input>)>
    : "STRING" ":" value                { list(($lexer.span_str($1.unwrap().span()), $3)) }
    | members "," "STRING" ":" value    { $1.push(($lexer.span_str($3.unwrap().span()), $5)); $1 }
    ;
elements -> Vec<Value<'input>>
    : value                             { list($1) }
    | elements "," value                { $1.push($3); $1 }
    ;
%%
use parse::{Value, list};
