//! Parses a text with a scanner's and a grammar's specs, and compiles nothing.

mod code;
mod follow;
mod parse;
mod repair;
mod scan;
mod show;
mod tree;
mod vocabulary;

use ryacc::automaton::StateId;
use ryacc::errors::skeleton::{Report, render};
use ryacc::interpreter::Step;
use ryacc::settings::Options;
use ryacc_spec::{Diagnostics, Source};

use parse::Parser;
pub use parse::{Parsed, Trace};
use scan::Scanner;
pub use scan::{Oddity, Stop, Tokens};
pub use show::{Format, View};
pub use tree::{Edit, Node, Tree};
use vocabulary::Vocabulary;

/// The most MiB in a text. Offsets and numbers of nodes then fit 32 bits.
pub const MAX_SIZE: usize = 512;

pub struct Language {
    scanner: Scanner,
    parser: Parser,
}

impl Language {
    /// The specs are the scanner's and the grammar's, each with the place for its diagnostics.
    /// The parser repairs if its spec or `repairs` says so.
    pub fn new(
        (scanner, of_scanner): (&Source, &mut Diagnostics),
        (grammar, of_grammar): (&Source, &mut Diagnostics),
        repairs: bool,
    ) -> Option<Self> {
        let options = Options { tree: true, ..Options::default() };
        let made = ryacc::analyse(grammar, &options, of_grammar, |analysis, report| {
            let vocabulary = Vocabulary::new(analysis);
            let parser = Parser::new(analysis, repairs, vocabulary.undefined);
            Some((vocabulary, parser.map_err(|error| report.push(*error)).ok()?))
        });
        let Some((vocabulary, parser)) = made.filter(|_| !of_grammar.has_errors()) else {
            rlex::analyse(scanner, &rlex::Options::default(), of_scanner);
            return None;
        };
        let scanner = Scanner::new(scanner, vocabulary, parser.grammar.accept(), of_scanner)?;
        Some(Self { scanner, parser })
    }

    /// The text has at most [`MAX_SIZE`] MiB.
    pub fn scan(&self, text: &[u8]) -> Result<Tokens, Stop> {
        self.scanner.scan(text)
    }

    pub fn parse(&self, tokens: &Tokens, trace: Option<Trace>) -> Parsed<'_> {
        self.parser.parse(tokens, trace)
    }

    pub fn view<'a>(&'a self, text: &'a [u8], format: Format) -> View<'a> {
        View { grammar: &self.parser.grammar, text, format }
    }

    /// What a generated parser's `ParseError::render` gives.
    pub fn render(&self, name: &str, text: &str, report: &Report<usize>) -> String {
        render(&self.parser.guide, (name, text), &report.message, &report.span, Some(report))
    }

    /// The errors of the scanner alone.
    pub fn lexical_errors(&self, tokens: &Tokens) -> Vec<Report<'_, usize>> {
        let errors = tokens
            .oddities
            .iter()
            .filter_map(|&(index, _)| self.parser.lexical_error(tokens, index));
        errors.collect()
    }

    /// A line of a trace.
    pub fn describe(&self, state: StateId, step: Step) -> String {
        let grammar = &self.parser.grammar;
        let name =
            |token| if grammar.is_token(token) { grammar.name(token) } else { "an invalid token" };
        let what = match step {
            Step::Shift(token) => format!("shifting {}", name(token)),
            Step::Reduce(rule) => {
                format!("reducing by rule {}, {}", rule.0, grammar.show_rule(rule, None))
            }
            Step::Accept => "accepting".to_owned(),
            Step::Error { .. } => "syntax error".to_owned(),
            Step::Pop => "popped".to_owned(),
            Step::ShiftError => "shifting error".to_owned(),
            Step::Discard(token) => format!("discarding {}", name(token)),
            Step::Abort => "giving up".to_owned(),
        };
        format!("State {}: {what}", state.0)
    }
}

/// The text with `?` for each byte that is not UTF-8, so that offsets stay as they are.
pub fn readable(text: &[u8]) -> String {
    text.utf8_chunks().map(|it| it.valid().to_owned() + &"?".repeat(it.invalid().len())).collect()
}
