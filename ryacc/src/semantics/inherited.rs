//! What lies under a rule on the stack, for `$0` and `$-1`: proved from the automaton.

use std::cell::Cell;

use crate::Analysis;
use crate::automaton::StateId;
use crate::lower::{BnfId, Production};

/// Why there is no answer.
pub enum Unknown {
    /// The stack can be shallower than what was asked for.
    TooDeep,
    OutOfSteps,
}

pub struct Contexts<'a> {
    analysis: &'a Analysis<'a>,
    predecessors: Vec<Vec<StateId>>,
    /// By entry: the states that have a goto on it.
    origins: Vec<Vec<StateId>>,
    /// What is left for all questions together.
    steps: Cell<usize>,
}

impl<'a> Contexts<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        let (lowered, automaton) = (&analysis.lowered, &analysis.table.automaton);
        let mut origins = vec![Vec::new(); lowered.bnf.symbols.len()];
        for state in automaton.ids() {
            for goto in &automaton[state].gotos {
                origins[lowered.bnf_ids[goto.symbol.index()].index()].push(state);
            }
        }
        let steps = Cell::new(analysis.limits.search_steps());
        Self { analysis, predecessors: automaton.predecessors(), origins, steps }
    }

    /// The symbols that can stand at `$0`, at `$-1`, and so on: `count` lists.
    pub fn under(&self, production: &Production, count: usize) -> Result<Vec<Vec<BnfId>>, Unknown> {
        let (lowered, automaton) = (&self.analysis.lowered, &self.analysis.table.automaton);
        let origins = &self.origins[production.lhs.symbol.index()];
        self.spend(origins.len())?;
        let mut states = origins.clone();
        for _ in 0..production.occurrences.len() - production.rhs().len() {
            states = self.before(&states)?;
        }
        let mut levels = Vec::new();
        // Some way back from any state ends at a start state, so this stops within the number of states.
        while levels.len() < count && !states.is_empty() {
            let mut level = Vec::new();
            for &state in &states {
                let symbol = automaton[state].accessing_symbol(&lowered.grammar);
                level.push(lowered.bnf_ids[symbol.ok_or(Unknown::TooDeep)?.index()]);
            }
            levels.push(level);
            states = self.before(&states)?;
        }
        Ok(levels)
    }

    fn before(&self, states: &[StateId]) -> Result<Vec<StateId>, Unknown> {
        let mut earlier = Vec::new();
        for state in states {
            earlier.extend_from_slice(&self.predecessors[state.index()]);
        }
        self.spend(earlier.len())?;
        earlier.sort_unstable();
        earlier.dedup();
        Ok(earlier)
    }

    fn spend(&self, steps: usize) -> Result<(), Unknown> {
        self.steps.update(|left| left.saturating_sub(steps));
        if self.steps.get() == 0 { Err(Unknown::OutOfSteps) } else { Ok(()) }
    }
}
