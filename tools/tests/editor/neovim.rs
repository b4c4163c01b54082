//! The server under a real client.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{GRAMMAR, SCANNER};

#[test]
#[ignore = "needs Neovim"]
fn neovim_sees_a_conflict_come_and_go_and_renames_in_both_files() {
    let (folder, here) = (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")));
    let (grammar, scanner) = (folder.path().join("sum.y"), folder.path().join("sum.l"));
    // The rename must count past a wide character, in a file with other line ends.
    let scanner_text =
        SCANNER.replace("{ return Token::N", "{ /* 😀 */ return Token::N").replace('\n', "\r\n");
    fs::write(&grammar, GRAMMAR).unwrap();
    fs::write(&scanner, &scanner_text).unwrap();

    let server_folder = Path::new(env!("CARGO_BIN_EXE_cargo-ryacc")).parent().unwrap().to_owned();
    let usual_path = std::env::var_os("PATH").unwrap();
    let path =
        std::env::join_paths([server_folder].into_iter().chain(std::env::split_paths(&usual_path)));
    let output = Command::new("nvim")
        .args(["--headless", "-n", "-i", "NONE", "--clean", "-u"])
        .arg(here.join("../editors/neovim/ryacc.lua"))
        .arg("-S")
        .arg(here.join("tests/editor/neovim.lua"))
        .arg(&grammar)
        .env("PATH", path.unwrap())
        .envs(
            ["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.path())),
        )
        .output()
        .expect("Neovim is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    assert_eq!(fs::read_to_string(grammar).unwrap(), GRAMMAR.replace("NUMBER", "INTEGER"));
    assert_eq!(fs::read_to_string(scanner).unwrap(), scanner_text.replace("::NUMBER", "::INTEGER"));
}
