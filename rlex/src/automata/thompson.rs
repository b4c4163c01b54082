//! Thompson's construction (1968), from the outside in. `N(r, p, q)` adds the paths from state `p`
//! to state `q` that spell the texts of `r`. The other states here are new:
//!
//! ```text
//! N(c, p, q)     = p ─c→ q
//! N(r s, p, q)   = N(r, p, m), N(s, m, q)
//! N(r | s, p, q) = p ─ε→ i, N(r, i, f), f ─ε→ q, and the same for s
//! N(r+, p, q)    = p ─ε→ i, N(r, i, f), f ─ε→ q, f ─ε→ i
//! N(r*, p, q)    = N(r+, p, q), p ─ε→ q
//! ```
//!
//! So `ab+` is `0 ─a→ 2 ─ε→ 3 ─b→ 4 ─ε→ 1`, with `4 ─ε→ 3`. No case adds a move into `p` or out of
//! `q`, which is why neighbours may share those.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::{Edge, Nfa, NfaState, RuleId, StateId};

/// So many moves count as one state towards the limit, since a class can have a hundred.
pub const EDGES_PER_STATE: usize = 16;

/// The order in which an automaton reads the bytes of its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NfaTooLarge;

impl Nfa {
    /// The automaton of one pattern. It starts in state 0, and state 1 accepts rule 0.
    pub fn from_pattern(pattern: &Hir, max_states: usize) -> Result<Self, NfaTooLarge> {
        let mut nfa = Nfa::default();
        let (first, last) = (nfa.add_state(), nfa.add_state());
        nfa.add_pattern(pattern, first, last, Direction::Forward, max_states)?;
        nfa.set_accept(last, RuleId(0));
        nfa.starts.push(vec![first]);
        Ok(nfa)
    }

    /// Adds paths from `from` to `to` that spell exactly the texts of `pattern`.
    /// [`Direction::Backward`] turns each move round, so that they lead from `to` to `from`.
    pub fn add_pattern(
        &mut self,
        pattern: &Hir,
        from: StateId,
        to: StateId,
        direction: Direction,
        max_states: usize,
    ) -> Result<(), NfaTooLarge> {
        let pending = vec![(pattern, from, to)];
        let mut builder = Builder { nfa: self, direction, max_states, edges: 0, pending };
        while let Some((pattern, from, to)) = builder.pending.pop() {
            builder.join(pattern, from, to)?;
        }
        Ok(())
    }
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    direction: Direction,
    max_states: usize,
    edges: usize,
    /// Parts still to be built, each with the states that it joins.
    pending: Vec<(&'a Hir, StateId, StateId)>,
}

impl<'a> Builder<'a> {
    fn join(&mut self, pattern: &'a Hir, from: StateId, to: StateId) -> Result<(), NfaTooLarge> {
        match pattern.kind() {
            HirKind::Empty => self.epsilon(from, to),
            HirKind::Literal(literal) => {
                let states = self.chain(from, literal.0.len(), to)?;
                for (&byte, pair) in literal.0.iter().zip(states.windows(2)) {
                    self.edge(pair[0], byte, byte, pair[1]);
                }
            }
            HirKind::Class(Class::Bytes(class)) => {
                class.iter().for_each(|range| self.edge(from, range.start(), range.end(), to));
                self.make_room(0)?;
            }
            HirKind::Class(Class::Unicode(class)) => self.characters(class, from, to)?,
            HirKind::Concat(parts) => {
                let states = self.chain(from, parts.len(), to)?;
                let joins = parts.iter().zip(states.windows(2));
                self.pending.extend(joins.map(|(part, pair)| (part, pair[0], pair[1])).rev());
            }
            HirKind::Alternation(branches) => {
                for branch in branches {
                    self.enclose(branch, from, to)?;
                }
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, from, to)?,
            HirKind::Capture(_) | HirKind::Look(_) => unreachable!("lex has no such pattern"),
        }
        Ok(())
    }

    /// `r{2,4}` is `rrrr` with exits after two and three, and `r{2,}` is `rr+`.
    fn repeat(
        &mut self,
        repetition: &'a Repetition,
        from: StateId,
        to: StateId,
    ) -> Result<(), NfaTooLarge> {
        let Repetition { min, max, sub, .. } = repetition;
        let copies = max.unwrap_or(*min).max(1) as usize;
        let states = self.chain(from, copies, to)?;
        for (copy, pair) in states.windows(2).enumerate() {
            if copy >= *min as usize {
                self.epsilon(pair[0], to);
            }
            if copy + 1 == copies && max.is_none() {
                let (first, last) = self.enclose(sub, pair[0], pair[1])?;
                self.epsilon(last, first);
            } else {
                self.pending.push((sub, pair[0], pair[1]));
            }
        }
        Ok(())
    }

    /// Builds `pattern` between two states of its own, and gives them.
    fn enclose(
        &mut self,
        pattern: &'a Hir,
        from: StateId,
        to: StateId,
    ) -> Result<(StateId, StateId), NfaTooLarge> {
        let states = self.chain(from, 3, to)?;
        self.epsilon(from, states[1]);
        self.pending.push((pattern, states[1], states[2]));
        self.epsilon(states[2], to);
        Ok((states[1], states[2]))
    }

    /// The UTF-8 encodings of a class, as a tree whose equal branches are shared.
    fn characters(
        &mut self,
        class: &ClassUnicode,
        from: StateId,
        to: StateId,
    ) -> Result<(), NfaTooLarge> {
        let sequences: Vec<Utf8Sequence> =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
        let paths: Vec<&[Utf8Range]> = sequences.iter().map(Utf8Sequence::as_slice).collect();
        for edge in self.branch(&paths, 0, to, &mut HashMap::new()) {
            self.edge(from, edge.first, edge.last, edge.target);
        }
        self.make_room(0)
    }

    /// The moves on the byte at `depth` of sorted `paths` that agree before it.
    fn branch(
        &mut self,
        paths: &[&[Utf8Range]],
        depth: usize,
        to: StateId,
        shared: &mut HashMap<Vec<Edge>, StateId>,
    ) -> Vec<Edge> {
        let mut edges = Vec::new();
        for group in paths.chunk_by(|one, other| one[depth] == other[depth]) {
            let mut target = to;
            if group[0].len() > depth + 1 {
                let rest = self.branch(group, depth + 1, to, shared);
                target = *shared.entry(rest).or_insert_with_key(|rest| {
                    let state = self.nfa.add_state();
                    rest.iter()
                        .for_each(|edge| self.edge(state, edge.first, edge.last, edge.target));
                    state
                });
            }
            edges.push(Edge { first: group[0][depth].start, last: group[0][depth].end, target });
        }
        edges
    }

    /// `from`, `to`, and new states between them, for a chain of `links` parts.
    fn chain(
        &mut self,
        from: StateId,
        links: usize,
        to: StateId,
    ) -> Result<Vec<StateId>, NfaTooLarge> {
        self.make_room(links - 1)?;
        let first = self.nfa.states.len();
        self.nfa.states.resize(first + links - 1, NfaState::default());
        let between = (first..self.nfa.states.len()).map(StateId::new);
        Ok([from].into_iter().chain(between).chain([to]).collect())
    }

    fn make_room(&self, states: usize) -> Result<(), NfaTooLarge> {
        let limit = self.max_states.min(u32::MAX as usize / 2);
        let used = self.nfa.states.len() + self.edges / EDGES_PER_STATE;
        if used.saturating_add(states) > limit { Err(NfaTooLarge) } else { Ok(()) }
    }

    fn edge(&mut self, from: StateId, first: u8, last: u8, to: StateId) {
        let (from, to) = self.directed(from, to);
        self.nfa.add_edge(from, first, last, to);
        self.edges += 1;
    }

    fn epsilon(&mut self, from: StateId, to: StateId) {
        let (from, to) = self.directed(from, to);
        self.nfa.add_epsilon(from, to);
    }

    fn directed(&self, from: StateId, to: StateId) -> (StateId, StateId) {
        match self.direction {
            Direction::Forward => (from, to),
            Direction::Backward => (to, from),
        }
    }
}
