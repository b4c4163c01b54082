//! The generator's stages, in order.

use ryacc_spec::code::{Reading, stray_character};
use ryacc_spec::limits::with_stack;
use ryacc_spec::{Diagnostic, Diagnostics, Source};

use crate::actions::Actions;
use crate::machine::Machine;
use crate::rules::Rules;
use crate::syntax::{self, Spec};
use crate::{Analysis, Limits, Options, emit};

/// Builds the automaton of a spec, whose code may be Rust or C.
pub fn analyse(source: &Source, options: &Options, report: &mut Diagnostics) -> Option<Analysis> {
    read_then(source, options, report, |Reading { spec, .. }, report| {
        let rules = Rules::resolve(source, &spec, report);
        let machine = Machine::build(&rules, spec.options.limits, report)?;
        Some(Analysis { spec, rules, machine })
    })
}

/// Like [`analyse`], and also gives the Rust source of the scanner.
pub fn compile(
    source: &Source,
    options: &Options,
    report: &mut Diagnostics,
) -> Option<(Analysis, String)> {
    read_then(source, options, report, |Reading { spec, not_rust }, report| {
        let rules = Rules::resolve(source, &spec, report);
        if let Some(error) = not_rust {
            report.push(with_ways_forward(error));
            return None;
        }
        report.extend(spec.ignored.iter().cloned());
        report.extend(spec.code().into_iter().flat_map(|code| stray_character(source, code)));
        let actions = Actions::translate(source, &spec, &rules, report);
        let machine = Machine::build(&rules, spec.options.limits, report)?;
        let analysis = Analysis { spec, rules, machine };
        let scanner = emit::scanner(source, &analysis, &actions);
        Some((analysis, scanner))
    })
}

/// The Rust source of the scanner, unless `report` gets an error.
pub fn generate(source: &Source, options: &Options, report: &mut Diagnostics) -> Option<String> {
    compile(source, options, report).map(|(_, scanner)| scanner)
}

/// Reads the spec, and runs the later `stages` under its options.
fn read_then<T: Send>(
    source: &Source,
    options: &Options,
    report: &mut Diagnostics,
    stages: impl FnOnce(Reading<Spec>, &mut Diagnostics) -> Option<T> + Send,
) -> Option<T> {
    let mut found = Diagnostics::new();
    let reading = syntax::read(source, options, &mut found);
    let Options { limits, mut warnings, .. } = reading.spec.options;
    warnings.hidden |= options.warnings.hidden;
    let (mut pending, mut outcome) = (Some((stages, reading)), None);
    let nesting = limits.nesting.min(source.text().len());
    let stack = with_stack(nesting, Limits::default().nesting, &mut || {
        outcome = pending.take().and_then(|(stages, reading)| stages(reading, &mut found));
    });
    found.extend(stack.err().map(|error| *error));
    report.extend(found.into_iter().filter_map(|diagnostic| warnings.apply(diagnostic)));
    outcome.filter(|_| !report.has_errors())
}

fn with_ways_forward(not_rust: Diagnostic) -> Diagnostic {
    not_rust.help(
        "write the actions in Rust; a spec with C actions can be analysed with `--check`, \
         and its automaton run with `--scan`",
    )
}
