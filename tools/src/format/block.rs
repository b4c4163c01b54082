//! Code or a comment that moves as a whole. Its lines keep their text, and their shape.

use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect, Kind};

use super::page::{INDENT, Page, width};

pub struct Block<'a> {
    first: &'a str,
    /// The later lines, each with its indent from the block's edge, or as it stands if it cannot move.
    rest: Vec<(Option<isize>, &'a str)>,
    /// Whether the first line holds no code but a `{`.
    pub is_open: bool,
    /// Up to the end of the longest line of code.
    pub width: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Start {
    InCode,
    InComment,
    /// The white space at the start of this line means something, as in a string.
    Fixed,
}

impl<'a> Block<'a> {
    pub fn comment(text: &'a str, span: Span) -> Self {
        let edge = edge(text, span);
        let lines: Vec<&str> = text[span.range()].split('\n').collect();
        let later = |pair: &[&'a str]| match is_continued(pair[0]) {
            true => (None, pair[1]),
            false => (Some(width(indent(pair[1])) as isize - edge), unindented(pair[1])),
        };
        let rest = lines.windows(2).map(later).collect();
        Self { first: lines[0], rest, is_open: false, width: width(lines[0]) }
    }

    pub fn code(text: &'a str, span: Span, dialect: Dialect) -> Self {
        let lines = lines(text, span, dialect);
        let (first, later) = (lines[0].1, &lines[1..]);
        let is_braced = first.starts_with('{');
        let second = code::significant(text, span, dialect).nth(1);
        let is_open =
            is_braced && second.is_some_and(|it| it.span.start > span.start + first.len());
        let is_closer = |&(start, line): &(Start, &str)| {
            is_braced && start == Start::InCode && unindented(line).starts_with('}')
        };
        let (body, closer) =
            later.split_at(later.len() - usize::from(later.last().is_some_and(is_closer)));

        let code = || {
            let code =
                body.iter().filter(|(start, line)| *start == Start::InCode && !line.is_empty());
            code.map(|(_, line)| indent(line))
        };
        // Where tabs alone make the levels, each is one level. Mixed with spaces, they are 8 wide.
        let is_tabbed = is_open && code().all(|it| it.starts_with('\t') && !it.contains("    "));
        let depth = |indent: &str| match is_tabbed {
            true => (indent.len() + indent.matches('\t').count() * (INDENT - 1)) as isize,
            false => width(indent) as isize,
        };
        // The column of the old text that becomes the block's edge.
        let edge = if is_open {
            code().next().map(|top| depth(top) - INDENT as isize)
        } else {
            let hang = if is_braced { "{ ".len() as isize } else { 0 };
            Some(code().map(|it| depth(it) - hang).fold(edge(text, span), isize::min))
        };

        let (mut rest, mut widest) = (Vec::new(), width(first));
        for &(start, line) in body {
            rest.push(match (start, edge.map(|edge| depth(indent(line)) - edge)) {
                (Start::InCode, Some(offset)) if !line.is_empty() => {
                    widest = widest.max(offset.max(0) as usize + width(unindented(line)));
                    (Some(offset.max(0)), unindented(line))
                }
                (Start::InComment, Some(offset)) => (Some(offset), unindented(line)),
                _ => (None, line),
            });
        }
        rest.extend(closer.iter().map(|(_, line)| (Some(0), unindented(line))));
        Self { first, rest, is_open, width: widest }
    }

    /// Writes the block where the page is.
    pub fn write(&self, page: &mut Page) {
        self.write_with_edge(page, page.column());
    }

    /// Writes the first line where the page is, and the others as if it began at `edge`.
    pub fn write_with_edge(&self, page: &mut Page, edge: usize) {
        page.write(self.first);
        for &(offset, line) in &self.rest {
            page.write("\n");
            if let Some(offset) = offset.filter(|_| !line.is_empty()) {
                page.pad_to(edge.saturating_add_signed(offset));
            }
            page.write(line);
        }
    }
}

/// The column at which a block of several lines starts. One of a single line needs none.
fn edge(text: &str, span: Span) -> isize {
    if text[span.range()].contains('\n') { width(&text[..span.start]) as isize } else { 0 }
}

/// The lines of code, without the white space at their ends where that means nothing.
fn lines(text: &str, span: Span, dialect: Dialect) -> Vec<(Start, &str)> {
    // C++ with no sign of C is read as Rust, which would misjudge where its raw strings end.
    let is_unsure = dialect == Dialect::Rust && text[span.range()].contains("R\"(");
    let mut lines = Vec::new();
    let (mut start, mut line) = (Start::InCode, Span::new(span.start, span.start));
    for token in code::tokens(text, span, dialect) {
        let written = token.text(text);
        let is_doc =
            dialect == Dialect::Rust && ["/**", "/*!"].iter().any(|it| written.starts_with(it));
        for (length, _) in written.match_indices('\n') {
            let end = token.span.start + length;
            let whole = &text[line.start..end];
            let is_joined = is_unsure || is_continued(whole);
            let next = match token.kind {
                _ if is_joined => Start::Fixed,
                Kind::Space if is_directive(&text[end + 1..span.end]) => Start::Fixed,
                Kind::Space => Start::InCode,
                Kind::Comment if !is_doc => Start::InComment,
                _ => Start::Fixed,
            };
            let is_trimmed = token.kind == Kind::Space && !is_joined;
            lines.push((start, if is_trimmed { &text[line.range()] } else { whole }));
            (start, line) = (next, Span::new(end + 1, end + 1));
        }
        if token.kind != Kind::Space {
            line.end = token.span.end;
        }
    }
    lines.push((start, &text[line.range()]));
    lines
}

/// Whether C joins the next line to this one.
fn is_continued(line: &str) -> bool {
    line.trim_end().ends_with('\\')
}

/// Whether `rest` starts with a line for C's preprocessor.
fn is_directive(rest: &str) -> bool {
    unindented(rest).strip_prefix('#').is_some_and(|after| !after.starts_with(['[', '!']))
}

fn unindented(line: &str) -> &str {
    line.trim_start_matches([' ', '\t'])
}

fn indent(line: &str) -> &str {
    &line[..line.len() - unindented(line).len()]
}
