//! What the command line, a [`Builder`](crate::Builder) and `%option` can set.

use crate::{Limits, Warnings};

/// A spec's `%option` lines are applied on top of the caller's options, as in flex.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub case_insensitive: bool,
    pub bytes: bool,
    pub lex_compat: bool,
    pub posix_compat: bool,
    /// Unmatched text is an error, and is not echoed.
    pub no_default: bool,
    pub warnings: Warnings,
    /// The scanner traces its matches.
    pub debug: bool,
    pub yylineno: bool,
    pub stream: bool,
    pub main: bool,
    /// No state is written as code.
    pub table_driven: bool,
    /// `input` and `unput` are ordinary names.
    pub no_input: bool,
    pub no_unput: bool,
    /// For the command line: write the scanner to standard output, and print statistics.
    pub stdout: bool,
    pub verbose: bool,
    pub limits: Limits,
}

impl Options {
    /// The default limit on the size of a spec, in MiB.
    pub const MAX_SIZE: usize = 4;

    pub(crate) fn is_stream(&self) -> bool {
        self.stream || self.main
    }
}
