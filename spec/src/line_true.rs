//! Generated text in which the user's code stands on the same lines as in the spec.
//!
//! Rust has no `#line`, so this is what makes rustc, panics and debuggers name the spec's lines.

use crate::code::{self, Dialect, Kind};
use crate::{Source, Span};

/// Takes the user's code in the spec's order, with glue between the pieces.
pub struct LineTrue<'a> {
    source: &'a Source,
    text: String,
    line: usize,
    /// Whether the text ends inside a `//` comment, which would swallow what comes next.
    in_comment: bool,
}

impl<'a> LineTrue<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, text: String::new(), line: 1, in_comment: false }
    }

    /// Goes on to the line of the spec's `offset`, unless the text has reached it already.
    pub fn go_to(&mut self, offset: usize) {
        while self.line < self.source.line(offset) {
            self.break_line();
        }
    }

    /// Adds text of ours. Line breaks in it become spaces, so it may hold no `//` comment.
    pub fn glue(&mut self, text: &str) {
        self.append(&text.replace('\n', " "));
    }

    /// Copies the spec's code to its own lines.
    pub fn code(&mut self, span: Span) {
        self.rewritten(span.start, self.source.slice(span));
    }

    /// Adds `code`, which has as many lines as the spec's code at `offset` that it was made from.
    pub fn rewritten(&mut self, offset: usize, code: &str) {
        self.go_to(offset);
        self.append(code);
        self.line += code.matches('\n').count();
        let may_end_in_comment = code.rsplit('\n').next().is_some_and(|line| line.contains("//"));
        self.in_comment = may_end_in_comment
            && code::tokens(code, Span::new(0, code.len()), Dialect::Rust).last().is_some_and(
                |token| token.kind == Kind::Comment && token.text(code).starts_with("//"),
            );
    }

    /// The text so far, ready for the machinery to follow below.
    pub fn finish(mut self) -> String {
        self.break_line();
        self.text
    }

    fn append(&mut self, text: &str) {
        if self.in_comment {
            self.break_line();
        }
        self.text.push_str(text);
    }

    fn break_line(&mut self) {
        self.text.push('\n');
        self.line += 1;
        self.in_comment = false;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_keeps_its_lines_and_a_comment_swallows_no_glue() {
        let source = Source::new("f", "%%\na one(); // 1\nb two();\n");
        let mut out = LineTrue::new(&source);
        for span in [Span::new(5, 16), Span::new(19, 25)] {
            out.go_to(span.start);
            out.glue("{\n");
            out.code(span);
            out.glue("}");
        }
        assert_eq!(out.finish(), "\n{ one(); // 1\n}{ two();}\n");
    }
}
