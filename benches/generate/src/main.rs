//! What it costs to get a parser: generating it, compiling it, and building the generators.
//!
//! PostgreSQL's grammar is not part of the project. `POSTGRES_GRAMMAR` names a copy of its `gram.y`;
//! the default is in the corpus beside the checkout.

mod clean_build;
mod postgres;

use std::path::{Path, PathBuf};
use std::process::Command;

use harness::{
    Contestant, command, heading, ours, peak_megabytes, race, ratios, root, row, run, scratch,
};

fn main() {
    let default = || root().join("../shared/corpus/postgres.y");
    let spec = std::env::var_os("POSTGRES_GRAMMAR").map_or_else(default, PathBuf::from);
    let text = std::fs::read_to_string(&spec)
        .unwrap_or_else(|error| panic!("{}: {error}; set POSTGRES_GRAMMAR", spec.display()));
    let folder = scratch("generate");
    let grammar = postgres::write_specs(&text, &folder);
    generation(&folder);
    postgres::compile_and_parse(&grammar, &folder);
    clean_build::race_lalrpop(&folder);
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
        whole("ours", &ryacc, "sql.y"),
        whole("bison", bison, "-o peer.c peer.y"),
        whole("byacc", byacc, "-o other.c peer.y"),
    ]);
    let mut figures = ratios(&times, &["bison", "byacc"]);
    figures.push(format!("{:.2} s", times.seconds("ours")));
    figures.push(format!("{:.0} MB", peak_megabytes(&in_folder(&ryacc, "sql.y"))));
    row("LALR(1)", &figures);

    let times = race(vec![
        whole("ours", &ryacc, "-Dlr.type=ielr -o other.rs sql.y"),
        whole("bison", bison, "-Dlr.type=ielr -o other.c peer.y"),
    ]);
    row("IELR(1)", &ratios(&times, &["bison"]));

    run(command("cargo", ["build", "--package", "ryacc"]).current_dir(root()));
    let times = race(vec![whole("ours", &root().join("target/debug/ryacc"), "sql.y")]);
    row("LALR(1), unoptimised", &[format!("{:.2} s", times.seconds("ours"))]);
}
