//! Runs `cargo check`, and takes in what it prints.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use ryacc_spec::{Error, cli, error, notes};
use ryacc_tools::check::{Generation, Style};
use serde_json::Value;

use super::specs::Specs;

const SCRIPT_FAILED: &str = "error: failed to run custom build command for `";

pub struct Checked {
    /// Cargo's JSON, with all messages at their places in the specs.
    pub lines: Vec<Value>,
    /// What Cargo has said since its first warning or error.
    pub last_words: String,
    pub status: u8,
}

/// Cargo's lines such as "Compiling" are shown as they come.
pub fn check(words: &[OsString], style: Style) -> Result<Checked, Error> {
    let failure = |cause: io::Error| error("cannot-run", format!("cannot run cargo: {cause}"));
    let failures = tempfile::tempdir().map_err(failure)?;
    let format = [
        ("json", true),
        ("json-diagnostic-rendered-ansi", style.color),
        ("json-diagnostic-short", style.short),
    ];
    let format: Vec<_> = format.iter().filter(|it| it.1).map(|it| it.0).collect();
    let mut child = cargo()
        .args(["check", "--color=never", "--message-format", &format.join(",")])
        .args(words)
        .env(notes::FOLDER_FOR_FAILURES, failures.path())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(failure)?;
    let stderr = child.stderr.take().expect("it is piped");
    let waiting = thread::spawn(|| child.wait_with_output());
    let mut held = Vec::new();
    for line in BufReader::new(stderr).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line) + "\n";
        if held.is_empty() && !line.starts_with("error") && !line.starts_with("warning") {
            cli::print_error(&line);
        } else {
            held.push(line.into_owned());
        }
    }
    let output = waiting.join().expect("waiting does not panic").map_err(failure)?;
    let text = String::from_utf8_lossy(&output.stdout);
    let lines: Vec<Value> =
        text.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();

    let built = lines
        .iter()
        .filter_map(|line| Some(Path::new(line["out_dir"].as_str()?).join(notes::FILE)));
    let failed = fs::read_dir(&failures).into_iter().flatten().flatten().map(|entry| entry.path());
    let notes: String =
        built.chain(failed).filter_map(|file| fs::read_to_string(file).ok()).collect();
    let specs = Specs::new(&root(words), &notes);
    Ok(Checked {
        last_words: without_repetition(held, specs.generations()),
        lines: specs.rewrite(lines, style),
        status: output.status.code().map_or(cli::TROUBLE, |code| code as u8),
    })
}

pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.stdin(Stdio::null());
    command
}

/// The folder from which Cargo's file names start.
fn root(words: &[OsString]) -> PathBuf {
    let manifest = super::take_flag(&mut words.to_vec(), "--manifest-path");
    let mut command = cargo();
    command.args(["locate-project", "--workspace", "--message-format=plain"]);
    let output = command.args(manifest.map(|path| format!("--manifest-path={path}"))).output();
    let file = output.map(|it| String::from_utf8_lossy(&it.stdout).trim_end().to_owned());
    let root = file.ok().and_then(|file| fs::canonicalize(Path::new(&file).parent()?).ok());
    root.unwrap_or_default()
}

/// Cargo shows what a build script prints. That is left out where it is the generators' messages.
fn without_repetition(lines: Vec<String>, generations: &[Generation]) -> String {
    let (mut kept, mut is_in_dump) = (String::new(), false);
    for line in lines {
        let is_warning = |said: &Generation| {
            let rest = line
                .strip_prefix(&format!("warning: {}@", said.package_name))
                .and_then(|it| it.split_once(':'));
            rest.is_some_and(|(_, text)| said.shown.lines().any(|it| it.trim() == text.trim()))
        };
        is_in_dump &= !line.starts_with("error") && !line.starts_with("warning");
        if !is_in_dump && !generations.iter().any(is_warning) {
            kept += &line;
        }
        is_in_dump |= generations.iter().any(|it| {
            it.has_errors() && line.starts_with(&format!("{SCRIPT_FAILED}{} ", it.package_name))
        });
    }
    kept
}
