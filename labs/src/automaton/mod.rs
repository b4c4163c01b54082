//! Finite automata: from a pattern, a linear grammar, a table or a scanner to an NFA, a DFA, the
//! minimal DFA, and back to a pattern.
//!
//! rlex builds, determinises and minimises. Its automata read bytes; here each byte stands for one
//! [`Letter`], a column of the transition table.

mod alphabet;
mod eliminate;
mod linear;
mod patterns;
mod show;
mod stages;
mod table;

use rlex::automata::{Nfa, RuleId, StateId};

use alphabet::Letter;
pub use stages::{Stage, Stages};

/// What one state is taken to cost when the limit on steps becomes rlex's limit on states.
const STEPS_PER_STATE: usize = 200;

/// A nondeterministic automaton with names for its parts.
#[derive(Default)]
pub struct Machine {
    nfa: Nfa,
    names: Vec<String>,
    letters: Vec<Letter>,
    /// The number and the pattern of each rule of a scanner. Other automata have none.
    rules: Vec<(RuleId, String)>,
}

impl Machine {
    fn add_state(&mut self, name: String) -> StateId {
        self.names.push(name);
        self.nfa.add_state()
    }

    fn add_move(&mut self, from: StateId, letter: usize, to: StateId) {
        let byte = u8::try_from(letter).expect("the alphabet's size is checked");
        self.nfa.add_edge(from, byte, byte, to);
    }
}

#[cfg(test)]
mod tests;
