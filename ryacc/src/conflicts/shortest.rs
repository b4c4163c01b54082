//! The shortest string of tokens for each symbol (Knuth, 1977), and the shortest path to each state.
//!
//! ```text
//! length(a) = 1        length(A) = min { length(X₁) + … + length(Xₙ) | A → X₁…Xₙ }
//! ```
//!
//! Both are found as Dijkstra's algorithm would: the least length that is waiting is final. In
//! `s: '(' s ')' | 'x'`, the second rule gives `s` the length 1 before the first can offer 3.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::tree::{MAX_STEPS, Tree};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, RuleId, SymbolId};

/// Fewer tokens are shorter; among equals, fewer steps are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Length {
    tokens: u32,
    steps: u32,
}

impl std::ops::Add for Length {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            tokens: self.tokens.saturating_add(other.tokens),
            steps: self.steps.saturating_add(other.steps),
        }
    }
}

pub struct Shortest<'a> {
    grammar: &'a Grammar,
    /// For each symbol, the length of its shortest derivation and that one's first rule.
    of_symbol: Vec<(Length, Option<RuleId>)>,
    /// For each state, the length of the shortest path from a start state and the state before it.
    of_state: Vec<(Length, Option<StateId>)>,
}

impl<'a> Shortest<'a> {
    const ENDLESS: Length = Length { tokens: u32::MAX, steps: u32::MAX };

    pub fn new(grammar: &'a Grammar, automaton: &Automaton) -> Self {
        let mut shortest = Self::of_symbols(grammar);
        shortest.measure_states(automaton);
        shortest
    }

    /// For a grammar without an automaton. It knows no states.
    pub fn of_symbols(grammar: &'a Grammar) -> Self {
        let mut shortest = Self { grammar, of_symbol: Vec::new(), of_state: Vec::new() };
        shortest.measure_symbols();
        shortest
    }

    /// A rule's length is known when those of all its symbols are, and the least is final.
    fn measure_symbols(&mut self) {
        let grammar = self.grammar;
        let mut uses = vec![Vec::new(); grammar.symbols.len()];
        let mut unknown_in_rule = Vec::new();
        let token = Length { tokens: 1, steps: 0 };
        let mut queue: BinaryHeap<_> =
            grammar.tokens().map(|symbol| Reverse((token, symbol, None))).collect();
        for rule in grammar.rule_ids() {
            for symbol in &grammar[rule].rhs {
                uses[symbol.index()].push(rule);
            }
            let length = Length { tokens: 0, steps: 1 };
            unknown_in_rule.push((grammar[rule].rhs.len(), length));
            if grammar[rule].rhs.is_empty() {
                queue.push(Reverse((length, grammar[rule].lhs, Some(rule))));
            }
        }
        self.of_symbol = vec![(Self::ENDLESS, None); uses.len()];
        while let Some(Reverse((length, symbol, rule))) = queue.pop() {
            if length >= self.of_symbol[symbol.index()].0 {
                continue;
            }
            self.of_symbol[symbol.index()] = (length, rule);
            for &rule in &uses[symbol.index()] {
                let (unknown, sum) = &mut unknown_in_rule[rule.index()];
                (*unknown, *sum) = (*unknown - 1, *sum + length);
                if *unknown == 0 {
                    queue.push(Reverse((*sum, grammar[rule].lhs, Some(rule))));
                }
            }
        }
    }

    fn measure_states(&mut self, automaton: &Automaton) {
        self.of_state = vec![(Self::ENDLESS, None); automaton.states.len()];
        let mut queue = BinaryHeap::new();
        for start in automaton.ids().take(self.grammar.start_rules().len()) {
            self.of_state[start.index()].0 = Length::default();
            queue.push(Reverse((Length::default(), start)));
        }
        while let Some(Reverse((length, state))) = queue.pop() {
            if length > self.to_state(state) {
                continue;
            }
            for edge in automaton[state].transitions() {
                let further = length + self.of_step(edge.symbol);
                if further < self.to_state(edge.target) {
                    self.of_state[edge.target.index()] = (further, Some(state));
                    queue.push(Reverse((further, edge.target)));
                }
            }
        }
    }

    /// What a transition on `symbol` adds to a path.
    pub fn of_step(&self, symbol: SymbolId) -> Length {
        Length { tokens: self.of_symbol[symbol.index()].0.tokens, steps: 1 }
    }

    pub fn reaches(&self, state: StateId) -> bool {
        self.of_state[state.index()].1.is_some() || state.index() < self.grammar.start_rules().len()
    }

    pub fn to_state(&self, state: StateId) -> Length {
        self.of_state[state.index()].0
    }

    /// The states on the shortest path from a start state to `state`, from `state` backwards.
    pub fn path_back(&self, state: StateId) -> impl Iterator<Item = StateId> {
        std::iter::successors(Some(state), |state| self.of_state[state.index()].1)
    }

    pub fn path_to(&self, state: StateId) -> Vec<StateId> {
        let mut path: Vec<StateId> = self.path_back(state).collect();
        path.reverse();
        path
    }

    /// The derivation of the shortest string of `symbol`, unless it is too large to show.
    pub fn tree(&self, symbol: SymbolId) -> Option<Tree> {
        let (length, rule) = self.of_symbol[symbol.index()];
        if length.steps.max(length.tokens) as usize > MAX_STEPS {
            return None;
        }
        let Some(rule) = rule else { return Some(Tree::Leaf(symbol)) };
        let children = self.grammar[rule].rhs.iter().map(|&symbol| self.tree(symbol));
        Some(Tree::Node(rule, children.collect::<Option<_>>()?))
    }
}
