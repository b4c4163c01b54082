//! Nondeterministic automata, and the plain simulation that defines what they match.

use super::{RuleId, StateId};

/// A move on any byte of `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub first: u8,
    pub last: u8,
    pub target: StateId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NfaState {
    pub edges: Vec<Edge>,
    /// The targets of its ε-moves.
    pub epsilons: Vec<StateId>,
    pub accept: Option<RuleId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    pub states: Vec<NfaState>,
    /// The ways in, each a set of states. A scanner has some for each start condition.
    pub starts: Vec<Vec<StateId>>,
}

impl Nfa {
    pub fn add_state(&mut self) -> StateId {
        self.states.push(NfaState::default());
        StateId::new(self.states.len() - 1)
    }

    pub fn add_edge(&mut self, from: StateId, first: u8, last: u8, target: StateId) {
        self.states[from].edges.push(Edge { first, last, target });
    }

    pub fn add_epsilon(&mut self, from: StateId, target: StateId) {
        self.states[from].epsilons.push(target);
    }

    pub fn set_accept(&mut self, state: StateId, rule: RuleId) {
        self.states[state].accept = Some(rule);
    }

    /// Adds a state that matches what `start` matches, except the empty text.
    pub fn add_nonempty(&mut self, start: StateId) -> StateId {
        let closure = self.closure(&[start]);
        let edges = closure.iter().flat_map(|&state| &self.states[state].edges);
        self.states.push(NfaState { edges: edges.copied().collect(), ..NfaState::default() });
        StateId::new(self.states.len() - 1)
    }

    /// The states that ε-moves reach from `states`, themselves included, in order.
    pub fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut reached = std::collections::BTreeSet::new();
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                pending.extend(&self.states[state].epsilons);
            }
        }
        reached.into_iter().collect()
    }

    /// The closure of the states that `byte` leads to from `states`.
    pub fn step(&self, states: &[StateId], byte: u8) -> Vec<StateId> {
        let edges = states.iter().flat_map(|&state| &self.states[state].edges);
        let taken = edges.filter(|edge| (edge.first..=edge.last).contains(&byte));
        self.closure(&taken.map(|edge| edge.target).collect::<Vec<_>>())
    }

    /// The rules that any of `states` accepts, in order.
    pub fn accepted(&self, states: &[StateId]) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> =
            states.iter().filter_map(|&state| self.states[state].accept).collect();
        rules.sort_unstable();
        rules.dedup();
        rules
    }

    /// The rules that match all of `text` from the start with this index.
    pub fn run(&self, start: usize, text: &[u8]) -> Vec<RuleId> {
        let first = self.closure(&self.starts[start]);
        self.accepted(&text.iter().fold(first, |states, &byte| self.step(&states, byte)))
    }
}
