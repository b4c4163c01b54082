//! What PL/0 and Mila share: 64-bit arithmetic, scopes, listings, and two ways to run stack code.
//!
//! Each language has a plain machine that does what its course text says, one instruction at a
//! time. That machine defines the meaning of a listing, and it alone traces and counts steps.
//! Code that keeps to its frames, as all that our compilers write does, is otherwise translated
//! for the much faster machine in [`registers`].

pub mod listing;
pub mod plain;
pub mod registers;

mod expected;
mod literal;
mod name;
mod operator;
mod scopes;
mod stack;

pub use expected::syntax_error;
pub use literal::{LexicalError, parse_number};
pub use name::Name;
pub use operator::{Binary, Bounds, Unary};
pub use scopes::Scopes;
pub use stack::Stack;

use crate::shared::{Console, Fault};

/// The cells of memory that a program can have: 512 MiB.
pub const MAX_CELLS: usize = 1 << 26;

#[cold]
pub fn out_of_memory() -> Fault {
    Fault::Other(format!("out of memory: the machine has {MAX_CELLS} cells"))
}

/// Prints the character that has this Unicode number.
pub fn write_character(code: i64, console: &mut Console<'_>) -> Result<(), Fault> {
    match u32::try_from(code).ok().and_then(char::from_u32) {
        Some(character) => write!(console, "{character}"),
        None => Err(Fault::Other(format!("{code} is not the code of a character"))),
    }
}
