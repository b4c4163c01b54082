//! Reads the rules between the two `%%`.

use ryacc_spec::{Diagnostic, Span};

use super::lexer::Kind;
use super::reader::{Read, Reader, Reported};
use super::spec::{Action, Alternative, Definition, Element, ElementKind, Name, NameKind, Term};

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
        // Most lists are short, and their spare room would be most of a large spec's memory.
        alternatives.shrink_to_fit();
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
        alternative.elements.shrink_to_fit();
        let symbols = alternative.symbols();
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
                self.directive().as_str(),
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
                ElementKind::Action(Action { span, ..Action::default() })
            }
            Kind::Code | Kind::Tag | Kind::Punct('=') => {
                // The first yaccs wrote `= { … }`.
                self.take(&Kind::Punct('='));
                let tag = self.tag();
                ElementKind::Action(self.action(tag)?)
            }
            _ => ElementKind::Term(self.term(0)?.0),
        };
        // As in bison, an action that turns out to be in the middle takes each `%expect` so far.
        if let Some(Element { kind: ElementKind::Action(before), .. }) =
            alternative.elements.last_mut()
        {
            before.expected = std::mem::take(&mut alternative.expected);
        }
        alternative.elements.push(Element { kind, label: self.label()? });
        Ok(())
    }

    fn directive_in(&mut self, alternative: &mut Alternative) -> Read<()> {
        let directive = self.directive();
        let span = self.advance();
        match directive.as_str() {
            "%empty" => alternative.empty = Some(span),
            "%prec" => {
                let token = self.name().ok_or_else(|| self.unexpected("a token after `%prec`"))?;
                if let Some(first) = alternative.precedence.replace(token) {
                    let error = Diagnostic::error("a rule takes one `%prec`").at(span, "");
                    return Err(self.fail(error.at(first.span, "it has this one")));
                }
            }
            "%expect" => alternative.expected.shift_reduce = Some(self.expectation(span)?),
            "%expect-rr" => alternative.expected.reduce_reduce = Some(self.expectation(span)?),
            "%merge" => _ = self.expect(&Kind::Tag, "`<function>`")?,
            _ => _ = self.number()?,
        }
        Ok(())
    }

    /// A term that stands `depth` deep in arguments, and how deep its own innermost part stands.
    fn term(&mut self, depth: usize) -> Read<(Term, usize)> {
        self.check_depth(depth)?;
        if *self.peek() == Kind::Punct('(') {
            return Err(self.no_groups(self.span()));
        }
        let name = self.name().ok_or_else(|| self.unexpected("a symbol, an action, `|` or `;`"))?;
        let mut deepest = depth;
        let argument = |reader: &mut Self| {
            let (argument, innermost) = reader.term(depth + 1)?;
            deepest = deepest.max(innermost);
            Ok(argument)
        };
        let arguments = match name.kind {
            NameKind::Identifier => self.parenthesized(argument)?,
            _ => Vec::new(),
        };
        let mut term = Term { span: name.span.to(self.previous_span()), name, arguments };
        while let Kind::Punct(suffix @ ('?' | '*' | '+')) = *self.peek() {
            deepest += 1;
            self.check_depth(deepest)?;
            let name =
                Name { text: suffix.into(), kind: NameKind::Identifier, span: self.advance() };
            term = Term { span: term.span.to(name.span), name, arguments: vec![term] };
        }
        Ok((term, deepest))
    }

    fn check_depth(&mut self, depth: usize) -> Read<()> {
        if depth > self.limits.nesting {
            return Err(self.fail(self.limits.too_deep("arguments", self.span())));
        }
        Ok(())
    }

    /// Reports what looks like a group of EBNF, and moves past it.
    fn no_groups(&mut self, open: Span) -> Reported {
        while !matches!(self.peek(), Kind::Punct(')' | ';') | Kind::Separator | Kind::End)
            && !self.at_rule()
        {
            self.advance();
        }
        let error = Diagnostic::error("parentheses do not group symbols")
            .at(open, "")
            .note("they hold a rule's arguments, with commas between; the tokens are `'('` and `')'`")
            .help("give the group a rule of its own; `x (',' x)*` is `separated_nonempty_list(',', x)`");
        self.fail(error)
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
