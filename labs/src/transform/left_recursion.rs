//! Removing left recursion, direct and indirect (Paull's algorithm).

use std::collections::{BTreeMap, BTreeSet};

use super::Draft;
use crate::failure::Result;
use crate::grammar::properties::{self, LeftCorners};
use crate::grammar::{Symbol, Word};

/// How `A → A α | β` is rewritten.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tail {
    /// `A → β A'` and `A' → α A' | ε`.
    Nullable,
    /// `A → β | β A'` and `A' → α | α A'`.
    NeverEmpty,
}

impl Draft<'_> {
    pub fn remove_left_recursion(&mut self, tail: Tail) -> Result<()> {
        let (original, explained) = (self.grammar(), self.explanations.len());
        self.order_and_rewrite(tail)?;
        if properties::left_recursion(&self.finish()).is_some() {
            self.load(&original);
            self.explanations.truncate(explained);
            self.explain("ε-rules or cycles hide some left recursion, so they go first");
            self.remove_epsilon()?;
            self.remove_unit()?;
            self.order_and_rewrite(tail)?;
        }
        self.load(&self.finish());
        Ok(())
    }

    /// Takes the nonterminals in order. Each loses the rules that begin with an earlier one on
    /// the same cycle, and then those that begin with itself.
    fn order_and_rewrite(&mut self, tail: Tail) -> Result<()> {
        let corners = LeftCorners::of(&self.grammar());
        let mut done: Vec<Symbol> = Vec::new();
        let mut below: BTreeMap<Symbol, BTreeSet<Symbol>> = BTreeMap::new();
        for left in self.order.clone() {
            let reached = corners.below(left);
            self.spend(left, reached.len() + done.len() / 16)?;
            if !reached.contains(&left) {
                continue;
            }
            for &earlier in &done {
                if reached.contains(&earlier) && below[&earlier].contains(&left) {
                    self.substitute_leading(left, earlier)?;
                }
            }
            self.remove_direct(left, tail)?;
            done.push(left);
            below.insert(left, reached);
        }
        Ok(())
    }

    fn substitute_leading(&mut self, left: Symbol, leader: Symbol) -> Result<()> {
        self.spend(left, self.rights(left).len())?;
        self.substitute_where(left, leader, |right| (right.first() == Some(&leader)).then_some(0))
    }

    fn remove_direct(&mut self, left: Symbol, tail: Tail) -> Result<()> {
        let (recursive, bases): (Vec<Word>, Vec<Word>) =
            self.rights(left).iter().cloned().partition(|right| right.first() == Some(&left));
        if recursive.is_empty() {
            return Ok(());
        }
        let name = self.symbols.show(left);
        // `A → A` adds nothing to the language.
        let repeats: Vec<Word> =
            recursive.iter().filter(|right| right.len() > 1).map(|it| it[1..].to_vec()).collect();
        if repeats.is_empty() || bases.is_empty() {
            self.explain(format!("the left-recursive rules of {name} add no sentence, so they go"));
            return self.set(left, bases);
        }
        let rest = self.symbols.primed(left);
        self.adopt(rest, left)?;
        let rewritten = |words: Vec<Word>| {
            let continued = words.iter().map(|word| [&word[..], &[rest]].concat()).collect();
            if tail == Tail::Nullable { continued } else { [words, continued].concat() }
        };
        self.set(left, rewritten(bases))?;
        let end = (tail == Tail::Nullable).then(Word::new);
        self.set(rest, rewritten(repeats).into_iter().chain(end).collect())?;
        self.explain_change(format!("remove the direct left recursion of {name}"), &[left, rest])
    }
}
