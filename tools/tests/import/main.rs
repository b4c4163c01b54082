//! `cargo ryacc import`

mod command;
mod manual;
mod patterns;
mod specs;

use std::fs;
use std::process::Command;

use ryacc_spec::Source;
use ryacc_tools::import::{Imported, import};

/// The new scanner and grammar.
fn imported(scanner: &str, grammar: &str) -> (Imported, Imported) {
    import(Some(&Source::new("a.l", scanner)), Some(&Source::new("a.y", grammar)), "calc_y")
}

fn messages(imported: &Imported) -> Vec<&str> {
    imported.report.iter().map(|diagnostic| diagnostic.message.as_str()).collect()
}

/// Compiles our specs as the modules `calc_l` and `calc_y` of `main`, and gives what that prints.
fn run(scanner: &str, grammar: &str, main: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    for (name, text) in [("calc.l", scanner), ("calc.y", grammar), ("main.rs", main)] {
        fs::write(path(name), text).unwrap();
    }
    rlex::Builder::new(path("calc.l")).warnings("error").output(path("calc_l.rs")).build().unwrap();
    ryacc::Builder::new(path("calc.y"))
        .warnings("error")
        .output(path("calc_y.rs"))
        .build()
        .unwrap();
    let succeed = |command: &mut Command| {
        let output = command.current_dir(&folder).env("OUT_DIR", folder.path()).output().unwrap();
        assert!(output.status.success(), "{grammar}\n{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    succeed(Command::new("rustc").args(["--edition=2024", "-Dwarnings", "main.rs", "-o", "main"]));
    succeed(&mut Command::new(path("main")))
}
