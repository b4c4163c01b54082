//! The reader's position among the tokens, and the small things that all sections have.

use std::collections::HashSet;

use ryacc_spec::code::Dialect;
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span, error};

use super::lexer::{self, Kind, Token, Tokenized};
use super::spec::{Action, Expectation, Item, ItemKind, Name, NameKind, Spec};
use super::{literals, references};
use crate::limits::Limits;

/// A fault has been reported, and the caller is to find a place to go on from.
pub struct Reported;

pub type Read<T> = Result<T, Reported>;

pub struct Reader<'a> {
    pub source: &'a Source,
    dialect: Dialect,
    pub limits: Limits,
    pub report: &'a mut Diagnostics,
    /// The index of the next token.
    at: usize,
    pub spec: Spec,
    /// The precedence levels declared so far.
    pub levels: u32,
    /// How many the actions so far have.
    references: usize,
    /// From this offset on, no fault is reported.
    guessed_from: usize,
    /// The names of all rules with parameters, those further on too.
    pub rules_with_parameters: HashSet<&'a str>,
}

impl<'a> Reader<'a> {
    pub fn new(
        source: &'a Source,
        dialect: Dialect,
        limits: Limits,
        report: &'a mut Diagnostics,
    ) -> Self {
        let Tokenized { tokens, comments, guessed_from } =
            lexer::tokenize(source, dialect, limits, report);
        let mut reader = Self {
            source,
            dialect,
            limits,
            report,
            at: 0,
            spec: Spec { tokens, comments, is_guessed: guessed_from.is_some(), ..Spec::default() },
            levels: 0,
            references: 0,
            guessed_from: guessed_from.unwrap_or(usize::MAX),
            rules_with_parameters: HashSet::new(),
        };
        while *reader.peek() != Kind::End {
            if *reader.peek_at(1) == Kind::Punct('(') && reader.at_rule() {
                reader.rules_with_parameters.insert(reader.text());
            }
            reader.at += 1;
        }
        Self { at: 0, ..reader }
    }

    /// Records the tokens from `start` to here as an item.
    pub fn add_item(&mut self, start: Span, kind: ItemKind) {
        while self.take(&Kind::Punct(';')).is_some() {}
        self.spec.items.push(Item { kind, span: start.to(self.previous_span()) });
    }

    /// Takes a token that is an item by itself.
    pub fn take_item(&mut self, token: &Kind, kind: ItemKind) -> Option<Span> {
        self.take(token).inspect(|&span| self.add_item(span, kind))
    }

    /// The `///` comments, on lines of their own, between the last token and the next.
    pub fn docs(&self) -> Vec<Span> {
        let (text, comments) = (self.source.text(), &self.spec.comments);
        let after = if self.at == 0 { 0 } else { self.previous_span().end };
        let first = comments.partition_point(|comment| comment.start < after);
        let between =
            comments[first..].iter().take_while(|comment| comment.end <= self.span().start);
        let is_doc = |comment: &&Span| {
            let (before, rest) = text.split_at(comment.start);
            let before = before.trim_end_matches([' ', '\t']);
            rest.starts_with("///")
                && !rest.starts_with("////")
                && (before.is_empty() || before.ends_with('\n'))
        };
        between.filter(is_doc).copied().collect()
    }

    /// Whether the file has ended in something unclosed, which explains whatever is missing.
    pub fn ends_in_fault(&self) -> bool {
        *self.peek() == Kind::End
            && self.at > 0
            && self.spec.tokens[self.at - 1].kind == Kind::Faulty
    }

    /// Whether a rule begins here. The `;` after a rule is optional, so only the `:` tells.
    pub fn at_rule(&self) -> bool {
        let mut ahead = usize::from(*self.peek() == Kind::Directive && self.text() == "%inline");
        if *self.peek_at(ahead) != Kind::Identifier {
            return false;
        }
        ahead += 1;
        for (open, close) in [('(', ')'), ('[', ']')] {
            if *self.peek_at(ahead) == Kind::Punct(open) {
                ahead += 1;
                while matches!(self.peek_at(ahead), Kind::Identifier | Kind::Punct(',')) {
                    ahead += 1;
                }
                ahead += usize::from(*self.peek_at(ahead) == Kind::Punct(close));
            }
        }
        *self.peek_at(ahead) == Kind::Punct(':')
    }

    pub fn peek(&self) -> &Kind {
        self.peek_at(0)
    }

    pub fn peek_at(&self, ahead: usize) -> &Kind {
        self.spec.tokens.get(self.at + ahead).map_or(&Kind::End, |token| &token.kind)
    }

    /// The span of the next token.
    pub fn span(&self) -> Span {
        self.spec.tokens[self.at].span
    }

    /// The text of the next token.
    pub fn text(&self) -> &'a str {
        self.source.slice(self.span())
    }

    /// The next token as a directive. Older specs have `_` for `-` in those.
    pub fn directive(&self) -> String {
        self.text().replace('_', "-")
    }

    pub fn previous_span(&self) -> Span {
        self.spec.tokens[self.at.saturating_sub(1)].span
    }

    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.at += usize::from(*self.peek() != Kind::End);
        span
    }

    pub fn take(&mut self, kind: &Kind) -> Option<Span> {
        (self.peek() == kind).then(|| self.advance())
    }

    pub fn expect(&mut self, kind: &Kind, wanted: &str) -> Read<Span> {
        self.take(kind).ok_or_else(|| self.unexpected(wanted))
    }

    pub fn fail(&mut self, error: Diagnostic) -> Reported {
        if self.span().start < self.guessed_from {
            self.report.push(error);
        }
        self.stop_at_a_limit();
        Reported
    }

    /// Past a limit, makes the rest of the file one faulty token, and moves past it.
    fn stop_at_a_limit(&mut self) {
        let words = self.spec.tokens.len() + self.references;
        if *self.peek() != Kind::End
            && let Some(error) = lexer::reason_to_stop(self.limits, words, self.report)
        {
            let rest = Span::new(self.span().start, self.source.text().len());
            if !self.spec.is_guessed {
                self.report.push(error.at(self.span(), ""));
            }
            (self.spec.is_guessed, self.guessed_from) = (true, 0);
            self.spec.comments.retain(|comment| comment.start < rest.start);
            self.spec.tokens.splice(
                self.at..self.spec.tokens.len() - 1,
                [Token { kind: Kind::Faulty, span: rest }],
            );
            self.at += 1;
        }
    }

    pub fn unexpected(&mut self, wanted: &str) -> Reported {
        let (found, span) = match self.peek() {
            Kind::Faulty => return Reported,
            Kind::End if self.ends_in_fault() => return Reported,
            Kind::End => ("the end of the file".to_owned(), self.previous_span()),
            Kind::Code | Kind::Prologue | Kind::Predicate => {
                ("a block of code".to_owned(), self.span())
            }
            _ => (format!("`{}`", self.text()), self.span()),
        };
        self.fail(
            error("unexpected-token", format!("expected {wanted}, found {found}")).at(span, ""),
        )
    }

    /// An identifier, a character or a string.
    pub fn name(&mut self) -> Option<Name> {
        let (text, kind) = match self.peek() {
            Kind::Identifier => (self.text().to_owned(), NameKind::Identifier),
            Kind::Character(character) => {
                (literals::spell(*character), NameKind::Character(*character))
            }
            Kind::String(value) => (self.text().to_owned(), NameKind::String(value.clone())),
            _ => return None,
        };
        Some(Name { text, kind, span: self.advance() })
    }

    pub fn symbol(&mut self, wanted: &str) -> Read<Name> {
        self.name().ok_or_else(|| self.unexpected(wanted))
    }

    pub fn identifier(&mut self, wanted: &str) -> Read<Name> {
        let is_identifier = *self.peek() == Kind::Identifier;
        is_identifier.then(|| self.name()).flatten().ok_or_else(|| self.unexpected(wanted))
    }

    pub fn take_number(&mut self) -> Option<usize> {
        let Kind::Number(value) = *self.peek() else { return None };
        self.advance();
        Some(value)
    }

    pub fn number(&mut self) -> Read<usize> {
        self.take_number().ok_or_else(|| self.unexpected("a number"))
    }

    /// The number after the `%expect` at `directive`.
    pub fn expectation(&mut self, directive: Span) -> Read<Expectation> {
        Ok(Expectation { count: self.number()?, span: directive.to(self.previous_span()) })
    }

    /// The inside of a `<…>`.
    pub fn tag(&mut self) -> Option<Span> {
        self.take(&Kind::Tag).map(|span| inside(span, 1))
    }

    pub fn code(&mut self) -> Read<Span> {
        self.expect(&Kind::Code, "`{`")
    }

    pub fn action(&mut self, tag: Option<Span>) -> Read<Action> {
        let span = self.code()?;
        let references = references::find(self.source.text(), span, self.dialect, self.limits);
        self.references += references.len();
        self.stop_at_a_limit();
        Ok(Action { span, tag, references, ..Action::default() })
    }
}

/// A span without its brackets, each of which is `width` bytes wide.
pub fn inside(span: Span, width: usize) -> Span {
    Span::new(span.start + width, span.end - width)
}
