//! Reads what a build script has noted of its specs.

use ryacc_spec::{Source, Span, notes};
use serde_json::{Value, json};

use super::message::{diagnostic, span};

/// One run of a generator. The paths are absolute.
pub struct Generation {
    pub spec: String,
    pub output: String,
    /// The folder of the package whose build script it was.
    pub package: String,
    pub package_name: String,
    /// Its messages as Cargo got them.
    pub shown: String,
    pub encoding: Option<String>,
    records: Vec<Vec<String>>,
}

impl Generation {
    pub fn all(text: &str) -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for record in notes::records(text) {
            match (&record[..], all.last_mut()) {
                ([kind, spec, output, package, package_name, encoding, shown], _)
                    if kind == "spec" =>
                {
                    let [spec, output, package, package_name, shown] =
                        [spec, output, package, package_name, shown].map(String::clone);
                    let encoding = Some(encoding.clone()).filter(|it| !it.is_empty());
                    all.push(Self {
                        spec,
                        output,
                        package,
                        package_name,
                        shown,
                        encoding,
                        records: Vec::new(),
                    });
                }
                (_, Some(last)) => last.records.push(record),
                (_, None) => {}
            }
        }
        all
    }

    pub fn has_errors(&self) -> bool {
        self.records.iter().any(|record| record[0] == "error")
    }

    /// The generator's own errors and warnings, in the form of rustc's.
    pub fn messages(&self, source: &Source) -> Vec<Value> {
        let mut messages: Vec<Value> = Vec::new();
        for record in &self.records {
            match Vec::from_iter(record.iter().map(String::as_str))[..] {
                [level @ ("error" | "warning"), code, text] => {
                    let mut message = diagnostic(level, text, Vec::new());
                    message["$message_type"] = "diagnostic".into();
                    if !code.is_empty() {
                        message["code"] = json!({ "code": code, "explanation": null });
                    }
                    messages.push(message);
                }
                ref part => _ = messages.last_mut().and_then(|message| add(message, part, source)),
            }
        }
        // An editor shows nothing that has no place.
        for message in messages.iter_mut().filter(|it| it["spans"] == json!([])) {
            message["spans"] = json!([span(source, Span::new(0, 0), true)]);
        }
        messages.sort_by_key(|it| it["spans"][0]["byte_start"].as_u64());
        messages
    }
}

fn add(message: &mut Value, record: &[&str], source: &Source) -> Option<()> {
    let place = |start: &str, end: &str| Some(Span::new(start.parse().ok()?, end.parse().ok()?));
    match *record {
        ["label", start, end, text] => {
            let spans = message["spans"].as_array_mut()?;
            let mut label = span(source, place(start, end)?, spans.is_empty());
            label["label"] = (!text.is_empty()).then_some(text).into();
            spans.push(label);
        }
        [level @ ("note" | "help"), text] => {
            message["children"].as_array_mut()?.push(diagnostic(level, text, Vec::new()))
        }
        ["fix", title] => {
            let children = message["children"].as_array_mut()?;
            children.retain(|child| child["message"] != title);
            children.push(diagnostic("help", title, Vec::new()));
        }
        ["edit", start, end, text] => {
            let mut edit = span(source, place(start, end)?, true);
            edit["suggested_replacement"] = text.into();
            edit["suggestion_applicability"] = "MaybeIncorrect".into();
            message["children"].as_array_mut()?.last_mut()?["spans"].as_array_mut()?.push(edit);
        }
        _ => {}
    }
    Some(())
}
