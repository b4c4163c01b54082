//! The style of `.l` files.

use ryacc_tools::format::scanner;

use crate::check;

#[test]
fn patterns_and_actions_have_columns() {
    check(
        scanner,
        "\n%option   main\tstack  \nD [0-9]\nLETTER\t[a-z]  \n%%\n{D}+ |\n\"a b\"\\  ;  // c\nx  \n\n\n\
         a-pattern-that-is-longer-than-the-rest f();\ny\tg();\n%%\n\n\n",
        r#"
%option main stack
D       [0-9]
LETTER  [a-z]

%%

{D}+        |
"a b"\      ;  // c
x

a-pattern-that-is-longer-than-the-rest  f();
y                                       g();

%%
"#,
    );
}

#[test]
fn groups_and_blocks_are_indented() {
    check(
        scanner,
        "%x A B\n%%\n<A>{\na {\n          f();\n        }\n\t/* Inner. */\n<B>{\nb { g();\n    h(); }\n  }\n }",
        "
%x A B

%%

<A>{
    a       {
        f();
    }
    /* Inner. */
    <B>{
        b   { g();
              h(); }
    }
}
",
    );
}

#[test]
fn lines_whose_indent_has_a_meaning_keep_it() {
    let text = r#"
  use std::fmt;
%{
   fn f( ) {}
%}

%%

  let mut depth = 0;
/* At the margin. */
a   g("one
  two");
  b     ;
"#;
    check(scanner, text, text);
}
