/* Intermediate code as input. Only its words are found here: how many operands an operator takes,
   and where they stand, is for the reader of each form to say. */
%{
use ryacc_spec::Span;

use super::{Operator, Word};
%}

%token <&'input str> OPERAND "operand" REFERENCE "number in parentheses" BECOMES "`:=`"
%token <Operator> OPERATOR "operator"
%token END "end of line"
%type <Vec<Vec<(Word<'input>, Span)>>> lines
%type <Vec<(Word<'input>, Span)>> words
%type <Word<'input>> word

%%

lines
    : %empty            { Vec::new() }
    | lines words END   { $1.extend((!$2.is_empty()).then_some($2)); $1 }
    ;

words
    : %empty            { Vec::new() }
    | words word        { $1.push(($2, @2.into())); $1 }
    ;

word
    : OPERAND           { Word::Operand($1) }
    | REFERENCE         { Word::Reference($1) }
    | OPERATOR          { Word::Operator($1) }
    | BECOMES           { Word::Becomes($1) }
    ;
