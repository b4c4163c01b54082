//! A name in a program.

use std::ops::Range;

use ryacc_spec::Span;

/// A name, and where it is written.
#[derive(Clone, Copy, Debug)]
pub struct Name<'input> {
    pub text: &'input str,
    pub span: Span,
}

impl<'input> Name<'input> {
    pub fn new(text: &'input str, span: Range<usize>) -> Self {
        Self { text, span: span.into() }
    }
}
