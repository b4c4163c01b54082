//! A grammar as one row of tokens and comments, and the spaces between neighbours.

use ryacc::syntax::{Kind, Spec};
use ryacc_spec::Span;

/// A token or a comment.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    /// A comment has none.
    pub kind: Option<&'a Kind>,
    pub span: Span,
    pub text: &'a str,
    /// The white space before it.
    pub gap: &'a str,
}

pub fn words<'a>(text: &'a str, spec: &'a Spec) -> Vec<Word<'a>> {
    let tokens = spec.tokens.iter().filter(|token| token.kind != Kind::End);
    let mut all: Vec<_> = tokens.map(|token| (token.span, Some(&token.kind))).collect();
    all.extend(spec.comments.iter().map(|&span| (span, None)));
    all.sort_by_key(|&(span, _)| span);
    let mut end = 0;
    let word = |(span, kind): (Span, _)| {
        let gap = &text[std::mem::replace(&mut end, span.end)..span.start];
        Word { kind, span, text: &text[span.range()], gap }
    };
    all.into_iter().map(word).collect()
}

/// The words on one line.
pub fn joined(words: &[Word]) -> String {
    let mut line = words.first().map_or("", |first| first.text).to_owned();
    for pair in words.windows(2) {
        line += pair[1].space_after(&pair[0]);
        line += pair[1].text;
    }
    line
}

impl Word<'_> {
    pub fn is(&self, punctuation: char) -> bool {
        self.kind == Some(&Kind::Punct(punctuation))
    }

    pub fn is_comment(&self) -> bool {
        self.kind.is_none()
    }

    /// Bison takes a `#line` only at the left margin.
    pub fn is_line_marker(&self) -> bool {
        self.is_comment() && self.text.starts_with('#')
    }

    pub fn is_code(&self) -> bool {
        matches!(self.kind, Some(Kind::Code | Kind::Predicate))
    }

    pub fn is_block(&self) -> bool {
        self.is_code() && self.has_several_lines()
    }

    pub fn has_several_lines(&self) -> bool {
        self.text.contains('\n')
    }

    pub fn starts_line(&self) -> bool {
        self.gap.contains('\n') || self.gap.len() == self.span.start
    }

    pub fn follows_blank_line(&self) -> bool {
        self.gap.matches('\n').nth(1).is_some()
    }

    /// What stands between `before` and this word on one line.
    pub fn space_after(&self, before: &Word) -> &'static str {
        let is_spaced = match (before.kind, self.kind) {
            (None, _) | (_, None) => true,
            (Some(Kind::Punct('(' | '[')), _) => false,
            (_, Some(Kind::Punct(',' | ';' | ')' | '[' | ']' | '?' | '*' | '+'))) => false,
            // These read differently with a space: `list(x)`, `list (x)`.
            (Some(Kind::Identifier), Some(Kind::Punct('(')))
            | (Some(Kind::Tag), Some(Kind::Code))
            | (Some(Kind::Punct('=')), _)
            | (_, Some(Kind::Punct('='))) => !self.gap.is_empty(),
            _ => true,
        };
        if is_spaced { " " } else { "" }
    }
}
