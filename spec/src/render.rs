//! Diagnostics as text, in rustc's style.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::diagnostic::MAX_KEPT;
use crate::{Diagnostic, Diagnostics, Severity, Source, Span};

/// After so many diagnostics the rest get one line each, and after so many of those only a count:
/// a binary file must not take minutes to refuse.
const MAX_EXCERPTS: usize = 200;
const MAX_LINES: usize = 10_000;

/// Labels within so many lines of each other share an excerpt.
const NEAR_LINES: usize = 30;

/// Laying out an excerpt takes time in proportion to its text; one beyond this size is left out.
const MAX_EXCERPT_BYTES: usize = 1 << 20;

impl Diagnostic {
    /// In rustc's style, with an excerpt and a final newline.
    pub fn render(&self, source: &Source, color: bool) -> String {
        with_excerpt(self, source, color)
    }
}

impl Diagnostics {
    /// All diagnostics, in the order of their places; those without a place come last.
    ///
    /// If there are too many to show in full, the errors follow the warnings, and are cut short
    /// apart from them.
    pub fn render(&self, source: &Source, color: bool) -> String {
        let (mut placed, placeless): (Vec<_>, Vec<_>) =
            self.iter().partition(|diagnostic| diagnostic.span().is_some());
        placed.sort_by_key(|diagnostic| diagnostic.span().map(|span| span.start));
        let (warnings, errors) = match placed.len() {
            ..=MAX_EXCERPTS => (placed, Vec::new()),
            _ => placed.iter().partition(|diagnostic| diagnostic.severity == Severity::Warning),
        };
        [warnings, errors, placeless].map(|list| abridged(&list, source, color)).concat()
    }
}

fn abridged(diagnostics: &[&Diagnostic], source: &Source, color: bool) -> String {
    let (shown, left_out) = diagnostics.split_at(diagnostics.len().min(MAX_LINES));
    let mut text = String::new();
    let mut excerpt_bytes = 0;
    let mut places = Places::new(source);
    for (index, diagnostic) in shown.iter().enumerate() {
        excerpt_bytes += diagnostic.span().map_or(0, |span| lines_of(span, source).range().len());
        if index < MAX_EXCERPTS && excerpt_bytes <= MAX_EXCERPT_BYTES {
            text += &with_excerpt(diagnostic, source, color);
            text.push('\n');
        } else {
            text += &one_line(diagnostic, &mut places);
        }
    }
    if !left_out.is_empty() {
        let bound = if diagnostics.len() >= MAX_KEPT { "at least " } else { "" };
        text += &format!("... and {bound}{} more\n", left_out.len());
    }
    text
}

/// Finds the lines and columns of offsets that mostly rise, in one pass even over a very long line.
pub(crate) struct Places<'a> {
    source: &'a Source,
    /// The last offset, and its column.
    offset: usize,
    column: usize,
}

impl<'a> Places<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, offset: 0, column: 1 }
    }

    pub fn line_column(&mut self, offset: usize) -> (usize, usize) {
        let line = self.source.line(offset);
        if self.source.line(self.offset) != line {
            (self.offset, self.column) = (self.source.line_span(line).start, 1);
        }
        let count = |from, to| self.source.slice(Span::new(from, to)).chars().count();
        self.column = match offset < self.offset {
            true => self.column - count(offset, self.offset),
            false => self.column + count(self.offset, offset),
        };
        self.offset = offset;
        (line, self.column)
    }
}

fn one_line(diagnostic: &Diagnostic, places: &mut Places) -> String {
    let source = places.source;
    let place = diagnostic.span().map_or_else(String::new, |span| {
        let (line, column) = places.line_column(within(span, source).start);
        format!(":{line}:{column}")
    });
    let severity = diagnostic.severity.name();
    let tag = diagnostic.tag.as_ref().map_or_else(String::new, |tag| format!("[{tag}]"));
    format!("{}{place}: {severity}{tag}: {}\n", source.name(), diagnostic.message)
}

fn with_excerpt(diagnostic: &Diagnostic, source: &Source, color: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut title = level.primary_title(&diagnostic.message);
    if let Some(tag) = &diagnostic.tag {
        title = title.id(tag);
    }
    let mut group = Group::with_title(title);
    for (lines, labels) in excerpts(diagnostic, source) {
        let annotations = labels.into_iter().map(|index| {
            let label = &diagnostic.labels[index];
            let span = within(label.span, source);
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(span.start - lines.start..span.end - lines.start)
                .label((!label.text.is_empty()).then_some(label.text.as_str()))
        });
        let snippet = Snippet::source(source.slice(lines)).line_start(source.line(lines.start));
        group = group.element(snippet.path(source.name()).annotations(annotations));
    }
    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(note));
    let helps = diagnostic.helps.iter().map(|help| Level::HELP.message(help.to_string()));
    let renderer = if color { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group.elements(notes).elements(helps)]) + "\n"
}

/// Groups the labels, by index, under the runs of whole lines that show them.
fn excerpts(diagnostic: &Diagnostic, source: &Source) -> Vec<(Span, Vec<usize>)> {
    let mut excerpts: Vec<(Span, Vec<usize>)> = Vec::new();
    for (index, label) in diagnostic.labels.iter().enumerate() {
        let lines = lines_of(label.span, source);
        let near =
            |other: Span| source.line(other.start).abs_diff(source.line(lines.start)) <= NEAR_LINES;
        match excerpts.iter_mut().find(|(other, _)| near(*other)) {
            Some((other, labels)) => {
                *other = other.to(lines);
                labels.push(index);
            }
            None => excerpts.push((lines, vec![index])),
        }
    }
    excerpts
}

fn lines_of(span: Span, source: &Source) -> Span {
    let span = within(span, source);
    let lines =
        source.line_span(source.line(span.start)).to(source.line_span(source.line(span.end)));
    // The line's end comes along, so that an empty line is still a line.
    Span::new(lines.start, source.text().len().min(lines.end + 1))
}

/// Moves a span off the final newline and beyond, so that it stands on a line that can be shown.
fn within(span: Span, source: &Source) -> Span {
    let text = source.text();
    let last = text.len().saturating_sub(1);
    let start = text.floor_char_boundary(span.start.min(last));
    let end = text.ceil_char_boundary(span.end.clamp(start, last));
    Span::new(start, start + text[start..end].trim_end_matches('\n').len())
}

#[cfg(test)]
mod tests {
    use crate::{Diagnostic, Diagnostics, Source};

    #[test]
    fn an_error_shows_its_place_its_line_and_a_suggestion() {
        let source = Source::new("g.y", "%%\ně : exprr ;\n");
        let error = Diagnostic::error("undefined").at(8..13, "here").suggest("exprr", ["expr"]);
        let expected = "\
error: undefined
 --> g.y:2:5
  |
2 | ě : exprr ;
  |     ^^^^^ here
  |
  = help: did you mean `expr`?
";
        assert_eq!(error.render(&source, false), expected);
    }

    #[test]
    fn every_span_has_its_place() {
        let source = Source::new("f", "\tž\n\nab\n");
        for start in 0..10 {
            for end in start..12 {
                let text = Diagnostic::error("e").at(start..end, "").render(&source, false);
                let (line, column) = source.line_column(start.min(7));
                assert!(text.contains(&format!("f:{line}:{column}\n")), "{start}..{end}\n{text}");
            }
        }
        let empty = Diagnostic::error("e").at(0..0, "").render(&Source::new("f", ""), false);
        assert!(empty.contains("f:1:1"), "{empty}");
    }

    #[test]
    fn a_flood_of_errors_is_cut_short() {
        let source = Source::new("f", &"ž?\n".repeat(6_000));
        let mut report = Diagnostics::new();
        let starts = source.text().char_indices().filter(|&(_, found)| found != '\n');
        report.extend(starts.map(|(at, _)| Diagnostic::error("e").at(at..at, "")));
        let end = "f:5000:1: error: e\nf:5000:2: error: e\n... and 2000 more\n";
        assert!(report.render(&source, false).ends_with(end));
    }

    #[test]
    fn a_flood_of_warnings_hides_no_error_and_no_total() {
        let source = Source::new("f", &"?\n".repeat(30_000));
        let mut found = Diagnostics::new();
        found.extend((0..30_000).map(|n| Diagnostic::warning("w").at(2 * n..2 * n + 1, "")));
        found.extend([Diagnostic::warning("the total"), Diagnostic::error("e").at(0..1, "")]);
        let mut report = Diagnostics::new();
        report.extend(found);
        let end = "\
f:10000:1: warning: w
... and at least 10000 more
error: e
 --> f:1:1
  |
1 | ?
  | ^

warning: the total

";
        assert!(report.has_errors() && report.render(&source, false).ends_with(end));
    }
}
