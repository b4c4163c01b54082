//! Diagnostics as JSON, one object a line. `docs/messages.md` describes the format.

use serde_json::{Value, json};

use crate::render::Places;
use crate::{Diagnostic, Diagnostics, Error, Source, Span};

/// In the order of their places; those without a place come last.
pub fn diagnostics(diagnostics: &Diagnostics, source: &Source) -> String {
    let mut sorted: Vec<_> = diagnostics.iter().collect();
    sorted.sort_by_key(|diagnostic| diagnostic.span().map_or(usize::MAX, |span| span.start));
    let (in_file, mut places) = (source.file_offsets(), Places::new(source));
    let mut place = |span: Span| {
        let [start, end] = [span.start, span.end].map(|offset| {
            // The newline that a source adds to its last line is not in the file.
            let offset = source
                .text()
                .floor_char_boundary(source.offset_of_original(source.original_offset(offset)));
            let (line, column) = places.line_column(offset);
            json!({ "offset": in_file(offset), "line": line, "column": column })
        });
        json!({ "start": start, "end": end })
    };
    let mut line = |diagnostic: &Diagnostic| {
        let mut object = placeless(diagnostic);
        let mut with = |span, key: &str, text: &str| {
            let mut object = place(span);
            object[key] = text.into();
            object
        };
        object["file"] = source.name().into();
        object["spans"] =
            diagnostic.labels.iter().map(|it| with(it.span, "label", &it.text)).collect();
        let fixes = diagnostic.fixes.iter().map(|fix| {
            let edits = fix
                .edits
                .iter()
                .map(|it| with(it.span, "replacement", &source.original_replacement(it)));
            json!({ "title": fix.title, "edits": edits.collect::<Value>() })
        });
        object["fixes"] = fixes.collect();
        format!("{object}\n")
    };
    sorted.into_iter().map(&mut line).collect()
}

pub fn error(error: &Error) -> String {
    format!("{}\n", placeless(&error.0))
}

fn placeless(diagnostic: &Diagnostic) -> Value {
    json!({
        "code": diagnostic.code,
        "severity": diagnostic.severity.name(),
        "category": diagnostic.tag,
        "message": diagnostic.message,
        "file": null,
        "spans": [],
        "notes": diagnostic.notes,
        "helps": diagnostic.helps.iter().map(ToString::to_string).collect::<Value>(),
        "fixes": [],
    })
}
