//! A place in one of grmtools' files.

use ryacc_spec::{Diagnostic, Source, Span, error};

pub type Read<T> = Result<T, Box<Diagnostic>>;

pub struct Cursor<'a> {
    pub source: &'a Source,
    pub at: usize,
}

/// A piece of the old file.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Cursor<'a> {
    pub fn rest(&self) -> &'a str {
        &self.source.text()[self.at..]
    }

    pub fn since(&self, start: usize) -> Written<'a> {
        let span = Span::new(start, self.at);
        Written { text: self.source.slice(span), span }
    }

    pub fn take(&mut self, length: usize) -> Written<'a> {
        self.at += length;
        self.since(self.at - length)
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> Written<'a> {
        self.take(self.rest().find(|next| !test(next)).unwrap_or(self.rest().len()))
    }

    pub fn take_line(&mut self) -> Written<'a> {
        self.take_while(|next| next != '\n')
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest().starts_with(prefix).then(|| self.take(prefix.len())).is_some()
    }

    pub fn expect(&mut self, prefix: &str) -> Read<()> {
        if self.eat(prefix) { Ok(()) } else { Err(self.expected(&format!("`{prefix}`"))) }
    }

    /// Skips white space and comments.
    pub fn skip_gap(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            match self.rest().strip_prefix("/*").and_then(|inside| inside.find("*/")) {
                Some(length) => self.take(length + "/**/".len()),
                None if self.rest().starts_with("//") => self.take_line(),
                None => return,
            };
        }
    }

    pub fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        not_grmtools(wanted, Span::new(self.at, self.at + length))
    }
}

pub fn not_grmtools(wanted: &str, place: Span) -> Box<Diagnostic> {
    let error = error("not-grmtools", format!("expected {wanted}")).at(place, "");
    error.note("the file is read as grmtools would read it").into()
}
