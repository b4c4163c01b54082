//! The binaries, with real files and pipes.

use std::fs;
use std::process::{Output, Stdio};

use assert_cmd::Command;

const PL0: &str = env!("CARGO_BIN_EXE_pl0");
const MILA: &str = env!("CARGO_BIN_EXE_mila");

fn on_file(binary: &str, arguments: &[&str], bytes: &[u8]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let name = "můj program 1";
    fs::write(folder.path().join(name), bytes).unwrap();
    Command::new(binary).current_dir(&folder).args(arguments).arg(name).output().unwrap()
}

#[test]
fn the_man_page_and_completions_need_no_command() {
    for (arguments, part) in
        [(&["--man"][..], ".TH pl0"), (&["--completions", "bash"], "complete ")]
    {
        let output = Command::new(PL0).args(arguments).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains(part), "{arguments:?}");
    }
}

fn ways_to_save(text: &str) -> [Vec<u8>; 7] {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        text.replace(' ', "\t").replace('\n', " \t\n\x0c\n").into(),
        text.chars()
            .map(|character| if character == 'ž' { 0x9e } else { character as u8 })
            .collect(),
    ]
}

#[test]
fn programs_and_listings_are_read_however_they_were_saved() {
    let program = "var x; { už }\nbegin // už\nwrite 7\nend.\n";
    let files = [
        (PL0, "run", program),
        (MILA, "run", program),
        (PL0, "exec", "INT 0 3 už\nLIT 0 7 ; už\nWRN 0 0\nRET 0 0\n"),
        (MILA, "exec", "0: TC 7 už\n1: WRT { už }\n2: STOP\n"),
    ];
    for (binary, command, text) in files {
        for bytes in ways_to_save(text) {
            let output = on_file(binary, &[command], &bytes);
            assert_eq!(
                (output.status.code(), &*output.stdout),
                (Some(0), &b"7\n"[..]),
                "{output:?}"
            );
        }
    }
}

#[test]
fn a_code_page_in_text_needs_its_name() {
    for (command, bytes) in [("run", &b"begin write '\x9e' end"[..]), ("exec", b"WRS '\x9e'\nSTOP")]
    {
        let refused = on_file(MILA, &[command], bytes);
        assert!(String::from_utf8(refused.stderr).unwrap().contains("--encoding"));
        assert_eq!(
            on_file(MILA, &[command, "--encoding", "windows-1250"], bytes).stdout,
            "ž".as_bytes()
        );
    }
}

#[test]
fn pasted_characters_are_named_and_columns_count_characters() {
    let errors = on_file(MILA, &[], "begin {žž} write(\u{2018}a\u{2019}) end".as_bytes()).stderr;
    let errors = String::from_utf8(errors).unwrap();
    assert!(errors.contains("left single quotation mark"), "{errors}");
    assert!(errors.contains("můj program 1:1:18"), "{errors}");
}

#[test]
fn trouble_outside_the_program_has_status_2() {
    Command::new(PL0).arg("no such file").assert().code(2);
    Command::new(PL0).args(["run", "--no-such-flag", "-"]).assert().code(2);
    Command::new(PL0).assert().code(2);
    Command::new(PL0).arg("-").write_stdin("! 1 / 0.").assert().code(1);
}

#[test]
fn a_closed_pipe_ends_an_endless_program_quietly() {
    let mut program = tempfile::NamedTempFile::new().unwrap();
    std::io::Write::write_all(&mut program, b"while 1 = 1 do ! 1.").unwrap();
    let mut command = std::process::Command::new(PL0);
    command.arg(program.path()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_limit_on_the_size_of_a_file_can_be_moved() {
    let text = " ".repeat((1 << 20) + 1);
    for binary in [PL0, env!("CARGO_BIN_EXE_calc")] {
        let refused = on_file(binary, &["tokens", "--max-size", "1"], text.as_bytes());
        assert!(String::from_utf8(refused.stderr).unwrap().contains("`--max-size MIB`"));
        assert!(on_file(binary, &["tokens", "--max-size", "2"], text.as_bytes()).status.success());
    }
}
