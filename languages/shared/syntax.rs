//! From the errors and tokens of generated scanners and parsers to what a person reads.

use std::error::Error;
use std::fmt::{Debug, Write};
use std::ops::Range;

use ryacc_spec::{Diagnostic, Diagnostics, Source};

/// A longer list of expected tokens helps nobody.
const MAX_EXPECTED: usize = 8;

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
/// A third argument replaces [`syntax_error`].
macro_rules! parse_error {
    ($source:expr, $error:expr) => {
        $crate::shared::parse_error!($source, $error, $crate::shared::syntax_error)
    };
    ($source:expr, $error:expr, $syntax_error:path) => {
        match ($error.lexical(), std::error::Error::source(&$error)) {
            (Some(lexical), _) => $crate::shared::lexical_error($source, $error.span(), lexical),
            (None, Some(cause)) => {
                ryacc_spec::Diagnostic::error(cause.to_string()).at($error.span(), "")
            }
            (None, None) => $syntax_error($error.span(), $error.found(), $error.expected()),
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

/// A parser's error, from the parts of a `ParseError`.
pub fn syntax_error(span: Range<usize>, found: Option<&str>, expected: &[&str]) -> Diagnostic {
    let label = match expected {
        [] => String::new(),
        [only] => format!("expected {only}"),
        _ if expected.len() > MAX_EXPECTED => {
            format!("expected one of {}, …", expected[..MAX_EXPECTED].join(", "))
        }
        [most @ .., last] => format!("expected {} or {last}", most.join(", ")),
    };
    let found = found.unwrap_or("end of file");
    Diagnostic::error(format!("syntax error, unexpected {found}")).at(span, label)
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
