//! The command line's grammar.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgMatches, Args, Command, FromArgMatches};

use super::language::{Language, RunOptions};

/// The default limit on a file, in MiB. Compiling takes up to a hundred bytes for each of its own.
const MAX_SIZE: usize = 8;

#[derive(Args)]
pub struct Input {
    /// The file to read; `-` is standard input
    pub file: PathBuf,
    /// The file's encoding, such as windows-1250 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Refuse a larger file
    #[arg(long, value_name = "MIB", default_value_t = MAX_SIZE)]
    pub max_size: usize,
}

pub enum Action<L: Language> {
    Run(L::RunFlags, RunOptions),
    Exec(L::RunFlags, RunOptions),
    Compile(L::CompileFlags),
    Tokens,
}

pub struct Arguments<L: Language> {
    pub action: Action<L>,
    pub input: Input,
}

pub fn command<L: Language>() -> Command {
    let reading = |name| Input::augment_args(Command::new(name));
    let running = |name| L::RunFlags::augment_args(RunOptions::augment_args(reading(name)));
    let compile = L::CompileFlags::augment_args(reading("compile"));
    Command::new(L::NAME)
        .version(env!("CARGO_PKG_VERSION"))
        .about(L::ABOUT)
        .after_help(format!("`{0} FILE` means `{0} run FILE`.", L::NAME))
        .arg_required_else_help(true)
        .subcommand_required(true)
        .subcommand(running("run").about("Compile a program and run it"))
        .subcommand(compile.about("Print a program's machine code"))
        .subcommand(reading("tokens").about("Print a program's tokens"))
        .subcommands(L::READ_LISTING.map(|_| running("exec").about("Run a machine-code listing")))
}

/// The `words` of a command line, with `run` put in if they name no command.
pub fn with_default_command(command: &Command, mut words: Vec<OsString>) -> Vec<OsString> {
    let Some(first) = words.get(1).map(|word| word.to_string_lossy()) else { return words };
    let is_general = ["help", "-h", "--help", "-V", "--version"].contains(&&*first);
    let names = || command.get_subcommands().map(Command::get_name);
    // In `pl0 compil x.pl0` the first word is no file, and clap has a better message for it.
    let is_misspelled = words.len() > 2
        && ryacc_spec::closest(&first, names()).is_some()
        && !std::fs::exists(&words[1]).unwrap_or(false);
    if !is_general && !is_misspelled && !names().any(|name| name == first) {
        words.insert(1, "run".into());
    }
    words
}

impl<L: Language> FromArgMatches for Arguments<L> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        fn get<T: FromArgMatches>(matches: &ArgMatches) -> Result<T, clap::Error> {
            T::from_arg_matches(matches)
        }
        let (name, matches) = matches.subcommand().expect("clap requires a command");
        let action = match name {
            "run" => Action::Run(get(matches)?, get(matches)?),
            "exec" => Action::Exec(get(matches)?, get(matches)?),
            "compile" => Action::Compile(get(matches)?),
            _ => Action::Tokens,
        };
        Ok(Self { action, input: get(matches)? })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|arguments| *self = arguments)
    }
}
