//! The table that chooses a rule from a nonterminal and the next k terminals.

use std::collections::{BTreeMap, HashMap};

use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Grammar, Rule, Symbol, Word};
use crate::sets::{First, WordSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strength {
    /// One row for each nonterminal, made with its FOLLOW set.
    Strong,
    /// One row for each nonterminal and each set of strings that can follow it in a left
    /// sentential form (Aho and Ullman's LL(k) tables).
    Full,
}

pub struct Table<'a> {
    pub grammar: &'a Grammar,
    pub k: usize,
    pub strength: Strength,
    pub rows: Vec<Row>,
    /// The row of the start symbol.
    pub start: usize,
    /// FIRST_k of each rule's right side, by the rule's number.
    firsts: HashMap<usize, WordSet>,
}

pub struct Row {
    pub nonterminal: Symbol,
    pub follow: WordSet,
    /// The numbers of the rules that each lookahead selects.
    pub cells: BTreeMap<Word, Vec<usize>>,
    /// For each rule, by its number, the rows of the nonterminals on its right side.
    pub successors: HashMap<usize, Vec<usize>>,
}

/// Two rules that share some cells of a row.
pub struct Collision {
    pub row: usize,
    pub kind: CollisionKind,
    pub rules: [usize; 2],
    pub lookaheads: Vec<Word>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CollisionKind {
    /// Both right sides can begin alike.
    FirstFirst,
    /// One right side can end early, and what follows it looks like the other.
    FirstFollow,
}

/// A nonterminal with what may follow it.
type Context = (Symbol, WordSet);

impl<'a> Table<'a> {
    /// The grammar must have no useless rules.
    pub fn new(
        grammar: &'a Grammar,
        k: usize,
        strength: Strength,
        budget: &Budget,
    ) -> Result<Self> {
        let first = First::new(grammar, k, budget)?;
        let of_rule = |rule: &Rule| Ok((rule.number, first.of_word(&rule.right, rule.left)?));
        let firsts = grammar.rules().iter().map(of_rule).collect::<Result<_>>()?;
        let mut table = Self { grammar, k, strength, rows: Vec::new(), start: 0, firsts };
        match strength {
            Strength::Strong => table.add_strong_rows(&first)?,
            Strength::Full => table.add_full_rows(&first, budget)?,
        }
        Ok(table)
    }

    fn add_strong_rows(&mut self, first: &First) -> Result<()> {
        let mut follow = first.follow()?;
        let nonterminals = self.grammar.nonterminals();
        let row_of: HashMap<Symbol, usize> = nonterminals.iter().copied().zip(0..).collect();
        self.start = row_of[&self.grammar.start];
        for nonterminal in nonterminals {
            let follow = std::mem::take(&mut follow[nonterminal.index()]);
            self.add_row((nonterminal, follow), first, |rule, at, _| Ok(row_of[&rule.right[at]]))?;
        }
        Ok(())
    }

    fn add_full_rows(&mut self, first: &First, budget: &Budget) -> Result<()> {
        let grammar = self.grammar;
        let mut contexts: Vec<Context> = vec![(grammar.start, [Word::new()].into())];
        let mut row_of = HashMap::from([(contexts[0].clone(), 0)]);
        while let Some(context) = contexts.get(self.rows.len()).cloned() {
            self.add_row(context, first, |rule, at, follow| {
                let rest = first.of_word(&rule.right[at + 1..], rule.left)?;
                let context = (rule.right[at], first.concatenate(&rest, follow, rule.left)?);
                budget.spend(ENTRY * context.1.len(), || {
                    format!("finding the contexts of {}", grammar.cite(rule.number))
                })?;
                Ok(*row_of.entry(context).or_insert_with_key(|context| {
                    contexts.push(context.clone());
                    contexts.len() - 1
                }))
            })?;
        }
        Ok(())
    }

    /// `A → α` goes under each string of FIRST_k(α follow).
    fn add_row(
        &mut self,
        (nonterminal, follow): Context,
        first: &First,
        mut successor: impl FnMut(&Rule, usize, &WordSet) -> Result<usize>,
    ) -> Result<()> {
        let (mut cells, mut successors) = (BTreeMap::<_, Vec<_>>::new(), HashMap::new());
        for rule in self.grammar.rules_of(nonterminal) {
            for lookahead in first.concatenate(&self.firsts[&rule.number], &follow, nonterminal)? {
                cells.entry(lookahead).or_default().push(rule.number);
            }
            let places = (0..rule.right.len())
                .filter(|&at| self.grammar.symbols.is_nonterminal(rule.right[at]));
            let rows = places.map(|at| successor(rule, at, &follow));
            successors.insert(rule.number, rows.collect::<Result<_>>()?);
        }
        self.rows.push(Row { nonterminal, follow, cells, successors });
        Ok(())
    }

    /// How many cells have several rules. Each counts as one collision.
    pub fn crowded_cells(&self) -> usize {
        self.rows.iter().flat_map(|row| row.cells.values()).filter(|rules| rules.len() > 1).count()
    }

    /// Each rule of a crowded cell is paired with the cell's first.
    pub fn collisions(&self) -> Vec<Collision> {
        let mut groups: BTreeMap<_, Vec<Word>> = BTreeMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            for (lookahead, rules) in &row.cells {
                for &other in &rules[1..] {
                    let pair = [rules[0], other];
                    let key = (index, pair, self.collision_kind(pair, lookahead));
                    groups.entry(key).or_default().push(lookahead.clone());
                }
            }
        }
        let collision =
            |((row, rules, kind), lookaheads)| Collision { row, kind, rules, lookaheads };
        groups.into_iter().map(collision).collect()
    }

    fn collision_kind(&self, rules: [usize; 2], lookahead: &[Symbol]) -> CollisionKind {
        let shared = |length| rules.iter().all(|it| self.firsts[it].contains(&lookahead[..length]));
        if (0..=lookahead.len()).any(shared) {
            CollisionKind::FirstFirst
        } else {
            CollisionKind::FirstFollow
        }
    }

    pub fn first_of_rule(&self, number: usize) -> &WordSet {
        &self.firsts[&number]
    }
}
