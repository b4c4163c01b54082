//! A syntax error, explained.

use core::ops::Range;

use super::guide::{Guide, Kind, State};
use super::{String, Vec, explain, wording};

/// One step of a repair. `P` is a position in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit<P = usize, Name = &'static str> {
    /// The parser went on as if a token stood here.
    Insert {
        /// Between two tokens, or at the start of one that is deleted.
        at: P,
        /// Its spelling in the grammar: `';'` or `IF`.
        token: Name,
    },
    /// The parser skipped this token.
    Delete(Range<P>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report<'g, P> {
    pub message: String,
    /// Of the token found, or of the first edit.
    pub span: Range<P>,
    /// The token where the error showed.
    pub found: Kind,
    /// Those that could have stood there.
    pub expected: Vec<Kind>,
    /// The token whose closing token is due.
    pub opened: Option<(Kind, Range<P>)>,
    pub edits: Vec<Edit<P, &'g str>>,
}

impl<P> Report<'_, P> {
    /// An error that is not repaired. `stack` has the states in which the token was read, from the top
    /// down, and `span_under` gives the span of the symbol that has so many above it.
    pub fn new(
        guide: &Guide,
        stack: impl Iterator<Item = State> + Clone,
        (found, character, span): (Kind, Option<char>, Range<P>),
        expected: Vec<Kind>,
        span_under: impl FnOnce(usize) -> Range<P>,
    ) -> Self {
        let fates = explain::fates(guide, stack, &expected);
        let message = wording::expectation(guide, &fates, &wording::found(guide, found, character));
        let opened = explain::opener(&fates).map(|(kind, above)| (kind, span_under(above)));
        Self { message, span, found, expected, opened, edits: Vec::new() }
    }
}
