//! The style of `.y` files.

use ryacc_tools::format::grammar;

use crate::check;

#[test]
fn each_alternative_has_a_line_and_actions_have_a_column() {
    check(
        grammar,
        "%token<u8>A   B %left '+'\n%%\nstatement:A{1}|\n\tA  B [ b ]%prec '+'{ 2 }|;arguments:\n\
         separated_list( ',',( A|B ) + )  '+' statement '+' statement {3};%%\n  fn f( ) {}",
        "
%token <u8> A B
%left '+'

%%

statement
    : A                 {1}
    | A B[b] %prec '+'  { 2 }
    |
    ;

arguments
    : separated_list(',', (A | B)+) '+' statement '+' statement
                        {3}
    ;

%%
  fn f( ) {}
",
    );
}

#[test]
fn short_names_keep_their_colons_beside_them() {
    check(
        grammar,
        "%%\ns:'a'|s   'b'\n\n\n\n|'c';\nterm: 'x'\n;",
        "
%%

s    : 'a'
     | s 'b'

     | 'c'
     ;

term : 'x'
     ;
",
    );
}

#[test]
fn rules_of_one_line_form_a_table() {
    check(
        grammar,
        "%%\nsum: sum '+' term {1}|term;\nfactor:'x' {2}|'(' sum ')';\n\na:b;\nlong:b|c;",
        "
%%

sum    : sum '+' term {1} | term        ;
factor : 'x'          {2} | '(' sum ')' ;

a    : b ;
long : b | c ;
",
    );
}

#[test]
fn comments_stay_with_what_they_are_about() {
    check(
        grammar,
        "%token A // one\n%token LONG /* two */\n  /// Three.\n%token\n\tB\n%%\n  /* A rule,\n     explained. */\n\
         optional:\n/* empty */\n// Next.\n| A // why\n{ 1 }\n#line 9\n; // end\n/* last */",
        "
%token A    // one
%token LONG /* two */
/// Three.
%token
    B

%%

/* A rule,
   explained. */
optional
    : /* empty */
    // Next.
    | A // why
                { 1 }
#line 9
    ; // end

/* last */
",
    );
}

#[test]
fn code_moves_as_a_whole_but_strings_and_directives_stay() {
    check(
        grammar,
        "%%\ns\n: 'a' { f(1,\n          2);\n        g(); }\n| 'b' {\n\tif (x->y) \n\t\tputs(\"a\\\n  b\");\n\
         #if X\n\t/* c\n\t   d */\n#endif\n}\n;",
        r#"
%%

s
    : 'a'   { f(1,
                2);
              g(); }
    | 'b'
        {
            if (x->y)
                puts("a\
  b");
#if X
            /* c
               d */
#endif
        }
    ;
"#,
    );
}
