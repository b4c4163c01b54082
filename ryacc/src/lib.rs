//! Yacc for Rust: turns a `.y` spec into an LR parser in safe Rust, with no dependencies.
//!
//! Call [`build`] from `build.rs`, and include what it writes:
//!
//! ```text
//! mod calc_y {
//!     include!(concat!(env!("OUT_DIR"), "/calc_y.rs"));
//! }
//! ```
//!
//! The format of specs and the generated API are in `docs/ryacc.md` of the repository.

// The stages are public for this project's own tools and tests, and may change in any release.
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod conflicts;
#[doc(hidden)]
pub mod errors;
#[doc(hidden)]
pub mod first;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod interpreter;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod precedence;
#[doc(hidden)]
pub mod provenance;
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

mod analysis;
mod builder;
mod digraph;
mod emit;
mod endless;
mod lints;
mod pack;
mod pipeline;
mod semantics;
#[cfg(test)]
mod skeleton;

#[doc(hidden)]
pub use analysis::{Analysis, analyse, generate};
pub use builder::{Builder, build};
#[doc(hidden)]
pub use pipeline::read_grammar;
pub use ryacc_spec::Error;
#[doc(hidden)]
pub use semantics::token_name;
#[doc(hidden)]
pub use semantics::variants;
