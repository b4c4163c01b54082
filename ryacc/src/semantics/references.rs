//! Resolves `$n`, `$name` and `@n` against a production, and checks their types.

use std::cell::{Cell, OnceCell};

use ryacc_spec::limits::Limit;
use ryacc_spec::{Diagnostic, Span, error};

use super::Input;
use super::inherited::{Contexts, Unknown};
use super::types::{TypeId, Types};
use crate::grammar::RuleId;
use crate::limits::MAX_SUGGESTIONS;
use crate::lower::{BnfId, Production, SymbolKind};
use crate::syntax::{Reference, Referent};

/// The left side, or a symbol by its number: from 1 in the rule, 0 and less under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Result,
    Symbol(i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Value {
    pub position: i64,
    /// None for a parameter of a rule whose argument has no value. It is `()`.
    pub type_id: Option<TypeId>,
    /// For a value that stays on its stack: how many lie above it there, the rule's own aside.
    pub depth: Option<usize>,
}

pub struct Resolver<'a> {
    pub input: Input<'a>,
    pub types: &'a Types,
    contexts: OnceCell<Contexts<'a>>,
    unknown_names: Cell<usize>,
}

pub type Resolved<T> = Result<T, Box<Diagnostic>>;

impl<'a> Resolver<'a> {
    pub fn new(input: Input<'a>, types: &'a Types) -> Self {
        Self { input, types, contexts: OnceCell::new(), unknown_names: Cell::new(0) }
    }

    fn fault(&self, code: &'static str, reference: &Reference, what: &str) -> Diagnostic {
        let written = self.input.source.slice(reference.span);
        error(code, format!("`{written}` {what}")).at(reference.span, "")
    }

    /// The type that a parse ends with, if all start symbols have the same.
    pub fn start_type(&self) -> Option<Option<TypeId>> {
        let (lowered, grammar) = (self.input.lowered, &self.input.lowered.grammar);
        let type_of = |&rule: &RuleId| self.types.of(lowered.bnf_ids[grammar[rule].rhs[0]]);
        let first = type_of(&grammar.start_rules()[0]);
        grammar.start_rules().iter().all(|rule| type_of(rule) == first).then_some(first)
    }

    pub fn shown(&self, symbol: BnfId) -> &str {
        &self.input.lowered.bnf[symbol].shown
    }

    pub fn place(&self, production: &Production, reference: &Reference) -> Resolved<Place> {
        let count = production.occurrences.len();
        let name = match &reference.referent {
            Referent::Result => return Ok(Place::Result),
            Referent::Position(position) if *position <= count as i64 => {
                return Ok(Place::Symbol(*position));
            }
            Referent::Position(_) => {
                let plural = if count == 1 { "" } else { "s" };
                let error = self.fault("reference-range", reference, "is out of range");
                return Err(error
                    .note(format!("the action has {count} symbol{plural} before it"))
                    .into());
            }
            Referent::Name(name) => name.as_str(),
        };
        let place_of =
            |index| if index < count { Place::Symbol(index as i64 + 1) } else { Place::Result };
        let occurrence = |index| production.occurrences.get(index).unwrap_or(&production.lhs);
        let mut found = (0..count + 1).filter(|&index| occurrence(index).name == Some(name));
        match (found.next(), found.next()) {
            (Some(only), None) => Ok(place_of(only)),
            (Some(first), Some(second)) => {
                Err((self.fault("ambiguous-reference", reference, "is ambiguous"))
                    .at(occurrence(first).span, "it could be this")
                    .at(occurrence(second).span, "or this")
                    .help(format!(
                        "give the one you mean a name of its own: `{name}[left]`, `$left`"
                    ))
                    .into())
            }
            (None, _) => {
                let error = self.fault(
                    "unknown-reference",
                    reference,
                    "names no symbol before this action",
                );
                self.unknown_names.update(|count| count + 1);
                let compared =
                    if self.unknown_names.get() <= MAX_SUGGESTIONS { count + 1 } else { 0 };
                let known = (0..compared).filter_map(|index| occurrence(index).name);
                let at = self.input.source.slice(reference.span).rfind(name).unwrap_or(0);
                let start = reference.span.start + at;
                Err(error.suggest_at(start..start + name.len(), name, known).into())
            }
        }
    }

    /// Checks a `$$`.
    pub fn result(&self, production: &Production, reference: &Reference) -> Resolved<()> {
        self.own_type(production.lhs.symbol, reference).map(drop)
    }

    pub fn value(
        &self,
        production: &Production,
        position: i64,
        reference: &Reference,
    ) -> Resolved<Value> {
        let Ok(index) = usize::try_from(position - 1) else {
            return self.inherited(production, position, reference);
        };
        let symbol = production.occurrences[index].symbol;
        self.types.clash(self.input, symbol, reference.span).map_or(Ok(()), Err)?;
        let in_template = matches!(
            self.input.lowered.bnf[production.lhs.symbol].kind,
            SymbolKind::Instance { .. }
        );
        if in_template && self.types.of(symbol).is_none() {
            return Ok(Value { position, type_id: None, depth: None });
        }
        let type_id = self.own_type(symbol, reference)?;
        let depth = production.is_mid_rule.then(|| self.count_of(type_id, production, index + 1));
        Ok(Value { position, type_id: Some(type_id), depth })
    }

    /// How many of the production's symbols from `start` on have this type.
    fn count_of(&self, type_id: TypeId, production: &Production, start: usize) -> usize {
        production.occurrences[start..]
            .iter()
            .filter(|occurrence| self.types.of(occurrence.symbol) == Some(type_id))
            .count()
    }

    fn own_type(&self, symbol: BnfId, reference: &Reference) -> Resolved<TypeId> {
        let name = self.shown(symbol);
        let Some(type_id) = self.types.of(symbol) else {
            let help = match &self.input.lowered.bnf[symbol].kind {
                SymbolKind::MidRule(_) => {
                    "put the type of a mid-rule action before it: `<T>{ … }`".to_owned()
                }
                SymbolKind::Group { .. } => {
                    "a group has the values of its symbols: give one a type".to_owned()
                }
                SymbolKind::Token if symbol == BnfId::ERROR => {
                    "its place is known: use `@` for `$`".to_owned()
                }
                SymbolKind::Token if name.starts_with('\'') => {
                    format!("`%token <char> {name}` makes the character its value")
                }
                SymbolKind::Token => format!("give it a type: `%token <T> {name}`"),
                _ => format!(
                    "give it a type: `%type <T> {}`",
                    name.split('(').next().unwrap_or(name)
                ),
            };
            return Err(self
                .fault("no-value", reference, &format!("is `{name}`, which has no value"))
                .help(help)
                .into());
        };
        self.check_tag(reference.tag, type_id, symbol, reference)
    }

    fn check_tag(
        &self,
        tag: Option<Span>,
        type_id: TypeId,
        symbol: BnfId,
        reference: &Reference,
    ) -> Resolved<TypeId> {
        if tag.is_some_and(|tag| !self.types.agree(self.types.find(self.input, tag), Some(type_id)))
        {
            let what = format!(
                "is `{}`, whose type is `{}`",
                self.shown(symbol),
                self.types[type_id].text
            );
            return Err(self.fault("type-mismatch", reference, &what).into());
        }
        Ok(type_id)
    }

    /// An `%inline` rule has no place of its own on the stack, so nothing lies under it.
    pub fn refuse_in_inline_rule(
        &self,
        production: &Production,
        reference: &Reference,
    ) -> Resolved<()> {
        if self.input.lowered.bnf[production.lhs.symbol].is_inline {
            let what = "cannot be used in an `%inline` rule";
            return Err(self.fault("reference-range", reference, what).into());
        }
        Ok(())
    }

    /// The symbols that can stand at each position from 0 down to `position`.
    fn under(
        &self,
        production: &Production,
        position: i64,
        reference: &Reference,
    ) -> Resolved<Vec<Vec<BnfId>>> {
        self.refuse_in_inline_rule(production, reference)?;
        let contexts = self.contexts.get_or_init(|| Contexts::new(self.input));
        let error = match contexts.under(production, (1 - position) as usize) {
            Ok(levels) => return Ok(levels),
            Err(Unknown::TooDeep) => {
                self.fault("reference-range", reference, "can lie before the start of the input")
            }
            Err(Unknown::OutOfSteps) => {
                let message = "the search for what lies under the rules reached its limit";
                Limit::States.exceeded(message.to_owned()).at(reference.span, "")
            }
        };
        Err(error.into())
    }

    fn inherited(
        &self,
        production: &Production,
        position: i64,
        reference: &Reference,
    ) -> Resolved<Value> {
        let levels = self.under(production, position, reference)?;
        let Some((candidates, between)) = levels.split_last() else {
            // Conflicts have left no way to this rule, so any type will do.
            let type_id = reference.tag.and_then(|tag| self.types.find(self.input, tag));
            return Ok(Value {
                position,
                type_id,
                depth: type_id
                    .map(|_| position.unsigned_abs() as usize + production.occurrences.len()),
            });
        };
        self.types.clash(self.input, candidates[0], reference.span).map_or(Ok(()), Err)?;
        let type_id = self.own_type(candidates[0], reference)?;
        let has_type = |symbol: &&BnfId| self.types.of(**symbol) == Some(type_id);
        let mut depth =
            if production.is_mid_rule { self.count_of(type_id, production, 0) } else { 0 };
        for level in between.iter().chain([candidates]) {
            if let (Some(&one), Some(&other)) =
                (level.iter().find(has_type), level.iter().find(|symbol| !has_type(symbol)))
            {
                let (one, other, text) =
                    (self.shown(one), self.shown(other), &self.types[type_id].text);
                let error = self.fault(
                    "type-mismatch",
                    reference,
                    &format!("is not the same `{text}` wherever this rule is used"),
                );
                return Err(error
                    .note(format!("`{one}` has that type, but `{other}` can stand in its place"))
                    .into());
            }
            depth += usize::from(has_type(&&level[0]));
        }
        Ok(Value { position, type_id: Some(type_id), depth: Some(depth - 1) })
    }
}
