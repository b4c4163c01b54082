//! What lies under a rule on the stack, for `$0` and `$-1`: proved from the automaton.

use crate::Analysis;
use crate::automaton::StateId;
use crate::lower::{EntryId, Production};

pub struct Contexts<'a> {
    analysis: &'a Analysis<'a>,
    predecessors: Vec<Vec<StateId>>,
    /// By entry: the states that have a goto on it.
    origins: Vec<Vec<StateId>>,
}

impl<'a> Contexts<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        let (lowered, automaton) = (&analysis.lowered, &analysis.table.automaton);
        let mut origins = vec![Vec::new(); lowered.draft.entries.len()];
        for state in automaton.ids() {
            for goto in &automaton[state].gotos {
                origins[lowered.entries[goto.symbol.index()].index()].push(state);
            }
        }
        Self { analysis, predecessors: automaton.predecessors(), origins }
    }

    /// The symbols that can stand at `$0`, at `$-1`, and so on: `count` lists.
    /// `None` if the stack can be shallower than that.
    pub fn under(&self, production: &Production, count: usize) -> Option<Vec<Vec<EntryId>>> {
        let (lowered, automaton) = (&self.analysis.lowered, &self.analysis.table.automaton);
        let mut states = self.origins[production.lhs.entry.index()].clone();
        for _ in 0..production.slots.len() - production.rhs().len() {
            states = self.before(&states);
        }
        let mut levels = Vec::new();
        // Some way back from any state ends at a start state, so this stops within the number of states.
        while levels.len() < count && !states.is_empty() {
            let symbols =
                states.iter().map(|&state| automaton[state].accessing_symbol(&lowered.grammar));
            levels.push(
                symbols
                    .map(|symbol| Some(lowered.entries[symbol?.index()]))
                    .collect::<Option<_>>()?,
            );
            states = self.before(&states);
        }
        Some(levels)
    }

    fn before(&self, states: &[StateId]) -> Vec<StateId> {
        let mut earlier = Vec::new();
        for state in states {
            earlier.extend_from_slice(&self.predecessors[state.index()]);
        }
        earlier.sort_unstable();
        earlier.dedup();
        earlier
    }
}
