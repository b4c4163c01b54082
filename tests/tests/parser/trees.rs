//! Parsers from `--tree`.

use ryacc::settings::Options;
use ryacc_tests::{Program, Project};

use crate::{corpus, generate};

/// A program that reads lines of token names, and runs `show` on each line's `tree`.
fn tree_program(project: &Project, spec: &str, show: &str) -> Program {
    let code = generate(spec, &Options { tree: true, ..Options::default() });
    // As if it were included beside the user's own import of its variants.
    project.write("grammar.rs", code + "#[allow(unused_imports)] use Token::*;");
    let root = format!(
        "mod grammar;
        use grammar::*;
        fn main() {{
            for line in std::io::stdin().lines().map(Result::unwrap) {{
                let tokens = line.split(' ').zip(0..).map(|(name, at)| (Token::from_name(name).ok_or(name), at..at + 1));
                if let Some(tree) = parse_with(tokens, |error| println!(\"{{error}}\")) {{ {show} }}
            }}
        }}"
    );
    project.write("main.rs", root).build("main.rs")
}

const C_GRAMMAR: &str = r#"
%{
#include <stdio.h>
%}
%union { int n; }
%token <n> NUM
%token LE "<="
%%
list : %empty | list item ';' { int *p = &$2; } ;
item : NUM { enter(); } "<=" NUM | '-'? NUM '!' | error ;
"#;

#[test]
fn a_symbol_may_have_the_name_of_one_of_the_parsers_variables() {
    let project = Project::new();
    let program = tree_program(
        &project,
        "%token entry None Some name\n%%\nkind: entry;",
        "print!(\"{tree}\")",
    );
    assert_eq!(program.run(&[], "entry"), "kind 0..1\n  entry 0..1\n");
}

#[test]
fn a_tree_prints_as_an_outline() {
    let project = Project::new();
    let program =
        tree_program(&project, &C_GRAMMAR.replace("'-'? NUM", "'-'? 'x'"), "print!(\"{tree}\")");
    let expected = "\
syntax error, unexpected '!', expecting <=
list 0..10
  list 0..7
    list 0..4
      list 0..0
      item 0..3
        NUM 0..1
        \"<=\" 1..2
        NUM 2..3
      ';' 3..4
    item 4..6
      '-'? 4..4
      'x' 4..5
      '!' 5..6
    ';' 6..7
  item 7..9
    error 7..9
  ';' 9..10
";
    assert_eq!(program.run(&[], "NUM LE NUM ';' 'x' '!' ';' NUM '!' ';'"), expected);
}

#[test]
fn a_deep_tree_is_walked_and_dropped_without_recursion() {
    let show = "let root = tree.root();
        let kinds: Vec<Kind> = root.children().map(Node::kind).collect();
        assert_eq!(kinds, [Kind::list, Kind::item, Kind::SEMICOLON]);
        assert!(tree.to_string().len() < 100_000_000);
        print!(\"{} {:?}\", root.descendants().filter(|node| node.is_token()).count(), root.span());";
    let project = Project::new();
    let program = tree_program(&project, C_GRAMMAR, show);
    assert_eq!(program.run(&[], "'-' NUM '!' ';' ".repeat(30_000).trim_end()), "120000 0..120000");
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_grammar_of_postgres_parses_sql() {
    let statements = [
        (
            "SELECT IDENT ',' IDENT '(' '*' ')' FROM IDENT WHERE IDENT '>' ICONST GROUP_P BY IDENT ORDER BY ICONST DESC LIMIT ICONST",
            "SelectStmt",
        ),
        (
            "INSERT INTO IDENT '(' IDENT ',' NAME_P ')' VALUES '(' ICONST ',' SCONST ')' RETURNING '*'",
            "InsertStmt",
        ),
        (
            "UPDATE IDENT SET IDENT '=' IDENT '+' ICONST WHERE IDENT IN_P '(' SELECT IDENT FROM IDENT ')'",
            "UpdateStmt",
        ),
        (
            "CREATE TABLE IDENT '(' IDENT INTEGER PRIMARY KEY ',' IDENT VARCHAR '(' ICONST ')' NOT NULL_P ')'",
            "CreateStmt",
        ),
        (
            "WITH IDENT AS '(' SELECT ICONST ')' DELETE_P FROM IDENT USING IDENT LEFT JOIN IDENT ON TRUE_P",
            "DeleteStmt",
        ),
        ("SELECT FROM WHERE", "syntax error, unexpected WHERE"),
    ];
    let show =
        "let statement = tree.root().descendants().find(|node| node.kind() == Kind::stmt).unwrap();
        println!(\"{}\", statement.children().next().unwrap().kind().name());";
    let project = Project::new();
    let program = tree_program(&project, &corpus("postgres"), show);
    let (input, expected): (Vec<_>, Vec<_>) = statements.into_iter().unzip();
    assert_eq!(program.run(&[], input.join("\n")).lines().collect::<Vec<_>>(), expected);
}
