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
    let run = running("run").about("Compile a program and run it");
    // These copies are for the help: `with_command_first` leaves no option before the command.
    let run_options = run.get_arguments().filter(|it| !it.is_positional()).cloned();
    Command::new(L::NAME)
        .args(run_options.map(|option| option.help_heading("Options of `run`")))
        .version(env!("CARGO_PKG_VERSION"))
        .about(L::ABOUT)
        .after_help(format!("`{0} FILE` means `{0} run FILE`.", L::NAME))
        .arg_required_else_help(true)
        .subcommand_required(true)
        .subcommand(run)
        .subcommand(compile.about("Print a program's machine code"))
        .subcommand(reading("tokens").about("Print a program's tokens"))
        .subcommands(L::READ_LISTING.map(|_| running("exec").about("Run a machine-code listing")))
}

/// The `words` of a command line with the command first, or `run` if they name none.
pub fn with_command_first(command: &Command, mut words: Vec<OsString>) -> Vec<OsString> {
    let is_general = |word: &OsString| {
        ["help", "-h", "--help", "-V", "--version", "--man"].iter().any(|general| word == general)
            || word.to_string_lossy().starts_with("--completions")
    };
    if words.get(1).is_none_or(is_general) {
        return words;
    }
    let names = || command.get_subcommands().map(Command::get_name);
    let named_at = first_operand(command, &words).filter(|&at| {
        let word = words[at].to_string_lossy();
        // In `pl0 compil x.pl0` the first word is no file, and clap has a better message for it.
        let is_misspelled = at + 1 < words.len()
            && ryacc_spec::closest(&word, names()).is_some()
            && !std::fs::exists(&words[at]).unwrap_or(false);
        is_misspelled || names().any(|name| name == word)
    });
    let name = named_at.map_or("run".into(), |at| words.remove(at));
    words.insert(1, name);
    words
}

/// The index of the first word that is neither an option nor its value, unless `--` is before it.
fn first_operand(command: &Command, words: &[OsString]) -> Option<usize> {
    let takes_value = |name: &str| {
        let mut options = command.get_subcommands().flat_map(Command::get_arguments);
        options.any(|it| it.get_long() == Some(name) && it.get_action().takes_values())
    };
    let mut at = 1;
    loop {
        match words.get(at)?.to_string_lossy().strip_prefix("--") {
            Some("") => return None,
            Some(name) => at += 1 + usize::from(takes_value(name)),
            None => return Some(at),
        }
    }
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
