//! The reader's place in the text, and the pieces that both sections have: comments and code.

use ryacc_spec::code::{self, Dialect, Kind};
use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span};

use super::{Piece, PieceKind, Spec};
use crate::limits::MOST_MESSAGES;
use crate::pattern::name_length;
use crate::{error, warning};

/// What is left open is looked for up to the end of the file. So after this many such errors the
/// reader stops, which keeps it linear.
const MOST_RECOVERIES: usize = 20;

pub struct Reader<'a> {
    pub source: &'a Source,
    pub text: &'a str,
    pub at: usize,
    pub dialect: Dialect,
    pub report: &'a mut Diagnostics,
    pub spec: Spec,
    pub recoveries: usize,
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
            self.give_up(error(
                "too-many-errors",
                "there are too many errors to go on",
                self.since(self.at),
            ));
        } else if self.at < self.text.len() && items > options.limits.nfa_states {
            self.give_up(options.limits.nfa_error(self.since(self.at)));
        }
        self.at < self.text.len()
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// Adds a piece to the spec, after the gap before it.
    pub fn keep(&mut self, kind: PieceKind, span: Span) -> Span {
        self.keep_gap(span.start);
        self.spec.pieces.extend((span.start < span.end).then_some(Piece { kind, span }));
        span
    }

    /// Adds the text from the last piece up to `end`. In a sound spec that is white space.
    pub fn keep_gap(&mut self, end: usize) {
        let span = Span::new(self.spec.pieces.last().map_or(0, |last| last.span.end), end);
        let is_blank = self.source.slice(span).trim().is_empty();
        let kind = if is_blank { PieceKind::Space } else { PieceKind::Faulty };
        self.spec.pieces.extend((span.start < end).then_some(Piece { kind, span }));
    }

    /// Passes and keeps `prefix`, if it stands here.
    pub fn eat(&mut self, kind: PieceKind, prefix: &str) -> Option<Span> {
        self.rest().starts_with(prefix).then(|| {
            self.at += prefix.len();
            self.keep(kind, self.since(self.at - prefix.len()))
        })
    }

    pub fn punctuation(&mut self, mark: &str) -> bool {
        self.eat(PieceKind::Punctuation, mark).is_some()
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> Span {
        let start = self.at;
        self.at += self.rest().find(|next| !test(next)).unwrap_or(self.rest().len());
        self.since(start)
    }

    pub fn name(&mut self, kind: PieceKind) -> Option<Span> {
        let start = self.at;
        self.at += name_length(self.rest());
        (self.at > start).then(|| self.keep(kind, self.since(start)))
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

    /// Keeps the rest of the line as one piece.
    pub fn keep_line(&mut self, kind: PieceKind) -> Span {
        self.skip_blanks();
        let line = self.skip_line();
        self.keep(kind, line)
    }

    /// Passes a comment, if one starts here. Comments outside code do not nest.
    pub fn skip_comment(&mut self) -> bool {
        let start = self.at;
        if self.rest().starts_with("//") {
            self.keep_line(PieceKind::Comment);
        } else if let Some(inside) = self.rest().strip_prefix("/*") {
            if let Some(length) = inside.find("*/") {
                self.at += length + "/**/".len();
                self.keep(PieceKind::Comment, self.since(start));
            } else {
                let opener = Span::new(start, start + "/*".len());
                self.resume_at_next_section(error(
                    "unclosed",
                    "this comment is never closed",
                    opener,
                ));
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
            true => error("unexpected-character", "unexpected end of line", self.since(self.at)),
            false => self.source.unexpected_character(self.at),
        };
        self.report.push(error.note(note));
        self.skip_line();
    }

    /// Reports `#[cfg]` or `%include` here, which other generators have, and skips its line.
    pub fn skip_unsupported(&mut self) -> bool {
        let is_include = self.rest().strip_prefix("%include").is_some_and(|file| {
            self.spec.separator.end == 0
                || file.trim_start_matches([' ', '\t']).starts_with(['"', '<'])
        });
        let (name, help) =
            match ["#[cfg(", "#[cfg_attr("].iter().any(|it| self.rest().starts_with(it)) {
                true => (
                    "#[cfg]",
                    "test `cfg!(…)` in an action, or let `build.rs` choose between two specs",
                ),
                false if is_include => {
                    ("%include", "a spec is one file; `build.rs` can join several into one")
                }
                false => return false,
            };
        let line = self.skip_line();
        let message = format!("`{name}` is not supported in a spec");
        self.report.push(error("unsupported", message, line).help(help));
        true
    }

    /// Notes something in the spec that flex would act on and the generated scanner does not.
    pub fn ignore(&mut self, code: &'static str, message: &str, place: Span, help: &str) {
        self.spec.ignored.push(warning(code, message, place).help(help));
    }

    pub fn give_up(&mut self, error: Diagnostic) {
        self.report.push(error);
        self.at = self.text.len();
    }

    /// Reports what is left open here, and goes on at the end of the line before the first later one
    /// that `begins_anew`.
    fn resume(&mut self, error: Diagnostic, begins_anew: impl Fn(&str) -> bool) {
        let mut line_ends = self.rest().match_indices('\n').map(|(length, _)| self.at + length);
        let next = line_ends.find(|end| begins_anew(&self.text[end + 1..]));
        self.recoveries += 1;
        self.give_up(error);
        self.at = next.filter(|_| self.recoveries <= MOST_RECOVERIES).unwrap_or(self.at);
    }

    pub fn resume_at_next_section(&mut self, error: Diagnostic) {
        self.resume(error, |line| line.starts_with("%%"));
    }

    /// The lines of an action are indented further than its rule, but for its closing brace.
    fn resume_at_next_rule(&mut self, error: Diagnostic) {
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let own = indent(self.source.slice(self.source.line_span(self.source.line(self.at))));
        self.resume(error, |line| match line[indent(line)..].chars().next() {
            None | Some('\n') => false,
            Some('}') => indent(line) < own,
            Some(_) => indent(line) <= own,
        });
    }

    /// The code between the `%{` here and its `%}`.
    pub fn verbatim(&mut self) -> Option<Span> {
        let end = code::verbatim_end(self.text, self.at, self.dialect).or_else(|error| {
            // C's `#if 0` can hide half a string.
            let is_string = error.span().is_some_and(|it| self.source.slice(it) == "\"");
            let may_be_hidden = is_string && self.dialect == Dialect::C;
            let by_line = may_be_hidden.then(|| self.rest().find("\n%}")).flatten();
            by_line.map(|length| self.at + length + 1).ok_or(error)
        });
        let end = end.map_err(|error| self.resume_at_next_section(*error)).ok()?;
        Some(self.enclosed_code("%{", end, "%}"))
    }

    /// Passes the `opener` here, the code up to `end`, and the `closer` there.
    pub fn enclosed_code(&mut self, opener: &str, end: usize, closer: &str) -> Span {
        self.punctuation(opener);
        let code = self.keep(PieceKind::Code, Span::new(self.at, end));
        self.at = end;
        self.punctuation(closer);
        code
    }

    /// The code from here to the end of a line on which no bracket is open, without the white space
    /// and comments around it.
    pub fn code_line(&mut self, counts_brackets: bool) -> Option<Span> {
        let end = self.code_line_end(counts_brackets);
        let end = end.map_err(|error| self.resume_at_next_rule(*error)).ok()?;
        let line = Span::new(std::mem::replace(&mut self.at, end), end);
        let code =
            code::significant(self.text, line, self.dialect).map(|it| it.span).reduce(Span::to);
        for token in code::tokens(self.text, line, self.dialect) {
            match code.filter(|code| code.range().contains(&token.span.start)) {
                Some(code) if code.start == token.span.start => {
                    _ = self.keep(PieceKind::Code, code)
                }
                None if token.kind == Kind::Comment => {
                    _ = self.keep(PieceKind::Comment, token.span)
                }
                _ => {}
            }
        }
        code
    }

    fn code_line_end(&self, counts_brackets: bool) -> Result<usize, Box<Diagnostic>> {
        let is_rust = self.dialect == Dialect::Rust;
        // Like flex, count only braces in C: a macro can leave a parenthesis open.
        let counts = |bracket| counts_brackets && (is_rust || matches!(bracket, '{' | '}'));
        let never_closed = |bracket| {
            let message = format!("this `{}` is never closed", self.source.slice(bracket));
            error("unclosed", message, bracket)
        };
        let mut open = Vec::new();
        for token in code::tokens(self.text, Span::new(self.at, self.text.len()), self.dialect) {
            match token.kind {
                Kind::Space if open.is_empty() && token.text(self.text) == "\n" => {
                    return Ok(token.span.start);
                }
                Kind::Unclosed => return Err(code::unclosed(self.text, token)),
                // The quotes of later patterns could well close what is open here.
                Kind::Punct('\\') if is_rust && !open.is_empty() => {
                    let label = "this is not Rust, so probably part of a later rule";
                    return Err(never_closed(open[0]).at(token.span, label).into());
                }
                Kind::Punct(bracket @ ('{' | '(' | '[')) if counts(bracket) => {
                    open.push(token.span)
                }
                Kind::Punct(bracket @ ('}' | ')' | ']'))
                    if counts(bracket) && open.pop().is_none() && is_rust =>
                {
                    let stray =
                        error("unopened", format!("this `{bracket}` closes nothing"), token.span);
                    return Err(stray.fix("delete it", [Edit::delete(token.span)]).into());
                }
                _ => {}
            }
        }
        open.first().map_or(Ok(self.text.len()), |&bracket| Err(never_closed(bracket).into()))
    }
}
