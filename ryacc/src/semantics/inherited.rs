//! What lies under a rule on the stack, for `$0` and `$-1`: proved from the automaton.

use std::cell::Cell;

use super::Input;
use crate::automaton::StateId;
use crate::lower::{BnfId, Production};

/// Why there is no answer.
pub enum Unknown {
    /// The stack can be shallower than what was asked for.
    TooDeep,
    OutOfSteps,
}

pub struct Contexts<'a> {
    input: Input<'a>,
    predecessors: Vec<Vec<StateId>>,
    /// By symbol: the states that have a goto on it.
    sources: Vec<Vec<StateId>>,
    /// What is left for all questions together.
    steps: Cell<usize>,
}

impl<'a> Contexts<'a> {
    pub fn new(input: Input<'a>) -> Self {
        let (lowered, automaton) = (input.lowered, &input.table.automaton);
        let mut sources = vec![Vec::new(); lowered.bnf.symbols.len()];
        for state in automaton.ids() {
            for goto in &automaton[state].gotos {
                sources[lowered.bnf_ids[goto.symbol.index()].index()].push(state);
            }
        }
        let steps = Cell::new(input.limits.search_steps());
        Self { input, predecessors: automaton.predecessors(), sources, steps }
    }

    /// The symbols that can stand at `$0`, at `$-1`, and so on: `count` lists.
    pub fn under(&self, production: &Production, count: usize) -> Result<Vec<Vec<BnfId>>, Unknown> {
        let (lowered, automaton) = (self.input.lowered, &self.input.table.automaton);
        let sources = &self.sources[production.lhs.symbol.index()];
        self.spend(sources.len())?;
        let mut states = sources.clone();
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
