//! The Rust in specs, as `syn` understands it.
//!
//! Each kind of code has one function that parses it and gives plain data with the spec's own
//! spans. A generator turns that data into [`Edits`] of the user's text, so lines stay where they are.

mod action;
mod declarations;
mod depth;
mod edits;
mod items;
mod macros;
mod parse;
mod types;
mod walk;

pub use action::{Action, Call, Jump, JumpKind, Name, Role};
pub use declarations::{Field, Generic};
pub use edits::Edits;
pub use items::{Definition, Items};
pub use parse::{Code, Places, Reader};
pub use types::{Type, on_one_line};

use proc_macro2::TokenStream;

/// The tokens of text that is known to be Rust, for `quote!`.
pub fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap_or_else(|_| unreachable!("`{text}` was checked to be Rust"))
}

/// Quoted items as text, laid out as a person would.
pub fn lay_out(items: TokenStream) -> String {
    let packed =
        prettyplease::unparse(&syn::parse2(items).expect("the generators quote valid Rust"));
    // prettyplease leaves no line free between items.
    let (mut text, mut is_after_item) = (String::new(), false);
    for line in packed.lines() {
        let starts = ["///", "#[", "fn ", "impl", "pub ", "type "];
        let starts_item = starts.iter().any(|start| line.trim_start().starts_with(start));
        text.extend([if is_after_item && starts_item { "\n" } else { "" }, line, "\n"]);
        is_after_item = line.trim_start() == "}" || line.ends_with(';') && !line.starts_with(' ');
    }
    text
}
