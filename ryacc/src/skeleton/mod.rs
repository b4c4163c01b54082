//! The part of every generated parser that knows nothing of the user's types.
//!
//! `emit` copies those of these files that a parser needs into its module `yyparser`, beside a module
//! `grammar` for the typed code. Macros are named by their paths, since the user's own reach into
//! modules. ryacc itself compiles the files only to have them checked, with stand-in tables.

//@if never
#![allow(dead_code, unused_imports)]

mod control;
mod driver;
mod error;
mod lists;
mod lookup;
mod mark;
mod payload;
mod recovery;
mod repair;
mod run;
mod scout;
mod span;
mod stack;
mod stalls;
mod steering;
mod tables;
mod trace;
mod tree;
mod values;
mod vectors;

mod errors {
    pub use crate::errors::skeleton::*;

    pub static GUIDE: std::sync::LazyLock<Guide> = std::sync::LazyLock::new(|| unreachable!());
}

mod grammar {
    pub type YyPosition = usize;
    pub struct YyValues;
}
//@end
extern crate alloc;

// The typed code names these as `yy::Some` and so on, since the user may have items of their names.
pub use self::alloc::{boxed::Box, vec::Vec};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use core::{default::Default, iter::IntoIterator, marker::PhantomData, ops::Range};

pub use self::control::*;
pub use self::driver::{Driver, Outcome, hand_over};
pub use self::error::ParseError;
//@if repair
pub use self::errors::Edit;
//@end
pub use self::grammar::YyValues;
//@if lists
pub use self::lists::*;
//@end
pub use self::lookup::*;
//@if payloads
pub use self::payload::*;
//@end
pub use self::span::*;
pub use self::stack::Stack;
//@if steers
pub use self::steering::*;
//@end
//@if tree
pub use self::tables::Kind;
pub use self::tree::{Builder, Node, Tree};
//@end
pub use self::values::*;
pub use self::vectors::*;
//@insert modules
