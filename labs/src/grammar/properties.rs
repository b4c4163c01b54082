//! Facts about symbols that many exercises need: productive, reachable, nullable, left-recursive.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::{Grammar, Rule, Symbol};
use crate::view::abridged;

/// The symbols that an algorithm has marked, and the round in which it marked each.
#[derive(Clone, Debug)]
pub struct Marked {
    marks: Vec<bool>,
    pub rounds: Vec<Vec<Symbol>>,
}

impl Marked {
    /// Marks `first`, then whatever `consequences` gives for a marked symbol, until nothing is new.
    fn spread(
        grammar: &Grammar,
        first: Vec<Symbol>,
        mut consequences: impl FnMut(Symbol, &mut Vec<Symbol>),
    ) -> Self {
        let mut marked = Self { marks: vec![false; grammar.symbols.count()], rounds: Vec::new() };
        let mut round = first;
        loop {
            round.retain(|symbol| !std::mem::replace(&mut marked.marks[symbol.index()], true));
            if round.is_empty() {
                return marked;
            }
            let mut next = Vec::new();
            round.iter().for_each(|&symbol| consequences(symbol, &mut next));
            marked.rounds.push(std::mem::replace(&mut round, next));
        }
    }

    pub fn has(&self, symbol: Symbol) -> bool {
        self.marks[symbol.index()]
    }

    pub fn has_all(&self, word: &[Symbol]) -> bool {
        word.iter().all(|&symbol| self.has(symbol))
    }
}

/// Marks the left side of each rule whose right side is all marked, or `given`.
fn deriving(grammar: &Grammar, given: impl Fn(Symbol) -> bool) -> Marked {
    let rules = grammar.rules();
    let mut unmarked = vec![0; rules.len()];
    let mut uses = vec![Vec::new(); grammar.symbols.count()];
    for (index, rule) in rules.iter().enumerate() {
        for symbol in rule.right.iter().filter(|&&symbol| !given(symbol)) {
            unmarked[index] += 1;
            uses[symbol.index()].push(index);
        }
    }
    let ready = rules.iter().zip(&unmarked).filter(|(_, count)| **count == 0);
    let mut marked =
        Marked::spread(grammar, ready.map(|(rule, _)| rule.left).collect(), |symbol, next| {
            for &index in &uses[symbol.index()] {
                unmarked[index] -= 1;
                next.extend((unmarked[index] == 0).then_some(rules[index].left));
            }
        });
    grammar.symbols.all().for_each(|symbol| marked.marks[symbol.index()] |= given(symbol));
    marked
}

/// The symbols that derive some string of terminals.
pub fn productive(grammar: &Grammar) -> Marked {
    deriving(grammar, |symbol| !grammar.symbols.is_nonterminal(symbol))
}

/// The symbols that derive `ε`.
pub fn nullable(grammar: &Grammar) -> Marked {
    deriving(grammar, |_| false)
}

/// The symbols that stand in some string derived from the start symbol.
pub fn reachable(grammar: &Grammar) -> Marked {
    Marked::spread(grammar, vec![grammar.start], |symbol, next| {
        grammar.rules_of(symbol).for_each(|rule| next.extend(&rule.right));
    })
}

pub fn without_unproductive(grammar: &Grammar) -> Grammar {
    let productive = productive(grammar);
    grammar.with_rules(grammar.rules().iter().filter(|it| productive.has_all(&it.right)).cloned())
}

pub fn without_unreachable(grammar: &Grammar) -> Grammar {
    let reachable = reachable(grammar);
    grammar.with_rules(grammar.rules().iter().filter(|rule| reachable.has(rule.left)).cloned())
}

/// The rules that take part in some sentence. Dropping unproductive rules can make others
/// unreachable, so the order matters.
pub fn reduced(grammar: &Grammar) -> Grammar {
    without_unreachable(&without_unproductive(grammar))
}

/// Says which rules [`reduced`] leaves out, if any.
pub fn useless_rules(grammar: &Grammar) -> Option<String> {
    let reduced = reduced(grammar);
    let useless = grammar.rules().iter().filter(|rule| reduced.find_rule(rule.number).is_none());
    let useless: Vec<&Rule> = useless.collect();
    let cited = useless.iter().map(|rule| grammar.cite(rule.number));
    (!useless.is_empty())
        .then(|| format!("no sentence needs {}, so the tables do without", abridged(cited, "or")))
}

/// `B` is a left corner of `A` when `A → α B β` and `α` is nullable.
pub struct LeftCorners {
    /// For each symbol, its left corners, each with the number of the rule.
    edges: Vec<Vec<(Symbol, usize)>>,
}

impl LeftCorners {
    pub fn of(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let mut edges = vec![Vec::new(); grammar.symbols.count()];
        for Rule { number, left, right } in grammar.rules() {
            let vanishing = right.iter().take_while(|&&symbol| nullable.has(symbol)).count();
            let corners = right.iter().take(vanishing + 1);
            edges[left.index()].extend(corners.map(|&corner| (corner, *number)));
        }
        Self { edges }
    }

    /// What can begin a string derived from `symbol` in at least one step.
    pub fn below(&self, symbol: Symbol) -> BTreeSet<Symbol> {
        self.search(symbol).into_keys().collect()
    }

    /// Breadth first; each symbol found, with the symbol and the rule that led to it.
    fn search(&self, from: Symbol) -> BTreeMap<Symbol, (Symbol, usize)> {
        let mut found = BTreeMap::new();
        let mut waiting = VecDeque::from([from]);
        while let Some(symbol) = waiting.pop_front() {
            for &(corner, rule) in &self.edges[symbol.index()] {
                found.entry(corner).or_insert_with(|| {
                    waiting.push_back(corner);
                    (symbol, rule)
                });
            }
        }
        found
    }

    /// The rules of a derivation `A ⇒+ A α`, if the grammar has one.
    pub fn recursion(&self, grammar: &Grammar) -> Option<Vec<usize>> {
        let symbol = self.some_symbol_on_a_cycle(grammar)?;
        let found = self.search(symbol);
        let back = |&(from, _): &(Symbol, usize)| (from != symbol).then(|| found[&from]);
        let steps = std::iter::successors(Some(found[&symbol]), back);
        let mut rules: Vec<usize> = steps.map(|(_, rule)| rule).collect();
        rules.reverse();
        Some(rules)
    }

    /// Depth first: a symbol met again while it is on the path is on a cycle.
    fn some_symbol_on_a_cycle(&self, grammar: &Grammar) -> Option<Symbol> {
        let mut edges_followed = vec![0; self.edges.len()];
        let mut on_path = vec![false; self.edges.len()];
        for root in grammar.nonterminals() {
            let mut path = vec![root];
            while let Some(&symbol) = path.last() {
                let next = self.edges[symbol.index()].get(edges_followed[symbol.index()]);
                edges_followed[symbol.index()] += 1;
                on_path[symbol.index()] = next.is_some();
                match next {
                    Some(&(corner, _)) if on_path[corner.index()] => return Some(corner),
                    Some(&(corner, _)) => path.push(corner),
                    None => drop(path.pop()),
                }
            }
        }
        None
    }
}

/// Says how the grammar is left-recursive, if it is.
pub fn left_recursion(grammar: &Grammar) -> Option<String> {
    let rules = LeftCorners::of(grammar).recursion(grammar)?;
    let left = grammar.symbols.show(grammar.rule(rules[0]).left);
    let cited = abridged(rules.iter().map(|&rule| grammar.cite(rule)), "and");
    Some(format!("{left} is left-recursive, by {cited}"))
}
