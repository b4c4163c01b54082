//! Lex for Rust.

#[doc(hidden)]
pub mod automata;
#[doc(hidden)]
pub mod pattern;

mod limits;

#[doc(hidden)]
pub use limits::Limits;
