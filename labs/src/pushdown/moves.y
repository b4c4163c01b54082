/* A pushdown automaton: its settings, and lines such as δ(q, a, Z) = {(q, AZ), (p, ε)}. */
%{
use ryacc_spec::Span;

use super::{Move, Style, Written};
%}

%parse-param { written: &mut Written }

%token TEXT "symbol" START "`start`" FINAL "`final`" TOP_LEFT "`top left`" TOP_RIGHT "`top right`"
%token GIVES "`) =`" FOR_ALL "a line for many symbols" NEWLINE "end of line"
%type <Span> text field
%type <Vec<(Span, Span, Option<Span>)>> results

%%

lines
    : %empty
    | lines NEWLINE
    | lines line NEWLINE
    ;

line
    : START TEXT                                { written.starts.push((@2.into(), None)); }
    | START TEXT text                           { written.starts.push((@2.into(), Some($3))); }
    | finals
    | TOP_LEFT                                  { written.style = Style::TopLeft; }
    | TOP_RIGHT                                 { written.style = Style::TopRight; }
    | '(' text ',' field ',' field GIVES results
        {
            let (from, read, pop) = ($2, $4, $6);
            let moves = $8.into_iter().map(|(to, push, output)| Move { from, read, pop, to, push, output });
            written.moves.extend(moves);
        }
    ;

finals
    : FINAL
    | finals TEXT                               { written.finals.push(@2.into()); }
    ;

results
    : %empty                                    { Vec::new() }
    | results '(' text ',' field ')'            { $1.push(($3, $5, None)); $1 }
    | results '(' text ',' field ',' field ')'  { $1.push(($3, $5, Some($7))); $1 }
    ;

field
    : %empty                                    { Span::default() }
    | text
    ;

text
    : TEXT                                      { Span::from(@1) }
    | text TEXT                                 { Span::from(@$) }
    ;
