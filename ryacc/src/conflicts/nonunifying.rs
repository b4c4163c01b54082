//! Makes a nonunifying counterexample: the shortest input after which an action of a conflict is the
//! right one, and a derivation that shows why (Isradisaikul and Myers, 2015).
//!
//! The shortest path to the conflict's state will not do, since the token may be unable to follow
//! there. In `s: x | 'b' x 'a'` with `x: 'e' | 'e' 'a' 'c'`, the state after `'e'` has a conflict on
//! `'a'`. The input `'e'` reaches it, but only after `'b' 'e'` can it be right to reduce. That is the
//! shortest lookahead-sensitive path.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BinaryHeap, HashMap, HashSet, VecDeque};

use super::facts::{Facts, Steps, items_before};
use super::shortest::Length;
use super::tree::{MAX_STEPS, Tree};
use crate::automaton::{Item, StateId};
use crate::grammar::SymbolId;

/// The states on the shortest path to `state` after which `token` can follow the completed `item`.
///
/// An A* search, backwards over pairs of a state and an item, for a rule that supplies the token.
/// From there on any path back will do, and the shortest is known.
pub fn lookahead_sensitive_path(
    facts: &Facts,
    state: StateId,
    item: Item,
    token: SymbolId,
    steps: &mut Steps,
) -> Option<Vec<StateId>> {
    let Facts { grammar, automaton, shortest, .. } = facts;
    let mut came_from: HashMap<(StateId, Item), Option<(StateId, Item)>> = HashMap::new();
    let start = (shortest.to_state(state), Reverse(Length::default()), (state, item), None);
    let mut queue = BinaryHeap::from([Reverse(start)]);
    while let Some(Reverse((total, Reverse(length), place, previous))) = queue.pop() {
        let Entry::Vacant(entry) = came_from.entry(place) else { continue };
        entry.insert(previous);
        let (state, item) = place;
        if item.dot > 0 {
            let length = length + shortest.of_step(item.retreated().rest(grammar)[0]);
            for &before in &facts.predecessors[state.index()] {
                steps.take(1)?;
                let total = length + shortest.to_state(before);
                let next = (before, item.retreated());
                queue.push(Reverse((total, Reverse(length), next, Some(place))));
            }
            continue;
        }
        for parent in items_before(automaton, state, grammar[item.rule].lhs) {
            let rest = parent.advanced().rest(grammar);
            steps.take(1 + rest.len() / 16)?;
            if facts.supplier(rest, token).is_some() {
                let places = std::iter::successors(Some(place), |place| came_from[place]);
                // An item with its dot at the start is in the state of the item that predicts it.
                let entered =
                    places.filter_map(|place| came_from[&place]).filter(|at| at.1.dot > 0);
                let mut path = shortest.path_to(state);
                path.extend(entered.map(|(state, _)| state));
                return Some(path);
            }
            if rest.iter().all(|&symbol| facts.is_nullable(symbol)) {
                queue.push(Reverse((total, Reverse(length), (state, parent), Some(place))));
            }
        }
    }
    None
}

/// The derivation along a [`spine`], expanded just so far that `token` stands after the dot.
pub fn derive(facts: &Facts, spine: &[Item], token: SymbolId, steps: &mut Steps) -> Option<Tree> {
    let mut is_supplied = false;
    Tree::of_spine(facts.grammar, spine, |symbol| {
        if is_supplied {
            return Some(Tree::Leaf(symbol));
        }
        is_supplied = facts.can_begin(symbol, token);
        if is_supplied { lead_to(facts, symbol, token, steps) } else { erase(facts, symbol, steps) }
    })
}

/// An item on a spine.
#[derive(Clone, Copy)]
struct Link {
    item: Item,
    /// How many symbols of the path its rule covers.
    covered: usize,
    /// Whether it, or an item within it, supplies the token.
    is_supplied: bool,
    inner: Option<usize>,
}

/// `item`, an item that predicts it at the end of `path`, one that predicts that, and so on: as few
/// as supply `token` and cover the last `context` symbols of the path.
pub fn spine(
    facts: &Facts,
    path: &[StateId],
    item: Item,
    token: SymbolId,
    context: usize,
    steps: &mut Steps,
) -> Option<Vec<Item>> {
    let grammar = facts.grammar;
    let is_supplied = !item.rest(grammar).is_empty();
    let mut links = vec![Link { item, covered: item.dot as usize, is_supplied, inner: None }];
    let mut seen = HashSet::new();
    for index in 0.. {
        let link = *links.get(index)?;
        if link.is_supplied && link.covered >= context.min(path.len() - 1) {
            let inwards = std::iter::successors(Some(link), |link| Some(links[link.inner?]));
            let mut spine: Vec<Item> = inwards.map(|link| link.item).collect();
            spine.reverse();
            return Some(spine).filter(|spine| spine.len() <= MAX_STEPS);
        }
        let lhs = grammar[link.item.rule].lhs;
        if !seen.insert((lhs, link.covered, link.is_supplied)) {
            continue;
        }
        for item in items_before(facts.automaton, path[path.len() - 1 - link.covered], lhs) {
            let rest = item.advanced().rest(grammar);
            steps.take(1 + rest.len() / 16)?;
            let is_supplied = link.is_supplied || facts.supplier(rest, token).is_some();
            if is_supplied || rest.iter().all(|&symbol| facts.is_nullable(symbol)) {
                let covered = link.covered + item.dot as usize;
                links.push(Link { item, covered, is_supplied, inner: Some(index) });
            }
        }
    }
    None
}

/// The derivation of the empty string from a nullable `symbol`.
fn erase(facts: &Facts, symbol: SymbolId, steps: &mut Steps) -> Option<Tree> {
    steps.take(MAX_STEPS)?;
    facts.shortest.tree(symbol)
}

/// A short derivation from `root` of something that begins with `token`.
pub fn lead_to(facts: &Facts, root: SymbolId, token: SymbolId, steps: &mut Steps) -> Option<Tree> {
    let grammar = facts.grammar;
    let mut parents: HashMap<SymbolId, Option<Item>> = HashMap::from([(root, None)]);
    let mut queue = VecDeque::from([root]);
    while !parents.contains_key(&token) {
        for &rule in grammar.rules_of(queue.pop_front()?) {
            for (dot, &symbol) in (0..).zip(&grammar[rule].rhs) {
                steps.take(1)?;
                if facts.can_begin(symbol, token) && !parents.contains_key(&symbol) {
                    parents.insert(symbol, Some(Item { rule, dot }));
                    queue.push_back(symbol);
                }
                if !facts.is_nullable(symbol) {
                    break;
                }
            }
        }
    }
    let (mut tree, mut symbol) = (Tree::Leaf(token), token);
    for _ in 0..MAX_STEPS {
        let Some(item) = parents[&symbol] else { return Some(tree) };
        let erased = grammar[item.rule].rhs[..item.dot as usize].iter();
        let mut children: Vec<Tree> =
            erased.map(|&symbol| erase(facts, symbol, steps)).collect::<Option<_>>()?;
        children.push(tree);
        children.extend(item.advanced().rest(grammar).iter().copied().map(Tree::Leaf));
        (tree, symbol) = (Tree::Node(item.rule, children), grammar[item.rule].lhs);
    }
    None
}
