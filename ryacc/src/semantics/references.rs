//! Resolves `$n`, `$name` and `@n` against a production, and checks their types.

use std::cell::{Cell, OnceCell};

use ryacc_spec::limits::Limit;
use ryacc_spec::{Diagnostic, Span};

use super::inherited::{Contexts, Unknown};
use super::types::{TypeId, Types};
use crate::Analysis;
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
    pub analysis: &'a Analysis<'a>,
    pub types: &'a Types,
    contexts: OnceCell<Contexts<'a>>,
    unknown_names: Cell<usize>,
}

pub type Resolved<T> = Result<T, Box<Diagnostic>>;

impl<'a> Resolver<'a> {
    pub fn new(analysis: &'a Analysis<'a>, types: &'a Types) -> Self {
        Self { analysis, types, contexts: OnceCell::new(), unknown_names: Cell::new(0) }
    }

    fn fault(&self, reference: &Reference, what: &str) -> Diagnostic {
        Diagnostic::error(format!("`{}` {what}", self.analysis.source.slice(reference.span)))
            .at(reference.span, "")
    }

    fn shown(&self, entry: BnfId) -> &str {
        &self.analysis.lowered.bnf[entry].shown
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
                let error = self.fault(reference, "is out of range");
                return Err(error
                    .note(format!("the action has {count} symbol{plural} before it"))
                    .into());
            }
            Referent::Name(name) => name.as_str(),
        };
        let place_of =
            |index| if index < count { Place::Symbol(index as i64 + 1) } else { Place::Result };
        let slot = |index| production.occurrences.get(index).unwrap_or(&production.lhs);
        let mut found = (0..count + 1).filter(|&index| slot(index).name == Some(name));
        match (found.next(), found.next()) {
            (Some(only), None) => Ok(place_of(only)),
            (Some(first), Some(second)) => Err((self.fault(reference, "is ambiguous"))
                .at(slot(first).span, "it could be this")
                .at(slot(second).span, "or this")
                .help(format!("give the one you mean a name of its own: `{name}[left]`, `$left`"))
                .into()),
            (None, _) => {
                let error = self.fault(reference, "names no symbol before this action");
                self.unknown_names.update(|count| count + 1);
                let compared =
                    if self.unknown_names.get() <= MAX_SUGGESTIONS { count + 1 } else { 0 };
                Err(error.suggest(name, (0..compared).filter_map(|index| slot(index).name)).into())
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
        let entry = production.occurrences[index].symbol;
        let in_template = matches!(
            self.analysis.lowered.bnf[production.lhs.symbol].kind,
            SymbolKind::Instance { .. }
        );
        if in_template && self.types.of(entry).is_none() {
            return Ok(Value { position, type_id: None, depth: None });
        }
        let type_id = self.own_type(entry, reference)?;
        let depth = production.is_mid_rule.then(|| self.count_of(type_id, production, index + 1));
        Ok(Value { position, type_id: Some(type_id), depth })
    }

    /// How many of the production's slots from `start` on have this type.
    fn count_of(&self, type_id: TypeId, production: &Production, start: usize) -> usize {
        production.occurrences[start..]
            .iter()
            .filter(|slot| self.types.of(slot.symbol) == Some(type_id))
            .count()
    }

    fn own_type(&self, entry: BnfId, reference: &Reference) -> Resolved<TypeId> {
        let name = self.shown(entry);
        let Some(type_id) = self.types.of(entry) else {
            let help = match &self.analysis.lowered.bnf[entry].kind {
                SymbolKind::MidRule(_) => {
                    "put the type of a mid-rule action before it: `<T>{ … }`".to_owned()
                }
                SymbolKind::Token if entry == BnfId::ERROR => {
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
                .fault(reference, &format!("is `{name}`, which has no value"))
                .help(help)
                .into());
        };
        self.check_tag(reference.tag, type_id, entry, reference)
    }

    fn check_tag(
        &self,
        tag: Option<Span>,
        type_id: TypeId,
        entry: BnfId,
        reference: &Reference,
    ) -> Resolved<TypeId> {
        if tag.is_some_and(|tag| self.types.find(self.analysis.source, tag) != Some(type_id)) {
            let what =
                format!("is `{}`, whose type is `{}`", self.shown(entry), self.types[type_id].text);
            return Err(self.fault(reference, &what).into());
        }
        Ok(type_id)
    }

    /// The symbols that can stand at each position from 0 down to `position`.
    pub fn under(
        &self,
        production: &Production,
        position: i64,
        reference: &Reference,
    ) -> Resolved<Vec<Vec<BnfId>>> {
        if self.analysis.lowered.bnf[production.lhs.symbol].is_inline {
            return Err(self.fault(reference, "cannot be used in an `%inline` rule").into());
        }
        let contexts = self.contexts.get_or_init(|| Contexts::new(self.analysis));
        let error = match contexts.under(production, (1 - position) as usize) {
            Ok(levels) => return Ok(levels),
            Err(Unknown::TooDeep) => self.fault(reference, "can lie before the start of the input"),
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
            let type_id = reference.tag.and_then(|tag| self.types.find(self.analysis.source, tag));
            return Ok(Value {
                position,
                type_id,
                depth: type_id
                    .map(|_| position.unsigned_abs() as usize + production.occurrences.len()),
            });
        };
        let type_id = self.own_type(candidates[0], reference)?;
        let has_type = |entry: &&BnfId| self.types.of(**entry) == Some(type_id);
        let mut depth =
            if production.is_mid_rule { self.count_of(type_id, production, 0) } else { 0 };
        for level in between.iter().chain([candidates]) {
            if let (Some(&one), Some(&other)) =
                (level.iter().find(has_type), level.iter().find(|entry| !has_type(entry)))
            {
                let (one, other, text) =
                    (self.shown(one), self.shown(other), &self.types[type_id].text);
                let error = self.fault(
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
