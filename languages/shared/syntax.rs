//! From the errors and tokens of generated scanners and parsers to what a person reads.

use std::error::Error;
use std::fmt::{Debug, Write};
use std::ops::Range;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

/// So many bytes from a syntax error, at most, another error is taken for its follow-up.
const MAX_STATEMENT: usize = 200;

/// Declares the modules `scanner` and `parser`, which `build.rs` made of `NAME.l` and `NAME.y`.
macro_rules! include_generated {
    ($name:literal) => {
        mod scanner {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_l.rs"));
        }
        mod parser {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_y.rs"));
        }
    };
}
pub(crate) use include_generated;

/// The diagnostic for a `ParseError`. It is a macro because each parser has its own such type.
/// A third argument words a syntax error, for a parser without `parse.error helpful`.
macro_rules! parse_error {
    ($source:expr, $error:expr) => {{
        let error = ryacc_spec::Diagnostic::error($error.to_string()).at($error.span(), "");
        let opened = $error.opened().into_iter();
        $crate::shared::parse_error!(
            $source,
            $error,
            opened.fold(error, |error, at| error.at(at, "opened here"))
        )
    }};
    ($source:expr, $error:expr, $syntax_error:expr) => {
        match ($error.lexical(), std::error::Error::source(&$error)) {
            (Some(lexical), _) => $crate::shared::lexical_error($source, $error.span(), lexical),
            (None, Some(cause)) => {
                ryacc_spec::Diagnostic::error(cause.to_string()).at($error.span(), "")
            }
            (None, None) => $syntax_error,
        }
    };
}
pub(crate) use parse_error;

/// A scanner's error: one that an action raised, or else a character that no rule matches.
pub fn lexical_error(source: &Source, span: Range<usize>, error: &dyn Error) -> Diagnostic {
    // A comment that is never closed runs to the end of the file; its start is what matters.
    let end = span.end.min(source.line_span(source.line(span.start)).end);
    match error.source() {
        Some(cause) => Diagnostic::error(cause.to_string()).at(span.start..end, ""),
        None => source.unexpected_character(span.start),
    }
}

/// Adds a syntax error, unless it is in one word with the last, as the three lexical errors of `“a”` are.
pub fn add_once_a_word(
    error: Diagnostic,
    is_lexical: bool,
    source: &Source,
    report: &mut Diagnostics,
) {
    let last = report.iter().last().and_then(Diagnostic::span);
    let between =
        last.zip(error.span()).and_then(|(last, next)| source.text().get(last.start..next.start));
    let is_in_one_word =
        |between: &str| between.len() <= MAX_STATEMENT && !between.contains(char::is_whitespace);
    if !(is_lexical && between.is_some_and(is_in_one_word)) {
        report.push(error);
    }
}

/// Adds the errors `found` in a repaired program to the `report` of its syntax errors. A repair is a
/// guess, so those in the same statement as one, or at a token that it inserted, are left out.
pub fn add_unless_follow_ups(found: Diagnostics, source: &Source, report: &mut Diagnostics) {
    let mut repairs: Vec<usize> = report.iter().filter_map(|it| Some(it.span()?.start)).collect();
    repairs.sort_unstable();
    let is_follow_up = |span: Span| {
        let next = repairs.partition_point(|&repair| repair < span.start);
        repairs[next.saturating_sub(1)..].iter().take(2).any(|&repair| {
            let between = &source.text().as_bytes()[repair.min(span.start)..repair.max(span.start)];
            let is_near =
                between.len() <= MAX_STATEMENT && !between.iter().any(|it| b";\n".contains(it));
            is_near || span.start == span.end
        })
    };
    report.extend(found.into_iter().filter(|error| !error.span().is_some_and(is_follow_up)));
}

/// One line a token, `line:column<TAB>token`. Lexical errors go to the report.
pub fn token_table<Token: Debug, LexError: Error>(
    source: &Source,
    tokens: impl IntoIterator<Item = (Result<Token, LexError>, Range<usize>)>,
    report: &mut Diagnostics,
) -> String {
    let mut table = String::new();
    // Counting on from the last token keeps this linear when a whole program is on one line.
    let (mut offset, mut line, mut column) = (0, 1, 1);
    for (token, span) in tokens {
        for character in source.text().get(offset..span.start).unwrap_or_default().chars() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        offset = offset.max(span.start);
        match token {
            Ok(token) => writeln!(table, "{line}:{column}\t{token:?}").expect("a String takes all"),
            Err(error) => report.push(lexical_error(source, span, &error)),
        }
    }
    table
}
