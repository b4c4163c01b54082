//! What it costs to get a parser: generating it, compiling it, and building the generators.
//!
//! The grammars are not part of the project. `GRAMMARS` names a folder with copies of them; the default
//! is the corpus beside the checkout.

mod clean_build;
mod postgres;
mod random;
#[path = "../../../tests/tests/parser/sentences.rs"]
mod sentences;
mod specs;

use std::path::{Path, PathBuf};
use std::process::Command;

use harness::{
    Contestant, command, heading, ours, peak_megabytes, race, ratios, root, row, run, scratch,
};
use ryacc::grammar::Grammar;
use ryacc_spec::Source;

fn main() {
    let (folder, grammar) = (scratch("generate"), read("postgres.y"));
    specs::write(&grammar, &folder);
    generation(&folder);
    postgres::compile_and_parse(&grammar, &folder);
    heading("Parsing random sentences, with a small typed action on each rule");
    for name in ["c11.y", "cmake-java.y", "glslang.y", "jq.y", "mruby.y", "postgres.y"] {
        row(name, &ratios(&random::race_bison(&read(name), &folder), &["bison"]));
    }
    clean_build::race_lalrpop(&folder);
}

fn read(name: &str) -> Grammar {
    let default = || root().join("../shared/corpus");
    let spec = std::env::var_os("GRAMMARS").map_or_else(default, PathBuf::from).join(name);
    let text = std::fs::read_to_string(&spec)
        .unwrap_or_else(|error| panic!("{}: {error}; set GRAMMARS", spec.display()));
    ryacc::read_grammar(&Source::new(name, &text), &mut Default::default()).expect("a grammar")
}

fn generation(folder: &Path) {
    let in_folder = |program: &Path, arguments: &str| -> Command {
        let mut command = command(program, arguments.split(' '));
        command.current_dir(folder);
        command
    };
    let whole = |name: &str, program: &Path, arguments| {
        Contestant::whole(name, in_folder(program, arguments))
    };
    let (ryacc, bison, byacc) = (ours("ryacc"), Path::new("bison"), Path::new("byacc"));

    heading("Generating from PostgreSQL's grammar, with a small typed action on each rule");
    let times = race(vec![
        whole("ours", &ryacc, "ours.y"),
        whole("bison", bison, "-o peer.c peer.y"),
        whole("byacc", byacc, "-o other.c peer.y"),
    ]);
    let mut figures = ratios(&times, &["bison", "byacc"]);
    figures.push(format!("{:.2} s", times.seconds("ours")));
    figures.push(format!("{:.0} MB", peak_megabytes(&in_folder(&ryacc, "ours.y"))));
    row("LALR(1)", &figures);

    let times = race(vec![
        whole("ours", &ryacc, "-Dlr.type=ielr -o other.rs ours.y"),
        whole("bison", bison, "-Dlr.type=ielr -o other.c peer.y"),
    ]);
    row("IELR(1)", &ratios(&times, &["bison"]));

    run(command("cargo", ["build", "--package", "ryacc"]).current_dir(root()));
    let times = race(vec![whole("ours", &root().join("target/debug/ryacc"), "ours.y")]);
    row("LALR(1), unoptimised", &[format!("{:.2} s", times.seconds("ours"))]);
}
