//! Deterministic automata, as a table with one column for each class of bytes.

use std::collections::BTreeSet;

use regex_syntax::utf8::Utf8Sequences;

use super::{Nfa, RuleId, StateId};

/// The state from which nothing is accepted. Every [`Dfa`] has it, reachable or not.
pub const DEAD: StateId = StateId(0);

/// A partition of the bytes such that an automaton cannot tell two bytes of one class apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByteClasses {
    /// Classes are numbered in the order of their lowest bytes.
    pub class_of: [u8; 256],
    pub count: usize,
}

impl ByteClasses {
    /// Cuts the bytes wherever a move of `nfa` begins or ends, so each class is a range.
    pub fn of(nfa: &Nfa) -> Self {
        let mut ends_class = [false; 256];
        for edge in nfa.states.iter().flat_map(|state| &state.edges) {
            ends_class[usize::from(edge.first.wrapping_sub(1))] = true;
            ends_class[usize::from(edge.last)] = true;
        }
        let mut class_of = [0; 256];
        for byte in 1..256 {
            class_of[byte] = class_of[byte - 1] + u8::from(ends_class[byte - 1]);
        }
        Self { class_of, count: usize::from(class_of[255]) + 1 }
    }

    pub fn bytes(&self, class: usize) -> impl Iterator<Item = u8> {
        (0..=255).filter(move |&byte| usize::from(self.class_of[usize::from(byte)]) == class)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub classes: ByteClasses,
    /// A row for each state, with a target for each class.
    pub moves: Vec<StateId>,
    /// For each state, the rules that it accepts, in order.
    pub accepts: Vec<Vec<RuleId>>,
    /// A state for each of the NFA's starts.
    pub starts: Vec<StateId>,
}

impl Dfa {
    /// The number of states, [`DEAD`] included.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::below(self.state_count())
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        let first = state.index() * self.classes.count;
        &self.moves[first..first + self.classes.count]
    }

    pub fn step(&self, state: StateId, byte: u8) -> StateId {
        let class = self.classes.class_of[byte as usize];
        self.moves[state.index() * self.classes.count + class as usize]
    }

    /// The rule that wins in `state`.
    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        self.accepts[state].first().copied()
    }

    /// The rules that match all of `text` from the start with this index.
    pub fn run(&self, start: usize, text: &[u8]) -> &[RuleId] {
        let end = text.iter().fold(self.starts[start], |state, &byte| self.step(state, byte));
        &self.accepts[end]
    }

    /// The states that one character beyond ASCII can lead to from `state`.
    pub fn after_wide_character(&self, state: StateId) -> BTreeSet<StateId> {
        if (0x80..=u8::MAX).all(|byte| self.step(state, byte) == DEAD) {
            return BTreeSet::from([DEAD]);
        }
        let (mut ends, mut states, mut next) = (BTreeSet::new(), Vec::new(), Vec::new());
        for sequence in Utf8Sequences::new('\u{80}', char::MAX) {
            states.clear();
            states.push(state);
            for range in sequence.as_slice() {
                let classes = &self.classes.class_of[range.start as usize..=range.end as usize];
                next.clear();
                for same in classes.chunk_by(u8::eq) {
                    next.extend(states.iter().map(|&state| self.row(state)[same[0] as usize]));
                }
                next.sort_unstable();
                next.dedup();
                std::mem::swap(&mut states, &mut next);
            }
            ends.extend(&states);
        }
        ends
    }

    /// The same automaton with one column for each set of equal columns.
    pub fn with_merged_classes(self) -> Self {
        let width = self.classes.count;
        let same = |one: usize, other: usize| {
            self.moves.chunks_exact(width).all(|row| row[one] == row[other])
        };
        // Sums that differ spare most comparisons of whole columns.
        let mut sums = vec![0u64; width];
        for row in self.moves.chunks_exact(width) {
            for (sum, &target) in sums.iter_mut().zip(row) {
                *sum = sum.wrapping_mul(31).wrapping_add(target.0 as u64);
            }
        }
        let (mut kept, mut merged) = (Vec::new(), Vec::new());
        for class in 0..width {
            let twin = kept.iter().position(|&old| sums[old] == sums[class] && same(old, class));
            merged.push(twin.unwrap_or(kept.len()) as u8);
            kept.extend(twin.is_none().then_some(class));
        }
        let rows = self.moves.chunks_exact(width);
        let moves = rows.flat_map(|row| kept.iter().map(|&class| row[class])).collect();
        let class_of = self.classes.class_of.map(|class| merged[usize::from(class)]);
        Self { classes: ByteClasses { class_of, count: kept.len() }, moves, ..self }
    }
}
