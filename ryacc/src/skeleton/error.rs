//! The error of a parse.

use core::error::Error;
use core::fmt;
use core::ops::Range;

use super::lookup::END;
use super::tables::TOKEN_NAMES;
use super::{Failure, Span, Vec};

/// An error in the input. `E` is the scanner's error.
///
/// It prints as bison's detailed message, which lists the expected tokens if there are at most four.
/// `{:#}` lists them however many there are.
pub struct ParseError<E> {
    span: Range<usize>,
    cause: Cause<E>,
}

pub enum Cause<E> {
    Token {
        kind: usize,
        expected: Vec<&'static str>,
        lexical: Option<E>,
    },
    /// `?` or `yyerror`
    Action(Failure),
    /// `YYERROR`
    Rejected,
    /// `YYABORT`
    Aborted,
}

impl<E> ParseError<E> {
    pub(super) fn new(span: Span, cause: Cause<E>) -> Self {
        Self { span: span.range(), cause }
    }

    pub(super) fn is_silent(&self) -> bool {
        core::matches!(self.cause, Cause::Rejected)
    }

    /// The bytes of the token that was found, or of the rule whose action failed.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The name of the token that was found, if this is a syntax error.
    pub fn found(&self) -> Option<&'static str> {
        match self.cause {
            Cause::Token { kind, lexical: None, .. } => Some(TOKEN_NAMES[kind]),
            _ => None,
        }
    }

    /// The names of exactly those tokens that could have stood here; none for an action's error.
    pub fn expected(&self) -> &[&'static str] {
        match &self.cause {
            Cause::Token { expected, .. } => expected,
            _ => &[],
        }
    }

    /// Whether the input merely ended too early.
    pub fn is_incomplete(&self) -> bool {
        core::matches!(self.cause, Cause::Token { kind: END, .. })
    }

    /// The scanner's error, if this is one.
    pub fn lexical(&self) -> Option<&E> {
        match &self.cause {
            Cause::Token { lexical, .. } => lexical.as_ref(),
            _ => None,
        }
    }

    fn describe(
        &self,
        out: &mut fmt::Formatter<'_>,
        lexical: fn(&E, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        match &self.cause {
            Cause::Token { lexical: Some(error), .. } => lexical(error, out),
            Cause::Token { kind, expected, .. } => {
                core::write!(out, "syntax error, unexpected {}", TOKEN_NAMES[*kind])?;
                if expected.len() <= 4 || out.alternate() {
                    for (index, name) in expected.iter().enumerate() {
                        core::write!(
                            out,
                            "{} {name}",
                            if index == 0 { ", expecting" } else { " or" }
                        )?;
                    }
                }
                Ok(())
            }
            Cause::Action(error) => fmt::Display::fmt(error, out),
            Cause::Rejected => out.write_str("syntax error"),
            Cause::Aborted => out.write_str("the parse was aborted"),
        }
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe(out, E::fmt)
    }
}

impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(out, "ParseError at {:?}: ", self.span)?;
        self.describe(out, E::fmt)
    }
}

impl<E: fmt::Debug + fmt::Display> Error for ParseError<E> {
    /// The error that an action gave to `?` or `yyerror`.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match &self.cause {
            Cause::Action(error) => Some(&**error),
            _ => None,
        }
    }
}
