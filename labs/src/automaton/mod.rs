//! Finite automata: from a pattern, a linear grammar, a table or a scanner to an NFA, a DFA, the
//! minimal DFA, and back to a pattern.
//!
//! rlex builds, determinises and minimises. Its automata read bytes; here each byte stands for one
//! [`Letter`], a column of the transition table.

mod alphabet;
mod compare;
mod eliminate;
mod equations;
mod linear;
mod patterns;
mod regex;
mod show;
mod stages;
mod table;
mod transducer;

use rlex::automata::{Nfa, RuleId, StateId};

use crate::pushdown::Transition;
use alphabet::Letter;
pub use regex::Notation;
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
    /// The moves as a table or a grammar gave them. A pattern gives none.
    transitions: Vec<Transition>,
    /// Whether it was given with output.
    translates: bool,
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

    /// A move on a letter or on nothing, with what it writes.
    fn add_transition(
        &mut self,
        from: StateId,
        read: Option<usize>,
        to: StateId,
        output: Vec<String>,
    ) {
        match read {
            Some(letter) => self.add_move(from, letter, to),
            None => self.nfa.add_epsilon(from, to),
        }
        self.transitions.push(Transition {
            from: from.index(),
            read,
            to: to.index(),
            output,
            ..Transition::default()
        });
    }
}

#[cfg(test)]
mod tests;
