//! Walks an automaton backwards from a set of states.
//!
//! A state may have hundreds of predecessors that all give the same example. A search that keeps
//! them as one set tries that example once, and narrows the set only when it chooses an item.

use std::collections::{BTreeMap, HashMap};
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
    sets: Vec<Vec<StateId>>,
    ids: HashMap<Vec<StateId>, SetId>,
    predecessors: HashMap<SetId, SetId>,
    items: HashMap<(SetId, SymbolId), Choices>,
}

impl StateSets {
    /// Handling so many states takes about as long as one step of a search.
    const STATES_PER_STEP: usize = 8;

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
        let states = self.sets[set].iter().flat_map(|state| &facts.predecessors[state.index()]);
        let states: Vec<StateId> = states.copied().collect();
        let count = states.len();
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
        let mut states_with: BTreeMap<Item, Vec<StateId>> = BTreeMap::new();
        let mut count = 0;
        for &state in &self.sets[set] {
            for item in items_before(facts.automaton, state, symbol) {
                states_with.entry(item).or_default().push(state);
                count += 1;
            }
        }
        let choices: Choices =
            states_with.into_iter().map(|(item, states)| (item, self.intern(states))).collect();
        self.items.insert((set, symbol), choices.clone());
        steps.take(count / Self::STATES_PER_STEP).map(|()| choices)
    }
}
