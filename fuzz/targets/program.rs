//! Programs of the five languages: their tokens, their listings and their runs.

#![no_main]

use fuzz::{Case, machines};
use ryacc_languages::calc::Calculator;
use ryacc_languages::shared::Language;
use ryacc_languages::{imperator::Imperator, juga::Juga, mila::Mila, pl0::Pl0};
use ryacc_spec::{Diagnostics, Source};

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, max_length: usize, seed: u32| {
    fuzz::mutate(bytes, length, max_length, seed)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(mut case) = Case::new(bytes) else { return };
    let languages = [calculate, run::<Pl0>, run::<Mila>, run::<Imperator>, run::<Juga>];
    case.choose(&languages)(&mut case);
});

fn run<L: Language<CompileFlags: Default, RunFlags: Default>>(case: &mut Case) {
    if case.flag() {
        case.read(|source, report| Some(L::tokens(source, report)));
    }
    let Some(program) = case.read(L::compile) else { return };
    let listing = L::listing(&program, &Default::default());
    if let Some(read_listing) = L::READ_LISTING {
        let mut report = Diagnostics::new();
        read_listing(&Source::new("listing", &listing), &mut report);
        assert!(!report.has_errors(), "the compiler's own listing is refused: {report:?}");
    }
    machines::run::<L>(case, &program);
}

fn calculate(case: &mut Case) {
    let mut calculator = Calculator::new(case.flag());
    case.read(|source, report| Some(calculator.tokens(source, report)));
    for line in 1..case.source.line(case.source.text().len()) {
        let (line, mut report) = (case.source.only_line(line), Diagnostics::new());
        calculator.evaluate(&line, &mut report);
        report.render(&line, false);
    }
}
