//! `.y` specs, through every table algorithm, to a parser and to each report.

#![no_main]

use fuzz::Case;
use ryacc::limits::Limits;
use ryacc::report::{self, Details};
use ryacc::settings::{Options, Size};
use ryacc::{Analysis, conflicts};

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, max_length: usize, seed: u32| {
    fuzz::mutate(bytes, length, max_length, seed)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(mut case) = Case::new(bytes) else { return };
    let algorithm = case.choose(&[None, Some("lalr"), Some("ielr"), Some("canonical-lr")]);
    let mut options = Options {
        forced_defines: Vec::from_iter(algorithm.map(|name| ("lr.type".into(), name.into()))),
        tree: case.flag(),
        least_size: case.choose(&[Size::Tiny, Size::Small, Size::Medium, Size::Large]),
        trace: case.flag(),
        limits: Limits { states: 300, rules: 200, ..Limits::DEFAULT },
        ..Options::default()
    };
    if case.flag() {
        options.warnings.set("all").expect("it is a category");
    }
    let with_reports = case.flag();
    case.read(|source, diagnostics| {
        ryacc::analyse(source, &options, diagnostics, |analysis, diagnostics| {
            if with_reports {
                analysis.check(&options, diagnostics);
                write_reports(analysis);
            }
            analysis.parser(&options, diagnostics)
        })
    });
});

fn write_reports(analysis: &Analysis) {
    let details = Details { itemsets: true, lookaheads: true, solved: true };
    let subject = analysis.subject();
    let explanations = conflicts::explain_all(subject.grammar, subject.table, subject.algorithm);
    _ = report::text::render(subject, details, &explanations);
    _ = report::dot::render(subject, details);
    _ = report::html::render(subject, &explanations);
    _ = report::json::render(subject, &explanations);
}
