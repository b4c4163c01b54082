//! What the first stages hand to those that explain a grammar and write its parser.

use ryacc_spec::{Diagnostic, Source};

use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::lower::Lowered;
use crate::provenance::Provenance;
use crate::report::Subject;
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
    pub provenance: Provenance,
    pub table: Table,
}

impl Analysis<'_> {
    pub fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }

    /// The part that reports show.
    pub fn subject(&self) -> Subject<'_> {
        let Self { source, provenance, table, .. } = self;
        let (algorithm, limits) = (self.settings.algorithm, self.limits);
        Subject { source, grammar: self.grammar(), provenance, algorithm, table, limits }
    }
}
