//! What the commands of `cargo ryacc` compute. It touches no files, so that it also runs in a browser.
//!
//! The modules are public for this project's own programs and tests, and may change in any release.

#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod editor;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod import;
#[doc(hidden)]
pub mod run;
