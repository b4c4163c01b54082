//! The command line: the only part that touches files and streams.

mod arguments;
mod grammars;
mod others;

use std::ffi::OsStr;
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use ryacc_spec::{Diagnostics, Source, cli};

use crate::budget::Budget;
use crate::failure::{Failure, Result};
use crate::view::{Document, Figure, dot, json, latex, markdown, svg, text};
use arguments::{Arguments, Command, Format};

/// All that one run has to say.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    pub status: u8,
}

pub fn main() -> ExitCode {
    let outcome = answer(cli::parse(), None);
    cli::print_error(&outcome.stderr);
    cli::finish(cli::print(&outcome.stdout).map(|()| outcome.status.into()))
}

/// Runs a command line within this process, for tests and fuzzers.
pub fn run(arguments: &[&str], stdin: &[u8]) -> Outcome {
    match Arguments::try_parse_from(["rlab"].iter().chain(arguments)) {
        Ok(arguments) => answer(arguments, Some(stdin)),
        Err(error) => {
            Outcome { stderr: error.to_string(), status: cli::TROUBLE, ..Outcome::default() }
        }
    }
}

fn answer(arguments: Arguments, stdin: Option<&[u8]>) -> Outcome {
    let Arguments { command, format, encoding, max_steps, max_size } = arguments;
    let budget = Budget::new(max_steps);
    let mut run =
        Run { format, encoding, max_size, budget: &budget, stdin, outcome: Outcome::default() };
    if let Err(failure) = run.dispatch(command) {
        run.outcome.stderr += &failure.message();
        run.outcome.status = failure.status();
    }
    run.outcome
}

struct Run<'a> {
    format: Format,
    encoding: Option<String>,
    max_size: usize,
    budget: &'a Budget,
    /// Stands in for the real standard input.
    stdin: Option<&'a [u8]>,
    outcome: Outcome,
}

impl Run<'_> {
    fn dispatch(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Sets { grammar, k } => self.sets(&grammar, k),
            Command::Classify { grammar, k } => self.classify(&grammar, k),
            Command::Table { parser, grammar } => self.table(&parser, &grammar),
            Command::Parse { parser, grammar, sentence } => {
                self.parse(&parser, &grammar, &sentence)
            }
            Command::Transform(arguments) => self.transform(arguments),
            Command::Words { grammar, length, ambiguous } => {
                self.words(&grammar, length, ambiguous)
            }
            Command::Automaton(arguments) => self.automaton(&arguments),
            Command::Translate { form, text, from } => self.translate(form, &text, from),
            Command::Registers { file, constants } => self.registers(&file, constants.as_deref()),
            Command::Array(arguments) => self.array(&arguments),
            Command::Report { grammar, sentence, page, named_states } => {
                self.report(&grammar, sentence.as_deref(), page.as_deref(), named_states)
            }
        }
    }

    fn read(&self, path: &Path) -> Result<Source> {
        let encoding = self.encoding.as_deref();
        Ok(match self.stdin.filter(|_| path == Path::new("-")) {
            Some(bytes) => Source::decode("<stdin>", bytes, encoding)?,
            None => Source::read(path, encoding, self.max_size)?,
        })
    }

    /// Text from the command line, as a source that diagnostics can point into.
    fn argument(&self, name: &str, text: &OsStr) -> Result<Source> {
        Ok(match text.to_str() {
            Some(text) => Source::new(name, &format!("{text}\n")),
            None => Source::decode(name, text.as_encoded_bytes(), self.encoding.as_deref())?,
        })
    }

    /// Shows the warnings about a source, or fails with its errors.
    fn checked<T>(&mut self, value: Option<T>, source: &Source, report: &Diagnostics) -> Result<T> {
        let value = value.filter(|_| !report.has_errors());
        let value = value.ok_or_else(|| Failure::diagnosed(source, report))?;
        self.outcome.stderr += &report.render(source, cli::color());
        Ok(value)
    }

    fn remark(&mut self, kind: &str, text: &str) {
        self.outcome.stderr += &format!("{kind}: {text}\n");
    }

    /// Writes an answer that has nothing to draw.
    fn write(&mut self, document: Document) -> Result<()> {
        let nothing =
            "this answer has no graph or tree; its formats are text, markdown, latex and json";
        self.write_either(|| Ok(document), || Err(Failure::Trouble(nothing.to_owned())))
    }

    /// Makes and writes whichever of the two the format needs.
    fn write_either(
        &mut self,
        document: impl FnOnce() -> Result<Document>,
        figure: impl FnOnce() -> Result<Figure>,
    ) -> Result<()> {
        self.outcome.stdout = match self.format {
            Format::Text => text::render(&document()?),
            Format::Markdown => markdown::render(&document()?),
            Format::Latex => latex::render(&document()?),
            Format::Json => json::render(&document()?),
            Format::Dot => dot::render(&figure()?),
            Format::Svg => svg::render(&figure()?),
        };
        Ok(())
    }

    /// The answer is "no", and scripts can tell.
    fn answer_no(&mut self) {
        self.outcome.status = cli::FAULTY;
    }
}

/// Refuses an option that would be ignored.
fn only_for(given: bool, option: &str, applies: bool, what: &str) -> Result<()> {
    if given && !applies {
        Err(Failure::Trouble(format!("`{option}` is only for {what}")))
    } else {
        Ok(())
    }
}
