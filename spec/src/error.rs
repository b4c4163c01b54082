//! The error that a build script gets.

use std::fmt;

/// Why a spec gave no code: its diagnostics, or a file that could not be read or written.
///
/// `Debug` prints the same text as `Display`, so `?` in a build script's `main` stays readable.
pub struct Error {
    message: String,
}

impl Error {
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}
