//! Tests of calc, PL/0 and Mila as their users meet them.

mod calc;
mod command_line;
mod hostile;
mod mila;
mod pl0;
mod random;
mod recovery;

use std::fs;
use std::path::{Path, PathBuf};

use ryacc_languages::shared::{Language, Outcome, invoke};

/// Makes a run take the plain machine without ever stopping it.
const PLAIN: [&str; 2] = ["--max-steps", "1000000000000"];

/// Carries out `run` or `exec` on both machines, which must agree.
#[track_caller]
fn on_both_machines<L: Language>(arguments: &[&str], text: &str, input: &str) -> Outcome {
    let outcome = invoke::<L>(arguments, text, input);
    assert_eq!(outcome, invoke::<L>(&[arguments, &PLAIN].concat(), text, input), "{text}");
    outcome
}

/// The words of the output, then each error as `line:column message`, after a ` | `.
fn summary(outcome: &Outcome) -> String {
    let errors = errors(outcome);
    assert_eq!(outcome.status, u8::from(!errors.is_empty()), "{outcome:?}");
    let output = Some(words(&outcome.stdout)).filter(|output| !output.is_empty());
    output.into_iter().chain(errors).collect::<Vec<_>>().join(" | ")
}

fn errors(outcome: &Outcome) -> Vec<String> {
    let lines: Vec<&str> = outcome.stderr.lines().collect();
    let error = |pair: &[&str]| {
        let message = pair[0].strip_prefix("error")?.trim_start_matches(": ");
        Some(format!("{} {message}", pair[1].split_once("--> program:")?.1))
    };
    lines.windows(2).filter_map(error).collect()
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn examples<L: Language>() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("languages").join(L::NAME);
    let files = fs::read_dir(folder.join("examples")).unwrap().map(|file| file.unwrap().path());
    let mut examples: Vec<_> = files.filter(|file| file.extension().unwrap() == L::NAME).collect();
    examples.sort();
    assert!(examples.len() >= 3);
    examples
}

/// Each example, given its `.in` file, prints its `.out` file. So does its listing.
fn check_examples<L: Language>() {
    for example in examples::<L>() {
        let text = fs::read_to_string(&example).unwrap();
        let input = fs::read_to_string(example.with_extension("in")).unwrap_or_default();
        let stdout = fs::read_to_string(example.with_extension("out")).unwrap();
        let expected = Outcome { status: 0, stdout, stderr: String::new() };
        assert_eq!(on_both_machines::<L>(&["run"], &text, &input), expected, "{example:?}");
        let listing = invoke::<L>(&["compile"], &text, "").stdout;
        assert_eq!(on_both_machines::<L>(&["exec"], &listing, &input), expected, "{example:?}");
    }
}

/// What each program in a page of the manual prints.
fn run_manual<L: Language>(page: &str) -> Vec<String> {
    let programs = page.split("```pascal").skip(1).map(|rest| rest.split("```").next().unwrap());
    programs.map(|text| summary(&invoke::<L>(&["run"], text, ""))).collect()
}
