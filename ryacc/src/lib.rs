//! Yacc for Rust.

// The stages are public for this project's own tools and tests, and may change in any release.
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod conflicts;
#[doc(hidden)]
pub mod first;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod token_set;
#[doc(hidden)]
pub mod warnings;

mod digraph;
mod pipeline;

#[doc(hidden)]
pub use pipeline::{Analysis, analyse, read_grammar};
pub use ryacc_spec::Error;
