//! Removing useless symbols, ε-rules and unit rules.

use std::collections::HashSet;

use super::Draft;
use crate::budget::ENTRY;
use crate::failure::Result;
use crate::grammar::properties::{self, Marked};
use crate::grammar::{Grammar, Symbol, Word};
use crate::view::joined;

impl Draft<'_> {
    /// Unproductive symbols go first, since that can leave others unreachable.
    pub fn remove_useless(&mut self) {
        let grammar = self.grammar();
        let productive = properties::productive(&grammar);
        self.explain_marking("productive", &productive);
        self.explain_removal("unproductive", grammar.nonterminals(), &productive);

        let grammar = properties::without_unproductive(&grammar);
        let reachable = properties::reachable(&grammar);
        self.explain_marking("reachable", &reachable);
        let symbols = [grammar.nonterminals(), grammar.terminals()].concat();
        self.explain_removal("unreachable", symbols, &reachable);
        self.load(&properties::without_unreachable(&grammar));
    }

    fn explain_marking(&mut self, quality: &str, marked: &Marked) {
        let rounds = marked.rounds.iter().map(|round| self.show_set(round.iter().copied()));
        let rounds =
            if marked.rounds.is_empty() { "none".to_owned() } else { joined(rounds, ", then ") };
        self.explain(format!("{quality}: {rounds}"));
    }

    fn explain_removal(&mut self, fault: &str, mut symbols: Vec<Symbol>, marked: &Marked) {
        symbols.retain(|&symbol| !marked.has(symbol));
        if !symbols.is_empty() {
            self.explain(format!("{fault}, so removed: {}", self.show_set(symbols)));
        }
    }

    /// Afterwards only the start symbol may derive ε, and then it is on no right side.
    pub fn remove_epsilon(&mut self) -> Result<()> {
        let nullable = properties::nullable(&self.grammar());
        self.explain_marking("nullable", &nullable);
        for left in self.order.clone() {
            let mut rights = Vec::new();
            for right in self.rights(left) {
                rights.extend(self.omissions(left, right, &nullable)?);
            }
            rights.retain(|right| !right.is_empty());
            self.set(left, rights)?;
        }
        if nullable.has(self.start) {
            let (old, new) = (self.start, self.symbols.primed(self.start));
            self.rights.resize(self.symbols.count(), Vec::new());
            self.order.insert(0, new);
            self.start = new;
            self.set(new, vec![vec![old], Word::new()])?;
            self.explain_change("ε is a sentence, so a new start symbol keeps it".into(), &[new])?;
        }
        self.load(&self.finish());
        Ok(())
    }

    /// `right` with its nullable symbols left out in every possible way.
    fn omissions(&self, left: Symbol, right: &[Symbol], nullable: &Marked) -> Result<Vec<Word>> {
        let work = || {
            let (left, right) = (self.symbols.show(left), self.symbols.show_word(right));
            format!("leaving the nullable symbols out of {left} → {right}")
        };
        let mut variants = vec![Word::new()];
        for &symbol in right {
            let without = if nullable.has(symbol) { variants.clone() } else { Vec::new() };
            let copied: usize = without.iter().map(|word| 2 * (ENTRY + word.len())).sum();
            self.budget.spend(copied + variants.len(), work)?;
            variants.iter_mut().for_each(|word| word.push(symbol));
            if !without.is_empty() {
                let with: HashSet<&Word> = variants.iter().collect();
                let new: Vec<Word> =
                    without.into_iter().filter(|word| !with.contains(word)).collect();
                variants.extend(new);
            }
        }
        Ok(variants)
    }

    /// Each `A → B` gives way to the other rules of all that `A` reaches by such rules.
    pub fn remove_unit(&mut self) -> Result<()> {
        let grammar = self.grammar();
        for left in self.order.clone() {
            let (reached, rights) = self.unit_closure(&grammar, left)?;
            if !reached.is_empty() {
                let (name, reached) = (self.symbols.show(left), self.show_set(reached));
                self.explain(format!("by unit rules, {name} derives {reached}"));
            }
            self.set(left, rights)?;
        }
        self.load(&self.finish());
        Ok(())
    }

    /// The other nonterminals that `left` reaches, and the right sides that it takes over.
    fn unit_closure(&self, grammar: &Grammar, left: Symbol) -> Result<(Vec<Symbol>, Vec<Word>)> {
        let (mut reached, mut rights) = (Vec::new(), Vec::new());
        let mut seen = HashSet::from([left]);
        let mut open = vec![grammar.rules_of(left)];
        while let Some(rules) = open.last_mut() {
            self.spend(left, 1)?;
            match rules.next().map(|rule| &rule.right[..]) {
                Some(&[next]) if self.symbols.is_nonterminal(next) => {
                    if seen.insert(next) {
                        reached.push(next);
                        open.push(grammar.rules_of(next));
                    }
                }
                Some(right) => rights.push(right.to_vec()),
                None => drop(open.pop()),
            }
        }
        Ok((reached, rights))
    }
}
