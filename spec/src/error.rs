//! The error that a build script gets.

use std::fmt;

use crate::Diagnostic;

/// Why a spec gave no code: its diagnostics, or a file that could not be read or written.
///
/// `Debug` prints the same text as `Display`, so `?` in a build script's `main` stays readable.
pub struct Error(pub(crate) Box<Diagnostic>);

impl Error {
    /// An error without a code, for the languages and the labs.
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }
}

/// For a diagnostic without a place.
#[doc(hidden)]
impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Box::new(diagnostic))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)?;
        self.0.helps.iter().try_for_each(|help| write!(out, "; {help}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}
