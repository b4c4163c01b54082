//! The scanner's error, which holds any error of an action in a box.
//!
//! `typed_error.rs` has the same items for `%option error-type`.

use super::alloc::boxed::Box;
use super::alloc::string::ToString;
use super::core::error::Error;
use super::core::fmt;
use super::*;

pub type ScanError<'input> = LexError;

/// Text that no rule matches, an action's error, or a failure to read or write.
#[derive(Debug)]
pub struct LexError(Kind);

#[derive(Debug)]
enum Kind {
    Unmatched(Character),
    /// The box keeps the scanner's items small.
    Failed(Box<Cause>),
}

#[derive(Debug)]
struct Cause {
    error: Box<dyn Error + Send + Sync>,
    is_io: bool,
}

impl LexError {
    /// The character that no rule matched. For any other error this is `None`, and `source` gives
    /// the action's error or the `io::Error`.
    pub fn unmatched(&self) -> Option<Character> {
        match self.0 {
            Kind::Unmatched(character) => Some(character),
            Kind::Failed(_) => None,
        }
    }

    pub(super) fn from_unmatched(character: Character) -> Self {
        Self(Kind::Unmatched(character))
    }
    //@if Stream | Echo

    pub(super) fn from_io(error: std::io::Error) -> Self {
        Self(Kind::Failed(Box::new(Cause { error: Box::new(error), is_io: true })))
    }
    //@end
    //@if Main

    /// The error, if the scanner itself, and not an action, failed to read or write.
    pub(super) fn io_error(&self) -> Option<&std::io::Error> {
        match &self.0 {
            Kind::Failed(cause) if cause.is_io => cause.error.downcast_ref(),
            _ => None,
        }
    }
    //@end
}

impl fmt::Display for LexError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Unmatched(character) => {
                out.write_str("unexpected ").and_then(|()| describe(*character, out))
            }
            Kind::Failed(cause) => cause.error.fmt(out),
        }
    }
}

impl Error for LexError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match &self.0 {
            Kind::Unmatched(_) => None,
            Kind::Failed(cause) => Some(&*cause.error),
        }
    }
}

/// Errors are equal if they are of one kind and read the same.
impl PartialEq for LexError {
    fn eq(&self, other: &Self) -> bool {
        self.unmatched() == other.unmatched() && self.to_string() == other.to_string()
    }
}

impl Eq for LexError {}

impl<E: Into<Box<dyn Error + Send + Sync>>> From<E> for Failure<LexError> {
    #[cold]
    fn from(error: E) -> Self {
        Self(LexError(Kind::Failed(Box::new(Cause { error: error.into(), is_io: false }))))
    }
}
//@if Stack

pub fn underflow() -> Failure<LexError> {
    "start-condition stack underflow".into()
}
//@end
