//! `cargo ryacc run`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use ryacc::errors::skeleton::Report;
use ryacc_spec::{Diagnostics, Error, Source, cli, error, files};
use ryacc_tools::run::{self, Format, Language, Parsed, Stop, Tokens};

/// Finding an error's line takes time in proportion to the text.
const MAX_ERRORS: usize = 200;

#[derive(clap::Args)]
pub struct Arguments {
    /// The scanner's spec, with actions in Rust or C
    #[arg(value_name = "SCANNER.l")]
    scanner: PathBuf,
    /// The grammar's spec
    #[arg(value_name = "GRAMMAR.y")]
    grammar: PathBuf,
    /// The text to parse; `-` is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print the tokens, and do not parse them
    #[arg(long, conflicts_with_all = ["trace", "repair"])]
    tokens: bool,
    /// Tell the parser's steps on standard error
    #[arg(long)]
    trace: bool,
    /// Repair syntax errors, as `%define parse.recovery repair` does
    #[arg(long)]
    repair: bool,
    /// The form of the tree or the tokens
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Print only errors
    #[arg(long, short)]
    quiet: bool,
    /// The specs' encoding, if it is not UTF-8 or UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let has = |path: &PathBuf, ending| path.extension().is_some_and(|it| it == ending);
        if has(&self.scanner, "y") || has(&self.grammar, "l") {
            return Err(
                error("bad-argument", "name the scanner first, and then the grammar").into()
            );
        }
        let read = |path| Source::read(path, self.encoding.as_deref(), rlex::Options::MAX_SIZE);
        let (scanner, grammar) = (read(&self.scanner)?, read(&self.grammar)?);
        let (mut of_scanner, mut of_grammar) = Default::default();
        let language =
            Language::new((&scanner, &mut of_scanner), (&grammar, &mut of_grammar), self.repair);
        for (source, report) in [(&scanner, of_scanner), (&grammar, of_grammar)] {
            if !self.quiet || report.has_errors() {
                cli::report(source, &report);
            }
        }
        let Some(language) = language else { return Ok(cli::FAULTY.into()) };
        let text = files::read(&self.file, run::MAX_SIZE)?;
        match language.scan(&text) {
            Ok(tokens) => self.show(&language, &text, &tokens),
            Err(Stop { error, offset }) => {
                let error = error.note(format!("it matches at {}", self.place(&text, offset)));
                cli::report(&scanner, &Diagnostics::from_iter([error]));
                Ok(cli::TROUBLE.into())
            }
        }
    }

    fn show(&self, language: &Language, text: &[u8], tokens: &Tokens) -> Result<ExitCode, Error> {
        if let Some(span) = tokens.echoed.clone().filter(|_| !self.quiet) {
            let (place, found) =
                (self.place(text, span.start), String::from_utf8_lossy(&text[span]));
            cli::print_error(&format!(
                "{place}: warning: no rule matches {found:?}; all such text is skipped\n"
            ));
        }
        let Parsed { tree, reports } = match self.tokens {
            true => Parsed { tree: None, reports: language.lexical_errors(tokens) },
            false if self.trace => {
                let mut out = BufWriter::new(io::stderr());
                language.parse(
                    tokens,
                    Some(&mut |state, step| {
                        _ = writeln!(out, "{}", language.describe(state, step))
                    }),
                )
            }
            false => language.parse(tokens, None),
        };
        let (view, mut out) = (language.view(text, self.format), io::stdout().lock());
        let written = match &tree {
            _ if self.quiet => Ok(()),
            Some(tree) => view.tree(tree, &mut out),
            None if self.tokens => view.tokens(tokens, &mut out),
            None => Ok(()),
        };
        cli::written(written.and_then(|()| out.flush()))?;
        self.show_errors(language, text, &reports);
        let is_right = reports.is_empty() && (self.tokens || tree.is_some());
        Ok(if is_right { ExitCode::SUCCESS } else { cli::FAULTY.into() })
    }

    fn show_errors(&self, language: &Language, text: &[u8], reports: &[Report<usize>]) {
        if reports.is_empty() {
            return;
        }
        let (name, text) = (files::input_name(&self.file), run::readable(text));
        for report in reports.iter().take(MAX_ERRORS) {
            cli::print_error(&(language.render(&name, &text, report) + "\n"));
        }
        if reports.len() > MAX_ERRORS {
            cli::print_error(&format!("... and {} more\n", reports.len() - MAX_ERRORS));
        }
    }

    fn place(&self, text: &[u8], offset: usize) -> String {
        let before = run::readable(&text[..offset]);
        let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
        format!("{}:{}:{column}", files::input_name(&self.file), before.matches('\n').count() + 1)
    }
}
