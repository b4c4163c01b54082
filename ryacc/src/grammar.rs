//! A context-free grammar with precedence: all that the table algorithms know of a spec.

use std::cmp::Ordering;
use std::ops::Index;

use ryacc_spec::Span;

pub(crate) use ryacc_spec::id;

id! {
    /// Tokens come first, then `$accept`, then the other nonterminals.
    SymbolId
}
id! {
    /// The first rules are `$accept: START $end`, one for each start symbol.
    RuleId
}

impl SymbolId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: a chain is a syntax error.
    Forbidden,
    /// `%precedence`: a chain stays a conflict.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: u32,
    pub associativity: Associativity,
}

/// The side that precedence takes in a shift/reduce conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Shift,
    Reduce,
    Error,
}

#[derive(Clone, Debug, Default)]
pub struct Symbol {
    /// As reports show it: `expr`, `'+'`, or a token's alias in its quotes.
    pub name: String,
    pub precedence: Option<Precedence>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: SymbolId,
    pub rhs: Vec<SymbolId>,
    /// The token whose precedence the rule has: the one after `%prec`, or else its last.
    pub precedence: Option<SymbolId>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub symbols: Vec<Symbol>,
    pub token_count: usize,
    pub rules: Vec<Rule>,
    rules_by_lhs: Vec<Vec<RuleId>>,
}

impl Grammar {
    /// `symbols` and `rules` are in the order that [`SymbolId`] and [`RuleId`] describe.
    pub fn new(symbols: Vec<Symbol>, token_count: usize, rules: Vec<Rule>) -> Self {
        let mut rules_by_lhs = vec![Vec::new(); symbols.len()];
        for (index, rule) in rules.iter().enumerate() {
            rules_by_lhs[rule.lhs.index()].push(RuleId::new(index));
        }
        Self { symbols, token_count, rules, rules_by_lhs }
    }

    #[inline(always)]
    pub fn is_token(&self, symbol: SymbolId) -> bool {
        symbol.index() < self.token_count
    }

    pub fn tokens(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.token_count).map(SymbolId::new)
    }

    /// `$accept` and the rest.
    pub fn nonterminals(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (self.token_count..self.symbols.len()).map(SymbolId::new)
    }

    pub fn accept(&self) -> SymbolId {
        SymbolId::new(self.token_count)
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn rules_of(&self, symbol: SymbolId) -> &[RuleId] {
        &self.rules_by_lhs[symbol.index()]
    }

    /// The rules of `$accept`. To reduce by one is to accept.
    pub fn start_rules(&self) -> &[RuleId] {
        self.rules_of(self.accept())
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self[symbol].name
    }

    pub fn rule_precedence(&self, rule: RuleId) -> Option<Precedence> {
        self[self[rule].precedence?].precedence
    }

    /// What precedence says about shifting `token` against reducing by `rule`, if anything.
    pub fn verdict(&self, rule: RuleId, token: SymbolId) -> Option<Verdict> {
        use Associativity::{Forbidden, Left, Right, Unspecified};
        let rule_level = self.rule_precedence(rule)?.level;
        let Precedence { level, associativity } = self[token].precedence?;
        match (level.cmp(&rule_level), associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Right) => Some(Verdict::Shift),
            (Ordering::Less, _) | (Ordering::Equal, Left) => Some(Verdict::Reduce),
            (Ordering::Equal, Forbidden) => Some(Verdict::Error),
            (Ordering::Equal, Unspecified) => None,
        }
    }

    /// A right side as reports show it, with `•` before position `dot`: `e • '+' e`, or `ε`.
    pub fn show_rhs(&self, rule: RuleId, dot: Option<usize>) -> String {
        let mut words: Vec<&str> = self[rule].rhs.iter().map(|&symbol| self.name(symbol)).collect();
        let shift = usize::from(words.is_empty());
        if words.is_empty() {
            words.push("ε");
        }
        if let Some(dot) = dot {
            words.insert(dot + shift, "•");
        }
        words.join(" ")
    }

    /// `e: e • '+' e`
    pub fn show_rule(&self, rule: RuleId, dot: Option<usize>) -> String {
        format!("{}: {}", self.name(self[rule].lhs), self.show_rhs(rule, dot))
    }
}

impl Index<SymbolId> for Grammar {
    type Output = Symbol;

    #[inline(always)]
    fn index(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }
}

impl Index<RuleId> for Grammar {
    type Output = Rule;

    #[inline(always)]
    fn index(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }
}
