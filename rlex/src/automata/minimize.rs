//! Minimisation by partition refinement (Hopcroft, 1971).
//!
//! The states start in one block for each list of rules that they accept. A *splitter* `S` and a
//! class of bytes `c` then part each block `B` that has states on both sides:
//!
//! ```text
//! B₁ = { q ∈ B | δ(q, c) ∈ S }        B₂ = B ∖ B₁
//! ```
//!
//! The smaller part becomes a splitter in turn. When none is left, each block is one state.
//!
//! The subsets of `(a|b)*abb` are `A` to `E`, of which `E` accepts. On `b`, `{E}` splits `{A B C D}`
//! into `{A B C}` and `{D}`, and `{D}` splits off `{B}`. Nothing tells `A` from `C`, so four states
//! remain.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{DEAD, Dfa, RuleId, StateId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimal {
    /// Its states are in the order of their first members.
    pub dfa: Dfa,
    /// For each state of the original, the state of `dfa` that it was merged into.
    pub block_of: Vec<StateId>,
}

/// Merges the states that accept the same rules after every text.
pub fn minimize(dfa: &Dfa) -> Minimal {
    let incoming = Incoming::of(dfa);
    let mut partition = Partition::by_accepts(dfa, &live_states(dfa, &incoming));
    // Block 0 holds the dead states. What it would split, the other blocks split between them.
    let mut splitters: Vec<usize> = (1..partition.blocks.len()).collect();
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.classes.count];
    let mut classes = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for &state in &partition.states[partition.blocks[splitter].clone()] {
            for &(source, class) in incoming.to(state) {
                if sources[class as usize].is_empty() {
                    classes.push(class as usize);
                }
                sources[class as usize].push(source);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&sources[class], &mut splitters);
            sources[class].clear();
        }
    }
    quotient(dfa, &partition)
}

/// The moves into each state but the dead one, as source and class.
struct Incoming {
    moves: Vec<(StateId, u8)>,
    first: Vec<usize>,
}

impl Incoming {
    fn of(dfa: &Dfa) -> Self {
        let mut first = vec![0; dfa.state_count() + 1];
        for &target in &dfa.moves {
            first[target] += (target != DEAD) as usize;
        }
        for state in 1..first.len() {
            first[state] += first[state - 1];
        }
        let mut moves = vec![(DEAD, 0); first[dfa.state_count()]];
        for source in dfa.states() {
            for (class, &target) in dfa.row(source).iter().enumerate() {
                if target != DEAD {
                    first[target] -= 1;
                    moves[first[target]] = (source, class as u8);
                }
            }
        }
        Self { moves, first }
    }

    fn to(&self, state: StateId) -> &[(StateId, u8)] {
        &self.moves[self.first[state]..self.first[state.index() + 1]]
    }
}

/// Whether each state leads to one that accepts.
fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<bool> {
    let mut live: Vec<bool> = dfa.accepts.iter().map(|rules| !rules.is_empty()).collect();
    let mut pending: Vec<StateId> = dfa.states().filter(|&state| live[state]).collect();
    while let Some(state) = pending.pop() {
        for &(source, _) in incoming.to(state) {
            if !std::mem::replace(&mut live[source], true) {
                pending.push(source);
            }
        }
    }
    live
}

struct Partition {
    /// All states, those of a block side by side.
    states: Vec<StateId>,
    /// Where each state stands in `states`.
    place: Vec<usize>,
    blocks: Vec<Range<usize>>,
    block_of: Vec<usize>,
    /// For each block, how many of its states a split has moved to its front.
    marked: Vec<usize>,
}

impl Partition {
    fn by_accepts(dfa: &Dfa, live: &[bool]) -> Self {
        let mut groups: BTreeMap<(bool, &[RuleId]), Vec<StateId>> = BTreeMap::new();
        for (state, rules) in dfa.states().zip(&dfa.accepts) {
            groups.entry((live[state], rules)).or_default().push(state);
        }
        let (mut states, mut blocks) = (Vec::new(), Vec::new());
        let (mut place, mut block_of) = (vec![0; live.len()], vec![0; live.len()]);
        for group in groups.into_values() {
            for &state in &group {
                (place[state], block_of[state]) = (states.len(), blocks.len());
                states.push(state);
            }
            blocks.push(states.len() - group.len()..states.len());
        }
        Self { states, place, blocks, block_of, marked: vec![0; live.len()] }
    }

    /// Parts `chosen` from the other states of their blocks. Of two parts the smaller becomes a
    /// new block and a splitter, which is what makes the whole O(n log n).
    fn split(&mut self, chosen: &[StateId], splitters: &mut Vec<usize>) {
        for &state in chosen {
            let block = self.block_of[state];
            let (here, front) = (self.place[state], self.blocks[block].start + self.marked[block]);
            self.place[self.states[front]] = here;
            self.place[state] = front;
            self.states.swap(here, front);
            self.marked[block] += 1;
        }
        for &state in chosen {
            let block = self.block_of[state];
            let marked = std::mem::take(&mut self.marked[block]);
            let Range { start, end } = self.blocks[block];
            if marked == 0 || marked == end - start {
                continue;
            }
            let (front, back) = (start..start + marked, start + marked..end);
            let (small, large) = if marked <= back.len() { (front, back) } else { (back, front) };
            for &moved in &self.states[small.clone()] {
                self.block_of[moved] = self.blocks.len();
            }
            self.blocks[block] = large;
            splitters.push(self.blocks.len());
            self.blocks.push(small);
        }
    }
}

/// The automaton with one state for each block.
fn quotient(dfa: &Dfa, partition: &Partition) -> Minimal {
    let mut numbers = vec![None; partition.blocks.len()];
    let mut first_members: Vec<StateId> = Vec::new();
    let mut block_of = Vec::new();
    for (state, &block) in dfa.states().zip(&partition.block_of) {
        block_of.push(*numbers[block].get_or_insert_with(|| {
            first_members.push(state);
            StateId::new(first_members.len() - 1)
        }));
    }
    let rename = |&state: &StateId| block_of[state];
    let mut moves = Vec::with_capacity(first_members.len() * dfa.classes.count);
    first_members.iter().for_each(|&state| moves.extend(dfa.row(state).iter().map(rename)));
    let dfa = Dfa {
        classes: dfa.classes.clone(),
        moves,
        accepts: first_members.iter().map(|&state| dfa.accepts[state].clone()).collect(),
        starts: dfa.starts.iter().map(rename).collect(),
    };
    Minimal { dfa, block_of }
}
