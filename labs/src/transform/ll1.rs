//! The search for an LL(1) grammar. It is a heuristic: some languages have none.

use std::collections::{BTreeSet, HashMap};

use super::{Draft, Tail};
use crate::failure::{Failure, Result};
use crate::grammar::{Grammar, Symbol, Word, properties};
use crate::ll::{Strength, Table};
use crate::sets::First;

/// Removing one collision can cause another for ever, so the search ends after so many rounds,
const MAX_ROUNDS: usize = 24;
/// or when the grammar has grown so many times over, beyond a few rules.
const MAX_GROWTH: usize = 8;
const FEW_RULES: usize = 100;

/// A stage of the search, with its collisions explained.
struct Attempt {
    grammar: Grammar,
    collisions: Vec<String>,
    explained: usize,
}

impl Draft<'_> {
    /// Gives the collisions that remain. If any do, the draft is the best grammar that was met.
    pub fn make_ll1(&mut self) -> Result<Vec<String>> {
        if properties::reduced(&self.grammar()).rules().len() < self.grammar().rules().len() {
            self.remove_useless();
        }
        self.remove_left_recursion(Tail::Nullable)?;
        let mut best = self.factored_attempt()?;
        let most_rules = MAX_GROWTH * best.grammar.rules().len() + FEW_RULES;
        for _ in 0..MAX_ROUNDS {
            if best.collisions.is_empty() || self.grammar().rules().len() > most_rules {
                break;
            }
            match self.next_attempt() {
                Ok(Some(attempt)) if attempt.collisions.len() < best.collisions.len() => {
                    best = attempt
                }
                Ok(Some(_)) => {}
                Ok(None) | Err(Failure::Limit { .. }) => break,
                Err(failure) => return Err(failure),
            }
        }
        self.load(&best.grammar);
        if self.explanations.drain(best.explained..).count() > 0 {
            self.explain("further substitution, absorption and factoring left no fewer collisions");
        }
        Ok(best.collisions)
    }

    fn next_attempt(&mut self) -> Result<Option<Attempt>> {
        let moved =
            self.substitute_colliding()? || self.absorb_colliding()? || self.absorb_hidden()?;
        moved.then(|| self.factored_attempt()).transpose()
    }

    fn factored_attempt(&mut self) -> Result<Attempt> {
        self.factor()?;
        self.drop_unreachable();
        while self.merge_twins()? {
            self.factor()?;
        }
        let grammar = self.grammar();
        let table = Table::new(&grammar, 1, Strength::Strong, self.budget)?;
        let collisions = table.collisions().iter().map(|it| table.explain(it)).collect();
        Ok(Attempt { grammar, collisions, explained: self.explanations.len() })
    }

    fn drop_unreachable(&mut self) {
        let grammar = properties::reduced(&self.grammar());
        let unused = |&symbol: &Symbol| grammar.rules_of(symbol).next().is_none();
        let dropped: Vec<Symbol> = self.order.iter().copied().filter(unused).collect();
        if !dropped.is_empty() {
            self.explain(format!("no longer used: {}", self.show_set(dropped)));
        }
        self.load(&grammar);
    }

    /// Keeps the first of nonterminals that have the same right sides. Says whether any had.
    fn merge_twins(&mut self) -> Result<bool> {
        let mut owners: HashMap<BTreeSet<&Word>, Symbol> = HashMap::new();
        let mut twins = Vec::new();
        for &left in &self.order {
            self.spend(left, self.rights(left).len())?;
            let first = *owners.entry(self.rights(left).iter().collect()).or_insert(left);
            twins.extend((first != left && left != self.start).then_some((left, first)));
        }
        for &(twin, first) in &twins {
            let [twin, first] = [twin, first].map(|symbol| self.symbols.show(symbol));
            self.explain(format!("{twin} has the same rules as {first}, which takes its place"));
        }
        let twins: HashMap<Symbol, Symbol> = twins.into_iter().collect();
        self.order.retain(|left| !twins.contains_key(left));
        for symbol in self.rights.iter_mut().flatten().flatten() {
            *symbol = *twins.get(symbol).unwrap_or(symbol);
        }
        Ok(!twins.is_empty())
    }

    /// Only a terminal can be absorbed. Where a troublesome one hides in the next nonterminal,
    /// substitutes for that first. Says whether there was such a place.
    fn absorb_hidden(&mut self) -> Result<bool> {
        let grammar = self.grammar();
        let troubles = self.troublesome_followers(&grammar)?;
        let first = First::new(&grammar, 1, self.budget)?;
        let hides = |pair: &[Symbol]| {
            let passes =
                |word: &Word| word.first().is_some_and(|&it| troubles.contains(&[pair[0], it]));
            grammar.symbols.is_nonterminal(pair[1]) && first.of(pair[1]).iter().any(passes)
        };
        let mut any = false;
        for rule in grammar.rules() {
            if let Some(at) = rule.right.windows(2).position(hides) {
                let place = |right: &Word| (*right == rule.right).then_some(at + 1);
                self.substitute_where(rule.left, rule.right[at + 1], place)?;
                any = true;
            }
        }
        if any {
            self.absorb_colliding()?;
        }
        Ok(any)
    }
}
