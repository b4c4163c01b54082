%{
use std::borrow::Cow;

use crate::Value;
%}
%define parse.error helpful
/* The parser does not recurse, but dropping a value does. */
%define parse.max-depth 1000

%token NULL "null" TRUE "true" FALSE "false"
%token <f64> NUMBER
%token <Cow<'input, str>> STRING
%type <Value<'input>> value
%type <(Cow<'input, str>, Value<'input>)> member

%describe "a value" value
%describe "a number" NUMBER
%describe "a string" STRING

%%

value
    : "null"                                { Value::Null }
    | "true"                                { Value::Bool(true) }
    | "false"                               { Value::Bool(false) }
    | NUMBER                                { Value::Number($1) }
    | STRING                                { Value::String($1) }
    | '[' separated_list(',', value) ']'    { Value::Array($2) }
    | '{' separated_list(',', member) '}'   { Value::Object($2) }
    ;

member : STRING ':' value { ($1, $3) } ;
