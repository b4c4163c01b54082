//! Finite automata over bytes, as plain data: pattern → [`Nfa`] → [`Subsets`] → [`Minimal`].

mod dfa;
mod minimize;
mod nfa;
mod subsets;
mod thompson;

pub use dfa::{ByteClasses, DEAD, Dfa};
pub use minimize::{Minimal, minimize};
pub use nfa::{Edge, Nfa, NfaState};
pub use subsets::{Members, Subsets, TooManyStates, determinize};
pub use thompson::{Direction, EDGES_PER_STATE, NfaTooLarge};

/// An index into an automaton's states.
pub type StateId = u32;

/// What an accepting state has matched. The lower number wins a tie.
pub type RuleId = u32;

#[cfg(test)]
mod tests;
