//! The subset construction (Rabin and Scott, 1959). A state of the DFA is a set of the NFA's states:
//!
//! ```text
//! start   = ε-closure(the NFA's starts)
//! δ(S, c) = ε-closure(move(S, c))      move(S, c) = { t | s ∈ S, and s goes to t on c }
//! ```
//!
//! `S` accepts what its members do. `c` is a class of bytes, and only the sets that are reached are
//! built. If 0 goes to 0 and to 1 on `a`, and 1 goes to 2 on `b`, those are `{0}`,
//! `δ({0}, a) = {0, 1}`, `δ({0, 1}, b) = {2}` and the empty set.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::{ByteClasses, DEAD, Dfa, Nfa, StateId};

/// How many NFA states the construction may handle, on average, for each DFA state allowed.
/// It bounds time and memory where the subsets are few but huge.
const STEPS_PER_STATE: usize = 600;

/// Which of the NFA's states count as members of a subset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Members {
    /// The whole ε-closure, as in textbooks.
    All,
    /// Those that read a byte or accept. Subsets that agree in them behave alike.
    Important,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subsets {
    /// Its states are numbered in the order of discovery, breadth first.
    pub dfa: Dfa,
    /// For each DFA state, its NFA states in order. [`DEAD`] is the empty set.
    pub members: Vec<Vec<StateId>>,
}

/// The construction passed its limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooManyStates {
    /// The subsets found until then.
    pub members: Vec<Vec<StateId>>,
}

pub fn determinize(
    nfa: &Nfa,
    members: Members,
    max_states: usize,
) -> Result<Subsets, TooManyStates> {
    let classes = ByteClasses::of(nfa);
    let mut found = Found::new(nfa, members);
    let starts = nfa.starts.iter().map(|start| found.state_of(start)).collect();
    let mut moves = Vec::new();
    let mut kernels: Vec<Vec<StateId>> = vec![Vec::new(); classes.count];
    let mut state = 0;
    while state < found.subsets.len() {
        for &member in &found.subsets[state] {
            for edge in &nfa.states[member].edges {
                let first = classes.class_of[edge.first as usize] as usize;
                let last = classes.class_of[edge.last as usize] as usize;
                for kernel in &mut kernels[first..last + 1] {
                    kernel.push(edge.target);
                }
            }
        }
        let mut target = DEAD;
        for class in 0..classes.count {
            found.steps += kernels[class].len();
            if kernels[class].is_empty() {
                target = DEAD;
            } else if class == 0 || kernels[class] != kernels[class - 1] {
                target = found.state_of(&kernels[class]);
            }
            moves.push(target);
            if found.subsets.len() - 1 > max_states || found.steps / STEPS_PER_STATE > max_states {
                return Err(TooManyStates { members: found.subsets });
            }
        }
        kernels.iter_mut().for_each(Vec::clear);
        state += 1;
    }
    let accepts = found.subsets.iter().map(|subset| nfa.accepted(subset)).collect();
    Ok(Subsets { dfa: Dfa { classes, moves, accepts, starts }, members: found.subsets })
}

type SetMap = HashMap<Vec<StateId>, StateId, BuildHasherDefault<SetHasher>>;

/// The subsets found so far.
struct Found<'a> {
    nfa: &'a Nfa,
    members: Members,
    subsets: Vec<Vec<StateId>>,
    by_subset: SetMap,
    /// A kernel is a `move(S, c)`. Most come up often, and are closed only once.
    by_kernel: SetMap,
    /// For each NFA state, the number of the last closure that reached it.
    reached_in: Vec<usize>,
    steps: usize,
}

impl<'a> Found<'a> {
    fn new(nfa: &'a Nfa, members: Members) -> Self {
        Self {
            nfa,
            members,
            subsets: vec![Vec::new()],
            by_subset: [(Vec::new(), DEAD)].into_iter().collect(),
            by_kernel: SetMap::default(),
            reached_in: vec![usize::MAX; nfa.states.len()],
            steps: 0,
        }
    }

    fn state_of(&mut self, kernel: &[StateId]) -> StateId {
        if let Some(&state) = self.by_kernel.get(kernel) {
            return state;
        }
        let subset = self.close(kernel);
        let state = *self.by_subset.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            StateId::new(self.subsets.len() - 1)
        });
        self.by_kernel.insert(kernel.to_vec(), state);
        state
    }

    fn close(&mut self, kernel: &[StateId]) -> Vec<StateId> {
        let closure = self.by_kernel.len();
        let (mut subset, mut pending) = (Vec::with_capacity(kernel.len()), kernel.to_vec());
        while let Some(id) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.reached_in[id], closure) == closure {
                continue;
            }
            let state = &self.nfa.states[id];
            pending.extend_from_slice(&state.epsilons);
            if !state.edges.is_empty() || state.accept.is_some() || self.members == Members::All {
                subset.push(id);
            }
        }
        subset.sort_unstable();
        subset
    }
}

/// Multiplies word by word. The standard hasher would take most of the construction's time.
#[derive(Default)]
struct SetHasher(u64);

impl Hasher for SetHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &word in bytes.as_chunks().0 {
            let mixed = self.0.rotate_left(23) ^ u32::from_ne_bytes(word) as u64;
            self.0 = mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}
