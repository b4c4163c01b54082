//! The generated file as a text: what it says, and what rustfmt and the lints make of it.

use std::process::Command;

use ryacc::settings::{Options, Size};
use ryacc_tests::Project;

use crate::generate;

const SUM: &str = "\
%token <u64> NUMBER
%type <u64> sum
%%
sum : NUMBER | sum '+' NUMBER { $1 + $3 } ;
";

/// All that a spec can ask for, in code of the user's that is itself clean.
const EVERYTHING: &str = r#"%{
/// A name.
#[derive(Clone, Debug, PartialEq)] pub struct Name<'a>(pub &'a str);   use core::num::ParseIntError;


fn digits(text:&str)->Result<u8,ParseIntError>{text.parse()}
%}
%define api.push-pull both
%define parse.max-depth 50
%parse-param { count: &mut usize }
%token <Name<'input>> NAME
%token IF "if"
%type <Vec<u8>> list
%type <u8> item
%start list item
%%
list : item* { *count += @1.len(); } | "if" { yyerrok; } list { $3 } | error { YYABORT } ;
item : NAME { if $1.0.is_empty() { return 0; } digits($1.0)? } | '(' item ')' { $$ = $2; } | '!' { yyerror("no"); 1 } ;
"#;

fn in_all_forms() -> Project {
    let project = Project::new();
    let large = Options { least_size: Size::Large, trace: true, ..Options::default() };
    let tree = Options { tree: true, ..Options::default() };
    for (name, options) in
        [("small.rs", Options::default()), ("large.rs", large), ("tree.rs", tree)]
    {
        project.write(name, generate(EVERYTHING, &options));
    }
    project.write(
        "inner.rs",
        generate(&format!("%{{\n  //! Sums.\n%}}\n\n\n{SUM}"), &Options::default()),
    );
    let modules =
        ["inner", "large", "small", "tree"].map(|name| format!("/// A parser.\npub mod {name};\n"));
    project
        .write("lib.rs", format!("//! Parsers.\n#![forbid(missing_docs)]\n{}", modules.concat()));
    project
}

#[test]
fn a_small_parser_is_as_it_was() {
    insta::assert_snapshot!(generate(SUM, &Options::default()));
}

#[test]
fn a_parser_has_only_the_parts_that_it_uses() {
    let (plain, full) =
        (generate(SUM, &Options::default()), generate(EVERYTHING, &Options::default()));
    for part in ["mod recovery", "mod steering", "mod lists", "fn can_finish", "TooDeep"] {
        assert!(full.contains(part) && !plain.contains(part), "{part}");
    }
}

#[test]
fn every_public_item_is_documented() {
    assert_eq!(in_all_forms().compile("rustc", "lib.rs", &["--crate-type=lib"]).err(), None);
}

#[test]
#[ignore = "needs clippy"]
fn pedantic_clippy_finds_nothing_of_ours() {
    let flags = ["--crate-type=lib", "--emit=metadata", "-Dclippy::pedantic"];
    in_all_forms().compile("clippy-driver", "lib.rs", &flags).unwrap_or_else(|it| panic!("{it}"));
}

#[test]
#[ignore = "needs rustfmt"]
fn rustfmt_leaves_a_parser_as_it_is() {
    let project = in_all_forms();
    let arguments = ["--edition=2024", "--check", "lib.rs"];
    let output =
        Command::new("rustfmt").args(arguments).current_dir(project.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}
