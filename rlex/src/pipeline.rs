//! The generator's stages, in order.

use ryacc_spec::code::Reading;
use ryacc_spec::{Diagnostics, Source};

use crate::actions::{Actions, Declarations};
use crate::machine::Machine;
use crate::rules::Rules;
use crate::{Analysis, Options, emit, syntax};

/// Builds the automaton of a spec, whose code may be Rust or C.
pub fn analyse(source: &Source, options: &Options, report: &mut Diagnostics) -> Option<Analysis> {
    let spec = syntax::read(source, options, report).spec;
    let rules = Rules::resolve(source, &spec, report);
    let machine = Machine::build(&rules, spec.options.limits, report);
    spec.options.warnings.apply(report).then_some(Analysis { spec, rules, machine: machine? })
}

/// Like [`analyse`], and also gives the Rust source of the scanner.
pub fn compile(
    source: &Source,
    options: &Options,
    report: &mut Diagnostics,
) -> Option<(Analysis, String)> {
    let Reading { spec, not_rust } = syntax::read(source, options, report);
    let rules = Rules::resolve(source, &spec, report);
    let declared = Declarations::read(source, &spec, not_rust, report)?;
    let actions = Actions::translate(source, &spec, &rules, &declared, report);
    let machine = Machine::build(&rules, spec.options.limits, report);
    let machine = spec.options.warnings.apply(report).then_some(machine)??;
    let scanner = emit::scanner(source, &spec, &declared, &rules, &actions, &machine);
    Some((Analysis { spec, rules, machine }, scanner))
}

/// The Rust source of the scanner, unless `report` gets an error.
pub fn generate(source: &Source, options: &Options, report: &mut Diagnostics) -> Option<String> {
    compile(source, options, report).map(|(_, scanner)| scanner)
}
