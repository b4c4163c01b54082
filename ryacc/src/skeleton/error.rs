//! The error of a parse.

use core::error::Error;
use core::fmt;
use core::ops::Range;

//@if helpful
use super::alloc::string::String;
use super::errors::{self, GUIDE, Report};
//@end
use super::grammar::YyPosition;
use super::lookup::END;
use super::tables::{TOKEN_NAMES, UNKNOWN};
use super::{Failure, Span, Vec};

/// An error in the input. `E` is the scanner's error, `F` that of actions, and `P` a position.
///
//@if helpful
/// It prints as one line in a person's words, and `render` gives a whole report.
//@else
/// It prints as bison's detailed message, which lists the expected tokens if there are at most four.
/// `{:#}` lists them however many there are.
//@end
//@if own_errors
#[derive(Clone, PartialEq, Eq)]
//@end
pub struct ParseError<E, F = Failure, P = YyPosition> {
    span: Range<P>,
    cause: Cause<E, F>,
    //@if helpful
    report: Option<super::Box<Report<'static, P>>>,
    //@end
}

//@if own_errors
#[derive(Clone, PartialEq, Eq)]
//@end
pub enum Cause<E, F> {
    Token {
        kind: usize,
        /// The token, if it is a character that no rule has.
        character: Option<char>,
        expected: Vec<&'static str>,
        lexical: Option<E>,
    },
    /// `?` or `yyerror`
    Action(F),
    /// `YYERROR`
    Rejected,
    /// `YYABORT`
    Aborted,
    //@if max_depth
    TooDeep,
    //@end
}

type Show<T> = fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result;

impl<E, F, P: Copy> ParseError<E, F, P> {
    pub(super) fn new(span: Span<P>, cause: Cause<E, F>) -> Self {
        //@if helpful
        Self { span: span.range(), cause, report: None }
        //@else
        //@ Self { span: span.range(), cause }
        //@end
    }

    //@if helpful
    pub(super) fn explained(report: Report<'static, P>, lexical: Option<E>) -> Self {
        let kinds = report.expected.iter().map(|&kind| kind as usize);
        let expected =
            kinds.filter(|&kind| kind != UNKNOWN).map(|kind| TOKEN_NAMES[kind]).collect();
        let cause =
            Cause::Token { kind: report.found as usize, character: None, expected, lexical };
        Self { span: report.span.clone(), cause, report: Some(super::Box::new(report)) }
    }

    /// The span of the bracket or keyword whose closing token is due, if there is one.
    pub fn opened(&self) -> Option<Range<P>> {
        Some(self.report.as_ref()?.opened.as_ref()?.1.clone())
    }

    /// The whole report, without a last newline: `name:line:column`, the message, the line of `text`
    /// with a caret, what was opened where, and the repair.
    pub fn render(&self, name: &str, text: &str) -> String
    where
        Self: fmt::Display,
        P: TryInto<usize>,
    {
        errors::render(&GUIDE, (name, text), self, &self.span, self.report.as_deref())
    }

    //@end
    //@if repair
    /// What repair has done about this error, in the order of the input.
    pub fn edits(&self) -> &[errors::Edit<P>] {
        self.report.as_ref().map_or(&[], |report| &report.edits)
    }

    //@end
    pub(super) fn is_silent(&self) -> bool {
        core::matches!(self.cause, Cause::Rejected)
    }

    /// The span of the token that was found, or of the rule whose action failed.
    //@if repair
    /// For an error that has been repaired, it is that of the first edit.
    //@end
    pub fn span(&self) -> Range<P> {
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

    //@if own_errors
    /// The error that an action gave to `?` or `yyerror`, if this is one.
    pub fn action_error(&self) -> Option<&F> {
        if let Cause::Action(error) = &self.cause { Some(error) } else { None }
    }

    /// The same, by value.
    pub fn into_action_error(self) -> Option<F> {
        if let Cause::Action(error) = self.cause { Some(error) } else { None }
    }

    //@end
    //@if max_depth
    /// Whether the input nests deeper than `parse.max-depth` allows.
    pub fn is_too_deep(&self) -> bool {
        core::matches!(self.cause, Cause::TooDeep)
    }

    //@end
    fn write_message(
        &self,
        out: &mut fmt::Formatter<'_>,
        lexical: Show<E>,
        action: Show<F>,
    ) -> fmt::Result {
        match &self.cause {
            Cause::Token { lexical: Some(error), .. } => lexical(error, out),
            //@if helpful
            Cause::Token { .. } if self.report.is_some() => {
                self.report.iter().try_for_each(|report| out.write_str(&report.message))
            }
            //@end
            Cause::Token { kind, character, expected, .. } => {
                match character {
                    Some(character) => core::write!(out, "syntax error, unexpected {character:?}")?,
                    None => core::write!(out, "syntax error, unexpected {}", TOKEN_NAMES[*kind])?,
                }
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
            Cause::Action(error) => action(error, out),
            Cause::Rejected => out.write_str("syntax error"),
            Cause::Aborted => out.write_str("the parse was aborted"),
            //@if max_depth
            Cause::TooDeep => out.write_str("the input is nested too deeply"),
            //@end
        }
    }
}

impl<E: fmt::Display, F: fmt::Display, P: Copy> fmt::Display for ParseError<E, F, P> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_message(out, E::fmt, F::fmt)
    }
}

//@if own_errors
impl<E: fmt::Debug, F: fmt::Debug, P: Copy + fmt::Debug> fmt::Debug for ParseError<E, F, P> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        core::write!(out, "ParseError at {:?}: ", self.span)?;
        self.write_message(out, E::fmt, F::fmt)
    }
}

impl<E, F, P> Error for ParseError<E, F, P> where Self: fmt::Debug + fmt::Display {}
//@else
//@ impl<E: fmt::Debug, P: Copy + fmt::Debug> fmt::Debug for ParseError<E, Failure, P> {
//@     fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
//@         core::write!(out, "ParseError at {:?}: ", self.span)?;
//@         self.write_message(out, E::fmt, fmt::Display::fmt)
//@     }
//@ }
//@
//@ impl<E: fmt::Debug + fmt::Display, P: Copy + fmt::Debug> Error for ParseError<E, Failure, P> {
//@     /// The error that an action gave to `?` or `yyerror`.
//@     fn source(&self) -> Option<&(dyn Error + 'static)> {
//@         if let Cause::Action(error) = &self.cause { Some(&**error) } else { None }
//@     }
//@ }
//@end
