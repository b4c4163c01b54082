/* Lua 5.4, after the syntax in its reference manual. It has no `%describe`. */

%token <&'input str> NAME "name" NUMBER "number" STRING "string"
%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false" FOR "for"
%token FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not" OR "or"
%token REPEAT "repeat" RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"

/* A `(` at the start of a line goes on with the statement before it: `prefix` is the earlier rule. */
%precedence ENDED
%precedence '('
%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

%start block
%expect-rr 1

%%

prefix      : variable | call | '(' expression ')' ;
block       : statement* | statement* "return" expressions? ';'? ;
statement   : ';'
            | variables '=' expressions
            | call
            | "::" NAME "::"
            | "break"
            | "goto" NAME
            | "do" block "end"
            | "while" expression "do" block "end"
            | "repeat" block "until" expression
            | "if" expression "then" block branch* otherwise? "end"
            | "for" NAME '=' expression ',' expression step? "do" block "end"
            | "for" names "in" expressions "do" block "end"
            | "function" path method? body
            | "local" "function" NAME body
            | "local" locals
            | "local" locals '=' expressions
            ;
branch      : "elseif" expression "then" block ;
otherwise   : "else" block ;
step        : ',' expression ;
locals      : NAME attribute? | locals ',' NAME attribute? ;
attribute   : '<' NAME '>' ;
path        : NAME | path '.' NAME ;
method      : ':' NAME ;
variables   : variable | variables ',' variable ;
variable    : NAME | prefix '[' expression ']' | prefix '.' NAME ;
names       : NAME | names ',' NAME ;
expressions : expression | expressions ',' expression ;
expression  : "nil" | "false" | "true" | NUMBER | STRING | "..." | "function" body | table
            | prefix %prec ENDED
            | expression operator expression
            | unary expression %prec UNARY
            ;
call        : prefix arguments | prefix method arguments ;
arguments   : '(' expressions? ')' | table | STRING ;
body        : '(' parameters? ')' block "end" ;
parameters  : names | names ',' "..." | "..." ;
table       : '{' '}' | '{' fields separator? '}' ;
fields      : field | fields separator field ;
field       : '[' expression ']' '=' expression | NAME '=' expression | expression ;
separator   : ',' | ';' ;

%inline unary    : '-' | "not" | '#' | '~' ;
%inline operator : "or" | "and" | '<' | '>' | "<=" | ">=" | "~=" | "==" | '|' | '~' | '&' | "<<" | ">>"
                 | ".." | '+' | '-' | '*' | '/' | "//" | '%' | '^' ;
