//! The exercises of a compiler course, behind the `rlab` command. It offers no library.

mod array;
mod automaton;
mod budget;
mod classify;
#[doc(hidden)]
pub mod cli;
mod failure;
mod grammar;
mod ll;
mod lr;
mod reading;
mod registers;
mod report;
mod sets;
mod signs;
mod trace;
mod transform;
mod translate;
mod view;
mod words;
