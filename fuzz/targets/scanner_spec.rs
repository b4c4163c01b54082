//! `.l` specs, to a scanner and through the scan of a text.

#![no_main]

use fuzz::Case;
use rlex::rules::ConditionId;
use rlex::{Analysis, Limits, Options};

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], length: usize, max_length: usize, seed: u32| {
    fuzz::mutate(bytes, length, max_length, seed)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(mut case) = Case::new(bytes) else { return };
    let options = Options {
        bytes: case.flag(),
        case_insensitive: case.flag(),
        table_driven: case.flag(),
        stream: case.flag(),
        lex_compat: case.flag(),
        debug: case.flag(),
        limits: Limits { nfa_states: 3000, dfa_states: 500, ..Limits::default() },
        ..Options::default()
    };
    let only_analyse = case.flag();
    let analysis = case.read(|source, report| match only_analyse {
        true => rlex::analyse(source, &options, report),
        false => rlex::compile(source, &options, report).map(|(analysis, _)| analysis),
    });
    if let Some(analysis) = analysis {
        scan(&analysis, case.text);
        scan(&analysis, case.source.text().as_bytes());
    }
});

/// In each start condition, the matches must follow one another to the end of the text.
fn scan(analysis: &Analysis, text: &[u8]) {
    for condition in ConditionId::below(analysis.rules.conditions.len().min(4)) {
        let end = analysis.scan(text, condition).fold(0, |end, (_, span)| {
            assert_eq!(span.start, end);
            span.end
        });
        assert_eq!(end, text.len());
    }
}
