//! Walks an automaton backwards from a set of states.
//!
//! A state may have hundreds of predecessors that all give the same example. A search that keeps
//! them as one set tries that example once, and narrows the set only when it chooses an item.

use std::collections::HashMap;
use std::rc::Rc;

use super::facts::{Facts, Steps, items_before};
use crate::automaton::{Item, StateId};
use crate::grammar::SymbolId;

pub type SetId = usize;

/// Items, each with the states that have it.
type Choices = Rc<[(Item, SetId)]>;

/// Its answers are kept for all searches, even when the one that asked cannot pay for them.
#[derive(Default)]
pub struct StateSets {
    /// If there are any, the walk keeps to these states.
    path: Vec<StateId>,
    sets: Vec<Vec<StateId>>,
    ids: HashMap<Vec<StateId>, SetId>,
    predecessors: HashMap<SetId, SetId>,
    items: HashMap<(SetId, SymbolId), Choices>,
}

impl StateSets {
    /// Handling so many states takes about as long as one step of a search.
    const STATES_PER_STEP: usize = 8;

    pub fn along(mut path: Vec<StateId>) -> Self {
        path.sort_unstable();
        Self { path, ..Self::default() }
    }

    pub fn keeps_to_path(&self) -> bool {
        !self.path.is_empty()
    }

    pub fn intern(&mut self, mut states: Vec<StateId>) -> SetId {
        states.sort_unstable();
        states.dedup();
        *self.ids.entry(states).or_insert_with_key(|states| {
            self.sets.push(states.clone());
            self.sets.len() - 1
        })
    }

    pub fn predecessors(&mut self, facts: &Facts, set: SetId, steps: &mut Steps) -> Option<SetId> {
        if let Some(&known) = self.predecessors.get(&set) {
            return Some(known);
        }
        let mut states = Vec::new();
        for state in &self.sets[set] {
            states.extend_from_slice(&facts.predecessors[state.index()]);
        }
        let count = states.len();
        states.retain(|state| self.path.is_empty() || self.path.binary_search(state).is_ok());
        let before = self.intern(states);
        self.predecessors.insert(set, before);
        steps.take(count / Self::STATES_PER_STEP).map(|()| before)
    }

    /// The items of the states in `set` that have `symbol` after the dot.
    pub fn items_before(
        &mut self,
        facts: &Facts,
        set: SetId,
        symbol: SymbolId,
        steps: &mut Steps,
    ) -> Option<Choices> {
        if let Some(known) = self.items.get(&(set, symbol)) {
            return Some(known.clone());
        }
        let mut found: Vec<(Item, StateId)> = Vec::new();
        for &state in &self.sets[set] {
            found.extend(items_before(facts.automaton, state, symbol).map(|item| (item, state)));
        }
        found.sort_by_key(|&(item, _)| item);
        let mut choices = Vec::new();
        for same in found.chunk_by(|a, b| a.0 == b.0) {
            choices.push((same[0].0, self.intern(same.iter().map(|&(_, state)| state).collect())));
        }
        let choices = Choices::from(choices);
        self.items.insert((set, symbol), choices.clone());
        steps.take(found.len() / Self::STATES_PER_STEP).map(|()| choices)
    }
}
