//! The canonical LR(1) automaton (Knuth, 1965).
//!
//! ```text
//! closure(I) = I ∪ { [B → • γ, b] | [A → α • B β, a] ∈ closure(I), b ∈ FIRST(β a) }
//! goto(I, X) = { [A → α X • β, a] | [A → α • X β, a] ∈ closure(I) }
//! ```
//!
//! So an LR(1) state is an LR(0) state, its core, with a set of lookaheads for each kernel item. Two
//! are the same only if all of these are. No closure is computed here, because [`goto_follows`]
//! knows for each core what its closure makes of any lookaheads.
//!
//! With `S → ( S ) | x`, the core `S → x •` becomes two states: one with the lookahead `$end`, and
//! one with `)`.

use std::collections::HashMap;

use super::goto_follows::{self, GotoFollow, LookaheadSource};
use super::isocores::Isocores;
use super::{Automaton, Item, State, StateId, TooLarge};
use crate::grammar::Grammar;
use crate::token_set::TokenSet;

pub fn build(
    grammar: &Grammar,
    cores: &Automaton,
    max_states: usize,
) -> Result<Automaton, TooLarge> {
    let follows = goto_follows::compute(grammar, cores, max_states)?;
    let sources: Vec<_> = cores.states.iter().map(|core| sources(grammar, cores, core)).collect();
    let mut sets = Sets::default();
    let mut states = States {
        isocores: Isocores::new(grammar, cores, max_states),
        lookaheads: vec![Vec::new(); cores.states.len()],
        by_lookaheads: vec![HashMap::new(); cores.states.len()],
    };
    for start in cores.ids().take(grammar.start_rules().len()) {
        states.with_lookaheads(start, &[sets.intern(TokenSet::new(grammar))])?;
    }
    let mut passed = Vec::new();
    let mut current = StateId(0);
    while current.index() < states.isocores.count() {
        let core = states.isocores.core_of(current);
        let of_kernel = std::mem::take(&mut states.lookaheads[current.index()]);
        let of_gotos: Vec<SetId> =
            follows[core.index()].iter().map(|follow| sets.of_goto(follow, &of_kernel)).collect();
        let lookahead = |source: LookaheadSource| match source {
            LookaheadSource::Kernel(position) => of_kernel[position as usize],
            LookaheadSource::Goto(position) => of_gotos[position as usize],
        };
        let mut sources = sources[core.index()].iter().copied();
        for (position, edge) in cores[core].transitions().enumerate() {
            passed.clear();
            passed.extend(sources.by_ref().take(cores[edge.target].kernel.len()).map(lookahead));
            let target = states.with_lookaheads(edge.target, &passed)?;
            states.isocores.redirect(current, position, target);
        }
        for reduction in &mut states.isocores.automaton.states[current.index()].reductions {
            let source =
                LookaheadSource::of(grammar, &cores[core], Item::last(grammar, reduction.rule));
            reduction.lookahead.clone_from(&sets.list[lookahead(source) as usize]);
        }
        current.0 += 1;
    }
    Ok(states.isocores.automaton)
}

/// Where in `core` the kernel items of its successors get their lookaheads, one after another.
fn sources(grammar: &Grammar, cores: &Automaton, core: &State) -> Vec<LookaheadSource> {
    let mut sources = Vec::new();
    for edge in core.transitions() {
        let kernel = &cores[edge.target].kernel;
        sources
            .extend(kernel.iter().map(|item| LookaheadSource::of(grammar, core, item.retreated())));
    }
    sources
}

type SetId = u32;

/// There are far fewer distinct lookahead sets than items, so states hold their numbers.
#[derive(Default)]
struct Sets {
    list: Vec<TokenSet>,
    ids: HashMap<TokenSet, SetId>,
}

impl Sets {
    fn intern(&mut self, set: TokenSet) -> SetId {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.list.push(set.clone());
            (self.list.len() - 1) as SetId
        })
    }

    fn of_goto(&mut self, follow: &GotoFollow, of_kernel: &[SetId]) -> SetId {
        let mut set = follow.always.clone();
        for &item in &follow.kernel_items {
            set.union_with(&self.list[of_kernel[item as usize] as usize]);
        }
        self.intern(set)
    }
}

struct States<'a> {
    isocores: Isocores<'a>,
    /// For each state that is yet to be visited, the lookaheads of its kernel.
    lookaheads: Vec<Vec<SetId>>,
    /// For each core, its isocores.
    by_lookaheads: Vec<HashMap<Vec<SetId>, StateId>>,
}

impl States<'_> {
    fn with_lookaheads(&mut self, core: StateId, sets: &[SetId]) -> Result<StateId, TooLarge> {
        if let Some(&state) = self.by_lookaheads[core.index()].get(sets) {
            return Ok(state);
        }
        let state = self.isocores.add(core)?;
        self.lookaheads.resize(self.isocores.count(), Vec::new());
        self.lookaheads[state.index()] = sets.to_vec();
        self.by_lookaheads[core.index()].insert(sets.to_vec(), state);
        Ok(state)
    }
}
