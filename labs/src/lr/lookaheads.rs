//! The one-symbol lookahead of every item. A generator needs it only where the dot is at the end, but the
//! textbook writes it everywhere.

use std::collections::HashMap;

use ryacc::first::First;
use ryacc::grammar::{Grammar, SymbolId};
use ryacc::token_set::TokenSet;

use super::collection::ItemSet;
use crate::budget::Budget;
use crate::failure::Result;

/// A set for each kernel item, and one for all the rules of each nonterminal in a closure.
pub struct Lookaheads {
    sets: Vec<TokenSet>,
    /// By state and by item, an index into `sets`.
    set_of: Vec<Vec<usize>>,
}

impl Lookaheads {
    pub fn new(grammar: &Grammar, states: &[ItemSet], budget: &Budget) -> Result<Self> {
        let spend = |sets: usize| {
            let steps = sets * (1 + grammar.token_count / 256);
            budget.spend(steps, || "finding the lookahead of every item".to_owned())
        };
        let (first, empty) = (First::new(grammar), TokenSet::new(grammar));
        let mut this = Self { sets: Vec::new(), set_of: Vec::new() };
        let mut closures: Vec<HashMap<SymbolId, usize>> = Vec::new();
        for state in states {
            spend(state.items.len())?;
            let mut new_set = || {
                this.sets.push(empty.clone());
                this.sets.len() - 1
            };
            let mut indexes: Vec<usize> = (0..state.kernel_size).map(|_| new_set()).collect();
            let mut closure = HashMap::new();
            for item in &state.items[state.kernel_size..] {
                indexes.push(*closure.entry(grammar[item.rule].lhs).or_insert_with(&mut new_set));
            }
            this.set_of.push(indexes);
            closures.push(closure);
        }

        // `A → α • X β` hands its lookahead to `A → α X • β`. It gives the rules of X the tokens
        // of FIRST(β), and its own too if β is nullable.
        let mut heirs = vec![Vec::new(); this.sets.len()];
        for ((state, indexes), closure) in states.iter().zip(&this.set_of).zip(&closures) {
            let targets: HashMap<SymbolId, usize> = state.moves.iter().copied().collect();
            for (item, &own) in state.items.iter().zip(indexes) {
                let Some((next, rest)) = item.rest(grammar).split_first() else { continue };
                let Some(&target) = targets.get(next) else { continue };
                let kernel = &states[target].items[..states[target].kernel_size];
                heirs[own].extend(
                    kernel.binary_search(&item.advanced()).map(|at| this.set_of[target][at]),
                );
                if let Some(&inner) = closure.get(next)
                    && first.add_to(&mut this.sets[inner], rest)
                {
                    heirs[own].push(inner);
                }
            }
        }
        this.sets[0].insert(SymbolId::END);
        let mut waiting: std::collections::BTreeSet<usize> = (0..this.sets.len()).collect();
        while let Some(giver) = waiting.pop_first() {
            spend(heirs[giver].len())?;
            let given = this.sets[giver].clone();
            waiting.extend(heirs[giver].iter().filter(|&&heir| this.sets[heir].union_with(&given)));
        }
        Ok(this)
    }

    pub fn of(&self, state: usize, item: usize) -> &TokenSet {
        &self.sets[self.set_of[state][item]]
    }
}
