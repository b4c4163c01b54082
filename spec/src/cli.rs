//! What every command line of the project does the same way.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use crate::{Diagnostics, Error, Source, json};

/// The exit status for a faulty spec or program.
pub const FAULTY: u8 = 1;
/// The exit status for a wrong command line, or a file that cannot be read or written.
pub const TROUBLE: u8 = 2;

/// Parses the command line as `Arguments`, to which it adds `--completions` and `--man`.
pub fn parse<Arguments: clap::Parser>() -> Arguments {
    parse_with(Arguments::command())
}

/// Like [`parse`], for a `command` that was adjusted at run time.
pub fn parse_with<Arguments: clap::FromArgMatches>(command: Command) -> Arguments {
    parse_from(command, std::env::args_os().collect())
}

/// Like [`parse_with`], for a command line whose `words` were adjusted too.
pub fn parse_from<Arguments: clap::FromArgMatches>(
    command: Command,
    words: Vec<std::ffi::OsString>,
) -> Arguments {
    Arguments::from_arg_matches(&matches(command, words)).unwrap_or_else(|error| error.exit())
}

/// What [`parse_from`] makes its result of.
pub fn matches(command: Command, words: Vec<std::ffi::OsString>) -> ArgMatches {
    let mut command = command.args(documentation_flags());
    print_documentation_if_asked(&mut command, &words);
    command.get_matches_from(words)
}

fn documentation_flags() -> [Arg; 2] {
    let completions = Arg::new("completions")
        .long("completions")
        .value_name("SHELL")
        .value_parser(value_parser!(Shell))
        .help("Print a shell's completion script");
    let man = Arg::new("man").long("man").action(ArgAction::SetTrue).help("Print the man page");
    [completions, man].map(|flag| flag.exclusive(true).help_heading(None))
}

/// These flags are parsed alone, since they need none of the command's required arguments.
fn print_documentation_if_asked(command: &mut Command, words: &[std::ffi::OsString]) {
    let first = words.get(1).cloned().unwrap_or_default();
    if first != "--man" && !first.to_string_lossy().starts_with("--completions") {
        return;
    }
    let name = command.get_name().to_owned();
    let asked =
        Command::new("").bin_name(&name).args(documentation_flags()).get_matches_from(words);
    let mut page = Vec::new();
    match asked.get_one::<Shell>("completions") {
        Some(&shell) => clap_complete::generate(shell, command, name, &mut page),
        None => clap_mangen::Man::new(command.clone()).render(&mut page).expect("a Vec takes all"),
    }
    let failed = print(&String::from_utf8_lossy(&page)).is_err();
    std::process::exit(if failed { TROUBLE.into() } else { 0 });
}

/// Writes to standard output. A reader that has gone away is no error.
pub fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    written(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}

/// What the `outcome` of writing to standard output means for the command.
pub fn written(outcome: io::Result<()>) -> Result<(), Error> {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(crate::error("cannot-write", format!("cannot write to standard output: {error}"))
                .into())
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. Unlike `eprint!`, it does not panic when that is closed.
pub fn print_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Whether diagnostics on standard error are to be coloured.
pub fn color() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Shows the diagnostics, and gives the exit status that they call for.
pub fn report(source: &Source, diagnostics: &Diagnostics) -> ExitCode {
    Messages::default().report(source, diagnostics)
}

/// Ends `main`: shows the error, if any, with status [`TROUBLE`].
pub fn finish(outcome: Result<ExitCode, Error>) -> ExitCode {
    Messages::default().finish(outcome)
}

// The flags that say how a generator shows its diagnostics. clap would put a doc comment in the help.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct Messages {
    /// The form of errors and warnings on standard error
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: Format,
    /// Whether to colour them
    #[arg(long, value_name = "WHEN", default_value = "auto", num_args = 0..=1, require_equals = true, default_missing_value = "always")]
    color: When,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Human,
    Json,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum When {
    #[default]
    #[value(alias = "tty")]
    Auto,
    #[value(alias = "yes")]
    Always,
    #[value(alias = "no")]
    Never,
}

impl Messages {
    /// Like [`report`], in the chosen form.
    pub fn report(self, source: &Source, diagnostics: &Diagnostics) -> ExitCode {
        print_error(&match (self.message_format, self.color) {
            (Format::Json, _) => json::diagnostics(diagnostics, source),
            (_, When::Auto) => diagnostics.render(source, color()),
            (_, when) => diagnostics.render(source, matches!(when, When::Always)),
        });
        if diagnostics.has_errors() { FAULTY.into() } else { ExitCode::SUCCESS }
    }

    /// Like [`finish`], in the chosen form.
    pub fn finish(self, outcome: Result<ExitCode, Error>) -> ExitCode {
        outcome.unwrap_or_else(|error| {
            print_error(&match self.message_format {
                Format::Human => format!("error: {error}\n"),
                Format::Json => json::error(&error),
            });
            TROUBLE.into()
        })
    }
}
