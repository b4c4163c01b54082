%{
use parse::Value;
%}
%token <&'input str> STRING NUMBER
%token TRUE FALSE NULL
%type <Value<'input>> text value
%type <Vec<(&'input str, Value<'input>)>> members
%type <Vec<Value<'input>>> elements

%%

/* `@$` makes the parser keep spans. */
text : value { std::hint::black_box(@$); $1 } ;

value    : STRING                           { Value::Text($1) }
         | NUMBER                           { Value::Text($1) }
         | TRUE                             { Value::Word(1) }
         | FALSE                            { Value::Word(2) }
         | NULL                             { Value::Word(3) }
         | '{' '}'                          { Value::Object(Vec::new()) }
         | '{' members '}'                  { Value::Object($2) }
         | '[' ']'                          { Value::Array(Vec::new()) }
         | '[' elements ']'                 { Value::Array($2) }
         ;

members  : STRING ':' value                 { parse::list(($1, $3)) }
         | members ',' STRING ':' value     { $1.push(($3, $5)); }
         ;

elements : value                            { parse::list($1) }
         | elements ',' value               { $1.push($3); }
         ;
