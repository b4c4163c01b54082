//! The stages in their order. Nothing here touches a file.

use ryacc_spec::limits::with_stack;
use ryacc_spec::{Diagnostic, Diagnostics, Severity, Source};

use crate::analysis::Analysis;
use crate::automaton::{Algorithm, Automaton, TooLarge};
use crate::grammar::Grammar;
use crate::limits::Limits;
use crate::provenance::Provenance;
use crate::semantics::{self, Semantics};
use crate::settings::{Options, Settings};
use crate::syntax::{self, Spec};
use crate::table::Table;
use crate::{conflicts, emit, endless, lints, lower};

impl Analysis<'_> {
    /// The parser's source, unless there are errors.
    pub fn parser(&self, options: &Options, report: &mut Diagnostics) -> Option<String> {
        if let Some(error) = semantics::foreign_code(self).filter(|_| !options.tree) {
            report.push(error);
            return None;
        }
        let semantics = (!options.tree).then(|| Semantics::new(self, report));
        report.extend(endless::find(self.grammar(), &self.table, self.limits));
        report.extend(self.spec.glr.map(|span| {
            Diagnostic::warning("this will not be a GLR parser").at(span, "").note(
                "conflicts will be resolved the yacc way: by precedence, else by shifting, else by the earlier rule",
            )
        }));
        (!report.has_errors()).then(|| emit::parser(self, semantics.as_ref(), options.least_size))
    }

    /// Warns of all that would keep a parser from being generated, but for code that is not Rust.
    pub fn check(&self, options: &Options, report: &mut Diagnostics) {
        let mut found = Diagnostics::new();
        if !options.tree && semantics::foreign_code(self).is_none() {
            Semantics::new(self, &mut found);
        }
        found.extend(endless::find(self.grammar(), &self.table, self.limits));
        report.extend(
            found.into_iter().map(|fault| Diagnostic { severity: Severity::Warning, ..fault }),
        );
    }
}

/// From a spec to a parser's source. It is only fit for use if no error was reported.
pub fn generate(source: &Source, options: &Options, report: &mut Diagnostics) -> Option<String> {
    analyse(source, options, report, |analysis, report| analysis.parser(options, report))
}

/// Analyses a spec, and hands the result to `then`. That is called even if conflicts are errors,
/// since reports are what helps to mend them.
pub fn analyse<T: Send>(
    source: &Source,
    options: &Options,
    report: &mut Diagnostics,
    mut then: impl FnMut(&Analysis, &mut Diagnostics) -> Option<T> + Send,
) -> Option<T> {
    let (mut found, mut result) = (Diagnostics::new(), None);
    let nesting = options.limits.nesting.min(source.text().len());
    let stack = with_stack(nesting, Limits::DEFAULT.nesting, &mut || {
        let reading = syntax::read(source, options.limits, &mut found);
        let analysis = stages(source, &reading.spec, reading.not_rust, options, &mut found);
        result = analysis.and_then(|analysis| then(&analysis, &mut found));
    });
    report.extend(stack.err().map(|error| *error));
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
    let limits = options.limits;
    let lowered = lower::lower(source, spec, limits, report)?;
    let grammar = &lowered.grammar;
    let automaton = Automaton::build(grammar, settings.algorithm, limits.states)
        .map_err(|stop| report.push(too_large(grammar, stop, settings.algorithm, limits)))
        .ok()?;
    let resolve =
        if settings.keeps_unreachable_states { Table::with_all_states } else { Table::resolve };
    let table = resolve(grammar, automaton, settings.default_reductions());
    let provenance = Provenance::new(spec, &lowered);
    conflicts::report(grammar, &table, settings.algorithm, &provenance, &options.warnings, report);
    let analysis =
        Analysis { source, spec, not_rust, settings, limits, lowered, provenance, table };
    lints::report(spec, &analysis.lowered.bnf.symbols, &options.warnings, report);
    Some(analysis)
}

fn too_large(
    grammar: &Grammar,
    stop: TooLarge,
    algorithm: Algorithm,
    limits: Limits,
) -> Diagnostic {
    const MANY_TOKENS: usize = 3000;
    let mut error = limits.too_many_states(grammar[stop.rule].span);
    if grammar.token_count > MANY_TOKENS {
        error = error.note(format!("sets of {} tokens make each state large", grammar.token_count));
    }
    match algorithm {
        Algorithm::Canonical => {
            error.help("`%define lr.type ielr` accepts the same input with far fewer states")
        }
        Algorithm::Lalr | Algorithm::Ielr => error,
    }
}

/// The grammar of a spec, whatever language its code is in.
pub fn read_grammar(source: &Source, report: &mut Diagnostics) -> Option<Grammar> {
    let spec = syntax::read(source, Limits::DEFAULT, report).spec;
    lower::lower(source, &spec, Limits::DEFAULT, report).map(|lowered| lowered.grammar)
}
