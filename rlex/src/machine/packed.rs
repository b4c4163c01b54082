//! A DFA in the form that the table engine runs.

use crate::automata::{Dfa, StateId};
use crate::skeleton::tables::{Numbers, Tables, UNMATCHED};

pub struct Packed<'a> {
    dfa: &'a Dfa,
    starts: Vec<u32>,
    moves: (usize, Vec<u8>),
    winners: (usize, Vec<u8>),
}

impl<'a> Packed<'a> {
    pub fn of(dfa: &'a Dfa) -> Self {
        let numbers = |states: &[StateId]| Vec::from_iter(states.iter().map(|state| state.0));
        let winners = dfa.states().map(|state| dfa.winner(state).map_or(UNMATCHED, |rule| rule.0));
        let (moves, winners) = (narrow(&numbers(&dfa.moves)), narrow(&Vec::from_iter(winners)));
        Self { dfa, starts: numbers(&dfa.starts), moves, winners }
    }

    #[inline]
    pub fn tables(&self) -> Tables<'_> {
        Tables {
            class_of: &self.dfa.classes.class_of,
            class_count: self.dfa.classes.count,
            moves: Numbers { width: self.moves.0, bytes: &self.moves.1 },
            winners: Numbers { width: self.winners.0, bytes: &self.winners.1 },
            starts: &self.starts,
        }
    }
}

/// The fewest bytes that hold each of `numbers`, and the numbers at that width.
fn narrow(numbers: &[u32]) -> (usize, Vec<u8>) {
    let width = match numbers.iter().max() {
        Some(0x1_0000..) => 4,
        Some(0x100..) => 2,
        _ => 1,
    };
    let mut bytes = Vec::with_capacity(numbers.len() * width);
    numbers.iter().for_each(|number| bytes.extend_from_slice(&number.to_le_bytes()[..width]));
    (width, bytes)
}
