//! What the first stages hand to those that explain a grammar and write its parser.

use ryacc_spec::{Diagnostic, Source};

use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::lower::Lowered;
use crate::settings::Settings;
use crate::syntax::Spec;
use crate::table::Table;

/// All that is known of a spec before code is written for it.
pub struct Analysis<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    /// The error to give if the spec's code is needed, since it is not Rust.
    pub not_rust: Option<Diagnostic>,
    pub settings: Settings,
    pub limits: Limits,
    pub lowered: Lowered<'a>,
    pub table: Table,
}

impl Analysis<'_> {
    pub fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }
}
