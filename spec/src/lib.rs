//! What rlex and ryacc share: source text, diagnostics, code in specs, and output files.
//!
//! Only [`Error`], which both generators re-export, is meant for their users. The rest serves
//! this project's own crates and may change in any release.

#[doc(hidden)]
pub mod build_script;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod code;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod notes;
#[doc(hidden)]
pub mod rust;
#[doc(hidden)]
pub mod skeleton;

mod diagnostic;
mod encoding;
mod error;
mod help;
mod id;
#[cfg(feature = "cli")]
mod json;
mod line_true;
mod offsets;
mod render;
mod source;
mod span;
mod suggest;

pub use error::Error;
#[doc(hidden)]
pub use {
    diagnostic::{Diagnostic, Diagnostics, Edit, Fix, Label, Severity, error, warning},
    help::Help,
    line_true::LineTrue,
    source::Source,
    span::Span,
    suggest::{closest, lookalike},
};
