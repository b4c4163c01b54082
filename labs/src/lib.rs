//! The exercises of a compiler course, behind the `rlab` command and behind [`run`].

mod array;
mod attributes;
mod automaton;
mod budget;
mod calls;
mod classify;
#[doc(hidden)]
pub mod cli;
mod derive;
mod failure;
mod grammar;
mod layout;
mod ll;
mod lr;
mod pushdown;
mod reading;
mod registers;
mod report;
mod sets;
mod signs;
mod symbols;
mod trace;
mod transform;
mod translate;
mod value;
mod view;
mod words;

pub use cli::{Outcome, run};
