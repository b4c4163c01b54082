//! `%option main` and `%option debug`.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use rlex::Options;
use ryacc_tests::Project;

const SPEC: &str = "\
%option main debug
%%
[0-9]+    print!(\"<{}>\", yytext.parse::<u8>()?);
<<EOF>>   print!(\".\");
";

#[test]
fn the_program_filters_files_or_standard_input() {
    let project = Project::new();
    project.write("main.rs", crate::generate("a.l", SPEC, &Options::default()));
    let program = project.write("one", "a1 ").write("two", b"\xff2").build("main.rs");
    let path = |name| project.path().join(name).display().to_string();

    let output = program.output(&[], "7x");
    assert_eq!(output.stdout, b"<7>x.");
    let trace = "--accepting rule at line 3 (\"7\")\n--accepting default rule (\"x\")\n--EOF (start condition 0)\n";
    assert_eq!(String::from_utf8_lossy(&output.stderr), trace);

    assert_eq!(program.output(&[&path("one"), "-", &path("two")], "b").stdout, b"a<1> b\xff<2>.");

    let output = program.output(&[], "a 300 b");
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"a  b."[..]));
    assert!(String::from_utf8_lossy(&output.stderr).contains("error at byte 2: number too large"));

    let output = program.output(&[&path("missing")], "");
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("missing: No such file"));

    // It answers without a newline, and ends quietly when its reader has gone.
    let mut command = Command::new(&program.path);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (mut stdin, mut answer) = (child.stdin.take().unwrap(), [0; 4]);
    stdin.write_all(b"5?").unwrap();
    child.stdout.take().unwrap().read_exact(&mut answer).unwrap();
    assert_eq!(&answer, b"<5>?");
    while stdin.write_all(b"unread\n").is_ok() {}
    assert!(child.wait().unwrap().success());
}
