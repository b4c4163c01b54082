//! Files, their encodings, and exit statuses.

use std::fs;

use assert_cmd::Command;

const ROUGH: &str = "/* é */\n%%\ns:'a'\n|'b';";
const TIDY: &str = "/* é */\n\n%%\n\ns : 'a'\n  | 'b'\n  ;\n";

/// Runs the command on files, and gives its status, its messages and the files afterwards.
fn fmt(flags: &[&str], files: &[(&str, &[u8])]) -> (i32, String, Vec<Vec<u8>>) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-ryacc"));
    command.current_dir(&folder).arg("fmt").args(flags);
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
        command.arg(name);
    }
    let output = command.output().unwrap();
    let after = files.iter().map(|(name, _)| fs::read(folder.path().join(name)).unwrap());
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap(), after.collect())
}

#[test]
fn line_endings_and_encodings_stay() {
    let forms: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|latin1| latin1 as u8).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| {
            let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    for form in forms {
        assert_eq!(fmt(&[], &[("a.y", &form(ROUGH))]), (0, String::new(), vec![form(TIDY)]));
    }
}

#[test]
fn a_named_encoding_reads_patterns_too() {
    let file: (_, &[u8]) = ("a.l", b"%%\n\xbe ;\n");
    assert_eq!(fmt(&["--encoding", "iso-8859-2"], &[file]).2, [b"%%\n\n\xbe   ;\n"]);
}

#[test]
fn check_names_the_place_and_changes_nothing() {
    let (status, messages, files) = fmt(&["--check"], &[("a.y", ROUGH.as_bytes())]);
    assert_eq!((status, files), (1, vec![ROUGH.into()]));
    assert!(messages.contains("not formatted") && messages.contains("a.y:2:1"), "{messages}");
    assert_eq!(fmt(&["--check"], &[("a.y", TIDY.as_bytes())]).0, 0);
}

#[test]
fn what_cannot_be_read_stays_whole_and_the_rest_is_formatted() {
    let (grammar, scanner) = (b"%%\ns:  'a' {", b"%%\n[a  ;");
    let (status, messages, files) =
        fmt(&[], &[("a.y", grammar), ("a.l", scanner), ("b.y", ROUGH.as_bytes())]);
    assert_eq!((status, files), (1, vec![grammar.into(), scanner.into(), TIDY.into()]));
    assert!(messages.contains("a.y:2:9") && messages.contains("a.l:2:1"), "{messages}");
    assert_eq!(fmt(&[], &[("a.txt", ROUGH.as_bytes())]).0, 2);
}
