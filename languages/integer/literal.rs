//! What the scanners' actions call.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexicalError {
    NumberTooLarge,
    WrongDigit { radix: u32 },
    UnclosedComment,
    UnclosedText,
}

pub fn parse_number(digits: &str, radix: u32) -> Result<i64, LexicalError> {
    if !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(LexicalError::WrongDigit { radix });
    }
    i64::from_str_radix(digits, radix).map_err(|_| LexicalError::NumberTooLarge)
}

impl fmt::Display for LexicalError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NumberTooLarge => write!(out, "this number is larger than {}", i64::MAX),
            Self::WrongDigit { radix } => write!(out, "this is not a number in base {radix}"),
            Self::UnclosedComment => write!(out, "this comment is never closed"),
            Self::UnclosedText => write!(out, "this text is not closed on its line"),
        }
    }
}

impl std::error::Error for LexicalError {}
