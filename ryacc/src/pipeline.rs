//! The stages in their order. Nothing here touches a file.

use ryacc_spec::code::Reading;
use ryacc_spec::{Diagnostic, Diagnostics, Severity, Source};

use crate::analysis::Analysis;
use crate::automaton::Automaton;
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::provenance::Provenance;
use crate::semantics::{self, TypedGrammar};
use crate::settings::{Options, Settings};
use crate::syntax::{self, Spec};
use crate::table::Table;
use crate::{conflicts, emit, endless, errors, lints, lower};

/// From a spec, as `syntax::read` gives it, to its table. Conflicts do not stop this, since the
/// reports that are made of the result are what helps to mend them.
pub fn table<'a>(
    source: &'a Source,
    reading: &'a Reading<Spec>,
    options: &Options,
    report: &mut Diagnostics,
) -> Option<Analysis<'a>> {
    let (spec, not_rust, limits) = (&reading.spec, reading.not_rust.as_ref(), options.limits);
    let settings = Settings::new(spec, options, report);
    let lowered = lower::lower(source, spec, limits, report)?;
    let (grammar, algorithm) = (&lowered.grammar, settings.algorithm);
    let automaton = Automaton::build(grammar, algorithm, limits.states)
        .map_err(|stop| report.push(limits.too_many_states(grammar, stop, algorithm)))
        .ok()?;
    let table = match settings.keeps_unreachable_states {
        true => Table::with_all_states(grammar, automaton, settings.default_reductions()),
        false => Table::resolve(grammar, automaton, settings.default_reductions()),
    };
    let provenance = Provenance::new(spec, &lowered);
    conflicts::report(grammar, &table, algorithm, &provenance, &options.warnings, report);
    lints::report(spec, &lowered.bnf.symbols, &options.warnings, report);
    Some(Analysis { source, spec, not_rust, settings, limits, lowered, provenance, table })
}

impl Analysis<'_> {
    /// From the table to the parser's source, unless there are errors.
    pub fn parser(&self, options: &Options, report: &mut Diagnostics) -> Option<String> {
        let typed = match options.tree {
            true => TypedGrammar::of_tree(self.for_semantics(), report),
            false => TypedGrammar::new(self.for_semantics(), report)
                .map_err(|error| report.push(*error))
                .ok()?,
        };
        report.extend(endless::find(self.grammar(), &self.table, self.limits));
        report.extend(semantics::ignored_glr(self.spec));
        if report.has_errors() {
            return None;
        }
        let (table, settings) = (&self.table, &self.settings);
        let guide =
            settings.is_helpful().then(|| errors::guide(&self.lowered, table, settings.window()));
        let guide = guide.transpose().map_err(|error| report.push(*error)).ok()?;
        Some(emit::parser(self.source, &typed, table, settings, guide.as_ref(), options.least_size))
    }

    /// All that would keep a parser from being generated, but for code that is not Rust.
    pub fn faults(&self, options: &Options) -> Diagnostics {
        let mut found = Diagnostics::new();
        if !options.tree && TypedGrammar::new(self.for_semantics(), &mut found).is_err() {
            semantics::check_references(self.for_semantics(), &mut found);
        }
        found.extend(endless::find(self.grammar(), &self.table, self.limits));
        found
    }

    /// Warns of the [`Self::faults`].
    pub fn check(&self, options: &Options, report: &mut Diagnostics) {
        let faults = self.faults(options).into_iter();
        report.extend(faults.map(|fault| Diagnostic { severity: Severity::Warning, ..fault }));
    }
}

/// The grammar of a spec, whatever language its code is in.
pub fn read_grammar(source: &Source, report: &mut Diagnostics) -> Option<Grammar> {
    let spec = syntax::read(source, Limits::DEFAULT, report).spec;
    lower::lower(source, &spec, Limits::DEFAULT, report).map(|lowered| lowered.grammar)
}
