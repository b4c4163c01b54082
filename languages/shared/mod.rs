//! What all the languages do the same way: the command line, input and output, and errors.
//!
//! A language implements [`Language`]. Its binary calls [`main`], and its tests call [`invoke`].

mod arguments;
mod command;
mod console;
mod fault;
mod language;
mod memory;
mod name;
mod syntax;
#[cfg(test)]
mod tests;

pub use command::{Outcome, invoke, main};
pub use console::Console;
pub use fault::{Fault, RunError};
pub use language::{Language, NoFlags, Reader, RunOptions};
pub use memory::{Memory, amount};
pub use name::Name;
pub use syntax::{add_once_a_word, add_unless_follow_ups, lexical_error, token_table};
pub(crate) use syntax::{include_generated, parse_error};
