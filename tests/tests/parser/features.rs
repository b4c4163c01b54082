//! Each spec in `specs/` shows some features, and has tests of its own in its last section.

use std::path::Path;

use ryacc::settings::{Options, Size};
use ryacc_tests::Project;

use crate::{generate, try_generate};

/// The tokens that the specs' tests parse: each character is one, and `~` is a lexical error.
const SUPPORT: &str = r#"
pub type Item<Token> = (Result<Token, core::fmt::Error>, core::ops::Range<usize>);

pub fn tokens<Token>(text: &str, token: impl Fn(char) -> Token) -> std::vec::IntoIter<Item<Token>> {
    let characters = text.char_indices().filter(|pair| pair.1 != ' ');
    characters.map(move |(at, c)| (if c == '~' { Err(core::fmt::Error) } else { Ok(token(c)) }, at..at + c.len_utf8())).collect::<Vec<_>>().into_iter()
}
"#;

/// One crate with a module for each spec in each form.
fn all_specs() -> Project {
    let project = Project::new();
    let mut root = format!("#![forbid(unsafe_code)]\n{SUPPORT}");
    for file in
        std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/parser/specs")).unwrap()
    {
        let path = file.unwrap().path();
        let (name, spec) =
            (path.file_stem().unwrap().display(), std::fs::read_to_string(&path).unwrap());
        for (suffix, least_size) in
            [("", Size::Tiny), ("_small", Size::Small), ("_large", Size::Large)]
        {
            project.write(
                &format!("{name}{suffix}.rs"),
                generate(&spec, &Options { least_size, ..Options::default() }),
            );
        }
        root += &format!(
            "pub mod {name};\nmod {name}_small;\nmod {name}_large {{ include!(\"{name}_large.rs\"); }}\n"
        );
    }
    project.write("lib.rs", root);
    project
}

#[test]
fn the_specs_pass_their_own_tests() {
    let project = all_specs();
    let tests = project
        .compile("rustc", "lib.rs", &["--test"])
        .unwrap_or_else(|messages| panic!("{messages}"));
    let output = tests.output(&[], "");
    let summary = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !summary.contains(" 0 passed"), "{summary}");
}

#[test]
#[ignore = "needs clippy"]
fn generated_code_is_clean_under_clippy_in_both_editions() {
    let project = all_specs();
    for edition in ["--edition=2021", "--edition=2024"] {
        let checked =
            project.compile("clippy-driver", "lib.rs", &["--test", "--emit=metadata", edition]);
        checked.unwrap_or_else(|messages| panic!("{edition}: {messages}"));
    }
}

#[test]
fn a_parser_needs_only_core_and_alloc() {
    let spec = "%define parse.max-depth 9 %define api.push-pull both\n%type <Option<()>> s\n%%\ns: 'a'? | error { yyerror(\"no\"); None };";
    let project = Project::new();
    let repairing = format!("%define parse.recovery repair\n{spec}");
    for (name, spec, tree) in [
        ("typed.rs", spec, false),
        ("tree.rs", spec, true),
        ("mended.rs", &repairing, false),
        ("mended_tree.rs", &repairing, true),
    ] {
        let code = generate(spec, &Options { tree, ..Options::default() });
        assert!(!code.contains("extern crate std"));
        project.write(name, code);
    }
    project.write(
        "lib.rs",
        "#![no_std]\npub mod typed;\npub mod tree;\npub mod mended;\npub mod mended_tree;",
    );
    project
        .compile("rustc", "lib.rs", &["--crate-type=lib", "--edition=2021"])
        .unwrap_or_else(|messages| panic!("{messages}"));
}

#[test]
fn an_inner_attribute_may_follow_declarations() {
    let spec = "%token <u8> N\n%initial-action { }\n%{\n#![no_std]\n%}\n%%\ns: N { _ = $1; };";
    let project = Project::new();
    project.write("g.rs", generate(spec, &Options::default()));
    assert_eq!(project.compile("rustc", "g.rs", &["--crate-type=lib"]).err(), None);
}

#[test]
fn rustc_names_the_lines_of_the_spec() {
    let spec = "\
%token <Missing> A
%parse-param { list: Vec<u8> }
%type <u8> e twice
%%
e : twice('a') {
      let unused = list.len();
      $1
    } ;
twice(X) : X X { 1 + true } ;
%%
fn f() -> u8 { \"\" }
";
    let messages = |spec: &str| {
        let project = Project::new();
        project.write("g.rs", generate(spec, &Options::default()));
        project.compile("rustc", "g.rs", &["--crate-type=lib"]).err().unwrap()
    };
    assert!(messages(spec).contains("g.rs:1:"));
    assert!(messages("%define api.value.type {Missing}\n%%\ns: 'a' s | ;").contains("g.rs:1:"));
    assert!(
        try_generate("%%\ns: ;\n%%\n/* a", &Options::default())
            .unwrap_err()
            .contains("never closed")
    );
    let type_errors = messages(&spec.replace("Missing", "u8"));
    assert!(
        ["g.rs:2:", "g.rs:9:", "g.rs:11:"].iter().all(|place| type_errors.contains(place)),
        "{type_errors}"
    );
    assert!(!type_errors.contains("cannot move"), "{type_errors}");
    let mended = spec
        .replace("Missing", "u8")
        .replace("Vec<u8>", "&[u8]")
        .replace("true", "1")
        .replace("\"\"", "1");
    let warnings = messages(&mended);
    assert!(
        warnings.contains("unused variable: `unused`") && warnings.contains("g.rs:6:11"),
        "{warnings}"
    );
}

#[test]
fn a_trace_tells_each_step_with_the_states_of_the_report() {
    let spec = "%%\ns: t | error;\nt: 'a';\n%%\nfn main() { parse_with(\"ab\".chars().map(|c| (Ok::<_, ()>(Token::Char(c)), 0..0)), drop); }";
    let project = Project::new();
    let program = project
        .write("g.rs", generate(spec, &Options { trace: true, ..Options::default() }))
        .build("g.rs");
    let expected = "\
Reading 'a'
State 0: shifting 'a'
State 2: reducing by rule 3 (line 3), t: 'a'
State 4: reducing by rule 1 (line 2), s: t
Reading invalid token
State 3: syntax error
State 3: popped
State 0: shifting error
State 1: reducing by rule 2 (line 2), s: error
State 3: syntax error
Discarding invalid token
State 3: popped
State 0: shifting error
State 1: reducing by rule 2 (line 2), s: error
Reading end of file
State 3: shifting end of file
State 5: accepting
";
    assert_eq!(String::from_utf8_lossy(&program.output(&[], "").stderr), expected);
}
