//! A name in a program, and what can be wrong with it.

use std::ops::Range;

use ryacc_spec::{Diagnostic, Span};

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

    pub fn declared_twice(self, first: Span) -> Diagnostic {
        self.error("is declared twice").at(first, "first declared here")
    }

    /// As in "`n` is a constant and cannot be called".
    pub fn misused(self, kind: &str, complaint: &str, declaration: Span) -> Diagnostic {
        self.error(&format!("is {kind} and {complaint}")).at(declaration, "declared here")
    }

    pub fn error(self, predicate: &str) -> Diagnostic {
        Diagnostic::error(format!("`{}` {predicate}", self.text)).at(self.span, "")
    }
}
