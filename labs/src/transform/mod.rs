//! Rewritings of a grammar that keep its language. Each says what it did, and why.

mod clean;
mod collisions;
mod left_recursion;
mod ll1;

use std::collections::HashSet;

use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Grammar, Symbol, Symbols, Word, derived_name, properties};
use crate::view::{braced, joined};

pub use collisions::Place;
pub use left_recursion::Tail;

#[derive(Clone, Copy)]
pub enum Step {
    Useless,
    Epsilon,
    Unit,
    LeftRecursion(Tail),
    Factor,
    /// At the place given, or else wherever it works against an LL(1) collision.
    Substitute(Option<Place>),
    Absorb(Option<Place>),
    Ll1,
}

impl Step {
    /// The steps that are worth showing for any grammar, named after their results.
    pub const TITLES: [(Self, &str); 6] = [
        (Self::Useless, "Without useless symbols"),
        (Self::Epsilon, "Without ε-rules"),
        (Self::Unit, "Without unit rules"),
        (Self::LeftRecursion(Tail::Nullable), "Without left recursion"),
        (Self::Factor, "Left-factored"),
        (Self::Ll1, "LL(1)"),
    ];
}

/// A grammar under change, with the rules of each nonterminal together.
pub struct Draft<'a> {
    /// What it began as. The user names rules by the numbers that they have there.
    original: &'a Grammar,
    symbols: Symbols,
    start: Symbol,
    /// The nonterminals, each new one after the one that it came from.
    order: Vec<Symbol>,
    /// The right sides of each symbol, by its index.
    rights: Vec<Vec<Word>>,
    budget: &'a Budget,
    pub explanations: Vec<String>,
}

impl<'a> Draft<'a> {
    pub fn new(grammar: &'a Grammar, budget: &'a Budget) -> Self {
        let mut draft = Self {
            original: grammar,
            symbols: Symbols::default(),
            start: grammar.start,
            order: Vec::new(),
            rights: Vec::new(),
            budget,
            explanations: Vec::new(),
        };
        draft.load(grammar);
        draft
    }

    /// Gives the collisions that [`Step::Ll1`] could not remove.
    pub fn apply(&mut self, step: Step) -> Result<Vec<String>> {
        match step {
            Step::Useless => self.remove_useless(),
            Step::Epsilon => self.remove_epsilon()?,
            Step::Unit => self.remove_unit()?,
            Step::LeftRecursion(tail) => self.remove_left_recursion(tail)?,
            Step::Factor => self.factor()?,
            Step::Substitute(Some(place)) => self.substitute_at(place)?,
            Step::Substitute(None) => _ = self.substitute_colliding()?,
            Step::Absorb(Some(place)) => self.absorb_at(place)?,
            Step::Absorb(None) => _ = self.absorb_colliding()?,
            Step::Ll1 => return self.make_ll1(),
        }
        Ok(Vec::new())
    }

    fn load(&mut self, grammar: &Grammar) {
        (self.symbols, self.start) = (grammar.symbols.clone(), grammar.start);
        self.order = grammar.nonterminals();
        self.rights = vec![Vec::new(); grammar.symbols.count()];
        for rule in grammar.rules() {
            self.rights[rule.left.index()].push(rule.right.clone());
        }
    }

    pub fn grammar(&self) -> Grammar {
        let rules = |&left: &Symbol| self.rights(left).iter().map(move |it| (left, it.clone()));
        Grammar::new(self.symbols.clone(), self.start, self.order.iter().flat_map(rules))
    }

    /// The finished grammar. A nonterminal that has lost all its rules would be read back as a
    /// terminal, so the rules that need one are dropped.
    pub fn finish(&self) -> Grammar {
        let grammar = self.grammar();
        let lost = |&symbol: &Symbol| {
            self.symbols.is_nonterminal(symbol) && self.rights(symbol).is_empty()
        };
        if grammar.rules().iter().any(|rule| rule.right.iter().any(lost)) {
            properties::without_unproductive(&grammar)
        } else {
            grammar
        }
    }

    fn rights(&self, left: Symbol) -> &[Word] {
        &self.rights[left.index()]
    }

    /// Replaces the right sides of `left`, and keeps one of each.
    fn set(&mut self, left: Symbol, mut rights: Vec<Word>) -> Result<()> {
        self.spend(left, rights.iter().map(|right| ENTRY + right.len()).sum())?;
        let mut seen = HashSet::new();
        rights.retain(|right| seen.insert(right.clone()));
        self.rights[left.index()] = rights;
        Ok(())
    }

    fn spend(&self, left: Symbol, steps: usize) -> Result<()> {
        self.budget.spend(steps, || format!("rewriting the rules of {}", self.symbols.show(left)))
    }

    /// Gives a new nonterminal its place after `origin`.
    fn adopt(&mut self, new: Symbol, origin: Symbol) -> Result<Symbol> {
        self.spend(origin, self.order.len() / 16)?;
        let after = self.order.iter().position(|&symbol| symbol == origin);
        self.order.insert(after.map_or(0, |at| at + 1), new);
        self.rights.resize(self.symbols.count(), Vec::new());
        Ok(new)
    }

    /// A new nonterminal `A1`, `A2` and so on.
    fn numbered(&mut self, origin: Symbol) -> Result<Symbol> {
        let name = self.symbols.name(origin).to_owned();
        let stem = name.trim_end_matches(|it: char| it.is_ascii_digit() || it == '\'');
        let stem = if stem.is_empty() { &name } else { stem };
        let mut tried = 0;
        let new = self.symbols.fresh((1..).map(|number: usize| {
            tried = number;
            derived_name(stem, &number.to_string())
        }));
        self.spend(origin, tried)?;
        self.adopt(new, origin)
    }

    /// `right` with each right side of the nonterminal at `at` in its place.
    fn substituted(&self, left: Symbol, right: &[Symbol], at: usize) -> Result<Vec<Word>> {
        let one = |inner: &Word| {
            self.spend(left, ENTRY + right.len() + inner.len())?;
            Ok([&right[..at], inner, &right[at + 1..]].concat())
        };
        self.rights(right[at]).iter().map(one).collect()
    }

    fn explain(&mut self, text: impl Into<String>) {
        self.explanations.push(text.into());
    }

    /// Says what was done, and shows the rules of `changed` as they now are.
    fn explain_change(&mut self, text: String, changed: &[Symbol]) -> Result<()> {
        self.explain(text + ":");
        for &left in changed {
            let rights = self.rights(left).iter().map(|right| self.symbols.show_word(right));
            let line = format!("    {} → {}", self.symbols.show(left), joined(rights, " | "));
            self.spend(left, line.len())?;
            self.explain(line);
        }
        Ok(())
    }

    fn show_set(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        braced(symbols.into_iter().map(|symbol| self.symbols.show(symbol)))
    }
}

#[cfg(test)]
mod tests;
