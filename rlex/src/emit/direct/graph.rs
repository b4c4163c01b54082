//! The DFA as a control-flow graph.
//!
//! In a scanner of characters the text is valid UTF-8, so only the states between characters become
//! nodes. The tables take the steps within a character, unless all such characters act alike.

use std::collections::{BTreeMap, BTreeSet};

use crate::automata::{DEAD, Dfa, RuleId, StateId};
use crate::machine::Machine;
use crate::rules::Rules;
use crate::skeleton::tables::entry;

/// More nodes would keep rustc busy for longer than the speed is worth. Those furthest from the
/// start, which the fewest tokens reach, are left to the tables.
const MOST_NODES: usize = 500;

ryacc_spec::id! {
    /// A node of the graph.
    NodeId
}

impl NodeId {
    pub const ENTRY: Self = Self(0);
}

pub struct Node {
    pub kind: Kind,
    /// Where each value of the node's `match` leads. No two arms have the same target.
    pub arms: Vec<Arm>,
}

pub enum Kind {
    /// Chooses a start state by the entry.
    Entry,
    /// Chooses by the number that a [`Target::Via`] has set.
    Dispatch,
    /// Passes the bytes of `run`, which lead back to it, and chooses by the next.
    State { state: StateId, run: Vec<u8> },
    /// Chooses by the state that the next character leads to from `state`.
    WideCharacter { state: StateId },
    /// Accepts the rule `identifier`, or one of its keywords.
    Keywords { identifier: RuleId },
}

pub struct Arm {
    pub values: Vec<usize>,
    pub target: Target,
    pub step: Step,
}

/// What an arm does before it leaves.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Stay,
    Advance,
    /// It leaves an accepting state for one that may have to back up.
    SaveAndAdvance,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    Node(NodeId),
    /// To the node `choice`, through a [`Kind::Dispatch`].
    Via {
        dispatch: NodeId,
        choice: NodeId,
    },
    Accept(RuleId),
    BackUp,
    GiveUp,
}

impl Target {
    pub fn node(self) -> Option<NodeId> {
        match self {
            Target::Node(node) | Target::Via { dispatch: node, .. } => Some(node),
            Target::Accept(_) | Target::BackUp | Target::GiveUp => None,
        }
    }
}

impl Node {
    pub fn successors(&self) -> impl Iterator<Item = NodeId> {
        self.arms.iter().filter_map(|arm| arm.target.node())
    }
}

/// What a node stands for. Each key gets one node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Entry,
    State(StateId),
    WideCharacter(StateId),
    Keywords(RuleId),
}

pub fn build(machine: &Machine, rules: &Rules) -> Vec<Node> {
    let mut builder = Builder {
        machine,
        rules,
        dfa: &machine.dfa,
        keys: vec![Key::Entry],
        numbers: BTreeMap::new(),
        after_wide: BTreeMap::new(),
    };
    let mut nodes = Vec::new();
    while let Some(&key) = builder.keys.get(nodes.len()) {
        nodes.push(builder.node(key));
    }
    nodes
}

struct Builder<'a> {
    machine: &'a Machine,
    rules: &'a Rules,
    dfa: &'a Dfa,
    keys: Vec<Key>,
    numbers: BTreeMap<Key, NodeId>,
    after_wide: BTreeMap<StateId, BTreeSet<StateId>>,
}

type Edge = (Target, Step);

impl Builder<'_> {
    fn node(&mut self, key: Key) -> Node {
        match key {
            Key::Entry => self.entry(),
            Key::State(state) => self.state(state),
            Key::WideCharacter(state) => {
                let mut ends = self.after_wide(state).clone();
                ends.insert(DEAD);
                let edges = ends.into_iter().map(|end| (vec![end.index()], self.edge(state, end)));
                let arms = arms(edges);
                Node { kind: Kind::WideCharacter { state }, arms }
            }
            Key::Keywords(identifier) => {
                Node { kind: Kind::Keywords { identifier }, arms: Vec::new() }
            }
        }
    }

    fn entry(&mut self) -> Node {
        let conditions = 0..self.rules.conditions.len();
        let entries = conditions.flat_map(|it| [entry(it, false, false), entry(it, true, false)]);
        let edge = |entry: usize| match self.dfa.starts[entry] {
            DEAD => (vec![entry], (Target::BackUp, Step::Stay)),
            start => (vec![entry], (self.target(Key::State(start)), Step::Stay)),
        };
        Node { kind: Kind::Entry, arms: arms(entries.map(edge)) }
    }

    fn state(&mut self, state: StateId) -> Node {
        let mut by_next: BTreeMap<Option<StateId>, Vec<usize>> = BTreeMap::new();
        let plain_bytes = if self.rules.bytes { 0..0x100 } else { 0..0x80 };
        let next: Vec<StateId> =
            plain_bytes.clone().map(|it| self.dfa.step(state, it as u8)).collect();
        let mut bytes = plain_bytes.clone();
        for same in next.chunk_by(StateId::eq) {
            by_next.entry(Some(same[0])).or_default().extend(bytes.by_ref().take(same.len()));
        }
        if !self.rules.bytes {
            by_next.entry(self.after_wide_byte(state)).or_default().extend(plain_bytes.end..0x100);
        }
        let run = by_next.remove(&Some(state)).unwrap_or_default();
        let run = run.into_iter().map(|byte| byte as u8).collect();
        let edge = |(next, bytes)| match next {
            Some(next) => (bytes, self.edge(state, next)),
            None => (bytes, (self.target(Key::WideCharacter(state)), Step::Stay)),
        };
        let arms = arms(by_next.into_iter().map(edge));
        Node { kind: Kind::State { state, run }, arms }
    }

    /// The state to go to on the first byte of any character beyond ASCII, if that needs no look at
    /// the others: all such characters lead to one state, whose run then takes their other bytes.
    fn after_wide_byte(&mut self, state: StateId) -> Option<StateId> {
        let only = |ends: &BTreeSet<StateId>| ends.first().copied().filter(|_| ends.len() == 1);
        let next = only(self.after_wide(state))?;
        only(self.after_wide(next)).filter(|&after_next| after_next == next)
    }

    fn after_wide(&mut self, state: StateId) -> &BTreeSet<StateId> {
        self.after_wide.entry(state).or_insert_with(|| self.dfa.after_wide_character(state))
    }

    /// How to get from `state` to `next`.
    fn edge(&mut self, state: StateId, next: StateId) -> Edge {
        match (self.dfa.winner(state), next) {
            (None, DEAD) => (Target::BackUp, Step::Stay),
            (Some(identifier), DEAD)
                if self.machine.keywords.by_identifier.contains_key(&identifier) =>
            {
                (self.target(Key::Keywords(identifier)), Step::Stay)
            }
            (Some(rule), DEAD) => (Target::Accept(rule), Step::Stay),
            (Some(_), _) if self.dfa.winner(next).is_none() => {
                (self.target(Key::State(next)), Step::SaveAndAdvance)
            }
            _ => (self.target(Key::State(next)), Step::Advance),
        }
    }

    fn target(&mut self, key: Key) -> Target {
        if self.keys.len() >= MOST_NODES && !self.numbers.contains_key(&key) {
            return Target::GiveUp;
        }
        Target::Node(*self.numbers.entry(key).or_insert_with(|| {
            self.keys.push(key);
            NodeId::new(self.keys.len() - 1)
        }))
    }
}

/// One arm for each distinct edge.
fn arms(edges: impl Iterator<Item = (Vec<usize>, Edge)>) -> Vec<Arm> {
    let mut merged: BTreeMap<Edge, Vec<usize>> = BTreeMap::new();
    edges.for_each(|(values, edge)| merged.entry(edge).or_default().extend(values));
    merged.into_iter().map(|((target, step), values)| Arm { values, target, step }).collect()
}
