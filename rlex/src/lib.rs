//! Lex for Rust: turns a `.l` spec into a fast scanner in safe Rust, with no dependencies.
//!
//! ```text
//! %option token-type="u64"
//! %%
//! [0-9]+    { return yytext.parse()?; }
//! [ \t\n]+  ;
//! ```
//!
//! A build script calls [`build`], or a [`Builder`] for more options. The program includes the result,
//! and iterates over `numbers::Scanner::new(text)`:
//!
//! ```text
//! mod numbers { include!(concat!(env!("OUT_DIR"), "/numbers_l.rs")); }
//! ```

#[doc(hidden)]
pub mod automata;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod syntax;

mod actions;
mod analysis;
mod builder;
mod emit;
mod features;
mod limits;
mod options;
mod pipeline;
mod skeleton;
mod warnings;

use ryacc_spec::{Diagnostic, Span};

pub use builder::{Builder, build};
pub use ryacc_spec::Error;
#[doc(hidden)]
pub use {
    actions::builtin_names,
    analysis::{Analysis, Matcher},
    limits::Limits,
    options::Options,
    pipeline::{analyse, compile, generate},
    warnings::Warnings,
};

/// An error with its place.
fn error(code: &'static str, message: impl Into<String>, place: impl Into<Span>) -> Diagnostic {
    ryacc_spec::error(code, message).at(place, "")
}

/// A warning with its place.
fn warning(code: &'static str, message: impl Into<String>, place: impl Into<Span>) -> Diagnostic {
    ryacc_spec::warning(code, message).at(place, "")
}
