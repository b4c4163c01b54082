//! Files and exit statuses.

use std::fs;

use assert_cmd::Command;

#[test]
fn nothing_is_written_over_unasked_or_after_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let import = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-ryacc"));
        command.current_dir(&folder).arg("import").args(arguments.split(' ')).assert()
    };
    fs::write(path("words.l"), "%%\r\na \"A\"\r\n").unwrap();
    fs::write(path("my-list.y"), "%%\r\ns: 'A';").unwrap();
    fs::write(path("bad.y"), "%%\ns: 'A'").unwrap();

    import("words.l bad.y -o new").code(1);
    assert!(!path("new").exists());
    import("words.l my-list.y -o new").success();
    assert!(fs::read_to_string(path("new/words.l")).unwrap().contains("super::my_list_y::Token"));
    import("words.l my-list.y -o new").code(2);
    import("words.l my-list.y -o new --force").success();
    import("words.l my-list.y -o . --force").code(2);
    assert_eq!(fs::read_to_string(path("words.l")).unwrap(), "%%\r\na \"A\"\r\n");
}
