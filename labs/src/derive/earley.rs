//! A derivation tree for any grammar, by Earley's algorithm (1970).
//!
//! Set `j` holds `[A → α • β, i]` if `α` derives the symbols from `i` to `j`, and an `A` can begin
//! at `i`. Each item keeps the first way in which it was made. That only names older items, so the
//! tree is finite even where the grammar has cycles.

use std::collections::HashMap;

use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{EMPTY, Grammar, Kind, Rule, Symbol};
use crate::view::Tree;

/// A flat tree whose root is node 0.
pub struct Derivation {
    pub nodes: Vec<Node>,
    /// Whether the same symbols have another tree.
    pub is_ambiguous: bool,
}

pub struct Node {
    pub symbol: Symbol,
    /// The number of the rule that expands it; none for a leaf.
    pub rule: Option<usize>,
    pub children: Vec<usize>,
}

/// How many symbols could be read before no item was left.
pub struct Stuck(pub usize);

#[derive(Clone, Copy)]
struct Item<'a> {
    rule: &'a Rule,
    dot: usize,
    origin: usize,
    /// The item with the dot one symbol back, and the finished item that derives that symbol.
    before: Option<usize>,
    child: Option<usize>,
    is_made_twice: bool,
}

#[derive(Default)]
struct Chart<'a> {
    /// The sets, one after another.
    items: Vec<Item<'a>>,
    /// The items of the last set, by their rule's number, their dot and their origin.
    latest: HashMap<(usize, usize, usize), usize>,
    /// The items of a set that have a symbol after the dot.
    waiting: HashMap<(usize, Symbol), Vec<usize>>,
    /// The finished items of a set that derive nothing, by their left side.
    empty: HashMap<(usize, Symbol), Vec<usize>>,
}

impl<'a> Chart<'a> {
    fn add(&mut self, item: Item<'a>) {
        let next = self.items.len();
        match *self.latest.entry((item.rule.number, item.dot, item.origin)).or_insert(next) {
            index if index == next => self.items.push(item),
            index => self.items[index].is_made_twice |= item.dot > 0,
        }
    }

    fn predict(&mut self, grammar: &'a Grammar, left: Symbol, origin: usize) {
        for rule in grammar.rules_of(left) {
            self.add(Item {
                rule,
                dot: 0,
                origin,
                before: None,
                child: None,
                is_made_twice: false,
            });
        }
    }

    fn advance(&mut self, index: usize, child: Option<usize>) {
        let item = self.items[index];
        self.add(Item {
            dot: item.dot + 1,
            before: Some(index),
            child,
            is_made_twice: false,
            ..item
        });
    }

    /// Predicts or completes, for one item of set `at`. Gives the number of items that it met.
    fn process(&mut self, grammar: &'a Grammar, index: usize, at: usize) -> usize {
        let Item { rule, dot, origin, .. } = self.items[index];
        let Some(&next) = rule.right.get(dot) else {
            if origin == at {
                self.empty.entry((at, rule.left)).or_default().push(index);
            }
            let parents = self.waiting.get(&(origin, rule.left)).cloned().unwrap_or_default();
            parents.iter().for_each(|&parent| self.advance(parent, Some(index)));
            return parents.len();
        };
        let waiting = self.waiting.entry((at, next)).or_default();
        waiting.push(index);
        if grammar.symbols.kind(next) == Kind::Output {
            self.advance(index, None);
        } else if waiting.len() == 1 {
            self.predict(grammar, next, at);
        }
        let children = self.empty.get(&(at, next)).cloned().unwrap_or_default();
        children.iter().for_each(|&child| self.advance(index, Some(child)));
        children.len()
    }
}

impl Derivation {
    /// `form` may have nonterminals, which become leaves. Output symbols are leaves too.
    pub fn find(
        grammar: &Grammar,
        form: &[Symbol],
        budget: &Budget,
    ) -> Result<std::result::Result<Self, Stuck>> {
        let root = Node { symbol: grammar.start, rule: None, children: Vec::new() };
        let mut derivation = Self { nodes: vec![root], is_ambiguous: false };
        if form == [grammar.start] {
            return Ok(Ok(derivation));
        }
        let work = || format!("deriving a string of {} symbols", form.len());
        let (mut chart, mut next) = (Chart::default(), 0);
        chart.predict(grammar, grammar.start, 0);
        for at in 0..=form.len() {
            while next < chart.items.len() {
                budget.spend(4 * ENTRY + chart.process(grammar, next, at), work)?;
                next += 1;
            }
            let Some(&symbol) = form.get(at) else { break };
            let Some(scanned) = chart.waiting.get(&(at, symbol)).cloned() else {
                return Ok(Err(Stuck(at)));
            };
            chart.latest.clear();
            scanned.into_iter().for_each(|index| chart.advance(index, None));
        }

        let finished = |rule: &Rule| chart.latest.get(&(rule.number, rule.right.len(), 0)).copied();
        let roots: Vec<usize> = grammar.rules_of(grammar.start).filter_map(finished).collect();
        let Some(&first) = roots.iter().min() else { return Ok(Err(Stuck(form.len()))) };
        derivation.is_ambiguous = roots.len() > 1;
        let mut waiting = vec![(0, first)];
        while let Some((node, index)) = waiting.pop() {
            let mut item = chart.items[index];
            budget.spend(4 * ENTRY * (1 + item.dot), work)?;
            let first_child = derivation.nodes.len();
            derivation.nodes[node].rule = Some(item.rule.number);
            derivation.nodes[node].children = (first_child..first_child + item.dot).collect();
            let leaf = |&symbol: &Symbol| Node { symbol, rule: None, children: Vec::new() };
            derivation.nodes.extend(item.rule.right.iter().map(leaf));
            while let Some(before) = item.before {
                derivation.is_ambiguous |= item.is_made_twice;
                waiting.extend(item.child.map(|child| (first_child + item.dot - 1, child)));
                item = chart.items[before];
            }
        }
        Ok(Ok(derivation))
    }

    /// The tree to show. Its nodes have the same indexes, and each `ε` comes after them.
    pub fn tree(&self, grammar: &Grammar) -> Tree {
        let mut tree = Tree { roots: vec![0], ..Tree::default() };
        for Node { symbol, children, .. } in &self.nodes {
            let node = tree.branch(grammar.symbols.show(*symbol), children.clone());
            tree.nodes[node].terminal = !grammar.symbols.is_nonterminal(*symbol);
        }
        for (index, node) in self.nodes.iter().enumerate() {
            if node.rule.is_some() && node.children.is_empty() {
                tree.nodes[index].children = vec![tree.leaf(EMPTY)];
            }
        }
        tree
    }
}
