//! The scanner's error.

use super::alloc::boxed::Box;
use super::alloc::string::ToString;
use super::core::error::Error;
use super::core::fmt;
use super::*;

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

    pub(super) fn from_io(error: impl Error + Send + Sync + 'static) -> Self {
        Self(Kind::Failed(Box::new(Cause { error: Box::new(error), is_io: true })))
    }

    /// Whether the scanner itself, not an action, failed to read or write.
    pub(super) fn is_io(&self) -> bool {
        core::matches!(&self.0, Kind::Failed(cause) if cause.is_io)
    }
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

/// What `?` converts to in an action. An `Error` itself cannot be made from every `Error`.
pub struct Failure(pub LexError);

impl<E: Into<Box<dyn Error + Send + Sync>>> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Self(LexError(Kind::Failed(Box::new(Cause { error: error.into(), is_io: false }))))
    }
}
