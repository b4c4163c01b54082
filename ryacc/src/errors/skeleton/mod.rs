//! What `parse.error helpful` and `parse.recovery repair` do at run time.
//!
//! These files are copied into generated parsers, and are also part of this library, so both give the
//! same messages and repairs. They need only `core` and `alloc`, and know a grammar only as a [`Guide`].
//! Macros are named by their paths, since the user's own reach into modules.

//@if never
mod explain;
mod finish;
mod guide;
mod map;
mod mender;
mod odds;
mod recogniser;
mod render;
mod report;
mod search;
mod stacks;
mod wording;
//@end
extern crate alloc;

pub use self::alloc::borrow::Cow;
use self::alloc::string::String;
use self::alloc::vec::Vec;
pub use self::guide::*;
//@if repair
pub use self::mender::{Alphabet, Mender, Scout, Step};
pub use self::recogniser::can_end;
//@end
pub use self::render::render;
pub use self::report::{Edit, Report};
