//! Carries out a command line, for a binary or for a test.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::FromArgMatches;
use ryacc_spec::{Diagnostics, Error, Source, cli};

use super::arguments::{self, Action, Arguments};
use super::console::Console;
use super::fault::{Fault, RunError};
use super::language::{Language, Reader};

/// The whole of a language's `main`.
pub fn main<L: Language>() -> ExitCode {
    let command = arguments::command::<L>();
    let words = arguments::with_command_first(&command, std::env::args_os().collect());
    let Arguments::<L> { action, input } = cli::parse_from(command, words);
    let source = Source::read(&input.file, input.encoding.as_deref(), input.max_size);
    cli::finish(source.and_then(|source| {
        let (mut stdin, mut stdout, mut stderr) = (io::stdin(), io::stdout(), io::stderr());
        let is_watched = stdout.is_terminal();
        let mut console = Console::new(&mut stdin, &mut stdout, &mut stderr);
        console.flush_each_write(is_watched);
        Ok(cli::report(&source, &perform(action, &source, &mut console)?))
    }))
}

/// What a command printed, and its exit status.
#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: u8,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `NAME ARGUMENTS… program` in this process, as if the file `program` held `text`.
pub fn invoke<L: Language>(arguments: &[&str], text: &str, input: &str) -> Outcome {
    let command = arguments::command::<L>();
    let words = [&[L::NAME], arguments, &["program"]].concat();
    let words = words.into_iter().map(OsString::from).collect();
    let words = arguments::with_command_first(&command, words);
    let matches = command.try_get_matches_from(words);
    let action = match matches.and_then(|matches| Arguments::<L>::from_arg_matches(&matches)) {
        Ok(arguments) => arguments.action,
        Err(error) => {
            let stderr = error.to_string();
            return Outcome { status: cli::TROUBLE, stdout: String::new(), stderr };
        }
    };
    let source = Source::new("program", text);
    let (mut input, mut output, mut trace) = (input.as_bytes(), Vec::new(), Vec::new());
    let report = perform(action, &source, &mut Console::new(&mut input, &mut output, &mut trace))
        .expect("memory can be read and written");
    Outcome {
        status: if report.has_errors() { cli::FAULTY } else { 0 },
        stdout: String::from_utf8_lossy(&output).into_owned(),
        stderr: String::from_utf8_lossy(&trace).into_owned() + &report.render(&source, false),
    }
}

/// The report has what is wrong with the program; the error is trouble with input or output.
fn perform<L: Language>(
    action: Action<L>,
    source: &Source,
    console: &mut Console<'_>,
) -> Result<Diagnostics, Error> {
    if let Action::Run(_, options) | Action::Exec(_, options) = action {
        console.limit_lines(options.max_memory.line_bytes());
    }
    let mut report = Diagnostics::new();
    let mut read = |reader: Reader<_>| reader(source, &mut report).filter(|_| !report.has_errors());
    // Line by line, the console need not hold a copy of it all.
    let mut print = |text: String| {
        let written = text.split_inclusive('\n').try_for_each(|line| console.write(line));
        written.map_err(|fault| fault.at(0..0))
    };
    let ended = match action {
        Action::Tokens => print(L::tokens(source, &mut report)),
        Action::Compile(flags) => {
            read(L::compile).map_or(Ok(()), |program| print(L::listing(&program, &flags)))
        }
        Action::Run(flags, options) => {
            read(L::compile).map_or(Ok(()), |program| L::run(&program, &flags, options, console))
        }
        Action::Exec(flags, options) => L::READ_LISTING
            .and_then(read)
            .map_or(Ok(()), |program| L::run(&program, &flags, options, console)),
    };
    let flushed = console.flush().map_err(|fault| fault.at(0..0));
    match ended.and(flushed) {
        Ok(()) | Err(RunError { fault: Fault::OutputClosed, .. }) => {}
        Err(RunError { fault: Fault::Io(message), .. }) => return Err(Error::new(message)),
        Err(error) => report.push(error.diagnostic()),
    }
    Ok(report)
}
