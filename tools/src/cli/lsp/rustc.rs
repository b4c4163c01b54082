//! rustc's errors in the open specs, by `cargo ryacc check`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::{env, fs};

use gen_lsp_types as lsp;
use ryacc_spec::{Source, Span};
use ryacc_tools::editor::Document;
use serde_json::Value;

use super::convert;

pub type Checked = (Arc<Document>, Vec<lsp::Diagnostic>);

/// The nearest folder above a spec that has a manifest.
pub fn package_of(document: &Document) -> Option<PathBuf> {
    let path = Path::new(document.source.name());
    let mut folders = path.ancestors().filter(|folder| folder.is_absolute());
    folders.find(|folder| folder.join("Cargo.toml").is_file()).map(Path::to_owned)
}

/// Checks a package. There is a result for each of its `documents` that has no unsaved edits.
pub fn check(package: &Path, mut documents: Vec<Arc<Document>>) -> Result<Vec<Checked>, String> {
    documents.retain(|it| package_of(it).as_deref() == Some(package) && is_saved(&it.source));
    let failed = |reason: &dyn std::fmt::Display| format!("`cargo ryacc check` failed: {reason}");
    // A process of its own keeps Cargo away from the streams that the client is on.
    let output = Command::new(env::current_exe().map_err(|error| failed(&error))?)
        .args(["check", "--message-format", "json"])
        .current_dir(package)
        .stdin(Stdio::null())
        .output()
        .map_err(|error| failed(&error))?;
    let messages: Vec<Value> = (output.stdout.split(|&byte| byte == b'\n'))
        .filter_map(|line| serde_json::from_slice::<Value>(line).ok())
        .filter(|line| line["reason"] == "compiler-message")
        // Those of the build script are the generators' own, which the server has given already.
        .filter(|line| line["target"]["kind"][0] != "custom-build")
        .map(|mut line| line["message"].take())
        .collect();
    if messages.is_empty() && !output.status.success() {
        return Err(failed(&String::from_utf8_lossy(&output.stderr)));
    }
    let checked = |document: Arc<Document>| {
        let found =
            messages.iter().filter_map(|message| diagnostic(&document.source, package, message));
        let found = found.collect();
        (document, found)
    };
    Ok(documents.into_iter().map(checked).collect())
}

/// Editors differ from the file in line ends and the byte-order mark, which a source leaves out.
fn is_saved(source: &Source) -> bool {
    let on_disk = fs::read(source.name()).unwrap_or_default();
    Source::new("", &String::from_utf8_lossy(&on_disk)).text() == source.text()
}

/// One of rustc's messages, if its place is in `source`.
fn diagnostic(source: &Source, package: &Path, message: &Value) -> Option<lsp::Diagnostic> {
    let place = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    // The name is relative to the workspace, which is the package or a folder above it.
    let file = place["file_name"].as_str()?;
    let path = package.ancestors().find_map(|folder| folder.join(file).canonicalize().ok())?;
    if path != Path::new(source.name()).canonicalize().ok()? {
        return None;
    }
    let offset = |line: &str, column: &str| {
        let line = source.line_span(place[line].as_u64()? as usize);
        let column = place[column].as_u64()?.saturating_sub(1) as usize;
        Some(
            source
                .slice(line)
                .char_indices()
                .nth(column)
                .map_or(line.end, |(at, _)| line.start + at),
        )
    };
    let span = Span::new(offset("line_start", "column_start")?, offset("line_end", "column_end")?);

    let mut lines = vec![message["message"].as_str()?.to_owned()];
    lines.extend(place["label"].as_str().map(str::to_owned));
    for child in message["children"].as_array().into_iter().flatten() {
        lines.push(format!("{}: {}", child["level"].as_str()?, child["message"].as_str()?));
    }
    Some(lsp::Diagnostic {
        range: convert::range(source, span),
        severity: Some(match message["level"] == "warning" {
            true => lsp::DiagnosticSeverity::Warning,
            false => lsp::DiagnosticSeverity::Error,
        }),
        code: message["code"]["code"].as_str().map(|code| lsp::Code::String(code.to_owned())),
        source: Some("rustc".to_owned()),
        message: lines.join("\n").into(),
        ..lsp::Diagnostic::default()
    })
}
