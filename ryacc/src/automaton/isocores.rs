//! An automaton made by splitting LR(0) states into isocores: states with the same items.

use super::{Automaton, Budget, StateId, TooLarge};
use crate::grammar::Grammar;
use crate::token_set::TokenSet;

/// The first isocore of each core keeps the core's number and the others follow, as in bison. So a
/// state that is not split has one number under every algorithm.
pub struct Isocores<'a> {
    cores: &'a Automaton,
    pub automaton: Automaton,
    core_of: Vec<StateId>,
    has_isocore: Vec<bool>,
    extra_words: usize,
    pub budget: Budget,
}

impl<'a> Isocores<'a> {
    /// What a kernel item costs beside its lookahead set, in the items of a [`Budget`].
    const KERNEL_ITEM_COST: usize = 2;

    pub fn new(grammar: &Grammar, cores: &'a Automaton, max_states: usize) -> Self {
        Self {
            cores,
            automaton: cores.clone(),
            core_of: cores.ids().collect(),
            has_isocore: vec![false; cores.states.len()],
            extra_words: TokenSet::extra_words(grammar),
            budget: Budget::new(max_states),
        }
    }

    /// A new state, whose transitions lead where those of `core` do.
    pub fn add(&mut self, core: StateId) -> Result<StateId, TooLarge> {
        let state = &self.cores[core];
        let cost = state.shifts.len()
            + state.kernel.len() * Self::KERNEL_ITEM_COST
            + (state.gotos.len() + state.reductions.len()) * (1 + self.extra_words);
        self.budget.spend(&state.kernel, cost)?;
        if !std::mem::replace(&mut self.has_isocore[core.index()], true) {
            return Ok(core);
        }
        self.automaton.states.push(state.clone());
        self.core_of.push(core);
        Ok(StateId::new(self.core_of.len() - 1))
    }

    pub fn core_of(&self, state: StateId) -> StateId {
        self.core_of[state.index()]
    }

    pub fn count(&self) -> usize {
        self.core_of.len()
    }

    /// Makes the transition at `position` among those of `state` lead to `target`.
    pub fn redirect(&mut self, state: StateId, position: usize, target: StateId) {
        let state = &mut self.automaton.states[state.index()];
        match position.checked_sub(state.shifts.len()) {
            None => state.shifts[position].target = target,
            Some(position) => state.gotos[position].target = target,
        }
    }
}
