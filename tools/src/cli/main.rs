//! The `cargo ryacc` command. Files, processes and the terminal are handled here, and not in the library.

mod check;
mod fmt;
mod import;
mod lsp;
mod new;
mod run;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use ryacc_spec::cli;

/// Tools for the specs of rlex and ryacc
#[derive(Parser)]
#[command(name = "cargo-ryacc", bin_name = "cargo ryacc", version)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Format specs in place
    Fmt(fmt::Arguments),
    /// Translate grmtools' specs into ours
    Import(import::Arguments),
    /// Run the language server, on standard input and output
    Lsp(lsp::Arguments),
    /// Parse a text with a scanner's and a grammar's specs, compiling nothing, and print its tree
    Run(run::Arguments),
    /// Run `cargo check`, and show errors in generated code at their places in the specs
    Check(check::Arguments),
    /// Make a crate with a scanner, a grammar and a test
    New(new::Arguments),
}

fn main() -> ExitCode {
    let mut words: Vec<_> = std::env::args_os().collect();
    // Cargo repeats the subcommand's name.
    if words.get(1).is_some_and(|word| word == "ryacc") {
        words.remove(1);
    }
    let arguments: Arguments =
        cli::parse_from(Arguments::command().arg_required_else_help(true), words);
    let Some(command) = arguments.command else { return cli::TROUBLE.into() };
    cli::finish(match command {
        Command::Fmt(arguments) => arguments.run(),
        Command::Import(arguments) => arguments.run(),
        Command::Lsp(arguments) => arguments.run(),
        Command::Run(arguments) => arguments.run(),
        Command::Check(arguments) => arguments.run(),
        Command::New(arguments) => arguments.run(),
    })
}
