//! A message in rustc's JSON as text, with excerpts of the files that it now points into.

use std::collections::BTreeMap;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};
use ryacc_spec::Source;
use serde_json::Value;

#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub color: bool,
    /// One line for each message.
    pub short: bool,
}

/// `read` gives a file by the name that a span has for it.
pub fn render(message: &Value, style: Style, read: &dyn Fn(&str) -> Option<Source>) -> String {
    let children = || items(message, "children");
    let names = children()
        .chain([message])
        .flat_map(|it| items(it, "spans"))
        .map(|it| text(it, "file_name"));
    let files: BTreeMap<&str, Source> =
        names.filter_map(|name| Some((name, read(name)?))).collect();

    let mut title = level(message).primary_title(text(message, "message"));
    // As in rustc, a lint's name is left to its note.
    if let Some(code) = message["code"]["code"].as_str().filter(|it| it.starts_with('E')) {
        title = title.id(code);
    }
    let mut main = excerpts(Group::with_title(title), message, &files);
    let (plain, placed): (Vec<_>, Vec<_>) =
        children().partition(|it| items(it, "spans").len() == 0);
    main = main.elements(plain.into_iter().map(|it| level(it).message(text(it, "message"))));
    let mut groups = vec![main];
    groups.extend(placed.into_iter().map(|child| {
        excerpts(
            Group::with_title(level(child).secondary_title(text(child, "message"))),
            child,
            &files,
        )
    }));
    let renderer = if style.color { Renderer::styled() } else { Renderer::plain() };
    renderer.short_message(style.short).render(&groups) + if style.short { "\n" } else { "\n\n" }
}

fn excerpts<'a>(
    mut group: Group<'a>,
    diagnostic: &'a Value,
    files: &'a BTreeMap<&str, Source>,
) -> Group<'a> {
    let mut spans: Vec<&Value> = items(diagnostic, "spans").collect();
    let place = spans.iter().find(|it| it["is_primary"] == true).map(|it| text(it, "file_name"));
    spans.sort_by_key(|it| (Some(text(it, "file_name")) != place, text(it, "file_name")));
    for spans in spans.chunk_by(|one, other| one["file_name"] == other["file_name"]) {
        let name = text(spans[0], "file_name");
        let Some(source) = files.get(name) else {
            let origin = Origin::path(name).line(number(spans[0], "line_start"));
            group = group.element(origin.char_column(number(spans[0], "column_start")));
            continue;
        };
        if spans[0]["suggested_replacement"].is_string() {
            let patches = spans
                .iter()
                .map(|it| Patch::new(bytes(it, source), text(it, "suggested_replacement")));
            // Edits that overlap are alternatives.
            let overlap = |it: &[&Value]| {
                bytes(it[1], source).start
                    < bytes(it[0], source).end.max(bytes(it[0], source).start + 1)
            };
            let snippet = || Snippet::source(source.text()).path(name);
            group = match spans.windows(2).any(overlap) {
                true => group.elements(patches.map(|patch| snippet().patch(patch))),
                false => group.element(snippet().patches(patches)),
            };
        } else {
            let annotations = spans.iter().map(|it| {
                let kind = if it["is_primary"] == true {
                    AnnotationKind::Primary
                } else {
                    AnnotationKind::Context
                };
                kind.span(bytes(it, source)).label(it["label"].as_str())
            });
            group =
                group.element(Snippet::source(source.text()).path(name).annotations(annotations));
        }
    }
    group
}

/// By lines and columns, which hold in any encoding and with any line ends.
fn bytes(span: &Value, source: &Source) -> Range<usize> {
    let offset = |line, column| {
        let line = source.line_span(number(span, line));
        let found = source.slice(line).char_indices().nth(number(span, column).saturating_sub(1));
        found.map_or(line.end, |it| line.start + it.0)
    };
    let start = offset("line_start", "column_start");
    start..offset("line_end", "column_end").max(start)
}

fn level(diagnostic: &Value) -> Level<'static> {
    match text(diagnostic, "level") {
        "warning" => Level::WARNING,
        "note" => Level::NOTE,
        "help" => Level::HELP,
        _ => Level::ERROR,
    }
}

fn items<'a>(object: &'a Value, key: &str) -> std::slice::Iter<'a, Value> {
    object[key].as_array().map_or(&[][..], Vec::as_slice).iter()
}

fn text<'a>(object: &'a Value, key: &str) -> &'a str {
    object[key].as_str().unwrap_or_default()
}

fn number(object: &Value, key: &str) -> usize {
    object[key].as_u64().unwrap_or_default() as usize
}
