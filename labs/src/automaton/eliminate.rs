//! From an automaton to a pattern, by eliminating its states one after another.

use std::collections::{BTreeMap, BTreeSet};

use super::alphabet::Letter;
use super::stages::{Stage, Stages};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::EMPTY;
use crate::view::{Block, Card, Document};

/// How tightly a pattern's outermost operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Sequence,
    Repetition,
    Operand,
}

/// A pattern in lex's syntax. No text at all stands for ε.
#[derive(Clone, PartialEq)]
pub struct Pattern {
    text: String,
    binding: Binding,
}

impl Pattern {
    pub const EMPTY: Self = Self { text: String::new(), binding: Binding::Operand };

    pub fn of(letter: &Letter) -> Self {
        Self { text: letter.pattern.clone(), binding: Binding::Operand }
    }

    /// As it is written after something else.
    pub fn as_factor(&self) -> String {
        self.at_least(Binding::Sequence)
    }

    fn at_least(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    pub fn repeated(&self, operator: char) -> Self {
        let repeated = |text| Self { text, binding: Binding::Repetition };
        let operand = self.text.strip_suffix(['*', '+', '?']);
        match operand.filter(|_| self.binding == Binding::Repetition) {
            _ if self.text.is_empty() => Self::EMPTY,
            Some(_) if self.text.ends_with(operator) => self.clone(),
            // Any two different ones of `*`, `+` and `?` make a `*`.
            Some(operand) => repeated(format!("{operand}*")),
            None => repeated(format!("{}{operator}", self.at_least(Binding::Operand))),
        }
    }

    pub fn or(&self, other: &Self) -> Self {
        match (self.text.is_empty(), other.text.is_empty()) {
            (true, _) => other.repeated('?'),
            (_, true) => self.repeated('?'),
            _ => Self { text: format!("{}|{}", self.text, other.text), binding: Binding::Union },
        }
    }

    pub fn then(&self, other: &Self) -> Self {
        match (self.text.is_empty(), other.text.is_empty()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ if self.repeated('*') == *other => self.repeated('+'),
            _ if other.repeated('*') == *self => other.repeated('+'),
            _ => {
                let text = self.at_least(Binding::Sequence) + &other.at_least(Binding::Sequence);
                Self { text, binding: Binding::Sequence }
            }
        }
    }

    pub fn shown(&self) -> &str {
        if self.text.is_empty() { EMPTY } else { &self.text }
    }
}

/// An automaton whose edges carry patterns.
struct Generalised {
    names: Vec<String>,
    /// For each state, the pattern on the edge to each target.
    edges: Vec<BTreeMap<usize, Pattern>>,
    sources: Vec<BTreeSet<usize>>,
}

impl Generalised {
    fn add(&mut self, from: usize, to: usize, pattern: Pattern) -> &Pattern {
        self.sources[to].insert(from);
        self.edges[from].entry(to).and_modify(|old| *old = old.or(&pattern)).or_insert(pattern)
    }

    /// Joins each edge into the state to each edge out of it. Gives the edges that changed.
    fn eliminate(&mut self, state: usize, budget: &Budget) -> Result<Card> {
        let mut exits = std::mem::take(&mut self.edges[state]);
        let round = exits.remove(&state).map_or(Pattern::EMPTY, |pattern| pattern.repeated('*'));
        exits.keys().for_each(|&to| _ = self.sources[to].remove(&state));
        let mut lines = Vec::new();
        for from in std::mem::take(&mut self.sources[state]) {
            let Some(entry) = self.edges[from].remove(&state) else { continue };
            for (&to, exit) in &exits {
                let pattern = self.add(from, to, entry.then(&round).then(exit)).shown().to_owned();
                budget.spend(ENTRY + pattern.len(), || {
                    format!("eliminating state {}", self.names[state])
                })?;
                lines.push(format!("{} → {}: {pattern}", self.names[from], self.names[to]));
            }
        }
        Ok(Card { title: format!("without {}", self.names[state]), lines })
    }
}

impl Stages {
    /// The steps, then the pattern. The state on the fewest paths goes first, to keep it short.
    pub fn to_pattern(&self, budget: &Budget) -> Result<Document> {
        let rows = self.rows(Stage::Minimal);
        let (start, end) = (rows.len(), rows.len() + 1);
        let names = rows.iter().map(|row| row.name.as_str()).chain(["start", "end"]);
        let mut automaton = Generalised {
            names: names.map(str::to_owned).collect(),
            edges: vec![BTreeMap::new(); end + 1],
            sources: vec![BTreeSet::new(); end + 1],
        };
        for (state, row) in rows.iter().enumerate() {
            for (letter, targets) in self.machine.letters.iter().zip(&row.targets) {
                let pattern = Pattern::of(letter);
                targets.iter().for_each(|&to| _ = automaton.add(state, to, pattern.clone()));
            }
            if row.start {
                automaton.add(start, state, Pattern::EMPTY);
            }
            if row.accept.is_some() {
                automaton.add(state, end, Pattern::EMPTY);
            }
        }

        let (mut remaining, mut cards) = (BTreeSet::from_iter(0..rows.len()), Vec::new());
        loop {
            budget.spend(remaining.len(), || format!("eliminating {} states", rows.len()))?;
            let paths = |&&state: &&usize| {
                let own_loop = usize::from(automaton.edges[state].contains_key(&state));
                (automaton.sources[state].len() - own_loop)
                    * (automaton.edges[state].len() - own_loop)
            };
            let Some(&state) = remaining.iter().rev().min_by_key(paths) else { break };
            cards.push(automaton.eliminate(state, budget)?);
            remaining.remove(&state);
        }
        let pattern = automaton.edges[start].get(&end).map_or("∅", Pattern::shown);
        let mut document = Document::default();
        document
            .heading("State elimination")
            .push(Block::Cards(cards))
            .line(format!("pattern: {pattern}"));
        Ok(document)
    }
}
