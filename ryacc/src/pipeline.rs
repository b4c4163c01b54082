//! The stages in their order. Nothing here touches a file.

use ryacc_spec::{Diagnostic, Diagnostics, Source};

use crate::automaton::{Automaton, TooLarge};
use crate::conflicts;
use crate::grammar::Grammar;
use crate::lower::{self, Lowered};
use crate::settings::{Options, Settings};
use crate::syntax::{self, Spec};
use crate::table::Table;

/// All that is known of a spec before code is written for it.
pub struct Analysis<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    /// The error to give if the spec's code is needed, since it is not Rust.
    pub not_rust: Option<Diagnostic>,
    pub settings: Settings,
    pub lowered: Lowered<'a>,
    pub table: Table,
}

impl Analysis<'_> {
    pub fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }
}

/// Analyses a spec, and hands the result to `then`. That is called even if conflicts are errors,
/// since reports are what helps to mend them.
pub fn analyse<T>(
    source: &Source,
    options: &Options,
    report: &mut Diagnostics,
    then: impl FnOnce(&Analysis, &mut Diagnostics) -> Option<T>,
) -> Option<T> {
    let mut found = Diagnostics::new();
    let reading = syntax::read(source, &mut found);
    let analysis = stages(source, &reading.spec, reading.not_rust, options, &mut found);
    let result = analysis.and_then(|analysis| then(&analysis, &mut found));
    report.extend(found.into_iter().filter_map(|diagnostic| options.warnings.apply(diagnostic)));
    result
}

fn stages<'a>(
    source: &'a Source,
    spec: &'a Spec,
    not_rust: Option<Diagnostic>,
    options: &Options,
    report: &mut Diagnostics,
) -> Option<Analysis<'a>> {
    let settings = Settings::new(spec, options, report);
    let lowered = lower::lower(spec, options.max_rules, report)?;
    let grammar = &lowered.grammar;
    let automaton = Automaton::build(grammar, settings.algorithm, options.max_states)
        .map_err(|stop| report.push(too_large(grammar, stop, options.max_states)))
        .ok()?;
    let table = Table::resolve(grammar, automaton, settings.default_reductions());
    let analysis = Analysis { source, spec, not_rust, settings, lowered, table };
    conflicts::report(&analysis, options, report);
    Some(analysis)
}

fn too_large(grammar: &Grammar, TooLarge { rule }: TooLarge, max_states: usize) -> Diagnostic {
    Diagnostic::error(format!(
        "the automaton is larger than its limit of {max_states} states allows"
    ))
    .at(grammar[rule].span, "reached at this rule")
    .help("`--max-states` raises the limit")
}

/// The grammar of a spec, whatever language its code is in.
pub fn read_grammar(source: &Source, report: &mut Diagnostics) -> Option<Grammar> {
    let spec = syntax::read(source, report).spec;
    lower::lower(&spec, Options::MAX_RULES, report).map(|lowered| lowered.grammar)
}
