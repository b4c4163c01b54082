//! The command line. Only [`main`] lets it touch files and streams.

mod arguments;
mod automata;
mod derivations;
mod grammars;
mod options;
mod others;

use std::ffi::OsStr;
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use ryacc_spec::{Diagnostics, Source, cli, files};

use crate::budget::Budget;
use crate::failure::{Failure, Result};
use crate::reading::{self, rendered};
use crate::view::{Document, Figure, dot, json, latex, markdown, svg, text};
use arguments::{Arguments, Command, Format};

/// All that one run has to say.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// The answer.
    pub stdout: String,
    /// Notes, warnings and errors.
    pub stderr: String,
    /// 0 for an answer, 1 for faulty input or a "no", and 2 for a wrong command line.
    pub status: u8,
}

/// Files in memory, by name.
type Files<'a> = &'a [(&'a str, &'a [u8])];

pub fn main() -> ExitCode {
    reading::use_color(cli::color());
    let outcome = answer(cli::parse(), None);
    cli::print_error(&outcome.stderr);
    cli::finish(cli::print(&outcome.stdout).map(|()| outcome.status.into()))
}

/// Does what `rlab` does with these `arguments`, but touches no file and no stream.
///
/// Each file that the arguments name is looked up in `files`, and standard input is the one named
/// `-`. A report is the outcome's `stdout`, whatever `-o` says.
///
/// ```
/// let outcome = ryacc_labs::run(&["words", "pairs.bnf", "4"], &[("pairs.bnf", b"S -> a S b | c")]);
/// assert_eq!(outcome.stdout, "c\na c b\n");
/// ```
pub fn run(arguments: &[&str], files: &[(&str, &[u8])]) -> Outcome {
    match Arguments::try_parse_from(["rlab"].iter().chain(arguments)) {
        Ok(arguments) => answer(arguments, Some(files)),
        Err(error) if error.use_stderr() => {
            Outcome { stderr: error.to_string(), status: cli::TROUBLE, ..Outcome::default() }
        }
        Err(help) => Outcome { stdout: help.to_string(), ..Outcome::default() },
    }
}

fn answer(arguments: Arguments, files: Option<Files>) -> Outcome {
    let Arguments { command, format, encoding, max_steps, max_size } = arguments;
    let budget = Budget::new(max_steps);
    let mut run =
        Run { format, encoding, max_size, budget: &budget, files, outcome: Outcome::default() };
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
    /// Stands in for the disk and for standard input.
    files: Option<Files<'a>>,
    outcome: Outcome,
}

impl Run<'_> {
    fn dispatch(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Sets { grammar, k, first, steps } => {
                self.sets(&grammar, k, first.as_deref(), steps)
            }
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
            Command::Derive { grammar, form, rightmost } => self.derive(&grammar, &form, rightmost),
            Command::Attributes { grammar, sentence, given } => {
                self.attributes(&grammar, &sentence, given.as_deref())
            }
            Command::Pushdown(arguments) => self.pushdown(&arguments),
            Command::Evaluate { postfix } => self.evaluate(&postfix),
            Command::Phases { statement, real } => self.phases(&statement, real.as_deref()),
            Command::Symbols { organisation, names, buckets } => {
                self.symbols(organisation, &names, buckets)
            }
            Command::Layout { file, align } => self.layout(&file, align),
            Command::Calls { file, pass, binding } => self.calls(&file, pass, binding),
            Command::Registers { file, constants } => self.registers(&file, constants.as_deref()),
            Command::Array(arguments) => self.array(&arguments),
            Command::Report { grammar, sentence, page, named_states } => {
                self.report(&grammar, sentence.as_deref(), page.as_deref(), named_states)
            }
        }
    }

    fn read(&self, path: &Path) -> Result<Source> {
        let encoding = self.encoding.as_deref();
        let Some(files) = self.files else {
            return Ok(Source::read(path, encoding, self.max_size)?);
        };
        let name = files::input_name(path);
        match files.iter().find(|(name, _)| Path::new(name) == path) {
            None => Err(Failure::Trouble(format!("there is no file {name}"))),
            Some((_, bytes)) if bytes.len().div_ceil(1 << 20) > self.max_size => {
                Err(Failure::Trouble(format!(
                    "{name} has more than {} MiB; `--max-size MIB` allows more",
                    self.max_size
                )))
            }
            Some((_, bytes)) => Ok(Source::decode(&name, bytes, encoding)?),
        }
    }

    /// Like [`Run::argument`], but `-` is standard input.
    fn text(&self, text: &OsStr) -> Result<Source> {
        if text == "-" { self.read(text.as_ref()) } else { self.argument("<text>", text) }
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
        self.outcome.stderr += &rendered(source, report);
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
