//! Reads the rules between the two `%%`.

use ryacc_spec::{Edit, Span, error};

use super::lexer::Kind;
use super::reader::{Read, Reader};
use super::spec::{Action, Alternative, Definition, Element, ElementKind, ItemKind, Name};

impl Reader<'_> {
    pub fn rules(&mut self) {
        while !matches!(self.peek(), Kind::Separator | Kind::End) {
            let start = self.span();
            let read = match self.peek() {
                _ if self.at_rule() => self.definition(),
                Kind::Directive | Kind::Prologue => {
                    self.declaration().map(|()| ItemKind::Declaration)
                }
                Kind::Identifier => {
                    let name = self.source.slice(self.advance());
                    Err(self.unexpected(&format!("`:` after `{name}`")))
                }
                _ => Err(self.unexpected("a rule")),
            };
            while read.is_err() && !self.at_rule_or_end() {
                self.advance();
            }
            self.add_item(start, read.unwrap_or(ItemKind::Faulty));
        }
    }

    fn definition(&mut self) -> Read<ItemKind> {
        let inline = self.take(&Kind::Directive).is_some();
        let name = self.identifier("a rule's name")?;
        let parameters = match self.peek() {
            Kind::Punct('(') => self.list(|reader| reader.identifier("a parameter"))?,
            _ => Vec::new(),
        };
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
        Ok(ItemKind::Definition(self.spec.definitions.len() - 1))
    }

    fn alternative(&mut self, opener: Span) -> Alternative {
        let mut alternative = Alternative { opener, ..Alternative::default() };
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
            let error = error("empty-with-symbols", "`%empty` in a rule that is not empty");
            let error = error.at(empty, "").at(first.span(), "the rule has this");
            self.fail(error.fix("remove `%empty`", [Edit::delete(empty)]));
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
            _ => ElementKind::Term(self.term()?),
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
                let token = self.symbol("a token after `%prec`")?;
                if let Some(first) = alternative.precedence.replace(token) {
                    let error = error("repeated-prec", "a rule takes one `%prec`").at(span, "");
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

    /// `[name]`, or nothing.
    fn label(&mut self) -> Read<Option<Name>> {
        if self.take(&Kind::Punct('[')).is_none() {
            return Ok(None);
        }
        let name = self.identifier("a name")?;
        self.expect(&Kind::Punct(']'), "`]`")?;
        Ok(Some(name))
    }
}
