//! The scanner's error, which holds the spec's own error type.
//!
//! `error.rs` has the same items for a spec without `%option error-type`.

use super::core::error::Error;
use super::core::fmt;
use super::*;

pub type ScanError<'input> = LexError<YyLexError<'input>>;

/// Text that no rule matches, an action's error, or a failure to read or write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError<E>(Kind<E>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind<E> {
    Unmatched(Character),
    Action(E),
    //@if Stack
    Underflow,
    //@end
    //@if Stream | Echo
    Io(IoError),
    //@end
}

impl<E> LexError<E> {
    /// The character that no rule matched, if that is the error.
    pub fn unmatched(&self) -> Option<Character> {
        if let Kind::Unmatched(character) = self.0 { Some(character) } else { None }
    }

    /// The error that an action gave, if that is the error.
    pub fn action_error(&self) -> Option<&E> {
        if let Kind::Action(error) = &self.0 { Some(error) } else { None }
    }

    /// Like `action_error`, and gives the error up.
    pub fn into_action_error(self) -> Option<E> {
        if let Kind::Action(error) = self.0 { Some(error) } else { None }
    }

    pub(super) fn from_unmatched(character: Character) -> Self {
        Self(Kind::Unmatched(character))
    }
    //@if Stream | Echo

    pub(super) fn from_io(error: std::io::Error) -> Self {
        Self(Kind::Io(IoError(error.into())))
    }

    pub(super) fn io_error(&self) -> Option<&std::io::Error> {
        if let Kind::Io(IoError(error)) = &self.0 { Some(error) } else { None }
    }
    //@end
}

impl<E: fmt::Display> fmt::Display for LexError<E> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Unmatched(character) => {
                out.write_str("unexpected ").and_then(|()| describe(*character, out))
            }
            Kind::Action(error) => error.fmt(out),
            //@if Stack
            Kind::Underflow => out.write_str("start-condition stack underflow"),
            //@end
            //@if Stream | Echo
            Kind::Io(IoError(error)) => error.fmt(out),
            //@end
        }
    }
}

/// An action's error is no `source`, since it may borrow, or be no `Error` itself.
impl<E: fmt::Debug + fmt::Display> Error for LexError<E> {
    //@if Stream | Echo
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.io_error()?)
    }
    //@end
}

impl<'input, T> From<T> for Failure<ScanError<'input>>
where
    YyLexError<'input>: From<T>,
{
    #[cold]
    fn from(error: T) -> Self {
        Self(LexError(Kind::Action(error.into())))
    }
}
//@if Stack

pub fn underflow<E>() -> Failure<LexError<E>> {
    Failure(LexError(Kind::Underflow))
}
//@end
//@if Stream | Echo

/// An `io::Error` cannot be cloned or compared. This one is shared, and compared by its text.
#[derive(Clone, Debug)]
struct IoError(std::sync::Arc<std::io::Error>);

impl PartialEq for IoError {
    fn eq(&self, other: &Self) -> bool {
        use super::alloc::string::ToString;
        self.0.to_string() == other.0.to_string()
    }
}

impl Eq for IoError {}
//@end
