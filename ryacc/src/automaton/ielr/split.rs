//! Passes lookaheads forward through the automaton, and splits a state where they disagree.

use super::annotate::Annotations;
use crate::automaton::flow::{Follow, Origin};
use crate::automaton::isocores::Isocores;
use crate::automaton::{Automaton, StateId, TooLarge};
use crate::grammar::Grammar;
use crate::precedence::Dominant;
use crate::token_set::TokenSet;

/// The result may have states that nothing leads to any more.
pub fn split(
    grammar: &Grammar,
    cores: &Automaton,
    follows: &[Vec<Follow>],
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
        contexts: vec![Context::default(); cores.states.len()],
        stale: Vec::new(),
    };
    for start in cores.ids().take(grammar.start_rules().len()) {
        splitter.contexts[start.index()].lookaheads = vec![TokenSet::new(grammar)];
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
struct Context {
    /// For each kernel item, the part of its lookahead that matters.
    lookaheads: Vec<TokenSet>,
    /// What these make of each conflict ahead; none where the token would be an error.
    winners: Vec<Option<Dominant>>,
    /// Whether the state's successors have seen these lookaheads.
    is_passed_on: bool,
}

impl Context {
    /// An error goes with any winner: a needless reduction only puts off finding it.
    fn is_compatible(&self, other: &Self) -> bool {
        let mut pairs = self.winners.iter().zip(&other.winners);
        pairs.all(|(ours, theirs)| ours == theirs || ours.is_none() || theirs.is_none())
    }

    /// Tells whether `other` brought anything new.
    fn merge(&mut self, other: &Self) -> bool {
        let winners = self.winners.iter_mut().zip(&other.winners);
        for (ours, &theirs) in winners {
            *ours = ours.or(theirs);
        }
        let lookaheads = self.lookaheads.iter_mut().zip(&other.lookaheads);
        lookaheads.fold(false, |grew, (ours, theirs)| ours.union_with(theirs) | grew)
    }
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Automaton,
    follows: &'a [Vec<Follow>],
    annotations: &'a Annotations,
    /// For each core, [`Annotations::filter`].
    filters: Vec<Vec<TokenSet>>,
    isocores: Isocores<'a>,
    /// For each annotated core, its isocores.
    of_core: Vec<Vec<StateId>>,
    /// For each state.
    contexts: Vec<Context>,
    /// States whose lookaheads grew after they were passed on.
    stale: Vec<StateId>,
}

impl Splitter<'_> {
    /// Comparing so many winners costs one item of the budget.
    const WINNERS_PER_ITEM: usize = 64;

    fn pass_lookaheads_on(&mut self, state: StateId) -> Result<(), TooLarge> {
        self.contexts[state.index()].is_passed_on = true;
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
        let of_kernel = &self.contexts[state.index()].lookaheads;
        let items = self.cores[target].kernel.iter().zip(&self.filters[target.index()]);
        let lookaheads = items.map(|(item, filter)| {
            let mut set = TokenSet::new(self.grammar);
            if filter.is_empty() {
                return set;
            }
            let inherited = match &Origin::of(self.grammar, &self.cores[core], item.retreated()) {
                Origin::Kernel(position) => &[*position][..],
                Origin::Goto(position) => {
                    let follow = &self.follows[core.index()][*position as usize];
                    set.union_with(&follow.always);
                    &follow.inherited
                }
            };
            let inherited = inherited.iter().filter_map(|&item| of_kernel.get(item as usize));
            for lookahead in inherited {
                set.union_with(lookahead);
            }
            set.intersect_with(filter);
            set
        });
        lookaheads.collect()
    }

    /// The first isocore of `core` that can take in `lookaheads`, or else a new one.
    fn isocore_for(
        &mut self,
        core: StateId,
        lookaheads: Vec<TokenSet>,
    ) -> Result<StateId, TooLarge> {
        let (kernel, isocores) = (&self.cores[core].kernel, &self.of_core[core.index()]);
        // Most transitions bring nothing new, and need no winners worked out.
        self.isocores.budget.spend_items(kernel, 1 + isocores.len() / 4)?;
        let is_same = |state: &&StateId| self.contexts[state.index()].lookaheads == lookaheads;
        if let Some(&state) = isocores.iter().find(is_same) {
            return Ok(state);
        }
        let winners = self.annotations.winners(core, &lookaheads);
        let cost = winners.len() * (4 + isocores.len()) / Self::WINNERS_PER_ITEM;
        self.isocores.budget.spend_items(kernel, cost)?;
        let context = Context { lookaheads, winners, is_passed_on: false };
        let fits = |state: &&StateId| self.contexts[state.index()].is_compatible(&context);
        if let Some(&state) = isocores.iter().find(fits) {
            let known = &mut self.contexts[state.index()];
            if known.merge(&context) && std::mem::take(&mut known.is_passed_on) {
                self.stale.push(state);
            }
            return Ok(state);
        }
        let size = context.winners.len() + kernel.len() * TokenSet::extra_words(self.grammar);
        self.isocores.budget.spend_items(kernel, size)?;
        let state = self.isocores.add(core)?;
        self.contexts.resize(self.isocores.count(), Context::default());
        self.contexts[state.index()] = context;
        self.of_core[core.index()].push(state);
        Ok(state)
    }
}
