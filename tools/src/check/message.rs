//! Moves one of rustc's messages, as JSON, from generated files to their specs.

use std::collections::HashMap;
use std::ops::Range;

use ryacc_spec::{Source, Span};
use serde_json::{Value, json};

use super::lexemes::in_spec;
use super::origin::Origins;

/// Paths into generated modules, and generated names, each with what the user knows it as.
const PLAIN_NAMES: [(&str, &str); 9] = [
    ("yyparser::grammar::", ""),
    ("yyparser::", ""),
    ("yy_scanner::public::", ""),
    ("yy_scanner::", ""),
    ("positions::Position", "Position"),
    ("YyPosition", "Position"),
    ("YyToken", "Token"),
    ("YyLexToken", "Token"),
    ("yy_engine.", ""),
];

/// Gives the origins of a file that rustc names, if it is generated.
pub type Lookup<'s, 'a> = &'s dyn Fn(&str) -> Option<&'s Origins<'a>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moved {
    /// It points into no generated file, and is as it was.
    Not,
    Exactly,
    /// It is about the generator's own text, so its place is only the nearest in the spec.
    Roughly,
}

pub fn to_spec(message: &mut Value, lookup: Lookup) -> Moved {
    let mut mover =
        Mover { lookup, moved: Moved::Not, spellings: HashMap::new(), notes: Vec::new() };
    mover.spans(message, true);
    let mut children = list(message, "children");
    children.retain_mut(|child| mover.spans(child, false));
    let notes = mover.notes.iter().map(|text| diagnostic("note", text, Vec::new()));
    message["children"] = notes.chain(children).collect();
    if mover.moved != Moved::Not {
        mover.reword(message);
    }
    mover.moved
}

struct Mover<'s, 'a> {
    lookup: Lookup<'s, 'a>,
    moved: Moved,
    spellings: HashMap<&'a str, &'a str>,
    /// The labels of spans that have no place in the spec.
    notes: Vec<String>,
}

impl<'s, 'a> Mover<'s, 'a> {
    /// Tells whether the diagnostic is still worth showing.
    fn spans(&mut self, diagnostic: &mut Value, is_top: bool) -> bool {
        let (mut kept, mut lost) = (Vec::new(), Vec::new());
        for span in list(diagnostic, "spans") {
            let Some((origins, bytes)) = self.generated(&span) else {
                kept.push(span);
                continue;
            };
            if self.moved == Moved::Not {
                self.moved = Moved::Exactly;
            }
            let is_place = is_top && span["is_primary"] == true;
            if is_place {
                self.spellings.extend(origins.spellings(bytes.start));
            }
            let replacement = span["suggested_replacement"].as_str();
            let (origin, piece) = (origins.of(bytes.clone()), origins.piece_near(bytes.start));
            let place = match origin {
                Some(origin) if origin.is_exact || replacement.is_none() => Some(origin.span),
                _ if replacement.is_some() => None,
                _ if is_place => {
                    self.moved = Moved::Roughly;
                    let found = piece.or_else(|| origins.same_text(bytes));
                    self.notes.extend(found.is_none().then(|| in_generated_code(&span)));
                    found.or(Some(origins.spec.line_span(1)))
                }
                _ => piece.is_none().then(|| origins.same_text(bytes)).flatten(),
            };
            match place {
                Some(place) => kept.push(with_place(span, origins.spec, place)),
                None => lost.push(span),
            }
        }
        // A suggestion is made whole or not at all.
        if let Some(code) = lost.iter().find_map(|span| span["suggested_replacement"].as_str()) {
            let text = diagnostic["message"].as_str().unwrap_or_default();
            let is_import = code.starts_with("use ") && !code.contains("yy");
            diagnostic["message"] = format!("{text}: `{}`", code.trim()).into();
            diagnostic["spans"] = json!([]);
            return is_import;
        }
        self.notes.extend(
            lost.iter()
                .filter(|_| is_top)
                .filter_map(|span| Some(span["label"].as_str()?.to_owned())),
        );
        let is_orphan = kept.is_empty() && !lost.is_empty();
        diagnostic["spans"] = kept.into();
        !is_orphan
    }

    /// A span within a library's macro counts as the call of that macro.
    fn generated(&self, mut span: &Value) -> Option<(&'s Origins<'a>, Range<usize>)> {
        loop {
            if let Some(origins) = (self.lookup)(span["file_name"].as_str()?) {
                return Some((origins, bytes(span)?));
            }
            span = &span["expansion"]["span"];
        }
    }

    fn reword(&self, value: &mut Value) {
        for key in ["message", "label", "suggested_replacement"] {
            if let Some(Value::String(text)) = value.get_mut(key) {
                *text = self.in_words_of_spec(text);
            }
        }
        for key in ["spans", "children"] {
            let inner = value.get_mut(key).and_then(Value::as_array_mut);
            inner.into_iter().flatten().for_each(|it| self.reword(it));
        }
    }

    fn in_words_of_spec(&self, text: &str) -> String {
        let text = text.replace("loc.range()", "loc").replace("break 'yy_return", "return");
        let text = PLAIN_NAMES.iter().fold(text, |text, (from, to)| text.replace(from, to));
        let is_letter = |it: char| it.is_alphanumeric() || it == '_';
        let reworded = text.split_inclusive(|it| !is_letter(it)).map(|piece| {
            let word = piece.trim_end_matches(|it| !is_letter(it));
            let Some(plain) = in_spec(word) else { return piece.to_owned() };
            self.spellings.get(word).map_or(plain, |&it| it.to_owned()) + &piece[word.len()..]
        });
        reworded.collect()
    }
}

fn in_generated_code(span: &Value) -> String {
    let (file, line, column) = (
        span["file_name"].as_str().unwrap_or_default(),
        &span["line_start"],
        &span["column_start"],
    );
    format!("this shows in the generated code, at {file}:{line}:{column}")
}

fn list(object: &Value, key: &str) -> Vec<Value> {
    object[key].as_array().cloned().unwrap_or_default()
}

pub fn bytes(span: &Value) -> Option<Range<usize>> {
    Some(span["byte_start"].as_u64()? as usize..span["byte_end"].as_u64()? as usize)
}

/// In rustc's form, as are the two below.
pub fn diagnostic(level: &str, message: &str, spans: Vec<Value>) -> Value {
    json!({ "message": message, "code": null, "level": level, "spans": spans, "children": [], "rendered": null })
}

pub fn span(source: &Source, place: Span, is_primary: bool) -> Value {
    let span = json!({
        "is_primary": is_primary,
        "label": null,
        "suggested_replacement": null,
        "suggestion_applicability": null,
    });
    with_place(span, source, place)
}

fn with_place(mut span: Value, source: &Source, place: Span) -> Value {
    let [start, end] = [place.start, place.end].map(|it| source.text().floor_char_boundary(it));
    let [first, last] = [start, end].map(|offset| source.line_column(offset));
    let excerpt = (first.0..=last.0).map(|line| {
        let text = source.slice(source.line_span(line));
        json!({
            "text": text,
            "highlight_start": if line == first.0 { first.1 } else { 1 },
            "highlight_end": if line == last.0 { last.1 } else { text.chars().count() + 1 },
        })
    });
    span["text"] = excerpt.collect();
    span["file_name"] = source.name().into();
    span["expansion"] = Value::Null;
    let in_file = source.file_offsets();
    for (side, offset, (line, column)) in [("start", start, first), ("end", end, last)] {
        span[format!("byte_{side}")] = in_file(offset).into();
        span[format!("line_{side}")] = line.into();
        span[format!("column_{side}")] = column.into();
    }
    span
}
