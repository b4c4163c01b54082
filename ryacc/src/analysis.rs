//! How a front end runs the pipeline, and what it holds in between. No stage is given all of that.

use ryacc_spec::limits::on_stack;
use ryacc_spec::{Diagnostic, Diagnostics, Source};

use crate::grammar::{Grammar, SymbolId};
use crate::limits::Limits;
use crate::lower::Lowered;
use crate::provenance::Provenance;
use crate::report::Subject;
use crate::settings::{Options, Settings};
use crate::syntax::Spec;
use crate::table::Table;
use crate::{pipeline, semantics, syntax};

/// All that is known of a spec before code is written for it.
pub struct Analysis<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    /// The error to give if the spec's code is needed, since it is not Rust.
    pub not_rust: Option<&'a Diagnostic>,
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

    pub(crate) fn for_semantics(&self) -> semantics::Input<'_> {
        let Self { source, spec, not_rust, ref lowered, ref table, ref settings, limits, .. } =
            *self;
        semantics::Input { source, spec, not_rust, lowered, table, settings, limits }
    }

    /// The tokens that are a variant of the generated enum, each with the variant's name.
    pub fn token_variants(&self) -> Vec<(SymbolId, String)> {
        let typed = semantics::TypedGrammar::of_tree(self.for_semantics(), &mut Diagnostics::new());
        typed.tokens.variants.into_iter().map(|variant| (variant.token, variant.name)).collect()
    }

    /// The part that reports show.
    pub fn subject(&self) -> Subject<'_> {
        let Self { source, provenance, table, .. } = self;
        let (algorithm, limits) = (self.settings.algorithm, self.limits);
        Subject { source, grammar: self.grammar(), provenance, algorithm, table, limits }
    }
}

/// From a spec to a parser's source. It is only fit for use if no error was reported.
pub fn generate(source: &Source, options: &Options, report: &mut Diagnostics) -> Option<String> {
    analyse(source, options, report, |analysis, report| analysis.parser(options, report))
}

/// Analyses a spec and hands the result to `then`, on a stack that is as deep as `--max-nesting` needs.
/// The thread of that stack also takes with it the text that `proc-macro2` keeps of all it has read.
/// The warnings of both are reported as `-W` asks.
pub fn analyse<T: Send>(
    source: &Source,
    options: &Options,
    report: &mut Diagnostics,
    mut then: impl FnMut(&Analysis, &mut Diagnostics) -> Option<T> + Send,
) -> Option<T> {
    let (mut found, mut result) = (Diagnostics::new(), None);
    let stack = on_stack(options.limits.stack_bytes(source.text().len()), &mut || {
        let reading = syntax::read(source, options.limits, &mut found);
        let analysis = pipeline::table(source, &reading, options, &mut found);
        result = analysis.and_then(|analysis| then(&analysis, &mut found));
    });
    report.extend(stack.err().map(|error| *error));
    report.extend(found.into_iter().filter_map(|diagnostic| options.warnings.apply(diagnostic)));
    result
}
