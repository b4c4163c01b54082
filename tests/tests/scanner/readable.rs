//! A generated scanner is fit to read and to check in.

use std::process::Command;

use rlex::Options;
use ryacc_tests::Project;

const SMALL: &str = "\
%option token-type=\"Token<'input>\"
%{
pub enum Token<'input> { Number(u32), Name(&'input str), Arrow, Minus }
%}
%%
[0-9]+    return Token::Number(yytext.parse()?);
[a-z]+    return Token::Name(yytext);
\"-->\"     return Token::Arrow;
\"-\"       return Token::Minus;
[ \\n]+    ;
";

#[test]
fn a_small_scanner_reads_as_it_did() {
    insta::assert_snapshot!("small", crate::generate("small.l", SMALL, &Options::default()));
}

#[test]
fn rustfmt_leaves_a_scanner_alone_and_it_can_still_be_included() {
    let project = Project::new();
    let with_attribute = SMALL.replace("%{", "%{\n#![allow(dead_code)]");
    project.write("plain.rs", crate::generate("a.l", SMALL, &Options::default()));
    project.write("inner.rs", crate::generate("a.l", &with_attribute, &Options::default()));
    let included = "pub mod included {\n    include!(\"plain.rs\");\n}\n";
    project.write("lib.rs", format!("pub mod inner;\npub mod plain;\n{included}"));
    let mut rustfmt = Command::new("rustfmt");
    let output = rustfmt
        .args(["--check", "--edition=2024", "lib.rs"])
        .current_dir(project.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    assert_eq!(
        project.compile("rustc", "lib.rs", &["--crate-type=lib", "--emit=metadata"]).err(),
        None
    );
}
