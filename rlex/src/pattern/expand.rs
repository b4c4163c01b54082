//! Replaces each `{name}` in a pattern by the tokens of its definition.

use std::collections::BTreeMap;

use ryacc_spec::code::{self, Dialect};
use ryacc_spec::{Diagnostic, Source, Span};

use super::lexer::Lexer;
use super::tokens::{Kind, Token};
use super::{Outcome, Syntax};
use crate::error;
use crate::limits::{Limits, MOST_MESSAGES, MOST_SUGGESTIONS};

/// The text that each name stands for.
pub type Definitions<'a> = BTreeMap<&'a str, Span>;

pub struct Expander<'a> {
    source: &'a Source,
    definitions: &'a Definitions<'a>,
    syntax: Syntax,
    limits: Limits,
    /// The definitions being expanded, outermost first.
    open: Vec<&'a str>,
    /// The bytes of pattern read so far, for all rules.
    size: usize,
    /// By their places, so that a definition's are given once.
    pub warnings: BTreeMap<Option<Span>, Diagnostic>,
}

impl<'a> Expander<'a> {
    pub fn new(
        source: &'a Source,
        definitions: &'a Definitions<'a>,
        syntax: Syntax,
        limits: Limits,
    ) -> Self {
        Self {
            source,
            definitions,
            syntax,
            limits,
            open: Vec::new(),
            size: 0,
            warnings: BTreeMap::new(),
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.size > self.limits.nfa_states
    }

    pub fn expand(&mut self, pattern: Span) -> Outcome<Vec<Token>> {
        self.open.clear();
        let mut tokens = Vec::new();
        self.append(pattern, false, &mut tokens)?;
        if self.is_exhausted() {
            return Err(self.limits.nfa_error(pattern).into());
        }
        Ok(tokens)
    }

    fn append(&mut self, text: Span, spaced: bool, tokens: &mut Vec<Token>) -> Outcome<()> {
        let mut lexer = Lexer::new(self.source, text, spaced);
        self.size += text.end - text.start;
        while !self.is_exhausted()
            && let Some(token) = lexer.token()?
        {
            match token.kind {
                Kind::Name => self.substitute(token.span, lexer.is_spaced(), tokens)?,
                _ => tokens.push(token),
            }
        }
        if self.warnings.len() < MOST_MESSAGES {
            self.warnings.extend(lexer.warnings.drain(..).map(|it| (it.span(), it)));
        }
        let rest = Span::new(lexer.at, text.end);
        let mut more = code::significant(self.source.text(), rest, Dialect::C);
        if !self.is_exhausted() && more.next().is_some() {
            let help = "write `\" \"` or `[ ]` to match a space";
            let error =
                error("space-in-pattern", "white space ends a pattern, but more follows", rest);
            return Err(error.help(help).into());
        }
        Ok(())
    }

    fn substitute(&mut self, usage: Span, spaced: bool, tokens: &mut Vec<Token>) -> Outcome<()> {
        let within_braces = Span::new(usage.start + 1, usage.end - 1);
        let name = self.source.slice(within_braces);
        let Some(&text) = self.definitions.get(name) else {
            let error = error("undefined-name", format!("`{name}` is not defined"), usage);
            let known = self.definitions.keys().copied().take(MOST_SUGGESTIONS);
            return Err(error.suggest_at(within_braces, name, known).into());
        };
        if let Some(first) = self.open.iter().position(|&open| open == name) {
            let error = error(
                "recursive-definition",
                format!("`{name}` is defined in terms of itself"),
                usage,
            )
            .note(format!("{} → {name}", self.open[first..].join(" → ")))
            .help("a pattern cannot nest; use a start condition or a grammar");
            return Err(error.into());
        }
        if self.open.len() >= self.limits.nesting {
            return Err(self.limits.nesting_error(usage).into());
        }
        let first = tokens.len();
        self.open.push(name);
        self.append(text, spaced, tokens)?;
        self.open.pop();
        if !self.syntax.bare_definitions && !is_anchored(&tokens[first..]) {
            let open = Kind::Open { case_insensitive: None, dot_all: None };
            tokens.insert(first, Token { kind: open, span: usage });
            tokens.push(Token { kind: Kind::Operator(')'), span: usage });
        }
        Ok(())
    }
}

/// Parentheses would take the meaning from these operators, so such a definition gets none.
fn is_anchored(tokens: &[Token]) -> bool {
    let is = |token: Option<&Token>, operator| {
        token.is_some_and(|token| token.kind == Kind::Operator(operator))
    };
    is(tokens.first(), '^') || is(tokens.last(), '$')
}
