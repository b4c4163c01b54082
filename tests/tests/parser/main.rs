//! Parsers that ryacc generates, compiled and run.

mod actions;
mod against_bison;
mod features;
mod mended;
mod model;
mod oracle;
mod output;
mod random;
mod sentences;
mod trees;

use ryacc::settings::Options;
use ryacc_spec::{Diagnostics, Source};

/// The parser for a spec, or the diagnostics if it is faulty.
fn try_generate(spec: &str, options: &Options) -> Result<String, String> {
    let (source, mut report) = (Source::new("test.y", spec), Diagnostics::new());
    let mut options = options.clone();
    options.warnings.set("none").unwrap();
    let code = ryacc::generate(&source, &options, &mut report).filter(|_| !report.has_errors());
    code.ok_or_else(|| report.render(&source, false))
}

fn generate(spec: &str, options: &Options) -> String {
    try_generate(spec, options).unwrap_or_else(|messages| panic!("{messages}"))
}

/// A grammar of the corpus that lies beside the checkout.
fn corpus(name: &str) -> String {
    let path = format!("{}/../../shared/corpus/{name}.y", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}
