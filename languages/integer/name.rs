//! What can be wrong with a name.

use ryacc_spec::{Diagnostic, Span};

pub use crate::shared::Name;

impl Name<'_> {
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
