//! Reads the rules between the two `%%`.

use ryacc_spec::{Diagnostic, Span};

use super::lexer::Kind;
use super::reader::{Read, Reader, Reported};
use super::{Alternative, Definition, Element, ElementKind, Name, NameKind, Term};

/// How deep arguments and suffixes may nest in a term. It bounds the recursion over terms.
const MAX_NESTING: usize = 32;

impl Reader<'_> {
    pub fn rules(&mut self) {
        while !matches!(self.peek(), Kind::Separator | Kind::End) {
            let outcome = match self.peek() {
                _ if self.at_rule() => self.definition(),
                Kind::Directive | Kind::Prologue => self.declaration(),
                Kind::Punct(';') => Ok(_ = self.advance()),
                Kind::Identifier => {
                    let name = self.source.slice(self.advance());
                    Err(self.unexpected(&format!("`:` after `{name}`")))
                }
                _ => Err(self.unexpected("a rule")),
            };
            while outcome.is_err()
                && !self.at_rule()
                && !matches!(self.peek(), Kind::Separator | Kind::End)
            {
                self.advance();
            }
        }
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

    fn definition(&mut self) -> Read<()> {
        let inline = self.take(&Kind::Directive).is_some();
        let name = self.identifier("a rule's name")?;
        let parameters = self.parenthesized(|reader| reader.identifier("a parameter"))?;
        let label = self.label()?;
        let mut opener = Some(self.expect(&Kind::Punct(':'), "`:`")?);
        let mut alternatives = Vec::new();
        while let Some(span) = opener {
            alternatives.push(self.alternative(span));
            while self.take(&Kind::Punct(';')).is_some() {}
            opener = self.take(&Kind::Punct('|'));
        }
        self.spec.definitions.push(Definition { name, parameters, label, inline, alternatives });
        Ok(())
    }

    /// `opener` is the `:` or `|` before it.
    fn alternative(&mut self, opener: Span) -> Alternative {
        let mut alternative = Alternative::default();
        while !self.at_end_of_alternative() {
            if self.part_of(&mut alternative).is_err() {
                while !self.at_end_of_alternative() {
                    self.advance();
                }
            }
        }
        let elements = alternative.elements.as_slice();
        let symbols = match elements.split_last() {
            Some((last, symbols)) if last.action().is_some() => symbols,
            _ => elements,
        };
        if let (Some(empty), Some(first)) = (alternative.empty, symbols.first()) {
            let error = Diagnostic::error("`%empty` in a rule that is not empty");
            self.report.push(error.at(empty, "").at(first.span(), "the rule has this"));
        }
        let span = symbols.iter().map(Element::span).reduce(Span::to);
        alternative.span = span.or(alternative.empty).unwrap_or(opener);
        alternative
    }

    fn at_end_of_alternative(&self) -> bool {
        match self.peek() {
            Kind::Punct('|' | ';') | Kind::Separator | Kind::Prologue | Kind::End => true,
            Kind::Directive => !matches!(
                self.text(),
                "%prec" | "%empty" | "%dprec" | "%merge" | "%expect" | "%expect-rr"
            ),
            _ => self.at_rule(),
        }
    }

    fn part_of(&mut self, alternative: &mut Alternative) -> Read<()> {
        let kind = match self.peek() {
            Kind::Directive => return self.directive_in(alternative),
            Kind::Predicate => {
                let span = self.advance();
                self.spec.glr.get_or_insert(span);
                ElementKind::Action(super::Action { span, tag: None, references: Vec::new() })
            }
            Kind::Code | Kind::Tag | Kind::Punct('=') => {
                // The first yaccs wrote `= { … }`.
                self.take(&Kind::Punct('='));
                let tag = self.tag();
                ElementKind::Action(self.action(tag)?)
            }
            _ => ElementKind::Term(self.term(0)?),
        };
        alternative.elements.push(Element { kind, label: self.label()? });
        Ok(())
    }

    fn directive_in(&mut self, alternative: &mut Alternative) -> Read<()> {
        let directive = self.text();
        let span = self.advance();
        match directive {
            "%empty" => alternative.empty = Some(span),
            "%prec" => {
                let token = self.name().ok_or_else(|| self.unexpected("a token after `%prec`"))?;
                if let Some(first) = alternative.precedence.replace(token) {
                    let error = Diagnostic::error("a rule takes one `%prec`").at(span, "");
                    return Err(self.fail(error.at(first.span, "it has this one")));
                }
            }
            "%merge" => _ = self.expect(&Kind::Tag, "`<function>`")?,
            _ => _ = self.number()?,
        }
        Ok(())
    }

    fn term(&mut self, depth: usize) -> Read<Term> {
        if depth > MAX_NESTING {
            return Err(self.too_deep());
        }
        if *self.peek() == Kind::Punct('(') {
            return Err(self.no_groups(self.span()));
        }
        let name = self.name().ok_or_else(|| self.unexpected("a symbol, an action, `|` or `;`"))?;
        let arguments = match name.kind {
            NameKind::Identifier => self.parenthesized(|reader| reader.term(depth + 1))?,
            _ => Vec::new(),
        };
        let mut term = Term { span: name.span.to(self.previous_span()), name, arguments };
        let mut depth = depth;
        while let Kind::Punct(suffix @ ('?' | '*' | '+')) = *self.peek() {
            depth += 1;
            if depth > MAX_NESTING {
                return Err(self.too_deep());
            }
            let name =
                Name { text: suffix.into(), kind: NameKind::Identifier, span: self.advance() };
            term = Term { span: term.span.to(name.span), name, arguments: vec![term] };
        }
        Ok(term)
    }

    /// Reports what looks like a group of EBNF, and moves past it.
    fn no_groups(&mut self, open: Span) -> Reported {
        while !matches!(self.peek(), Kind::Punct(')' | ';') | Kind::Separator | Kind::End)
            && !self.at_rule()
        {
            self.advance();
        }
        let error = Diagnostic::error("parentheses do not group symbols").at(open, "");
        let help =
            "give the group a rule of its own; `x (',' x)*` is `separated_nonempty_list(',', x)`";
        self.fail(error.note("they hold a rule's arguments, with commas between; the tokens are `'('` and `')'`").help(help))
    }

    fn too_deep(&mut self) -> Reported {
        let error = Diagnostic::error(format!("this term nests more than {MAX_NESTING} deep"));
        self.fail(error.at(self.span(), "").help("give a part of it a rule of its own"))
    }

    /// `(a, b, …)`, or nothing.
    fn parenthesized<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let mut items = Vec::new();
        if let Some(open) = self.take(&Kind::Punct('(')) {
            items.push(item(self)?);
            while self.take(&Kind::Punct(',')).is_some() {
                items.push(item(self)?);
            }
            if self.take(&Kind::Punct(')')).is_none() {
                return Err(if *self.peek() == Kind::Faulty {
                    Reported
                } else {
                    self.no_groups(open)
                });
            }
        }
        Ok(items)
    }

    /// `[name]`, or nothing.
    fn label(&mut self) -> Read<Option<String>> {
        if self.take(&Kind::Punct('[')).is_none() {
            return Ok(None);
        }
        let name = self.identifier("a name")?;
        self.expect(&Kind::Punct(']'), "`]`")?;
        Ok(Some(name.text))
    }
}
