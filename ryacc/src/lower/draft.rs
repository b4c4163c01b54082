//! The grammar between its spec and its numbers: symbols with their types, and productions with
//! their actions.

use ryacc_spec::Span;

use super::library::{Builtin, Library};
use crate::grammar::{Precedence, Rule, SymbolId, id};
use crate::syntax::{Action, Expected, Name};

id! {
    /// A symbol of the draft.
    EntryId
}

impl EntryId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
    pub const ACCEPT: Self = Self(2);
}

/// The grammar with its actions and types, before anything is substituted or removed.
pub struct Draft<'a> {
    pub entries: Vec<Entry<'a>>,
    /// Those of `$accept` come first.
    pub productions: Vec<Production<'a>>,
}

impl<'a> std::ops::Index<EntryId> for Draft<'a> {
    type Output = Entry<'a>;

    fn index(&self, entry: EntryId) -> &Entry<'a> {
        &self.entries[entry.index()]
    }
}

#[derive(Debug, Default)]
pub struct Entry<'a> {
    /// As reports show it.
    pub shown: String,
    /// Its identifier or character, or failing those its string. Made-up symbols have none.
    pub name: Option<&'a Name>,
    pub alias: Option<&'a Name>,
    pub class: Class<'a>,
    pub tag: Option<Span>,
    pub precedence: Option<Precedence>,
    /// The number given after a token's name.
    pub number: Option<usize>,
    /// Whether `%token` names it.
    pub is_declared_token: bool,
    pub is_inline: bool,
    /// Where it is defined, or else first named.
    pub span: Span,
}

#[derive(Debug, Default)]
pub enum Class<'a> {
    #[default]
    Undefined,
    Token,
    Nonterminal,
    /// The name of a rule with parameters; no symbol by itself.
    Template,
    MidRule(&'a Action),
    /// A rule with parameters, applied.
    Instance {
        template: Template<'a>,
        arguments: Vec<EntryId>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Template<'a> {
    Library(Library),
    User { entry: EntryId, parameters: &'a [Name] },
}

impl Entry<'_> {
    pub fn is_token(&self) -> bool {
        matches!(self.class, Class::Token)
    }
}

#[derive(Debug)]
pub struct Production<'a> {
    pub lhs: Slot<'a>,
    /// For a mid-rule action, these are the symbols before it, which it does not reduce.
    pub slots: Vec<Slot<'a>>,
    pub is_mid_rule: bool,
    pub body: Body<'a>,
    /// The token after `%prec`.
    pub precedence: Option<EntryId>,
    pub expected: Expected,
    pub span: Span,
}

impl<'a> Production<'a> {
    pub fn new(lhs: Slot<'a>, slots: Vec<Slot<'a>>, body: Body<'a>, span: Span) -> Self {
        let expected = Expected::default();
        Self { lhs, slots, is_mid_rule: false, body, precedence: None, expected, span }
    }

    pub fn rhs(&self) -> &[Slot<'a>] {
        if self.is_mid_rule { &[] } else { &self.slots }
    }
}

/// A symbol in a production.
#[derive(Clone, Copy, Debug)]
pub struct Slot<'a> {
    pub entry: EntryId,
    /// What `$name` calls it: its label, or else its identifier.
    pub name: Option<&'a str>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Body<'a> {
    Absent,
    Code(&'a Action),
    Builtin(Builtin),
}

/// A production with the `%inline` productions that were put in for some of its slots.
#[derive(Clone, Debug)]
pub struct Origin {
    pub production: usize,
    /// By slot, in order.
    pub inlined: Vec<(usize, Origin)>,
}

impl Origin {
    /// Its own production, and each that was put in.
    pub fn productions(&self) -> Vec<usize> {
        let (mut productions, mut pending) = (Vec::new(), vec![self]);
        while let Some(origin) = pending.pop() {
            productions.push(origin.production);
            pending.extend(origin.inlined.iter().map(|(_, inner)| inner));
        }
        productions
    }
}

/// A rule without `%inline` symbols.
#[derive(Clone, Debug)]
pub struct FlatRule {
    pub lhs: EntryId,
    pub rhs: Vec<EntryId>,
    pub precedence: Option<EntryId>,
    pub origin: Origin,
}

impl FlatRule {
    /// As a rule of a grammar in which each entry is the symbol that `symbol_of` gives.
    pub fn numbered(&self, draft: &Draft, symbol_of: &dyn Fn(EntryId) -> SymbolId) -> Rule {
        Rule {
            lhs: symbol_of(self.lhs),
            rhs: self.rhs.iter().map(|&entry| symbol_of(entry)).collect(),
            precedence: self.precedence.map(symbol_of),
            span: draft.productions[self.origin.production].span,
        }
    }
}
