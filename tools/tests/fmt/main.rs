//! `cargo ryacc fmt`

mod command;
mod grammars;
mod meaning;
mod scanners;

use ryacc_spec::{Diagnostics, Edit, Source};

type Format = fn(&Source) -> Result<Vec<Edit>, Diagnostics>;

/// The formatted text, which a second pass must leave alone.
#[track_caller]
fn formatted(format: Format, text: &str) -> String {
    let pass = |text: &str| {
        let source = Source::new("spec", text);
        match format(&source) {
            Ok(edits) => source.edited(&edits),
            Err(faults) => panic!("{}in:\n{text}", faults.render(&source, false)),
        }
    };
    let once = pass(text);
    let twice = pass(&once);
    assert!(once == twice, "not settled:\n{text}\n--- once:\n{once}\n--- twice:\n{twice}");
    once
}

/// `expected` starts with a line break, so that it can stand at the margin.
#[track_caller]
fn check(format: Format, text: &str, expected: &str) {
    let result = formatted(format, text);
    assert!(result == expected[1..], "the result is:\n{result}");
}
