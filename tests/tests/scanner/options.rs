//! Each option and each name of flex's works with all the others, and no lint finds anything of ours.

use fastrand::Rng;
use rlex::Options;
use ryacc_tests::Project;

const OPTIONS: [&str; 9] = [
    "bytes",
    "debug",
    "derive=Debug",
    "error-type=\"super::Wrong\"",
    "extra-type=u8",
    "positions",
    "pre-action=\"super::take(yyleng)\"",
    "table-driven",
    "yylineno",
];
const RULES: [&str; 15] = [
    "a+/b+ super::take(yytext);",
    "^c yymore();",
    "d yyless(0);",
    "e REJECT;",
    "f super::take(input());",
    "g { yy_push_state(A); yy_pop_state(); }",
    "h ECHO;",
    "i yy_set_bol(YY_AT_BOL());",
    "j super::take(yyspan);",
    "k yy_keep_start();",
    "l super::take(yylineno);",
    "m break;",
    "n super::fail()?;",
    "<<EOF>> yyterminate();",
    "if return;\ndo return;\nto return;\nof return;\n[a-zž]+ ;\n\"#\".* ;",
];
const STREAM_RULES: [&str; 3] = [
    "u if let Some(next) = input() { unput(next); }",
    "v yypush_buffer_state(yy_scan_string(yytext));",
    "w yyrestart(std::io::empty());",
];

const ROOT: &str = "//! Scanners.
#![forbid(missing_docs)]
/// An error.
pub type Wrong = core::fmt::Error;
fn take<T>(_: T) {}
fn fail() -> Result<(), Wrong> { Err(core::fmt::Error) }
fn is_send<T: Send>() {}
fn is_clone<T: Clone>() {}
";

#[test]
fn any_choice_of_options_gives_a_clean_scanner() {
    let mut random = Rng::with_seed(1);
    let (project, mut root) = (Project::new(), ROOT.to_owned());
    for index in 0..30 {
        // The first have all that they can, and the next have nothing.
        let mut some = |all: &[&'static str], separator| {
            let is_chosen = |_: &&str| index < 5 || index >= 10 && random.bool();
            all.iter().copied().filter(is_chosen).collect::<Vec<_>>().join(separator)
        };
        let (input, check) = [
            ("", "is_send"),
            ("derive=Clone", "is_clone"),
            ("stream", ""),
            ("send", "is_send"),
            ("main send", "is_send"),
        ][index % 5];
        let (options, rules) = (some(&OPTIONS, " "), some(&RULES, "\n"));
        let more_rules = if index % 5 < 2 { String::new() } else { some(&STREAM_RULES, "\n") };
        let spec = format!("%option {options} {input}\n%x A\n%%\n{more_rules}\n{rules}\n");
        project.write(&format!("s{index}.rs"), crate::generate("a.l", &spec, &Options::default()));
        root += &format!("/// A scanner.\npub mod s{index};\n");
        if !check.is_empty() {
            root += &format!("const _: fn() = {check}::<s{index}::Scanner<'static>>;\n");
        }
    }
    let flags = ["--crate-type=lib", "--emit=metadata", "-Dclippy::pedantic"];
    project
        .write("lib.rs", root)
        .compile("clippy-driver", "lib.rs", &flags)
        .unwrap_or_else(|it| panic!("{it}"));
}
