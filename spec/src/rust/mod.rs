//! The Rust in specs, as `syn` understands it.
//!
//! Each kind of code has one function that parses it and gives plain data with the spec's own
//! spans. A generator turns that data into [`Edits`] of the user's text, so lines stay where they are.

mod action;
mod depth;
mod edits;
mod items;
mod macros;
mod parse;
mod types;
mod walk;

pub use action::{Action, Call, Jump, JumpKind, Name, Role};
pub use edits::Edits;
pub use items::{Definition, Items};
pub use parse::{Code, Places, Reader};
pub use types::{Field, Type};

use proc_macro2::TokenStream;

/// The tokens of text that is known to be Rust, for `quote!`.
pub fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap_or_else(|_| unreachable!("`{text}` was checked to be Rust"))
}

/// Quoted items as text, laid out as a person would.
pub fn lay_out(items: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(items).expect("the generators quote valid Rust"))
}
