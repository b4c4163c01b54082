//! Lex's patterns: text → tokens → tokens with definitions expanded → `regex-syntax`'s [`Hir`].

mod class;
mod expand;
mod habits;
mod parser;
mod tokens;

pub(crate) use expand::{Definitions, Expander};
pub(crate) use parser::{Pattern, lower};
pub use regex_syntax::hir::Hir;
pub(crate) use tokens::{Lexer, Token, name_length};

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use crate::limits::Limits;

pub(crate) type Outcome<T> = Result<T, Box<Diagnostic>>;

/// The options of a spec that change what its patterns mean.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Syntax {
    pub bytes: bool,
    pub case_insensitive: bool,
    /// `ab{2}` is `(ab){2}`, as in POSIX lex.
    pub loose_counts: bool,
    /// Definitions are expanded without parentheses, as in AT&T lex.
    pub bare_definitions: bool,
}

/// Reads a source that is one pattern, without definitions, anchors or trailing context.
pub fn parse(source: &Source, report: &mut Diagnostics) -> Option<Hir> {
    let explain = |mut error: Box<Diagnostic>| {
        // A pattern on its own has no options.
        error.helps.retain(|help| {
            matches!(help, ryacc_spec::Help::Text(_) | ryacc_spec::Help::NameEncoding)
        });
        *error
    };
    parse_alone(source, report).map_err(|error| report.push(explain(error))).ok()
}

fn parse_alone(source: &Source, report: &mut Diagnostics) -> Outcome<Hir> {
    let span = Span::new(0, source.text().trim_end_matches('\n').len());
    let (definitions, limits) = (Definitions::new(), Limits::default());
    let mut expander = Expander::new(source, &definitions, Syntax::default(), limits);
    let tokens = expander.expand(span)?;
    report.extend(expander.warnings.into_values());
    let syntax = Syntax { bytes: tokens.iter().any(Token::has_high_byte), ..Syntax::default() };
    match lower(&tokens, span, syntax, limits, &mut 0)? {
        Pattern { at_line_start: false, head, context: None } => Ok(head),
        _ => fail("`^`, `$` and `/` mean something only in a scanner's rule", span),
    }
}

fn fail<T>(message: impl Into<String>, span: impl Into<Span>) -> Outcome<T> {
    Err(Diagnostic::error(message).at(span, "").into())
}

fn fail_with_help<T>(message: impl Into<String>, span: impl Into<Span>, help: &str) -> Outcome<T> {
    Err(Diagnostic::error(message).at(span, "").help(help).into())
}

#[cfg(test)]
mod tests;
