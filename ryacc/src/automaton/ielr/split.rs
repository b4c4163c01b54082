//! Passes lookaheads forward through the automaton, and splits a state where they disagree.
//!
//! Each transition offers its target some lookaheads, cut down to those that its annotations name.
//! They are merged into the first isocore that is *compatible*: for each annotation, both have the
//! same dominant contribution, or one has none. If no isocore is, they make a new one. An isocore
//! whose lookaheads grow passes them on again.

use super::annotate::Annotations;
use crate::automaton::goto_follows::{GotoFollow, LookaheadSource};
use crate::automaton::isocores::Isocores;
use crate::automaton::{Automaton, StateId, TooLarge};
use crate::grammar::Grammar;
use crate::precedence::Dominant;
use crate::token_set::TokenSet;

/// The result may have states that nothing leads to any more.
pub fn split(
    grammar: &Grammar,
    cores: &Automaton,
    follows: &[Vec<GotoFollow>],
    annotations: &Annotations,
    max_states: usize,
) -> Result<Automaton, TooLarge> {
    let filter = |core| annotations.filter(grammar, core, cores[core].kernel.len());
    let mut splitter = Splitter {
        grammar,
        cores,
        follows,
        annotations,
        filters: cores.ids().map(filter).collect(),
        isocores: Isocores::new(grammar, cores, max_states),
        of_core: vec![Vec::new(); cores.states.len()],
        of_state: vec![Lookaheads::default(); cores.states.len()],
        stale: Vec::new(),
    };
    for start in cores.ids().take(grammar.start_rules().len()) {
        splitter.of_state[start.index()].of_kernel = vec![TokenSet::new(grammar)];
    }
    let mut next = 0;
    while next < splitter.isocores.count() {
        splitter.stale.push(StateId::new(next));
        while let Some(state) = splitter.stale.pop() {
            splitter.pass_lookaheads_on(state)?;
        }
        next += 1;
    }
    Ok(splitter.isocores.automaton)
}

/// What sets an isocore apart from the others. It is empty for a core without annotations.
#[derive(Clone, Default)]
struct Lookaheads {
    /// For each kernel item, the part of its lookahead that matters.
    of_kernel: Vec<TokenSet>,
    /// What these make of each inadequacy ahead. It is none where the token would be an error.
    dominants: Vec<Option<Dominant>>,
    /// Whether the state's successors have seen these lookaheads.
    is_passed_on: bool,
}

impl Lookaheads {
    /// An error goes with any action, since a needless reduction only puts off finding it.
    fn is_compatible(&self, other: &Self) -> bool {
        let mut pairs = self.dominants.iter().zip(&other.dominants);
        pairs.all(|(ours, theirs)| ours == theirs || ours.is_none() || theirs.is_none())
    }

    /// Tells whether `other` brought anything new.
    fn merge(&mut self, other: &Self) -> bool {
        let dominants = self.dominants.iter_mut().zip(&other.dominants);
        for (ours, &theirs) in dominants {
            *ours = ours.or(theirs);
        }
        let lookaheads = self.of_kernel.iter_mut().zip(&other.of_kernel);
        lookaheads.fold(false, |grew, (ours, theirs)| ours.union_with(theirs) | grew)
    }
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Automaton,
    follows: &'a [Vec<GotoFollow>],
    annotations: &'a Annotations,
    /// For each core, [`Annotations::filter`].
    filters: Vec<Vec<TokenSet>>,
    isocores: Isocores<'a>,
    /// For each annotated core, its isocores.
    of_core: Vec<Vec<StateId>>,
    of_state: Vec<Lookaheads>,
    /// States whose lookaheads grew after they were passed on.
    stale: Vec<StateId>,
}

impl Splitter<'_> {
    /// So many comparisons of dominant contributions cost one item of the budget.
    const COMPARISONS_PER_ITEM: usize = 64;

    fn pass_lookaheads_on(&mut self, state: StateId) -> Result<(), TooLarge> {
        self.of_state[state.index()].is_passed_on = true;
        let core = &self.cores[self.isocores.core_of(state)];
        for (position, edge) in core.transitions().enumerate() {
            if self.filters[edge.target.index()].is_empty() {
                continue;
            }
            let lookaheads = self.lookaheads_after(state, edge.target);
            let target = self.isocore_for(edge.target, lookaheads)?;
            self.isocores.redirect(state, position, target);
        }
        Ok(())
    }

    /// The lookaheads that `state` gives to the kernel of its successor with core `target`.
    fn lookaheads_after(&self, state: StateId, target: StateId) -> Vec<TokenSet> {
        let core = self.isocores.core_of(state);
        let of_kernel = &self.of_state[state.index()].of_kernel;
        let items = self.cores[target].kernel.iter().zip(&self.filters[target.index()]);
        let lookaheads = items.map(|(item, filter)| {
            let mut set = TokenSet::new(self.grammar);
            if filter.is_empty() {
                return set;
            }
            let kernel_items =
                match &LookaheadSource::of(self.grammar, &self.cores[core], item.retreated()) {
                    LookaheadSource::Kernel(position) => &[*position][..],
                    LookaheadSource::Goto(position) => {
                        let follow = &self.follows[core.index()][*position as usize];
                        set.union_with(&follow.always);
                        &follow.kernel_items
                    }
                };
            let kernel_items = kernel_items.iter().filter_map(|&item| of_kernel.get(item as usize));
            for lookahead in kernel_items {
                set.union_with(lookahead);
            }
            set.intersect_with(filter);
            set
        });
        lookaheads.collect()
    }

    /// The first isocore of `core` that can take in `lookaheads`, or else a new one. All growth
    /// happens here, and so this is where the budget is spent.
    fn isocore_for(
        &mut self,
        core: StateId,
        lookaheads: Vec<TokenSet>,
    ) -> Result<StateId, TooLarge> {
        let (kernel, isocores) = (&self.cores[core].kernel, &self.of_core[core.index()]);
        // Most transitions bring nothing new, and need no dominant contributions worked out.
        self.isocores.budget.spend_items(kernel, 1 + isocores.len() / 4)?;
        let is_same = |state: &&StateId| self.of_state[state.index()].of_kernel == lookaheads;
        if let Some(&state) = isocores.iter().find(is_same) {
            return Ok(state);
        }
        let dominants = self.annotations.dominants(core, &lookaheads);
        let cost = dominants.len() * (4 + isocores.len()) / Self::COMPARISONS_PER_ITEM;
        self.isocores.budget.spend_items(kernel, cost)?;
        let offered = Lookaheads { of_kernel: lookaheads, dominants, is_passed_on: false };
        let fits = |state: &&StateId| self.of_state[state.index()].is_compatible(&offered);
        if let Some(&state) = isocores.iter().find(fits) {
            let known = &mut self.of_state[state.index()];
            if known.merge(&offered) && std::mem::take(&mut known.is_passed_on) {
                self.stale.push(state);
            }
            return Ok(state);
        }
        let size = offered.dominants.len() + kernel.len() * TokenSet::extra_words(self.grammar);
        self.isocores.budget.spend_items(kernel, size)?;
        let state = self.isocores.add(core)?;
        self.of_state.resize(self.isocores.count(), Lookaheads::default());
        self.of_state[state.index()] = offered;
        self.of_core[core.index()].push(state);
        Ok(state)
    }
}
