//! An error as a compiler prints it:
//!
//! ```text
//! sums.txt:2:15: error: missing `)`
//! 2 | let b = (2 * 3;
//!   |               ^
//! sums.txt:2:9: note: `(` was opened here
//! 2 | let b = (2 * 3;
//!   |         ^
//! sums.txt:2:15: note: read as
//! 2 | let b = (2 * 3);
//! ```

use core::fmt::Display;
use core::ops::Range;

use super::alloc::format;
use super::guide::Guide;
use super::report::{Edit, Report};
use super::{String, wording};

/// An excerpt shows at most so many characters on either side of its place.
const REACH: usize = 80;

/// `report` is there if the error is in the syntax. Positions outside `text` count as its end.
pub fn render<P: Copy + TryInto<usize>>(
    guide: &Guide,
    (name, text): (&str, &str),
    message: &dyn Display,
    span: &Range<P>,
    report: Option<&Report<P>>,
) -> String {
    let offset = |at: P| text.floor_char_boundary(at.try_into().unwrap_or(usize::MAX));
    let bytes = |span: &Range<P>| offset(span.start)..offset(span.end);
    let place = Place::new(name, text, bytes(span));
    let mut out = place.heading("error", message) + &place.excerpt();
    if let Some((kind, span)) = report.and_then(|report| report.opened.as_ref()) {
        let opener = Place::new(name, text, bytes(span));
        let note = format!("{} was opened here", wording::token(guide, *kind));
        out += &(opener.heading("note", &note) + &opener.excerpt());
    }
    if let Some(report) = report.filter(|report| !report.edits.is_empty()) {
        let edits = report.edits.iter().map(|edit| match edit {
            Edit::Insert { at, token } => (offset(*at)..offset(*at), written(guide, token)),
            Edit::Delete(span) => (bytes(span), String::new()),
        });
        out += &(place.heading("note", &"read as") + &place.edited(edits));
    }
    out.pop();
    out
}

/// A literal token's text, or `<number>`.
fn written(guide: &Guide, spelling: &str) -> String {
    match guide.words.iter().find(|word| word.spelling == spelling) {
        Some(word) if word.is_literal => String::from(&*word.text),
        word => format!("<{}>", wording::without_article(word.map_or(spelling, |it| &it.text))),
    }
}

struct Place<'a> {
    name: &'a str,
    text: &'a str,
    span: Range<usize>,
    line: usize,
    column: usize,
    /// The part of the line that is shown.
    shown: Range<usize>,
    /// `...` on each side on which the line goes on.
    cuts: (&'static str, &'static str),
}

impl<'a> Place<'a> {
    fn new(name: &'a str, text: &'a str, span: Range<usize>) -> Self {
        let (before, after) = text.split_at(span.start);
        let line = 1 + before.bytes().filter(|&byte| byte == b'\n').count();
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = after.split(['\n', '\r']).next().unwrap_or_default();
        let start = left.char_indices().rev().nth(REACH - 1).map_or(0, |it| it.0);
        let end = right.char_indices().nth(REACH).map_or(right.len(), |it| it.0);
        let cut = |is_cut| if is_cut { "..." } else { "" };
        let cuts = (cut(start > 0), cut(end < right.len()));
        let shown = span.start - left.len() + start..span.start + end;
        Self { name, text, span, line, column: 1 + left.chars().count(), shown, cuts }
    }

    fn heading(&self, severity: &str, message: &dyn Display) -> String {
        format!("{}:{}:{}: {severity}: {message}\n", self.name, self.line, self.column)
    }

    /// Control characters would reach the terminal.
    fn numbered(&self, text: &str) -> String {
        let text = text.replace(|it: char| it.is_control() && it != '\t', "\u{fffd}");
        format!("{} | {}{text}{}\n", self.line, self.cuts.0, self.cuts.1)
    }

    fn excerpt(&self) -> String {
        let before =
            self.cuts.0.chars().chain(self.text[self.shown.start..self.span.start].chars());
        let indent: String = before.map(|it| if it == '\t' { it } else { ' ' }).collect();
        let end = self.span.end.clamp(self.span.start, self.shown.end);
        let carets = "^".repeat(self.text[self.span.start..end].chars().count().max(1));
        let margin = " ".repeat(self.line.ilog10() as usize + 1);
        self.numbered(&self.text[self.shown.clone()]) + &format!("{margin} | {indent}{carets}\n")
    }

    /// The line with each span replaced by its text.
    fn edited(&self, edits: impl Iterator<Item = (Range<usize>, String)>) -> String {
        let (mut line, mut done) = (String::new(), self.shown.start);
        let mut append = |piece: &str, is_token: bool| {
            let is_word = |it: char| it.is_alphanumeric() || it == '_';
            let runs_on = line.ends_with(is_word) && piece.starts_with(is_word);
            let follows_sign = is_token
                && piece.starts_with(|it| is_word(it) || it == '<')
                && line.ends_with([';', ',', ')']);
            line.extend([if runs_on || follows_sign { " " } else { "" }, piece]);
        };
        for (span, new) in edits.take(REACH).filter(|edit| edit.0.start <= self.shown.end) {
            append(&self.text[done..span.start.max(done)], false);
            append(&new, true);
            done = span.end.clamp(done, self.shown.end);
        }
        append(&self.text[done..self.shown.end], false);
        self.numbered(&line)
    }
}
