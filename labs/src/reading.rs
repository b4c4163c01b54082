//! What the readers of all input languages share.

use std::error::Error;
use std::num::ParseIntError;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span, lookalike};

/// Includes the modules `scanner` and `parser` that build.rs has made of `NAME.l` and `NAME.y`.
macro_rules! generated {
    ($name:literal) => {
        mod scanner {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_l.rs"));
        }
        mod parser {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_y.rs"));
        }
    };
}

/// Turns the error of any generated parser into a failure, whose help is the input's `shape`.
macro_rules! refusal {
    ($source:expr, $shape:expr) => {
        |error| {
            let (span, found) = (error.span(), error.found());
            let error = $crate::reading::syntax_error($source, span, found, &error, |_| true);
            $crate::failure::Failure::at($source, error.help($shape))
        }
    };
}
pub(crate) use {generated, refusal};

/// Only the command, whose diagnostics may go to a terminal, ever turns this on.
static IS_COLORED: AtomicBool = AtomicBool::new(false);

pub fn use_color(is_colored: bool) {
    IS_COLORED.store(is_colored, Ordering::Relaxed);
}

pub fn rendered(source: &Source, report: &Diagnostics) -> String {
    report.render(source, IS_COLORED.load(Ordering::Relaxed))
}

/// An error for the first character that is undecoded, invisible, or a typographic stand-in.
pub fn pasted_character(source: &Source, span: Span) -> Option<Diagnostic> {
    let odd = |character: char| match character {
        // A grammar may well have these as terminals.
        '×' | '≤' | '≥' => false,
        _ if character.is_ascii_whitespace() || character == '\u{b}' => false,
        _ => lookalike(character).is_some() || character.is_control() || character.is_whitespace(),
    };
    let first = source.slice(span).find(odd);
    source.undecoded(span).or(first.map(|at| source.unexpected_character(span.start + at)))
}

/// A generated parser's error, with its span and the token that it `found`.
///
/// Where it found none, the scanner has met a stray character, or an action a number too large.
/// `scans` tells whether the scanner takes a text, so that no help advises one that it does not.
pub fn syntax_error(
    source: &Source,
    span: Range<usize>,
    found: Option<&str>,
    error: &impl Error,
    scans: impl Fn(&str) -> bool,
) -> Diagnostic {
    // The end of the input is shown where its last line ends.
    let end = source.text().trim_end().len();
    match (found, error.source()) {
        (Some(_), _) => {
            Diagnostic::error(error.to_string()).at(span.start.min(end)..span.end.min(end), "")
        }
        (_, Some(cause)) if cause.is::<ParseIntError>() => {
            Diagnostic::error("this number is too large").at(span, "")
        }
        _ => {
            let mut error = source.unexpected_character(span.start);
            let stray = source.text()[span.start..].chars().next();
            if stray.and_then(lookalike).is_some_and(|(_, plain)| !scans(plain)) {
                error.helps.clear();
            }
            error
        }
    }
}
