//! The NFA, the DFA of its subsets, and the minimal DFA, each as a transition table.

use std::collections::HashMap;

use rlex::automata::{
    DEAD, Dfa, Members, Minimal, RuleId, StateId, Subsets, determinize, minimize,
};

use super::{Machine, STEPS_PER_STATE};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

impl Stage {
    pub const TITLES: [(Self, &str); 3] =
        [(Self::Nfa, "NFA"), (Self::Dfa, "Subset construction"), (Self::Minimal, "Minimal DFA")];
}

pub struct Stages {
    pub(super) machine: Machine,
    pub(super) subsets: Subsets,
    pub(super) minimal: Minimal,
    /// Of the DFA's states. A state of the minimal DFA has the name of its first member.
    pub(super) names: Vec<String>,
}

/// A state of any stage. Dead states have no row, and no move leads to them.
pub(super) struct Row {
    pub name: String,
    pub start: bool,
    pub accept: Option<RuleId>,
    /// For each letter, and last for ε, the rows that it leads to.
    pub targets: Vec<Vec<usize>>,
    /// The states of the stage before that it stands for.
    pub members: Vec<String>,
}

impl Stages {
    pub fn new(machine: Machine, budget: &Budget) -> Result<Self> {
        let labels = machine.letters.iter().map(|letter| &letter.label);
        budget.allow_for(machine.names.iter().chain(labels).map(String::as_str));
        let work = || "the subset construction".to_owned();
        let mut subsets = determinize(&machine.nfa, Members::All, budget.limit() / STEPS_PER_STATE)
            .map_err(|_| budget.exceeded(work()))?;
        let cells = (machine.names.len() + 2 * subsets.members.len()) * (machine.letters.len() + 3);
        budget
            .spend(ENTRY * (cells + subsets.members.iter().map(Vec::len).sum::<usize>()), work)?;
        // Of the rules of a scanner that match the same text, the first wins.
        subsets.dfa.accepts.iter_mut().for_each(|rules| rules.truncate(1));
        let (minimal, names) = (minimize(&subsets.dfa), subset_names(&machine, &subsets));
        Ok(Self { machine, subsets, minimal, names })
    }

    pub(super) fn rows(&self, stage: Stage) -> Vec<Row> {
        match stage {
            Stage::Nfa => self.nfa_rows(),
            Stage::Dfa => self.dfa_rows(&self.subsets.dfa, |state| {
                let members = self.subsets.members[state].iter();
                (
                    self.names[state].clone(),
                    members.map(|&it| self.machine.names[it].clone()).collect(),
                )
            }),
            Stage::Minimal => {
                let blocks = self.blocks(&self.minimal.block_of);
                self.dfa_rows(&self.minimal.dfa, |state| {
                    (blocks[state][0].clone(), blocks[state].clone())
                })
            }
        }
    }

    /// The automaton that a table or a grammar gave, or else the minimal DFA.
    pub(super) fn given_rows(&self) -> Vec<Row> {
        self.rows(if self.machine.transitions.is_empty() { Stage::Minimal } else { Stage::Nfa })
    }

    fn nfa_rows(&self) -> Vec<Row> {
        let Machine { nfa, names, letters, .. } = &self.machine;
        let mut rows = Vec::new();
        for (state, name) in nfa.states.iter().zip(names) {
            let mut targets = vec![Vec::new(); letters.len()];
            for edge in &state.edges {
                targets[usize::from(edge.first)].push(edge.target.index());
            }
            targets.push(state.epsilons.iter().map(|target| target.index()).collect());
            for cell in &mut targets {
                cell.sort_unstable();
                cell.dedup();
            }
            rows.push(Row {
                name: name.clone(),
                start: false,
                accept: state.accept,
                targets,
                members: Vec::new(),
            });
        }
        nfa.starts[0].iter().for_each(|&start| rows[start].start = true);
        rows
    }

    /// The dead state is number 0, so each row's index is one less than its state.
    fn dfa_rows(&self, dfa: &Dfa, describe: impl Fn(usize) -> (String, Vec<String>)) -> Vec<Row> {
        let row = |state: StateId| {
            let (name, members) = describe(state.index());
            let live = |target: StateId| Vec::from_iter(target.index().checked_sub(1));
            let targets = self.targets(dfa, state).map(live).chain([Vec::new()]).collect();
            Row { name, start: dfa.starts[0] == state, accept: dfa.winner(state), targets, members }
        };
        dfa.states().skip(1).map(row).collect()
    }

    fn targets(&self, dfa: &Dfa, state: StateId) -> impl Iterator<Item = StateId> {
        (0..=u8::MAX).take(self.machine.letters.len()).map(move |letter| dfa.step(state, letter))
    }

    /// The names of the states in each block. The dead state counts only if a move leads to it.
    pub(super) fn blocks(&self, block_of: &[StateId]) -> Vec<Vec<String>> {
        let dfa = &self.subsets.dfa;
        let is_partial = dfa.states().skip(1).any(|it| self.targets(dfa, it).any(|to| to == DEAD));
        let mut blocks = vec![Vec::new(); block_of.iter().max().map_or(0, |last| last.index() + 1)];
        for (&block, name) in block_of.iter().zip(&self.names).skip(usize::from(!is_partial)) {
            blocks[block].push(name.clone());
        }
        blocks
    }

    /// Moore's rounds, which reach by hand what the generator's algorithm finds at once. Round `n`
    /// keeps together the states that no word of up to `n` letters tells apart.
    pub(super) fn rounds(&self, budget: &Budget) -> Result<Vec<Vec<StateId>>> {
        let dfa = &self.subsets.dfa;
        let states = dfa.states();
        let mut rounds = vec![numbered(states.clone().map(|state| dfa.winner(state)))];
        loop {
            let steps = dfa.state_count() * (2 * ENTRY + self.machine.letters.len());
            budget.spend(steps, || {
                format!("refining a partition of {} states round by round", dfa.state_count() - 1)
            })?;
            let last = &rounds[rounds.len() - 1];
            let blocks_reached = |state| -> Vec<StateId> {
                self.targets(dfa, state).chain([state]).map(|it| last[it]).collect()
            };
            let next = numbered(states.clone().map(blocks_reached));
            if next == *last {
                return Ok(rounds);
            }
            rounds.push(next);
        }
    }
}

/// Gives equal keys equal numbers, in the order of their first appearance.
fn numbered<Key: Eq + std::hash::Hash>(keys: impl Iterator<Item = Key>) -> Vec<StateId> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = StateId::new(numbers.len());
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}

/// An automaton that was deterministic keeps its names. Others get `A`, `B`, `C` if the NFA's
/// states are numbered, and `D0`, `D1`, `D2` if they have names.
fn subset_names(machine: &Machine, subsets: &Subsets) -> Vec<String> {
    let is_numbered = machine.names.iter().all(|name| name.bytes().all(|it| it.is_ascii_digit()));
    let live = &subsets.members[1..];
    let is_deterministic = live.iter().all(|members| members.len() == 1);
    let name = |(index, members): (usize, &Vec<StateId>)| match (is_deterministic, is_numbered) {
        (true, _) => machine.names[members[0]].clone(),
        (_, true) if live.len() <= 26 => char::from(b'A' + index as u8).to_string(),
        _ => format!("D{index}"),
    };
    ["∅".to_owned()].into_iter().chain(live.iter().enumerate().map(name)).collect()
}
