//! The calculator's command line, and where its lines come from.

use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use ryacc_languages::calc::Calculator;
use ryacc_languages::shared::{Console, Fault};
use ryacc_spec::{Diagnostics, Error, Source, cli};

const STDIN: &str = "<stdin>";

/// The default limit on a file or a line, in MiB. A line takes up to 40 bytes for each of its own.
const MAX_SIZE: usize = 16;

/// Evaluates one expression a line
#[derive(Parser)]
#[command(name = "calc", version, after_help = "`calc FILE` means `calc run FILE`.")]
struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    input: Input,
    /// Use the minimal calculator: integers, + - * / and parentheses
    #[arg(long, global = true)]
    integer: bool,
    /// The file's encoding, such as windows-1250 [default: UTF-8 or UTF-16]
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<String>,
    /// Refuse a larger file, or a longer line from a pipe
    #[arg(long, global = true, value_name = "MIB", default_value_t = MAX_SIZE)]
    max_size: usize,
}

#[derive(Subcommand)]
enum Action {
    /// Print the value of each line
    Run(Input),
    /// Print the tokens
    Tokens(Input),
}

#[derive(Args)]
struct Input {
    /// The file to read; `-` is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

fn main() -> ExitCode {
    let Arguments { action, input, integer, encoding, max_size } = cli::parse();
    let calculator = Calculator::new(integer);
    cli::finish(match action.unwrap_or(Action::Run(input)) {
        Action::Run(input) => run(calculator, &input.file, encoding.as_deref(), max_size),
        Action::Tokens(input) => {
            Source::read(&input.file, encoding.as_deref(), max_size).and_then(|source| {
                let mut report = Diagnostics::new();
                cli::print(&calculator.tokens(&source, &mut report))?;
                Ok(cli::report(&source, &report))
            })
        }
    })
}

fn run(
    calculator: Calculator,
    file: &Path,
    encoding: Option<&str>,
    max_size: usize,
) -> Result<ExitCode, Error> {
    let (mut stdin, mut stdout, mut stderr) = (io::stdin(), io::stdout(), io::stderr());
    let is_stdin = file == Path::new("-") && encoding.is_none();
    let is_terminal = stdin.is_terminal() && stdout.is_terminal();
    let mut console = Console::new(&mut stdin, &mut stdout, &mut stderr);
    console.limit_lines(max_size.saturating_mul(1 << 20));
    let mut repl = Repl { calculator, console, lines: 0, has_failed: false };
    let ended = if is_stdin && is_terminal {
        repl.read_terminal()
    } else if is_stdin && !stdin_is_utf16() {
        repl.read_pipe()
    } else {
        let source = Source::read(file, encoding, max_size)?;
        (1..source.line(source.text().len()))
            .try_for_each(|line| repl.answer(source.only_line(line)))
    };
    match ended.and_then(|()| repl.console.flush()) {
        Ok(()) | Err(Fault::OutputClosed) if repl.has_failed => Ok(cli::FAULTY.into()),
        Ok(()) | Err(Fault::OutputClosed) => Ok(ExitCode::SUCCESS),
        Err(Fault::OutOfMemory(message)) => {
            let line = repl.lines + 1;
            Err(Error::new(format!("{STDIN}:{line}: {message}; `--max-size MIB` raises the limit")))
        }
        Err(trouble) => Err(Error::new(trouble.to_string())),
    }
}

/// UTF-16 cannot be split into lines before it is decoded.
fn stdin_is_utf16() -> bool {
    matches!(io::stdin().lock().fill_buf(), Ok([0xfe.. | 0, ..] | [_, 0, ..]))
}

/// A calculator at work.
struct Repl<'io> {
    calculator: Calculator,
    console: Console<'io>,
    lines: usize,
    has_failed: bool,
}

impl Repl<'_> {
    fn read_terminal(&mut self) -> Result<(), Fault> {
        let trouble = |error| Fault::Io(format!("cannot read the terminal: {error}"));
        let mut editor = DefaultEditor::new().map_err(trouble)?;
        loop {
            let text = match editor.readline("> ") {
                Ok(text) => text,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(()),
                Err(error) => return Err(trouble(error)),
            };
            editor.add_history_entry(&text).map_err(trouble)?;
            // Pasted text may have several lines.
            text.split('\n').try_for_each(|line| self.answer(Source::new(STDIN, line)))?;
            self.console.flush()?;
        }
    }

    /// Answers each line as it comes, so that another program can talk to this one.
    fn read_pipe(&mut self) -> Result<(), Fault> {
        loop {
            match self.console.read_raw_line() {
                Ok(bytes) => {
                    self.answer(Source::decode(STDIN, &bytes, None).expect("no encoding is named"))?
                }
                Err(Fault::InputExhausted) => return Ok(()),
                Err(trouble) => return Err(trouble),
            }
        }
    }

    fn answer(&mut self, line: Source) -> Result<(), Fault> {
        self.lines += 1;
        let (line, mut report) = (line.starting_at_line(self.lines), Diagnostics::new());
        if let Some(result) = self.calculator.evaluate(&line, &mut report) {
            writeln!(self.console, "{result}")?;
        } else if report.has_errors() {
            self.has_failed = true;
            self.console.flush()?;
            cli::report(&line, &report);
        }
        Ok(())
    }
}
