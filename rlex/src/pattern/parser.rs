//! Parses a pattern's tokens by recursive descent.
//!
//! ```text
//! pattern     = "^"? alternation ("/" alternation)? "$"?
//! alternation = sequence ("|" sequence)*
//! sequence    = repetition+
//! repetition  = atom ("*" | "+" | "?" | count)*
//! atom        = character | string | "." | class (("{-}" | "{+}") class)* | "(" alternation ")"
//! ```

use regex_syntax::hir::{Class, ClassUnicode, Hir, Repetition};
use ryacc_spec::{Diagnostic, Span};

use super::tokens::{Item, Kind, Token, Unit};
use super::{Outcome, Syntax, class, fail, fail_unescaped, habits};
use crate::{Limits, error};

/// The left side of a rule.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub at_line_start: bool,
    /// What becomes `yytext`.
    pub head: Hir,
    /// What must follow the head.
    pub context: Option<Hir>,
}

/// Parses the `tokens` of the pattern at `span`. `states` grows by what its Unicode properties need.
pub fn lower(
    mut tokens: &[Token],
    span: Span,
    syntax: Syntax,
    limits: Limits,
    states: &mut usize,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Pattern> {
    let at_line_start = tokens.first().is_some_and(|first| first.kind == Kind::Operator('^'));
    tokens = &tokens[usize::from(at_line_start)..];
    let dollar = tokens.last().filter(|last| last.kind == Kind::Operator('$'));
    let at_line_end = dollar.is_some();
    tokens = &tokens[..tokens.len() - usize::from(at_line_end)];

    let mut parser = Parser {
        tokens,
        span,
        syntax,
        dot_all: false,
        limits,
        depth: 0,
        deepest: 0,
        states,
        warnings,
    };
    let head =
        if at_line_end && tokens.is_empty() { Hir::empty() } else { parser.alternation()? };
    let mut context = if parser.eat('/') { Some(parser.alternation()?) } else { None };
    if let Some(dollar) = dollar {
        parser
            .warnings
            .extend(habits::needless_line_end(context.as_ref().unwrap_or(&head), dollar.span));
        context = Some(Hir::concat(context.into_iter().chain([Hir::literal(*b"\n")]).collect()));
    }
    match parser.tokens.first() {
        None => Ok(Pattern { at_line_start, head, context }),
        Some(token) if token.kind == Kind::Operator('/') => misplaced_context(token.span),
        Some(token) => fail_unescaped(
            "unopened",
            "this `)` closes nothing",
            token.span,
            "write `\\)` to match it",
        ),
    }
}

fn misplaced_context<T>(span: Span) -> Outcome<T> {
    let message = "`/` begins trailing context, which stands once in a rule, outside parentheses";
    fail_unescaped("misplaced-operator", message, span, "write `\"/\"` to match a slash")
}

struct Parser<'a> {
    tokens: &'a [Token],
    span: Span,
    syntax: Syntax,
    dot_all: bool,
    limits: Limits,
    /// The number of open groups.
    depth: usize,
    /// The deepest nesting, of groups and repetitions, within the current repetition.
    deepest: usize,
    states: &'a mut usize,
    warnings: &'a mut Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Kind> {
        self.tokens.first().map(|token| &token.kind)
    }

    fn advance(&mut self) -> &'a Token {
        self.tokens.split_off_first().expect("callers peek first")
    }

    fn eat(&mut self, operator: char) -> bool {
        let found = self.peek() == Some(&Kind::Operator(operator));
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }

    fn here(&self) -> Span {
        self.tokens.first().map_or(Span::new(self.span.end, self.span.end), |token| token.span)
    }

    fn alternation(&mut self) -> Outcome<Hir> {
        let mut branches = vec![self.sequence()?];
        while self.eat('|') {
            branches.push(self.sequence()?);
        }
        Ok(Hir::alternation(branches))
    }

    fn sequence(&mut self) -> Outcome<Hir> {
        let mut parts = Vec::new();
        loop {
            match self.peek() {
                None | Some(Kind::Operator('|' | ')' | '/')) => break,
                Some(&Kind::Count { min, max }) if !parts.is_empty() => {
                    parts = vec![self.repeat(Hir::concat(parts), min, max)?];
                }
                Some(_) => parts.push(self.repetition()?),
            }
        }
        match self.peek() {
            _ if !parts.is_empty() => Ok(Hir::concat(parts)),
            Some(Kind::Operator('/')) => fail_unescaped(
                "missing-pattern",
                "expected a pattern before `/`",
                self.here(),
                "`\"/\"` is a slash",
            ),
            _ => Err(error("missing-pattern", "expected a pattern here", self.here())
                .help("`\"\"` is the empty text")
                .into()),
        }
    }

    fn repetition(&mut self) -> Outcome<Hir> {
        let outside = std::mem::replace(&mut self.deepest, self.depth);
        let mut pattern = self.atom()?;
        loop {
            let (min, max) = match self.peek() {
                Some(Kind::Operator('*')) => (0, None),
                Some(Kind::Operator('+')) => (1, None),
                Some(Kind::Operator('?')) => (0, Some(1)),
                Some(&Kind::Count { min, max }) if !self.syntax.loose_counts => (min, max),
                _ => break,
            };
            pattern = self.repeat(pattern, min, max)?;
        }
        self.deepest = self.deepest.max(outside);
        Ok(pattern)
    }

    fn repeat(&mut self, pattern: Hir, min: u32, max: Option<u32>) -> Outcome<Hir> {
        let operator = self.advance();
        self.deepest += 1;
        if self.deepest > self.limits.nesting {
            return Err(self.limits.nesting_error(operator.span).into());
        }
        Ok(Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(pattern) }))
    }

    fn atom(&mut self) -> Outcome<Hir> {
        if let Some(Kind::Class { .. }) = self.peek() {
            return self.class_expression().map(|set| class::to_hir(set, self.syntax));
        }
        let (token, syntax) = (self.advance(), self.syntax);
        Ok(match token.kind {
            Kind::Unit(unit) => class::unit(unit, syntax),
            Kind::Operator(plain @ ('^' | '$')) => class::unit(Unit::Plain(plain), syntax),
            Kind::Quoted(ref units) => {
                Hir::concat(units.iter().map(|&unit| class::unit(unit, syntax)).collect())
            }
            Kind::Operator('.') => class::to_hir(class::dot(self.dot_all, syntax), syntax),
            Kind::Property(ref text) => {
                self.count(1)?;
                Hir::class(Class::Unicode(class::property(text, token.span, syntax)?))
            }
            Kind::Open { case_insensitive, dot_all } => {
                let outside = (self.syntax, self.dot_all);
                self.syntax.case_insensitive = case_insensitive.unwrap_or(syntax.case_insensitive);
                self.dot_all = dot_all.unwrap_or(self.dot_all);
                let inside = self.group(token.span)?;
                (self.syntax, self.dot_all) = outside;
                inside
            }
            Kind::Union | Kind::Difference => return needs_classes(token.span),
            _ => {
                let help = "put it in quotes to match it";
                return fail_unescaped(
                    "misplaced-operator",
                    "there is nothing before this to repeat",
                    token.span,
                    help,
                );
            }
        })
    }

    fn group(&mut self, open: Span) -> Outcome<Hir> {
        let unclosed = || {
            let help = "white space ends a pattern; `\" \"` is a space, and `\\(` a parenthesis";
            fail_unescaped("unclosed", "this `(` is never closed", open, help)
        };
        self.depth += 1;
        if self.depth > self.limits.nesting {
            return Err(self.limits.nesting_error(open).into());
        }
        if self.tokens.is_empty() {
            return unclosed();
        }
        let inside = self.alternation()?;
        self.depth -= 1;
        match self.peek() {
            _ if self.eat(')') => Ok(inside),
            Some(_) => misplaced_context(self.here()),
            None => unclosed(),
        }
    }

    fn class_expression(&mut self) -> Outcome<ClassUnicode> {
        let mut set = self.class(self.here())?;
        while let Some(operator @ (Kind::Union | Kind::Difference)) = self.peek() {
            let place = self.advance().span;
            let other = self.class(place)?;
            if *operator == Kind::Union { set.union(&other) } else { set.difference(&other) }
        }
        Ok(set)
    }

    fn class(&mut self, operator: Span) -> Outcome<ClassUnicode> {
        let Some(Kind::Class { negated, items }) = self.peek() else {
            return needs_classes(operator);
        };
        self.advance();
        self.count(items.iter().filter(|(item, _)| matches!(item, Item::Property(_))).count())?;
        class::bracketed(*negated, items, self.syntax, self.warnings)
    }

    /// A few letters name a class of hundreds of ranges, so those count towards the NFA's limit
    /// before they are built.
    fn count(&mut self, properties: usize) -> Outcome<()> {
        const STATES_PER_PROPERTY: usize = 300;
        *self.states += properties * STATES_PER_PROPERTY;
        if *self.states > self.limits.nfa_states {
            return Err(self.limits.nfa_error(self.span).into());
        }
        Ok(())
    }
}

fn needs_classes<T>(operator: Span) -> Outcome<T> {
    fail("misplaced-operator", "this operator stands between two classes in brackets", operator)
}
