use ryacc_spec::{Diagnostics, Source};

use super::*;

/// A language in which each `?` echoes an integer and each `l` a line.
struct Echo;

impl Language for Echo {
    const NAME: &str = "echo";
    const ABOUT: &str = "Echoes";
    type Program = String;
    type CompileFlags = NoFlags;
    type RunFlags = NoFlags;

    fn tokens(source: &Source, report: &mut Diagnostics) -> String {
        let tokens = source.text().match_indices(['?', 'l']);
        let tokens = tokens.map(|(at, text)| (Ok::<_, std::fmt::Error>(text), at..at + 1));
        token_table(source, tokens, report)
    }

    fn compile(source: &Source, report: &mut Diagnostics) -> Option<String> {
        report.extend(source.text().find('x').map(|at| source.unexpected_character(at)));
        Some(source.text().to_owned())
    }

    fn listing(program: &String, _: &NoFlags) -> String {
        program.to_uppercase()
    }

    fn run(
        program: &String,
        _: &NoFlags,
        _: RunOptions,
        console: &mut Console<'_>,
    ) -> Result<(), RunError> {
        program.match_indices(['?', 'l']).try_for_each(|(at, command)| {
            let item = match command {
                "?" => console.read_integer().map(|number| number.to_string()),
                _ => console.read_line(),
            };
            item.and_then(|item| write!(console, "<{item}>")).map_err(|fault| fault.at(at..at + 1))
        })
    }
}

#[test]
fn each_command_does_its_job_and_run_is_the_default() {
    assert_eq!(invoke::<Echo>(&["run"], "?", "7").stdout, "<7>");
    assert_eq!(invoke::<Echo>(&["--max-steps", "9"], "?", "7").stdout, "<7>");
    assert_eq!(invoke::<Echo>(&["compile"], "l", "").stdout, "L\n");
    assert_eq!(invoke::<Echo>(&["tokens"], "\nž ?", "").stdout, "2:3\t\"?\"\n");
}

#[test]
fn options_may_stand_before_the_command() {
    assert_eq!(invoke::<Echo>(&["--trace", "--max-steps", "9", "run"], "?", "7").stdout, "<7>");
    assert_eq!(invoke::<Echo>(&["--max-size=1", "compile"], "l", "").stdout, "L\n");
    assert!(invoke::<Echo>(&["--trace", "compile"], "", "").stderr.contains("'--trace'"));
    assert!(invoke::<Echo>(&["--trace", "compil"], "", "").stderr.contains("'compile'"));
    // An option's value is no command.
    assert_eq!(invoke::<Echo>(&["--encoding", "compile"], "?", "7").stdout, "<7>");
}

#[test]
fn the_general_help_has_the_options_of_run() {
    let help = invoke::<Echo>(&["--help"], "", "").stderr;
    assert!(help.contains("--trace") && help.contains("--max-steps <N>"), "{help}");
}

#[test]
fn a_wrong_command_line_has_status_2() {
    assert_eq!(invoke::<Echo>(&["exec"], "", "").status, 2);
    assert!(invoke::<Echo>(&["compil"], "", "").stderr.contains("'compile'"));
}

#[test]
fn a_faulty_program_does_not_run() {
    let outcome = invoke::<Echo>(&[], "?x", "7");
    assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
}

#[test]
fn a_fault_names_its_line_and_keeps_the_output() {
    let outcome = invoke::<Echo>(&[], "?\n?", "1 two");
    assert_eq!((outcome.status, &*outcome.stdout), (1, "<1>"));
    assert!(outcome.stderr.contains("`two` is not a number\n --> program:2:1"), "{outcome:?}");
    assert!(invoke::<Echo>(&[], "?", " \n").stderr.contains("exhausted"));
}

#[test]
fn input_is_read_however_it_was_saved() {
    assert_eq!(invoke::<Echo>(&[], "???", "\u{feff} -1\r\n\r\n+2\t3").stdout, "<-1><2><3>");
    assert_eq!(invoke::<Echo>(&[], "llll", "a b\r\n\nc\rd").stdout, "<a b><><c><d>");
}

#[test]
fn the_longest_line_follows_from_the_memory() {
    let read = |memory, length| invoke::<Echo>(&["--max-memory", memory], "l", &"a".repeat(length));
    assert_eq!([read("1", 128 << 10).status, read("2", 256 << 10).status], [0, 0]);
    let refusal = read("1", (128 << 10) + 1).stderr;
    assert!(refusal.contains("than 128 KiB") && refusal.contains("`--max-memory"), "{refusal}");
    assert_eq!([read("0", 1).status, read("32769", 1).status], [2, 2]);
}
