//! What the spans of `%option positions` are made of.

use super::core::fmt;

pub type Place = Position;

/// A place between two characters. Positions are ordered by their input, then by their offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// 0 for the scanner's first input, and one more for each that an action has begun since.
    pub input: usize,
    /// The number of bytes before it in that input.
    pub offset: usize,
    /// Its line, from 1.
    pub line: usize,
    /// Its column, in characters, from 1.
    pub column: usize,
}

/// The start of the first input.
impl Default for Position {
    fn default() -> Self {
        Self { input: 0, offset: 0, line: 1, column: 1 }
    }
}

/// `line:column`
impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&super::alloc::format!("{}:{}", self.line, self.column))
    }
}

/// The offset.
impl From<Position> for usize {
    fn from(position: Position) -> Self {
        position.offset
    }
}
