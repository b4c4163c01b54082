//! Views of a grammar's automaton. A build script can ask only for the text, and compiles no more.

#[cfg(feature = "cli")]
pub mod dot;
#[cfg(feature = "cli")]
pub mod html;
#[cfg(feature = "cli")]
pub mod json;
#[cfg(feature = "cli")]
pub mod markup;
#[cfg(feature = "cli")]
mod outline;
pub mod text;

use std::fmt;

use ryacc_spec::{Diagnostic, Source};

use crate::automaton::Algorithm;
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::provenance::Provenance;
use crate::table::Table;

/// What a report is about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub source: &'a Source,
    pub grammar: &'a Grammar,
    pub provenance: &'a Provenance,
    pub algorithm: Algorithm,
    pub table: &'a Table,
    pub limits: Limits,
}

/// What `--report` adds to each state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Details {
    /// The closure, not only the kernel.
    pub itemsets: bool,
    pub lookaheads: bool,
    /// The conflicts that precedence settled.
    pub solved: bool,
}

/// A report, or the error that it is too large.
pub type Rendered = Result<String, Box<Diagnostic>>;

/// A report's text so far. It takes no more once it is at its limit.
struct Text {
    text: String,
    limits: Limits,
}

impl Text {
    fn new(limits: Limits) -> Self {
        Self { text: String::new(), limits }
    }

    /// `outcome` is that of all the writing.
    fn finish(self, outcome: fmt::Result) -> Rendered {
        outcome.map(|()| self.text).map_err(|_| self.limits.report_too_large().into())
    }
}

impl fmt::Write for Text {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        if (self.text.len() + more.len()) >> 20 >= self.limits.report_mebibytes() {
            return Err(fmt::Error);
        }
        self.text.push_str(more);
        Ok(())
    }
}
