//! The reader's place in the text, and the pieces that both sections have: comments and code.

use ryacc_spec::code::{self, Dialect, Kind};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::Spec;
use crate::limits::MOST_MESSAGES;
use crate::pattern::name_length;

pub struct Reader<'a> {
    pub source: &'a Source,
    pub text: &'a str,
    pub at: usize,
    pub dialect: Dialect,
    pub report: &'a mut Diagnostics,
    pub spec: Spec,
}

impl<'a> Reader<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Whether there is more to read, and reason to read it.
    pub fn goes_on(&mut self) -> bool {
        let Spec { definitions, conditions, scopes, rules, options, .. } = &self.spec;
        let items = definitions.len() + conditions.len() + scopes.len() + rules.len();
        if self.at < self.text.len() && self.report.error_count() >= MOST_MESSAGES {
            self.give_up(error("there are too many errors to go on", self.since(self.at)));
        } else if self.at < self.text.len() && items > options.limits.nfa_states {
            self.give_up(options.limits.nfa_error(self.since(self.at)));
        }
        self.at < self.text.len()
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> Span {
        let start = self.at;
        self.at += self.rest().find(|next| !test(next)).unwrap_or(self.rest().len());
        self.since(start)
    }

    pub fn name(&mut self) -> Option<Span> {
        let start = self.at;
        self.at += name_length(self.rest());
        (self.at > start).then(|| self.since(start))
    }

    /// Skips white space within the line. Tells whether it indents what follows: a form feed does not.
    pub fn skip_blanks(&mut self) -> bool {
        let blanks = self.take_while(|next| matches!(next, ' ' | '\t' | '\x0b' | '\x0c'));
        self.source.slice(blanks).ends_with([' ', '\t'])
    }

    pub fn at_line_end(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with('\n')
    }

    /// Goes to the end of the line.
    pub fn skip_line(&mut self) -> Span {
        self.take_while(|next| next != '\n')
    }

    /// Skips a comment, if one starts here. Comments outside code do not nest.
    pub fn skip_comment(&mut self) -> bool {
        let start = self.at;
        if self.eat("//") {
            self.skip_line();
        } else if self.eat("/*") {
            match self.rest().find("*/") {
                Some(length) => self.at += length + 2,
                None => self.give_up(error("this comment is never closed", self.since(start))),
            }
        }
        self.at > start
    }

    /// Skips blanks and comments, and tells whether the line ends after them.
    pub fn only_comments_follow(&mut self) -> bool {
        self.skip_blanks();
        while self.skip_comment() {
            self.skip_blanks();
        }
        self.at_line_end()
    }

    /// Reports the character here, and skips the line.
    pub fn unexpected(&mut self, note: &str) {
        let error = match self.at_line_end() {
            true => error("unexpected end of line", self.since(self.at)),
            false => self.source.unexpected_character(self.at),
        };
        self.report.push(error.note(note));
        self.skip_line();
    }

    /// Reports something left open, which takes the rest of the file.
    pub fn give_up(&mut self, error: Diagnostic) {
        self.report.push(error);
        self.at = self.text.len();
    }

    /// The code between the `%{` here and its `%}`.
    pub fn verbatim(&mut self) -> Option<Span> {
        let open = self.at;
        let end = code::verbatim_end(self.text, open, self.dialect).or_else(|error| {
            // C's `#if 0` can hide half a string.
            let is_string = error.span().is_some_and(|it| self.source.slice(it) == "\"");
            let may_be_hidden = is_string && self.dialect == Dialect::C;
            let by_line = may_be_hidden.then(|| self.rest().find("\n%}")).flatten();
            by_line.map(|length| open + length + 1).ok_or(error)
        });
        let end = end.map_err(|error| self.give_up(*error)).ok()?;
        self.at = end + "%}".len();
        Some(Span::new(open + "%{".len(), end))
    }

    /// The code from here to the end of a line on which no bracket is open, without the white space
    /// and comments around it.
    pub fn code_line(&mut self, counts_brackets: bool) -> Option<Span> {
        let (mut code, mut open) = (None::<Span>, Vec::new());
        for token in code::tokens(self.text, Span::new(self.at, self.text.len()), self.dialect) {
            // Like flex, count only braces in C: a macro can leave a parenthesis open.
            let counts = |bracket| {
                counts_brackets && (self.dialect == Dialect::Rust || matches!(bracket, '{' | '}'))
            };
            match token.kind {
                Kind::Space if open.is_empty() && token.text(self.text) == "\n" => break,
                Kind::Unclosed => {
                    self.give_up(*code::unclosed(self.text, token));
                    return code;
                }
                // The quotes of later patterns could well close what is open here.
                Kind::Punct('\\') if self.dialect == Dialect::Rust && !open.is_empty() => {
                    let error = self.never_closed(open[0]);
                    self.give_up(
                        error.at(token.span, "this is not Rust, so probably part of a later rule"),
                    );
                    return code;
                }
                Kind::Punct(bracket @ ('{' | '(' | '[')) if counts(bracket) => {
                    open.push(token.span)
                }
                Kind::Punct(bracket @ ('}' | ')' | ']')) if counts(bracket) => {
                    let is_stray = open.pop().is_none() && self.dialect == Dialect::Rust;
                    let message = || format!("this `{bracket}` closes nothing");
                    self.report.extend(is_stray.then(|| error(message(), token.span)));
                }
                _ => {}
            }
            if !matches!(token.kind, Kind::Space | Kind::Comment) {
                code = Some(code.map_or(token.span, |code| code.to(token.span)));
            }
            self.at = token.span.end;
        }
        let unclosed = open.first().map(|&bracket| self.never_closed(bracket));
        self.report.extend(unclosed);
        code
    }

    fn never_closed(&self, bracket: Span) -> Diagnostic {
        error(format!("this `{}` is never closed", self.source.slice(bracket)), bracket)
    }
}

pub fn error(message: impl Into<String>, place: Span) -> Diagnostic {
    Diagnostic::error(message).at(place, "")
}
