//! Runs each `console` block of the manual, and compares the output with what the block shows.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The commands of one block, each with the lines after it.
fn exchanges(block: &str) -> Vec<(&str, &str)> {
    let parts = block.split("\n$ ").skip(1);
    parts.map(|part| part.split_once('\n').unwrap_or((part, ""))).collect()
}

fn check(wanted: fn(&str) -> bool) {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = tempfile::tempdir().unwrap();
    for example in fs::read_dir(package.join("examples")).unwrap().map(Result::unwrap) {
        fs::copy(example.path(), folder.path().join(example.file_name())).unwrap();
    }
    let binaries = Path::new(env!("CARGO_BIN_EXE_rlab")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());

    let page = |name| fs::read_to_string(package.join("../docs").join(name)).unwrap();
    let chapters = fs::read_dir(package.join("../docs/labs")).unwrap().map(|it| it.unwrap().path());
    let manual: String = chapters.chain(["how-it-works.md".into()]).map(page).collect();
    let blocks = manual.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
    let exchanges: Vec<_> = blocks.filter(|block| wanted(block)).flat_map(exchanges).collect();
    assert!(!exchanges.is_empty());
    for (command, shown) in exchanges {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1; {command}")])
            .current_dir(&folder)
            .env("PATH", &path);
        let output = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        assert!(output.trim_end() == shown.trim_end(), "$ {command}\n{output}");
    }
}

fn needs_other_commands(block: &str) -> bool {
    ["$ rlex ", "$ ryacc ", "$ pl0 ", "$ mila ", "| calc"].iter().any(|it| block.contains(it))
}

#[test]
#[cfg(unix)]
fn the_manual_shows_what_rlab_prints() {
    check(|block| !needs_other_commands(block));
}

#[test]
#[cfg(unix)]
#[ignore = "needs the whole workspace built, for rlex, ryacc and the languages"]
fn the_manual_shows_what_the_other_commands_print() {
    check(needs_other_commands);
}
