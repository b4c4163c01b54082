//! The generated file fits wherever Rust code does, and rustc's messages name the spec's lines.

use rlex::Options;
use ryacc_tests::Project;

fn generate(spec: &str) -> String {
    crate::generate("spec.l", spec, &Options::default())
}

#[test]
fn a_scanner_is_a_crate_root_a_module_or_an_include_and_needs_no_std() {
    let rules = "%%\n[a-z]+/\\n*x* { yymore(); REJECT; }\n[0-9]+ return yyleng.try_into()?;\n";
    let root = format!(
        "%option token-type=\"u8\" yylineno\n%{{\n//! A scanner.\n#![no_std]\n#![deny(missing_docs)]\n\
         mod module;\n/// Included.\npub mod included {{ include!(\"module.rs\"); }}\n%}}\n{rules}"
    );
    let project = Project::new();
    let module = generate(&format!("%option token-type=\"u8\" bytes\n{rules}"));
    project.write("root.rs", generate(&root)).write("module.rs", module);
    for edition in ["--edition=2021", "--edition=2024"] {
        let flags = [edition, "--crate-type=lib", "--emit=metadata"];
        assert_eq!(project.compile("clippy-driver", "root.rs", &flags).err(), None);
    }
}

#[test]
fn a_spec_without_rules_or_with_every_feature_is_clean() {
    let everything = "%option main debug\n%x A\n%%\na { yy_push_state(A); unput('b'); yyless(0); REJECT }\n\
                      b |\nc |\n<A><<EOF>> { yypop_buffer_state() }\nd if yyleng > 1 { return; }\n\
                      if|do|in |\nas |\nof |\nto return;\n[a-z]+ ;\n";
    let project = Project::new();
    project.write("root.rs", "mod empty; mod everything; fn main() { everything::main(); }");
    project.write("empty.rs", generate("%%")).write("everything.rs", generate(everything));
    // rustc without flags reads edition 2015.
    for edition in ["--edition=2015", "--edition=2021"] {
        let flags = [edition, "--emit=metadata"];
        assert_eq!(project.compile("clippy-driver", "root.rs", &flags).err(), None);
    }
}

#[test]
fn mistakes_and_lints_in_the_users_code_are_shown_on_their_lines() {
    let spec = "\
%option extra-type=\"Missing\"
%{
use nothing::here;
%}
%%
    first();
a   |
b   second(); // and a comment
c   {
        BEGIN(
            INITIAL); third();
    }
%%
fn f() { fourth() }
";
    let project = Project::new();
    let lines = |spec| {
        project.write("a.rs", generate(spec));
        let flags = ["--crate-type=lib", "--emit=metadata", "--error-format=short"];
        let messages = project.compile("rustc", "a.rs", &flags).err().unwrap();
        let line = |message: &str| message.strip_prefix("a.rs:")?.split(':').next()?.parse().ok();
        let mut lines: Vec<usize> = messages.lines().filter_map(line).collect();
        lines.sort_unstable();
        lines
    };
    assert_eq!(lines(spec), [1, 3, 6, 8, 11, 14]);
    assert_eq!(lines("%%\na ;\nb { let unused = 1; }\n"), [3]);
}

#[test]
fn no_name_or_pattern_breaks_out_of_a_comment_or_a_literal() {
    let name = "a*/\"\ncompile_error!(\"\");\r\u{202e}.l";
    let spec = "%option debug\n%x self Self a-b a_b _ fn\n%%\n\"*/\"|\\\\|'+|\\\"|[^'\\\\]+x ;\n<a-b,fn>\"\\n//\" ;\n";
    let project = Project::new();
    project.write("a.rs", crate::generate(name, spec, &Options::default()));
    assert_eq!(
        project.compile("rustc", "a.rs", &["--crate-type=lib", "--emit=metadata"]).err(),
        None
    );
}

#[test]
fn automata_too_deep_or_too_large_for_code_still_scan() {
    let spec = |pattern| {
        generate(&format!("%option token-type=\"usize\"\n%%\n{pattern} return yyleng;\n. ;\n"))
    };
    let main = "mod deep; mod large;
        fn main() {
            let text = \"a\".repeat(1000);
            print!(\"{:?}\", deep::Scanner::new(&text).flat_map(|it| it.0).collect::<Vec<_>>());
            print!(\"{:?}\", large::Scanner::new(&(text + \"bb\")).flat_map(|it| it.0).collect::<Vec<_>>());
        }";
    let project = Project::new();
    project.write("deep.rs", spec("a{600}|a{400}")).write("large.rs", spec("[ab]*a[ab]{13}"));
    assert_eq!(project.write("main.rs", main).build("main.rs").run(&[], ""), "[600, 400][1002]");
}
