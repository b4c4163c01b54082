//! What PL/0 and Mila share: 64-bit arithmetic, scopes, listings, and two ways to run stack code.
//!
//! Each language has a plain machine that does what its course text says, one instruction at a
//! time. That machine defines the meaning of a listing, and it alone traces and counts steps.
//! Code that keeps to its frames, as all that our compilers write does, is otherwise translated
//! for the much faster machine in [`registers`].

pub mod frames;
pub mod listing;
pub mod plain;
pub mod registers;

mod literal;
mod operator;
mod run;
mod scopes;
mod stack;

pub use literal::{LexicalError, parse_number};
pub use operator::{Binary, Bounds, Unary};
pub use run::run;
pub use scopes::Scopes;
pub use stack::Stack;
