//! Top-down parsing: strong LL(k) and full LL(k) tables, their collisions, and the parser.

mod parse;
mod show;
mod table;

pub use show::class_name;
pub use table::{Collision, CollisionKind, Strength, Table};
