//! Rows that do a whole chain of unit reductions at once.
//!
//! In a layered expression grammar, an operand is reduced to `factor`, `term`, `sum`, … until a state
//! has a use for the lookahead. Those states all follow from the state `s` under the operand:
//!
//! ```text
//! chain(s, t, a) = chain(s, GOTO(s, A), a)   if ACTION(t, a) reduces by a unit rule A → X
//! chain(s, t, a) = (t, ACTION(t, a))         otherwise
//! ```
//!
//! So one row can hold, for each token `a`, the state where the chain ends and what it does there.
//! After a `term` in `sum: sum '+' term | term` and `term: term '*' factor | factor`, the row shifts
//! `'*'` in the state after `term`, and `'+'` in the state after `sum`. The driver goes on from that
//! very state, and errors and recovery are as they would have been.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::Packer;
use crate::automaton::StateId;
use crate::grammar::SymbolId;
use crate::table::{Action, Table};

#[derive(Default)]
pub struct Chains {
    /// For each row, one transition that it stands for: from a state, to a state.
    rows: Vec<(StateId, StateId)>,
    by_transition: HashMap<(StateId, StateId), usize>,
}

impl Chains {
    /// At most `room` rows; the longest chains come first.
    pub(super) fn choose(packer: &Packer, room: usize) -> Self {
        let mut candidates = Candidates::default();
        for &from in &packer.states {
            for edge in packer.table.automaton[from].transitions() {
                let entered = packer.skip_unit_rules(from, edge.target);
                if packer.only_rule[entered.index()].is_none() && candidates.has_room() {
                    candidates.add(chain_states(packer, from, entered), (from, entered));
                }
            }
        }
        let mut found: Vec<_> =
            candidates.by_chain.into_iter().filter(|(chain, _)| chain.len() > 1).collect();
        found.sort_by_key(|(chain, transitions)| (Reverse(chain.len()), transitions[0]));
        let mut chains = Self::default();
        for (row, (_, transitions)) in found.into_iter().take(room).enumerate() {
            chains.rows.push(transitions[0]);
            chains
                .by_transition
                .extend(transitions.into_iter().map(|transition| (transition, row)));
        }
        chains
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn first_states(&self) -> impl Iterator<Item = StateId> {
        self.rows.iter().map(|transition| transition.1)
    }

    pub fn find(&self, from: StateId, entered: StateId) -> Option<usize> {
        if self.rows.is_empty() { None } else { self.by_transition.get(&(from, entered)).copied() }
    }

    /// Row by row and kind by kind: the state where the chain ends, and its action.
    pub(super) fn cells(&self, packer: &Packer) -> Vec<(StateId, Action)> {
        let kinds = packer.grammar.token_count + 1;
        let mut table = DenseRows {
            table: packer.table,
            kinds,
            rows: vec![Vec::new(); packer.only_rule.len()],
        };
        let mut cells = Vec::new();
        for &(from, entered) in &self.rows {
            for kind in 0..kinds {
                let mut state = entered;
                cells.push(loop {
                    let actions = table.row(state);
                    match actions[kind] {
                        Action::Reduce(rule) if packer.is_unit_rule[rule.index()] => {
                            state = packer.after(from, rule)
                        }
                        action => break (state, action),
                    }
                });
            }
        }
        cells
    }
}

/// The states that unit reductions can lead to from `entered`, itself first.
fn chain_states(packer: &Packer, from: StateId, entered: StateId) -> Vec<StateId> {
    let mut chain = vec![entered];
    let mut next = 0;
    while let Some(&state) = chain.get(next) {
        let rules = packer.table.automaton[state].reductions.iter().map(|reduction| reduction.rule);
        for rule in rules.filter(|rule| packer.is_unit_rule[rule.index()]) {
            let above = packer.after(from, rule);
            if !chain.contains(&above) {
                chain.push(above);
            }
        }
        next += 1;
    }
    chain
}

/// The chains found so far, each with the transitions that enter it.
#[derive(Default)]
struct Candidates {
    by_chain: HashMap<Vec<StateId>, Vec<(StateId, StateId)>>,
    steps: usize,
}

impl Candidates {
    /// This bounds the search in a grammar that is nothing but unit rules.
    const MAX_STEPS: usize = 1 << 18;

    fn has_room(&self) -> bool {
        self.steps < Self::MAX_STEPS
    }

    fn add(&mut self, chain: Vec<StateId>, transition: (StateId, StateId)) {
        self.steps += chain.len() * chain.len() / 8;
        self.by_chain.entry(chain).or_default().push(transition);
    }
}

/// Many chains pass through one state, so its actions are looked up only once.
struct DenseRows<'a> {
    table: &'a Table,
    kinds: usize,
    rows: Vec<Vec<Action>>,
}

impl DenseRows<'_> {
    fn row(&mut self, state: StateId) -> &[Action] {
        let row = &mut self.rows[state.index()];
        if row.is_empty() {
            row.extend(SymbolId::below(self.kinds).map(|token| self.table.action(state, token)));
        }
        row
    }
}
