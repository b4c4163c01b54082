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

ryacc_spec::id! {
    /// A state of an automaton.
    StateId
}
ryacc_spec::id! {
    /// What an accepting state has matched. The lower number wins a tie.
    RuleId
}

#[cfg(test)]
mod tests;
