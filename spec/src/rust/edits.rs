//! Changes to the user's code that leave all of it on its lines.

use crate::Span;

#[derive(Debug, Default)]
pub struct Edits {
    list: Vec<(Span, String)>,
}

impl Edits {
    /// `text` has no line break. Of edits that overlap, the one that starts first is made.
    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.list.push((span, text.into()));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(Span::new(at, at), text);
    }

    /// The `span` of `text`, with the edits made.
    pub fn apply(mut self, text: &str, span: Span) -> String {
        let is_word = |character: char| character == '_' || character.is_alphanumeric();
        self.list.sort_by_key(|edit| edit.0);
        let (mut edited, mut copied) = (String::new(), span.start);
        for (place, new) in &self.list {
            if place.start < copied {
                continue;
            }
            edited += &text[copied..place.start];
            // Neither two words nor a `/` and a `*` may grow together.
            if edited.ends_with(is_word) && new.starts_with(is_word)
                || edited.ends_with('/') && new.starts_with('*')
            {
                edited.push(' ');
            }
            edited += new;
            edited.extend(text[place.range()].matches('\n'));
            copied = place.end;
        }
        edited + &text[copied..span.end]
    }
}
