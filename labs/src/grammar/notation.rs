//! Textbook notation as it is written, before any symbol has a meaning.

use std::ops::Range;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use crate::reading;
use crate::signs::resembled_sign;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/notation_l.rs"));
}
mod parser {
    include!(concat!(env!("OUT_DIR"), "/notation_y.rs"));
}

pub type Choices<'a> = Vec<Vec<Part<'a>>>;

#[derive(Default)]
pub struct Written<'a> {
    pub lines: Vec<Line<'a>>,
    /// The bracketed parts of EBNF, inner ones first. A flat list needs no recursion.
    pub groups: Vec<Group<'a>>,
    /// The offset of each `|` between two alternatives.
    pub bars: Vec<usize>,
}

pub struct Line<'a> {
    /// None on a line that starts with `|`.
    pub left: Option<&'a str>,
    pub span: Span,
    pub choices: Choices<'a>,
}

pub struct Group<'a> {
    pub bracket: Bracket,
    /// The index of the line that holds it.
    pub line: usize,
    pub choices: Choices<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Repetition,
    Option,
    Choice,
}

#[derive(Clone, Copy)]
pub enum Part<'a> {
    Word(&'a str, Span),
    /// With its quotes.
    Quoted(&'a str, Span),
    Group(usize, Span),
}

impl Part<'_> {
    pub fn span(self) -> Span {
        let (Self::Word(_, span) | Self::Quoted(_, span) | Self::Group(_, span)) = self;
        span
    }
}

impl<'a> Written<'a> {
    fn rule(&mut self, left: Option<&'a str>, span: Range<usize>, choices: Choices<'a>) {
        self.lines.push(Line { left, span: span.into(), choices });
    }

    fn group(&mut self, bracket: Bracket, span: Range<usize>, choices: Choices<'a>) -> Part<'a> {
        self.groups.push(Group { bracket, line: self.lines.len(), choices });
        Part::Group(self.groups.len() - 1, span.into())
    }

    pub fn sequences(&self) -> impl Iterator<Item = &Vec<Part<'a>>> {
        let in_groups = self.groups.iter().flat_map(|group| &group.choices);
        self.lines.iter().flat_map(|line| &line.choices).chain(in_groups)
    }

    pub fn sequences_mut(&mut self) -> impl Iterator<Item = &mut Vec<Part<'a>>> {
        let in_groups = self.groups.iter_mut().flat_map(|group| &mut group.choices);
        self.lines.iter_mut().flat_map(|line| &mut line.choices).chain(in_groups)
    }
}

const ARROWS: [&str; 5] = ["->", "→", "-->", "::=", "⟶"];

pub fn is_arrow(word: &str) -> bool {
    ARROWS.contains(&word)
}

pub fn has_arrow(line: &str) -> bool {
    ARROWS.iter().any(|arrow| line.contains(arrow))
}

pub fn is_empty_mark(word: &str) -> bool {
    ["ε", "ϵ", "%empty"].contains(&word)
}

/// One letter, primes aside.
pub fn is_one_letter(name: &str) -> bool {
    name.trim_end_matches('\'').chars().count() == 1
}

pub fn parse<'a>(source: &'a Source, ebnf: bool, report: &mut Diagnostics) -> Option<Written<'a>> {
    let mut written = Written::default();
    let tokens = scanner::Scanner::with_extra(source.text(), ebnf);
    parser::parse_with(tokens, &mut written, |error, _| {
        report.push(explain(source, error.span().into(), &error.to_string()));
    });
    (!report.has_errors()).then_some(written)
}

fn explain(source: &Source, span: Span, message: &str) -> Diagnostic {
    let line = source.line_span(source.line(span.start));
    let (before, found) = (source.slice(Span::new(line.start, span.start)), source.slice(span));
    let first = source.slice(line).trim_start().chars().next();
    if let Some(error) = reading::pasted_character(source, Span::new(line.start, span.end)) {
        error
    } else if let Some(bar) = first.filter(|&it| resembled_sign(it) == Some('|')) {
        let at = line.start + source.slice(line).find(bar).unwrap_or(0);
        let error = Diagnostic::error(format!("`{bar}` (U+{:04X}) is not `|`", u32::from(bar)));
        error.at(at..at + bar.len_utf8(), "").help("a line that continues a rule starts with `|`")
    } else if found == "'" || found == "\"" {
        let error = Diagnostic::error("this quote is empty or not closed").at(span, "");
        error.help(r#"the empty string is `ε`; the quotes themselves are written `"'"` and `'"'`"#)
    } else if has_arrow(before) || before.trim_start().starts_with('|') {
        let error = Diagnostic::error("these brackets do not match").at(span, "");
        error.help("in EBNF, quote a bracket that is a terminal: `'('`")
    } else {
        let lexical = matches!(found, ":" | "-");
        let message = if lexical { &format!("unexpected `{found}`") } else { message };
        let shape = "a rule is `A -> x y | z`, and a line that continues it starts with `|`";
        Diagnostic::error(message).at(span, "").help(shape)
    }
}
