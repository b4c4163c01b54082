//! What a build script leaves for `cargo ryacc check`: which file it made of which spec, and what
//! it had to say. Only the build script knows that, since the builder's options decide it.
//!
//! A line is a record: its kind and its fields, with tabs between them. Offsets are a [`Source`]'s.
//!
//! [`Source`]: crate::Source

use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, fs};

use crate::{Diagnostics, Span, files};

/// The file in `OUT_DIR`.
pub const FILE: &str = "ryacc-notes.tsv";
/// Cargo does not tell the `OUT_DIR` of a script that fails. Such a script also leaves its notes in
/// the folder that this variable names.
pub const FOLDER_FOR_FAILURES: &str = "RYACC_NOTES";

/// `shown` is the report as Cargo gets it.
/// No build fails for want of its notes, so a failure to write them is ignored.
pub(crate) fn leave(
    spec: &Path,
    output: &Path,
    encoding: Option<&str>,
    report: &Diagnostics,
    shown: &str,
) {
    static HAS_BEGUN: AtomicBool = AtomicBool::new(false);
    let Some(file) = env::var_os("OUT_DIR").map(|folder| Path::new(&folder).join(FILE)) else {
        return;
    };
    if !HAS_BEGUN.swap(true, Ordering::Relaxed) {
        let _ = fs::remove_file(&file);
    }
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let [spec, output, package] =
        [spec, output, &package].map(|path| files::identity(path).display().to_string());
    let name = env::var("CARGO_PKG_NAME").unwrap_or_default();
    let text = record(&["spec", &spec, &output, &package, &name, encoding.unwrap_or(""), shown])
        + &said(report);
    let opened = OpenOptions::new().create(true).append(true).open(&file);
    let _ = opened.and_then(|mut opened| opened.write_all(text.as_bytes()));
    if let Some(folder) = env::var_os(FOLDER_FOR_FAILURES).filter(|_| report.has_errors()) {
        let _ = fs::copy(file, Path::new(&folder).join(std::process::id().to_string()));
    }
}

fn said(report: &Diagnostics) -> String {
    let placed = |kind, span: Span, text: &str| {
        record(&[kind, &span.start.to_string(), &span.end.to_string(), text])
    };
    let mut text = String::new();
    for it in report.iter() {
        text += &record(&[it.severity.name(), it.code.unwrap_or(""), &it.message]);
        text.extend(it.labels.iter().map(|label| placed("label", label.span, &label.text)));
        text.extend(it.notes.iter().map(|note| record(&["note", note])));
        text.extend(it.helps.iter().map(|help| record(&["help", &help.to_string()])));
        for fix in &it.fixes {
            text += &record(&["fix", &fix.title]);
            text.extend(fix.edits.iter().map(|edit| placed("edit", edit.span, &edit.replacement)));
        }
    }
    text
}

fn record(fields: &[&str]) -> String {
    let escape = |field: &&str| field.replace('%', "%p").replace('\t', "%t").replace('\n', "%n");
    fields.iter().map(escape).collect::<Vec<_>>().join("\t") + "\n"
}

/// The records of a file of notes.
pub fn records(text: &str) -> impl Iterator<Item = Vec<String>> {
    let unescape = |field: &str| field.replace("%n", "\n").replace("%t", "\t").replace("%p", "%");
    text.split_terminator('\n').map(move |line| line.split('\t').map(unescape).collect())
}

#[test]
fn a_record_keeps_any_text() {
    let fields = ["%n%p%token", "a\tb\nc\r", "", "%"];
    assert_eq!(Vec::from_iter(records(&record(&fields))), [fields]);
}
