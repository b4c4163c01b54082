//! Minimisation by partition refinement (Hopcroft, 1971).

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
            first[target as usize] += (target != DEAD) as usize;
        }
        for state in 1..first.len() {
            first[state] += first[state - 1];
        }
        let mut moves = vec![(DEAD, 0); first[dfa.state_count()]];
        for source in 0..dfa.state_count() as StateId {
            for (class, &target) in dfa.row(source).iter().enumerate() {
                if target != DEAD {
                    first[target as usize] -= 1;
                    moves[first[target as usize]] = (source, class as u8);
                }
            }
        }
        Self { moves, first }
    }

    fn to(&self, state: StateId) -> &[(StateId, u8)] {
        &self.moves[self.first[state as usize]..self.first[state as usize + 1]]
    }
}

/// Whether each state leads to one that accepts.
fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<bool> {
    let mut live: Vec<bool> = dfa.accepts.iter().map(|rules| !rules.is_empty()).collect();
    let mut pending: Vec<usize> = (0..live.len()).filter(|&state| live[state]).collect();
    while let Some(state) = pending.pop() {
        for &(source, _) in incoming.to(state as StateId) {
            if !std::mem::replace(&mut live[source as usize], true) {
                pending.push(source as usize);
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
        for (state, rules) in dfa.accepts.iter().enumerate() {
            groups.entry((live[state], rules)).or_default().push(state as StateId);
        }
        let (mut states, mut blocks) = (Vec::new(), Vec::new());
        let (mut place, mut block_of) = (vec![0; live.len()], vec![0; live.len()]);
        for group in groups.into_values() {
            for &state in &group {
                (place[state as usize], block_of[state as usize]) = (states.len(), blocks.len());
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
            let block = self.block_of[state as usize];
            let (here, front) =
                (self.place[state as usize], self.blocks[block].start + self.marked[block]);
            self.place[self.states[front] as usize] = here;
            self.place[state as usize] = front;
            self.states.swap(here, front);
            self.marked[block] += 1;
        }
        for &state in chosen {
            let block = self.block_of[state as usize];
            let marked = std::mem::take(&mut self.marked[block]);
            let Range { start, end } = self.blocks[block];
            if marked == 0 || marked == end - start {
                continue;
            }
            let (front, back) = (start..start + marked, start + marked..end);
            let (small, large) = if marked <= back.len() { (front, back) } else { (back, front) };
            for &moved in &self.states[small.clone()] {
                self.block_of[moved as usize] = self.blocks.len();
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
    for (state, &block) in partition.block_of.iter().enumerate() {
        block_of.push(*numbers[block].get_or_insert_with(|| {
            first_members.push(state as StateId);
            (first_members.len() - 1) as StateId
        }));
    }
    let rename = |&state: &StateId| block_of[state as usize];
    let mut moves = Vec::with_capacity(first_members.len() * dfa.classes.count);
    first_members.iter().for_each(|&state| moves.extend(dfa.row(state).iter().map(rename)));
    let dfa = Dfa {
        classes: dfa.classes.clone(),
        moves,
        accepts: first_members.iter().map(|&state| dfa.accepts[state as usize].clone()).collect(),
        starts: dfa.starts.iter().map(rename).collect(),
    };
    Minimal { dfa, block_of }
}
