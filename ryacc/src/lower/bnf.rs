//! The grammar between its spec and its numbers: symbols with their types, and productions with
//! their actions.

use ryacc_spec::Span;

use super::library::{Builtin, Library};
use crate::grammar::{Precedence, Rule, SymbolId, id};
use crate::syntax::{Action, Description, Expected, Name};

id! {
    /// A symbol of the BNF. The grammar numbers the useful ones anew.
    BnfId
}

impl BnfId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
    pub const ACCEPT: Self = Self(2);
}

/// The grammar in plain BNF, with its actions and types, before anything is substituted or removed.
pub struct Bnf<'a> {
    pub symbols: Vec<BnfSymbol<'a>>,
    /// Those of `$accept` come first.
    pub productions: Vec<Production<'a>>,
    pub descriptions: Vec<Description<BnfId>>,
}

impl<'a> std::ops::Index<BnfId> for Bnf<'a> {
    type Output = BnfSymbol<'a>;

    fn index(&self, symbol: BnfId) -> &BnfSymbol<'a> {
        &self.symbols[symbol.index()]
    }
}

#[derive(Debug, Default)]
pub struct BnfSymbol<'a> {
    /// As reports show it.
    pub shown: String,
    /// Its identifier or character, or failing those its string. Made-up symbols have none.
    pub name: Option<&'a Name>,
    pub alias: Option<&'a Name>,
    pub kind: SymbolKind<'a>,
    pub tag: Option<Span>,
    pub precedence: Option<Precedence>,
    /// The number given after a token's name.
    pub number: Option<usize>,
    /// Whether `%token` names it.
    pub is_declared_token: bool,
    /// Whether its alternatives replace its uses. A group stays a nonterminal where they cannot.
    pub is_inline: bool,
    /// Its `///` comments, each a line.
    pub docs: &'a [Span],
    /// A token's `%pattern`.
    pub pattern: Option<&'a Action>,
    /// The code of a token's `%missing`, with the braces.
    pub missing: Option<Span>,
    /// Where it is defined, or else first named.
    pub span: Span,
}

#[derive(Debug, Default)]
pub enum SymbolKind<'a> {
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
        arguments: Vec<BnfId>,
    },
    /// `(a b | c)`, or a rule such as `delimited`, applied.
    Group {
        /// For each alternative, the symbols whose values make the group's.
        values: Vec<Vec<BnfId>>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Template<'a> {
    Library(Library),
    User { head: BnfId, parameters: &'a [Name] },
}

impl BnfSymbol<'_> {
    pub fn is_token(&self) -> bool {
        matches!(self.kind, SymbolKind::Token)
    }
}

#[derive(Debug)]
pub struct Production<'a> {
    pub lhs: Occurrence<'a>,
    /// For a mid-rule action, these are the symbols before it, which it does not reduce.
    pub occurrences: Vec<Occurrence<'a>>,
    pub is_mid_rule: bool,
    pub body: Body<'a>,
    /// The token after `%prec`.
    pub precedence: Option<BnfId>,
    pub expected: Expected,
    pub span: Span,
}

impl<'a> Production<'a> {
    pub fn new(
        lhs: Occurrence<'a>,
        occurrences: Vec<Occurrence<'a>>,
        body: Body<'a>,
        span: Span,
    ) -> Self {
        let expected = Expected::default();
        Self { lhs, occurrences, is_mid_rule: false, body, precedence: None, expected, span }
    }

    pub fn rhs(&self) -> &[Occurrence<'a>] {
        if self.is_mid_rule { &[] } else { &self.occurrences }
    }
}

/// A symbol in a production.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence<'a> {
    pub symbol: BnfId,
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

/// A production with the `%inline` productions that were put in for some of its occurrences.
#[derive(Clone, Debug)]
pub struct Substitution {
    pub production: usize,
    /// By occurrence, in order.
    pub inlined: Vec<(usize, Substitution)>,
}

impl Substitution {
    /// Its own production, and each that was put in.
    pub fn productions(&self) -> Vec<usize> {
        let (mut productions, mut pending) = (Vec::new(), vec![self]);
        while let Some(substitution) = pending.pop() {
            productions.push(substitution.production);
            pending.extend(substitution.inlined.iter().map(|(_, inner)| inner));
        }
        productions
    }
}

/// A rule without `%inline` symbols.
#[derive(Clone, Debug)]
pub struct InlinedRule {
    pub lhs: BnfId,
    pub rhs: Vec<BnfId>,
    pub precedence: Option<BnfId>,
    pub substitution: Substitution,
}

impl InlinedRule {
    /// As a rule of a grammar that numbers the symbols as `symbol_of` does.
    pub fn numbered(&self, bnf: &Bnf, symbol_of: &dyn Fn(BnfId) -> SymbolId) -> Rule {
        Rule {
            lhs: symbol_of(self.lhs),
            rhs: self.rhs.iter().map(|&symbol| symbol_of(symbol)).collect(),
            precedence: self.precedence.map(symbol_of),
            span: bnf.productions[self.substitution.production].span,
        }
    }
}
