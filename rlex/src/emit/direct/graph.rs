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

/// An index into a graph. Node 0 is the way in.
pub type NodeId = usize;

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
    State { run: Vec<u8>, accept: Option<RuleId> },
    /// Chooses by the state that the next character leads to from `state`.
    WideCharacter { state: StateId, accept: Option<RuleId> },
    /// Accepts `host`, or one of its keywords.
    Keywords { host: RuleId },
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

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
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
        origins: vec![Origin::Entry],
        numbers: BTreeMap::new(),
        after_wide: BTreeMap::new(),
    };
    let mut nodes = Vec::new();
    while let Some(&origin) = builder.origins.get(nodes.len()) {
        nodes.push(builder.node(origin));
    }
    nodes
}

struct Builder<'a> {
    machine: &'a Machine,
    rules: &'a Rules,
    dfa: &'a Dfa,
    origins: Vec<Origin>,
    numbers: BTreeMap<Origin, NodeId>,
    after_wide: BTreeMap<StateId, BTreeSet<StateId>>,
}

type Way = (Target, Step);

impl Builder<'_> {
    fn node(&mut self, origin: Origin) -> Node {
        match origin {
            Origin::Entry => self.entry(),
            Origin::State(state) => self.state(state),
            Origin::WideCharacter(state) => {
                let mut ends = self.after_wide(state).clone();
                ends.insert(DEAD);
                let ways = ends.into_iter().map(|end| (vec![end as usize], self.way(state, end)));
                let arms = arms(ways);
                Node { kind: Kind::WideCharacter { state, accept: self.dfa.winner(state) }, arms }
            }
            Origin::Keywords(host) => Node { kind: Kind::Keywords { host }, arms: Vec::new() },
        }
    }

    fn entry(&mut self) -> Node {
        let conditions = 0..self.rules.conditions.len();
        let entries = conditions.flat_map(|it| [entry(it, false, false), entry(it, true, false)]);
        let way = |entry: usize| match self.dfa.starts[entry] {
            DEAD => (vec![entry], (Target::BackUp, Step::Stay)),
            start => (vec![entry], (self.target(Origin::State(start)), Step::Stay)),
        };
        Node { kind: Kind::Entry, arms: arms(entries.map(way)) }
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
        let way = |(next, bytes)| match next {
            Some(next) => (bytes, self.way(state, next)),
            None => (bytes, (self.target(Origin::WideCharacter(state)), Step::Stay)),
        };
        let arms = arms(by_next.into_iter().map(way));
        Node { kind: Kind::State { run, accept: self.dfa.winner(state) }, arms }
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
    fn way(&mut self, state: StateId, next: StateId) -> Way {
        match (self.dfa.winner(state), next) {
            (None, DEAD) => (Target::BackUp, Step::Stay),
            (Some(host), DEAD) if self.machine.keywords.by_host.contains_key(&host) => {
                (self.target(Origin::Keywords(host)), Step::Stay)
            }
            (Some(rule), DEAD) => (Target::Accept(rule), Step::Stay),
            (Some(_), _) if self.dfa.winner(next).is_none() => {
                (self.target(Origin::State(next)), Step::SaveAndAdvance)
            }
            _ => (self.target(Origin::State(next)), Step::Advance),
        }
    }

    fn target(&mut self, origin: Origin) -> Target {
        if self.origins.len() >= MOST_NODES && !self.numbers.contains_key(&origin) {
            return Target::GiveUp;
        }
        Target::Node(*self.numbers.entry(origin).or_insert_with(|| {
            self.origins.push(origin);
            self.origins.len() - 1
        }))
    }
}

/// One arm for each distinct way.
fn arms(ways: impl Iterator<Item = (Vec<usize>, Way)>) -> Vec<Arm> {
    let mut merged: BTreeMap<Way, Vec<usize>> = BTreeMap::new();
    ways.for_each(|(values, way)| merged.entry(way).or_default().extend(values));
    merged.into_iter().map(|((target, step), values)| Arm { values, target, step }).collect()
}
