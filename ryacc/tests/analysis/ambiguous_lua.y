/* The syntax of Lua 5.4. A statement needs no `;`, so in `a = b (c)(d)` the `(` may begin a new one. */
%token NAME NUMBER STRING DOTS "..." COLONS "::"
%token BREAK DO ELSE ELSEIF END FALSE FOR FUNCTION GOTO IF IN LOCAL NIL REPEAT RETURN THEN TRUE
%token UNTIL WHILE
%left OR
%left AND
%left '<' '>' AT_MOST AT_LEAST UNEQUAL EQUAL
%left '|'
%left '~'
%left '&'
%left SHIFT_LEFT SHIFT_RIGHT
%right CONCAT
%left '+' '-'
%left '*' '/' FLOOR_DIVIDE '%'
%precedence NOT '#'
%right '^'
%%
block: statements | statements RETURN maybe_values | statements RETURN maybe_values ';';
statements: %empty | statements statement;
statement
    : ';'
    | variables '=' values
    | call
    | "::" NAME "::"
    | BREAK
    | GOTO NAME
    | DO block END
    | WHILE value DO block END
    | REPEAT block UNTIL value
    | IF value THEN block branches END
    | FOR NAME '=' value ',' value DO block END
    | FOR NAME '=' value ',' value ',' value DO block END
    | FOR names IN values DO block END
    | FUNCTION path body
    | FUNCTION path ':' NAME body
    | LOCAL FUNCTION NAME body
    | LOCAL locals
    | LOCAL locals '=' values
    ;
branches: %empty | ELSE block | ELSEIF value THEN block branches;
path: NAME | path '.' NAME;
names: NAME | names ',' NAME;
locals: local | locals ',' local;
local: NAME | NAME '<' NAME '>';
variables: variable | variables ',' variable;
values: value | values ',' value;
maybe_values: %empty | values;
variable: NAME | prefix '[' value ']' | prefix '.' NAME;
prefix: variable | call | '(' value ')';
call: prefix arguments | prefix ':' NAME arguments;
arguments: '(' maybe_values ')' | table | STRING;
value
    : NIL | FALSE | TRUE | NUMBER | STRING | "..." | FUNCTION body | prefix | table
    | value OR value | value AND value
    | value '<' value | value '>' value | value AT_MOST value | value AT_LEAST value
    | value UNEQUAL value | value EQUAL value
    | value '|' value | value '~' value | value '&' value
    | value SHIFT_LEFT value | value SHIFT_RIGHT value | value CONCAT value
    | value '+' value | value '-' value
    | value '*' value | value '/' value | value FLOOR_DIVIDE value | value '%' value
    | NOT value | '#' value | '-' value %prec NOT | '~' value %prec NOT
    | value '^' value
    ;
body: '(' parameters ')' block END;
parameters: %empty | names | names ',' "..." | "...";
table: '{' '}' | '{' fields '}' | '{' fields separator '}';
fields: field | fields separator field;
field: '[' value ']' '=' value | NAME '=' value | value;
separator: ',' | ';';
