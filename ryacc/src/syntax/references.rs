//! Finds `$1`, `$$`, `$name`, `$<T>0`, `@1` and their like in an action.

use ryacc_spec::Span;
use ryacc_spec::code::{self, Dialect, Kind};
use ryacc_spec::rust::Code;

use super::Action;
use super::brackets::tag_end;
use crate::limits::Limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    /// Whether it starts with `@`.
    pub is_location: bool,
    /// The inside of `<…>`.
    pub tag: Option<Span>,
    pub referent: Referent,
    /// Whether it is an `@` after a name, which a pattern has too: `digit @1..=9`.
    pub may_bind: bool,
}

impl Reference {
    /// Whether this is `$$`.
    pub fn is_result(&self) -> bool {
        !self.is_location && self.referent == Referent::Result
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Referent {
    /// `$$`
    Result,
    /// From 1; 0 and less are below the rule on the stack.
    Position(i64),
    Name(String),
}

impl Action {
    /// The action as `syn` can read it, with a name in place of each reference.
    pub fn code(&self) -> Code {
        let certain = self.references.iter().filter(|reference| !reference.may_bind);
        Code { spans: vec![self.span], masks: certain.map(|it| (it.span, " y")).collect() }
    }
}

/// It stops once it has more than a whole spec may.
pub fn find(text: &str, action: Span, dialect: Dialect, limits: Limits) -> Vec<Reference> {
    let mut references: Vec<Reference> = Vec::new();
    // The last word, if no token but white space and comments has followed.
    let mut name: Option<Span> = None;
    for token in code::significant(text, action, dialect) {
        let is_sigil = match token.kind {
            Kind::Punct('$') => true,
            Kind::Punct('@') => name.is_none_or(|name| name.end < token.span.start),
            _ => false,
        };
        let may_bind = name.is_some() && token.kind == Kind::Punct('@');
        let is_past_last = references.last().is_none_or(|last| last.span.end <= token.span.start);
        let is_name = token.kind == Kind::Word && !code::is_keyword(token.text(text));
        name = (is_name && is_past_last).then_some(token.span);
        if is_sigil && is_past_last {
            let found = reference_at(&text[..action.end], token.span.start, limits);
            references.extend(found.map(|found| Reference { may_bind, ..found }));
            if references.len() > limits.words() {
                break;
            }
        }
    }
    references
}

fn reference_at(text: &str, start: usize, limits: Limits) -> Option<Reference> {
    let is_location = text[start..].starts_with('@');
    let mut at = start + 1;
    let mut tag = None;
    if !is_location && text[at..].starts_with('<') {
        let end = tag_end(text, at, limits.length).ok()?;
        (tag, at) = (Some(Span::new(at + 1, end - 1)), end);
    }
    let rest = &text[at..];
    let run = |skip: usize, test: fn(char) -> bool| {
        rest[skip..].find(|next| !test(next)).map_or(rest.len(), |length| skip + length)
    };
    let (referent, length) = match rest.chars().next()? {
        '$' => (Referent::Result, 1),
        '[' => {
            let end = run(1, |next| next.is_alphanumeric() || "_.-".contains(next));
            let name = rest[end..].starts_with(']').then(|| rest[1..end].to_owned())?;
            (Referent::Name(name), end + 1)
        }
        '-' | '0'..='9' => {
            let end = run(1, |next| next.is_ascii_digit());
            let position = rest[..end].parse::<i32>().map_or(i64::from(i32::MAX), i64::from);
            ((&rest[..end] != "-").then_some(Referent::Position(position))?, end)
        }
        _ => {
            let end = run(0, |next| next.is_alphanumeric() || next == '_');
            ((end > 0).then(|| Referent::Name(rest[..end].to_owned()))?, end)
        }
    };
    Some(Reference {
        span: Span::new(start, at + length),
        is_location,
        tag,
        referent,
        may_bind: false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_is_found_but_not_in_literals_comments_or_patterns() {
        let text =
            r#"{ $$ = $1.0 + $<Vec<u8>>-2 - $a-$[b.c]; @$; @2; "$3"; /* $4 */ n@1..=2; m @ 3 }"#;
        let found = find(text, Span::new(0, text.len()), Dialect::Rust, Limits::DEFAULT);
        let spelled: Vec<&str> = found.iter().map(|found| &text[found.span.range()]).collect();
        assert_eq!(spelled, ["$$", "$1", "$<Vec<u8>>-2", "$a", "$[b.c]", "@$", "@2"]);
        assert_eq!(found[2].referent, Referent::Position(-2));
        assert_eq!(found[4].referent, Referent::Name("b.c".into()));
    }
}
