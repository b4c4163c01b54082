//! Looks for a unifying counterexample: one string with two derivations, which part at a conflict
//! (Isradisaikul and Myers, 2015).
//!
//! Two parsers start at the conflict, each with one of its actions, and work outwards in step. To the
//! right both must read the same symbols; to the left they share one stack. If both complete the
//! same nonterminal, it is ambiguous. For `e: e '+' e | 'n'`, with what each has yet to read:
//!
//! ```text
//!                           reducing                 shifting
//! at the conflict           e: e '+' e •             e: e • '+' e    '+' e
//! reverse transition        e: e '+' • e             e: • e '+' e    '+' e
//! reverse production step   e: e '+' • e             e: e '+' • e    '+' e
//! ```
//!
//! Now they are in one item. After two more reverse transitions the reducing parser goes out to
//! `e: • e '+' e`, both read `'+' e`, and the example is `e '+' e • '+' e`.
//!
//! The question is undecidable, so this is an A* search that tries short examples first, and gives
//! up when its steps run out.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::rc::Rc;

use super::facts::{Facts, Steps};
use super::nonunifying::lead_to;
use super::state_sets::{SetId, StateSets};
use super::tree::{MAX_STEPS, Tree};
use crate::automaton::{Item, StateId};
use crate::grammar::{RuleId, SymbolId};
use crate::token_set::TokenSet;

/// One of the two parsers.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    /// The outermost rule so far, with its dot at the left end of the example.
    outer: Item,
    /// What it must read at the right end of the example to complete that rule.
    unread: Rc<[SymbolId]>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    sides: [Side; 2],
    /// The states in which the example can begin.
    states: SetId,
    has_read_token: bool,
}

/// A `usize` says which side moves.
#[derive(Clone, Copy)]
enum Move {
    Start([Item; 2]),
    /// Both read the symbol that they have next.
    Transition,
    /// The same for the first symbol, which is the conflict's token or is to begin with it.
    TokenTransition,
    /// Both take in the symbol before their dots.
    ReverseTransition,
    /// Replaces the next symbol by the right side of a rule.
    ProductionStep(usize, RuleId),
    /// Derives the empty string from the next symbol.
    EmptyDerivation(usize),
    /// Goes out to an item that predicts the outermost rule.
    ReverseProductionStep(usize, Item),
}

struct Node {
    configuration: Rc<Configuration>,
    /// The node before, and the move from there.
    previous: Option<usize>,
    last_move: Move,
    depth: usize,
    cost: usize,
}

/// What a symbol in the example costs, where a rule costs 1.
const SYMBOL_COST: usize = 3;
/// What a symbol costs that a side has yet to take in. It makes the search finish what it has begun.
const UNREAD_COST: usize = 4;
/// A search along one path is after a long example, so it puts off what multiplies its choices:
/// each symbol that an enclosing rule adds, and expanding a symbol that both sides could just read.
const DETOUR_COST: usize = 10;

pub enum Outcome {
    /// The two items with which the sides started, each with its derivation.
    Found([(Item, Tree); 2]),
    /// Every configuration was tried, so these actions have no ambiguity.
    Exhausted,
    GaveUp,
}

/// `rivals` are pairs of items in `state`, whose actions conflict on `token`.
pub fn search(
    facts: &Facts,
    sets: &mut StateSets,
    state: StateId,
    token: SymbolId,
    rivals: impl Iterator<Item = [Item; 2]>,
    steps: &mut Steps,
) -> Outcome {
    let states = sets.intern(vec![state]);
    let mut search = Search {
        facts,
        sets,
        token,
        steps,
        nodes: Vec::new(),
        queue: BinaryHeap::new(),
        seen: HashSet::new(),
        is_cut_short: false,
        next_tokens: std::array::from_fn(|_| TokenSet::new(facts.grammar)),
    };
    search.run(states, rivals).unwrap_or(Outcome::GaveUp)
}

/// Its methods give `None` when the steps have run out.
struct Search<'a> {
    facts: &'a Facts<'a>,
    sets: &'a mut StateSets,
    token: SymbolId,
    steps: &'a mut Steps,
    nodes: Vec<Node>,
    /// Nodes by their estimated final cost.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: HashSet<Rc<Configuration>>,
    /// Whether a configuration was dropped for its depth alone.
    is_cut_short: bool,
    /// This is room for the tokens that each side can read next.
    next_tokens: [TokenSet; 2],
}

impl Search<'_> {
    fn run(&mut self, states: SetId, rivals: impl Iterator<Item = [Item; 2]>) -> Option<Outcome> {
        let grammar = self.facts.grammar;
        for items in rivals {
            let sides = items.map(|outer| Side { outer, unread: outer.rest(grammar).into() });
            let start = Configuration { sides, states, has_read_token: false };
            self.offer(None, Move::Start(items), start)?;
        }
        while let Some(Reverse((_, node))) = self.queue.pop() {
            if self.is_unified(&self.nodes[node].configuration) {
                return Some(Outcome::Found([self.replay(node, 0)?, self.replay(node, 1)?]));
            }
            self.try_moves(node)?;
        }
        (!self.is_cut_short).then_some(Outcome::Exhausted)
    }

    fn is_unified(&self, configuration: &Configuration) -> bool {
        let [one, other] = &configuration.sides;
        let lhs = |side: &Side| self.facts.grammar[side.outer.rule].lhs;
        let have_one_root = || one.outer.dot + other.outer.dot == 0 && lhs(one) == lhs(other);
        one.unread.is_empty()
            && other.unread.is_empty()
            && (one.outer == other.outer || have_one_root())
    }

    fn try_moves(&mut self, node: usize) -> Option<()> {
        let now = self.nodes[node].configuration.clone();
        if let [Some(&one), Some(&other)] = now.sides.each_ref().map(|side| side.unread.first()) {
            return self.go_right(node, &now, [one, other]);
        }
        // A side that has read all its rule needs more context, and may have to wait for the other.
        let is_at_start = |side: usize| now.sides[side].outer.dot == 0;
        let is_done = |side: usize| now.sides[side].unread.is_empty();
        for side in 0..2 {
            if is_at_start(side) && (is_done(side) || !is_at_start(1 - side)) {
                self.reverse_production_steps(node, &now, side)?;
            }
            self.derive_empty(node, &now, side)?;
        }
        if is_at_start(0) || is_at_start(1) {
            return Some(());
        }
        let mut next = Configuration::clone(&now);
        for side in &mut next.sides {
            side.outer = side.outer.retreated();
        }
        next.states = self.sets.predecessors(self.facts, now.states, self.steps)?;
        self.offer(Some(node), Move::ReverseTransition, next)
    }

    fn go_right(&mut self, node: usize, now: &Configuration, next: [SymbolId; 2]) -> Option<()> {
        if next[0] == next[1] && (now.has_read_token || self.facts.can_begin(next[0], self.token)) {
            let sides = now.sides.each_ref().map(|side| side.with_next(&[]));
            let after = Configuration { sides, states: now.states, has_read_token: true };
            let read = if now.has_read_token { Move::Transition } else { Move::TokenTransition };
            self.offer(Some(node), read, after)?;
        }
        let rank = next.map(|symbol| self.facts.rank[symbol.index()]);
        for side in 0..2 {
            self.derive_empty(node, now, side)?;
            // The symbol of higher rank cannot come from the other, so it has to go first.
            if rank[side] < rank[1 - side] {
                continue;
            }
            for &rule in self.facts.grammar.rules_of(next[side]) {
                let rhs = &self.facts.grammar[rule].rhs;
                if !rhs.is_empty() {
                    let after = now.with(side, now.sides[side].with_next(rhs));
                    self.offer(Some(node), Move::ProductionStep(side, rule), after)?;
                }
            }
        }
        Some(())
    }

    fn derive_empty(&mut self, node: usize, now: &Configuration, side: usize) -> Option<()> {
        if !now.sides[side].unread.first().is_some_and(|&next| self.facts.is_nullable(next)) {
            return Some(());
        }
        self.offer(
            Some(node),
            Move::EmptyDerivation(side),
            now.with(side, now.sides[side].with_next(&[])),
        )
    }

    fn reverse_production_steps(
        &mut self,
        node: usize,
        now: &Configuration,
        side: usize,
    ) -> Option<()> {
        let (grammar, inner) = (self.facts.grammar, &now.sides[side]);
        let lhs = grammar[inner.outer.rule].lhs;
        for &(outer, states) in &*self.sets.items_before(self.facts, now.states, lhs, self.steps)? {
            let unread = [&inner.unread, outer.advanced().rest(grammar)].concat().into();
            let after = Configuration { states, ..now.with(side, Side { outer, unread }) };
            self.offer(Some(node), Move::ReverseProductionStep(side, outer), after)?;
        }
        Some(())
    }

    /// Queues a configuration, unless it is known or hopeless.
    fn offer(
        &mut self,
        previous: Option<usize>,
        last_move: Move,
        configuration: Configuration,
    ) -> Option<()> {
        let [one, other] = &configuration.sides;
        let size =
            one.unread.len() + other.unread.len() + TokenSet::extra_words(self.facts.grammar);
        self.steps.take(1 + size / 32)?;
        let (depth, cost) =
            previous.map_or((0, 0), |at| (self.nodes[at].depth, self.nodes[at].cost));
        self.is_cut_short |= depth == MAX_STEPS;
        if depth == MAX_STEPS || !self.can_go_on(&configuration) {
            return Some(());
        }
        let estimate = self.estimate(&configuration.sides);
        let configuration = Rc::new(configuration);
        if self.seen.insert(configuration.clone()) {
            let cost = cost + self.cost_of(previous, last_move);
            self.queue.push(Reverse((cost + estimate, self.nodes.len())));
            self.nodes.push(Node { configuration, previous, last_move, depth: depth + 1, cost });
        }
        Some(())
    }

    fn cost_of(&self, previous: Option<usize>, last_move: Move) -> usize {
        let sides_agree = |node: usize| {
            let [one, other] = &self.nodes[node].configuration.sides;
            one.unread.first() == other.unread.first()
        };
        let detours = match last_move {
            Move::Transition | Move::TokenTransition | Move::ReverseTransition => {
                return SYMBOL_COST;
            }
            Move::ReverseProductionStep(_, item) => item.advanced().rest(self.facts.grammar).len(),
            Move::ProductionStep(..) => usize::from(previous.is_some_and(sides_agree)),
            Move::Start(_) | Move::EmptyDerivation(_) => 0,
        };
        1 + if self.sets.keeps_to_path() { detours * DETOUR_COST } else { 0 }
    }

    fn estimate(&self, [one, other]: &[Side; 2]) -> usize {
        let cost =
            |&symbol: &SymbolId| if self.facts.is_nullable(symbol) { 1 } else { UNREAD_COST };
        let to_the_right: usize = one.unread.iter().chain(&*other.unread).map(cost).sum();
        one.outer.dot.max(other.outer.dot) as usize * UNREAD_COST + to_the_right
    }

    /// Whether some token can come next for both sides. At first it must be the conflict's.
    fn can_go_on(&mut self, configuration: &Configuration) -> bool {
        let Facts { grammar, first, follow, .. } = self.facts;
        for (side, tokens) in configuration.sides.iter().zip(&mut self.next_tokens) {
            tokens.clear();
            if first.add_to(tokens, &side.unread) {
                tokens.union_with(&follow[grammar[side.outer.rule].lhs.index()]);
            }
        }
        let [one, other] = &self.next_tokens;
        if configuration.has_read_token {
            one.intersects(other) || self.is_unified(configuration)
        } else {
            one.contains(self.token) && other.contains(self.token)
        }
    }

    /// The item with which `side` started, and the derivation that its moves up to `node` make.
    fn replay(&self, node: usize, side: usize) -> Option<(Item, Tree)> {
        let (mut spine, mut to_the_right) = (Vec::new(), Vec::new());
        for node in std::iter::successors(Some(node), |&node| self.nodes[node].previous) {
            match self.nodes[node].last_move {
                Move::Start(items) => spine.push(items[side]),
                Move::ReverseProductionStep(mover, item) if mover == side => spine.push(item),
                step @ (Move::Transition | Move::TokenTransition) => to_the_right.push(step),
                step @ (Move::ProductionStep(mover, _) | Move::EmptyDerivation(mover))
                    if mover == side =>
                {
                    to_the_right.push(step);
                }
                _ => {}
            }
        }
        spine.reverse();
        let grow = |symbol| self.grow(symbol, &mut to_the_right);
        Some((spine[0], Tree::of_spine(self.facts.grammar, &spine, grow)?))
    }

    /// The moves to the right are a leftmost derivation. `moves` has the first of them last.
    fn grow(&self, symbol: SymbolId, moves: &mut Vec<Move>) -> Option<Tree> {
        match moves.pop()? {
            Move::ProductionStep(_, rule) => {
                let children = self.facts.grammar[rule].rhs.iter();
                let children = children.map(|&symbol| self.grow(symbol, moves));
                Some(Tree::Node(rule, children.collect::<Option<_>>()?))
            }
            Move::EmptyDerivation(_) => self.facts.shortest.tree(symbol),
            // This has steps of its own: an example that was found must not be lost.
            Move::TokenTransition => {
                lead_to(self.facts, symbol, self.token, &mut Steps(usize::MAX))
            }
            _ => Some(Tree::Leaf(symbol)),
        }
    }
}

impl Side {
    /// With `symbols` in place of the next one to read.
    fn with_next(&self, symbols: &[SymbolId]) -> Self {
        Self { outer: self.outer, unread: [symbols, &self.unread[1..]].concat().into() }
    }
}

impl Configuration {
    fn with(&self, index: usize, side: Side) -> Self {
        let mut changed = self.clone();
        changed.sides[index] = side;
        changed
    }
}
