//! The part of every generated parser that knows nothing of the user's types.
//!
//! `emit` copies these files into a module `yyparser`, beside a module `tables` for the grammar.
//! Macros are named by their paths, since the user's own reach into modules.
//! ryacc itself compiles them only to have them checked, with stand-in tables.

//@if never
#![allow(dead_code, unused_imports)]

mod control;
mod driver;
mod error;
mod frame;
mod lookup;
mod mark;
mod payload;
mod recovery;
mod run;
mod stack;
mod stalls;
mod tables;
mod trace;
mod tree;
mod values;
mod vectors;
//@end
//@insert modules

extern crate alloc;

pub use self::alloc::boxed::Box;
pub use self::alloc::vec::Vec;
pub use self::control::*;
pub use self::driver::{Driver, Outcome, hand_over};
pub use self::error::ParseError;
pub use self::frame::Span;
pub use self::lookup::{character_kind, goto};
pub use self::payload::*;
pub use self::stack::Stack;
//@if tree
pub use self::tables::Kind;
pub use self::tree::{Builder, Node, Tree};
//@end
pub use self::values::*;
pub use self::vectors::*;
