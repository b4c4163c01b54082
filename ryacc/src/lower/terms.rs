//! Finds the symbol for a term. Each group, and each rule with parameters for each list of
//! arguments, becomes a nonterminal.

use ryacc_spec::{Diagnostic, Span, error};

use super::expand::{Bindings, Expander, Job, bound};
use super::library::{self, Meaning};
use super::{BnfId, BnfSymbol, Builtin, SymbolKind, Template};
use crate::limits::Limits;
use crate::syntax::{Name, Term, TermKind};

impl<'a> Expander<'a, '_> {
    /// A faulty term is reported, and stands for `error`.
    pub fn term(&mut self, term: &'a Term, bindings: Bindings<'a, '_>) -> BnfId {
        match &term.kind {
            TermKind::Named { name, arguments } if arguments.is_empty() => {
                bound(name, bindings).unwrap_or_else(|| self.used(name))
            }
            TermKind::Named { name, arguments } => {
                let arguments = self.terms(arguments, bindings);
                self.application(name, arguments, term.span)
            }
            TermKind::Group(alternatives) => {
                let alternatives: Vec<_> =
                    alternatives.iter().map(|terms| self.terms(terms, bindings)).collect();
                // In a rule with parameters, this work is done again for each use.
                self.size +=
                    Limits::weight_of_rule(alternatives.iter().map(|it| it.len() + 1).sum()) - 1;
                let shown =
                    self.join(alternatives.iter().map(|symbols| self.show(symbols, " ")), " | ");
                self.group(format!("({shown})"), alternatives, None, term.span)
            }
        }
    }

    fn terms(&mut self, terms: &'a [Term], bindings: Bindings<'a, '_>) -> Vec<BnfId> {
        terms.iter().map(|term| self.term(term, bindings)).collect()
    }

    fn show(&self, symbols: &[BnfId], separator: &str) -> String {
        let names = symbols.iter().map(|&id| self.table[id].shown.clone());
        if symbols.is_empty() { "%empty".to_owned() } else { self.join(names, separator) }
    }

    /// It stops once the text is too long for a name.
    fn join(&self, mut parts: impl Iterator<Item = String>, separator: &str) -> String {
        let mut text = parts.next().unwrap_or_default();
        while text.len() <= self.limits.length
            && let Some(part) = parts.next()
        {
            text = text + separator + &part;
        }
        text
    }

    fn application(&mut self, name: &'a Name, arguments: Vec<BnfId>, span: Span) -> BnfId {
        let fault = match (self.templates.get(name.text.as_str()), library::named(&name.text)) {
            (Some(definitions), _) => match &definitions[0].parameters {
                parameters if parameters.len() == arguments.len() => {
                    let head = self.table.id_of(&definitions[0].name);
                    return self.instance(
                        &name.text,
                        Template::User { head, parameters },
                        &arguments,
                        span,
                    );
                }
                parameters => takes(name, parameters.len()),
            },
            (None, Some((count, _))) if count != arguments.len() => takes(name, count),
            (None, Some((_, Meaning::Rule(rule)))) => {
                return self.instance(rule.name(), Template::Library(rule), &arguments, span);
            }
            (None, Some((_, Meaning::Group { kept }))) => {
                let shown = format!("{}({})", name.text, self.show(&arguments, ","));
                return self.group(shown, vec![arguments], Some(kept), span);
            }
            (None, None) => return self.stand_in(self.unknown_template(name)),
        };
        self.stand_in(fault.at(span, format!("this gives it {}", arguments.len())))
    }

    /// The nonterminal for a rule with these arguments. A new one waits for its productions.
    pub fn instance(
        &mut self,
        name: &str,
        template: Template<'a>,
        arguments: &[BnfId],
        span: Span,
    ) -> BnfId {
        let shown = match name {
            "?" | "*" | "+" => format!("{}{name}", self.show(arguments, "")),
            _ => format!("{name}({})", self.show(arguments, ",")),
        };
        if let Some(symbol) =
            self.made_before(&shown, &format!("`{name}` with its arguments"), span)
        {
            return symbol;
        }
        let is_inline =
            matches!(template, Template::User { head, .. } if self.table[head].is_inline);
        let kind = SymbolKind::Instance { template, arguments: arguments.to_vec() };
        let symbol = self.make(BnfSymbol { shown, kind, is_inline, span, ..BnfSymbol::default() });
        match template {
            Template::Library(rule) => {
                self.pending.push_back(Job::Library { symbol, rule, arguments: arguments.to_vec() })
            }
            // Each job makes a rule, so the limit is sure to be passed.
            Template::User { .. } if self.pending.len() > self.limits.rules => {}
            Template::User { .. } => {
                for definition in &self.templates[name] {
                    let arguments = arguments.to_vec();
                    self.pending.push_back(Job::User { symbol, definition, arguments });
                }
            }
        }
        symbol
    }

    /// The nonterminal for a group, whose value is that of the `kept` symbol, or else of all.
    fn group(
        &mut self,
        shown: String,
        alternatives: Vec<Vec<BnfId>>,
        kept: Option<usize>,
        span: Span,
    ) -> BnfId {
        if let Some(symbol) = self.made_before(&shown, "this group", span) {
            return symbol;
        }
        let values =
            kept.map_or_else(|| alternatives.clone(), |kept| vec![vec![alternatives[0][kept]]]);
        let kind = SymbolKind::Group { values };
        let symbol =
            self.make(BnfSymbol { shown, kind, is_inline: true, span, ..BnfSymbol::default() });
        let builtin = kept.map_or(Builtin::Tuple, Builtin::Keep);
        self.pending.push_back(Job::Group { symbol, alternatives, builtin });
        symbol
    }

    /// The symbol that is `shown` so, unless it is still to be made.
    fn made_before(&mut self, shown: &str, what: &str, span: Span) -> Option<BnfId> {
        if shown.len() > self.limits.length {
            let note = "a rule that applies itself to ever larger arguments passes any limit";
            return Some(
                self.stand_in(self.limits.too_long(what, "bytes").at(span, "").note(note)),
            );
        }
        self.made.get(shown).copied()
    }

    fn make(&mut self, symbol: BnfSymbol<'a>) -> BnfId {
        let shown = symbol.shown.clone();
        let id = self.table.add(symbol);
        self.made.insert(shown, id);
        id
    }

    /// A name that is used as a symbol.
    pub fn used(&mut self, name: &'a Name) -> BnfId {
        let id = self.table.id_of(name);
        // The reader has taken what follows for a group, but it is written like arguments.
        let looks_applied = self.source.text()[name.span.end..].starts_with('(');
        let fault = match self.table[id].kind {
            SymbolKind::Template => {
                error("wrong-arguments", format!("`{}` needs its arguments", name.text))
                    .at(name.span, "")
            }
            SymbolKind::Undefined if looks_applied => match library::named(&name.text) {
                Some((count, _)) => takes(name, count)
                    .at(name.span, "")
                    .note("each is one symbol, or a group in parentheses of its own"),
                None => self.unknown_template(name),
            },
            SymbolKind::Undefined => self.table.undefined(name, self.may_suggest()),
            _ => return id,
        };
        self.stand_in(fault)
    }

    fn unknown_template(&self, name: &Name) -> Diagnostic {
        let mut known = Vec::new();
        if self.may_suggest() {
            known.extend(self.templates.keys().copied());
            known.extend(library::NAMES.map(|entry| entry.0));
            known.sort_unstable();
        }
        error("undefined-symbol", format!("there is no rule `{}` with parameters", name.text))
            .at(name.span, "")
            .suggest_at(name.span, &name.text, known)
            .note("a group has no commas; the tokens are `'('`, `','` and `')'`")
    }

    fn stand_in(&mut self, fault: Diagnostic) -> BnfId {
        self.fault(fault);
        BnfId::ERROR
    }
}

fn takes(name: &Name, count: usize) -> Diagnostic {
    let plural = if count == 1 { "" } else { "s" };
    error("wrong-arguments", format!("`{}` takes {count} argument{plural}", name.text))
}
