//! Scanners, generated, compiled and run.

mod expressions;
mod flex;
mod options;
mod oracle;
mod portable;
mod program;
mod random;
mod readable;
mod reader;
mod specs;

use rlex::Options;
use ryacc_spec::{Diagnostics, Source};

fn generate(name: &str, spec: &str, options: &Options) -> String {
    let (source, mut report) = (Source::new(name, spec), Diagnostics::new());
    let scanner = rlex::generate(&source, options, &mut report);
    scanner.unwrap_or_else(|| panic!("{}\n{spec}", report.render(&source, false)))
}

/// The options for each way of running a scanner: as code or by tables, in memory or from a stream.
fn engines() -> [(&'static str, Options); 4] {
    let engine = |table_driven, stream| Options { table_driven, stream, ..Options::default() };
    [
        ("direct", engine(false, false)),
        ("tables", engine(true, false)),
        ("direct_stream", engine(false, true)),
        ("tables_stream", engine(true, true)),
    ]
}
