//! The action table: what each state does on each lookahead.

use std::collections::BTreeMap;

use ryacc::grammar::{RuleId, SymbolId, Verdict};

use super::Method;
use super::collection::{self, ItemSet};
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{Grammar, Twin};
use crate::sets::First;

/// In the order in which yacc prefers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// The goto table says to which state.
    Shift,
    Accept,
    Reduce(RuleId),
}

pub struct Table<'a> {
    pub(super) twin: Twin<'a>,
    pub method: Method,
    pub(super) states: Vec<ItemSet>,
    /// For each state, each token with each of its actions, in order. LR(0) looks at no token,
    /// and keeps a state's actions under [`SymbolId::END`].
    actions: Vec<Vec<(SymbolId, Action)>>,
    /// How many shift/reduce conflicts precedence has settled.
    pub settled: usize,
}

impl<'a> Table<'a> {
    /// The grammar must have no useless rules.
    pub fn new(grammar: &'a Grammar, method: Method, budget: &Budget) -> Result<Self> {
        budget
            .spend(grammar.steps_to_copy(), || format!("building the {} table", method.name()))?;
        let twin = Twin::of(grammar);
        let mut states = collection::build(&twin, method, budget)?;
        if method == Method::Slr {
            reduce_on_follow(&twin, &mut states, budget)?;
        }
        let mut actions = Vec::new();
        for state in &states {
            let row = row(&twin, method, state);
            budget.spend(row.len(), || format!("filling the {} table", method.name()))?;
            actions.push(row);
        }
        Ok(Self { twin, method, states, actions, settled: 0 })
    }

    /// Settles shift/reduce conflicts as the `%left` and `%right` of a `.y` file say.
    pub fn with_precedence(mut self) -> Self {
        for row in self.actions.iter_mut().filter(|_| self.method != Method::Lr0) {
            let mut kept: Vec<(SymbolId, Action)> = Vec::new();
            for &(token, action) in row.iter() {
                let shift = kept.binary_search(&(token, Action::Shift)).ok();
                let outcome = match (shift, action) {
                    (Some(_), Action::Reduce(rule)) => self.twin.theirs.verdict(rule, token),
                    _ => None,
                };
                self.settled += usize::from(outcome.is_some());
                if let (Some(shift), Some(Verdict::Reduce | Verdict::Error)) = (shift, outcome) {
                    kept.remove(shift);
                }
                if matches!(outcome, None | Some(Verdict::Reduce)) {
                    kept.push((token, action));
                }
            }
            *row = kept;
        }
        self
    }

    pub(super) fn grammar(&self) -> &'a Grammar {
        self.twin.ours
    }

    /// What the state does on a token.
    pub(super) fn cell(&self, state: usize, token: SymbolId) -> Vec<Action> {
        let row = &self.actions[state];
        let rest = &row[row.partition_point(|&(on, _)| on < token)..];
        rest.iter().take_while(|&&(on, _)| on == token).map(|&(_, action)| action).collect()
    }

    /// Each token on which the state does something, with what it does.
    pub(super) fn cells(&self, state: usize) -> BTreeMap<SymbolId, Vec<Action>> {
        let mut cells: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &(token, action) in &self.actions[state] {
            cells.entry(token).or_default().push(action);
        }
        cells
    }

    /// The state and token of each cell with several actions.
    pub fn conflicts(&self) -> Vec<(usize, SymbolId)> {
        let mut conflicts = Vec::new();
        for (state, row) in self.actions.iter().enumerate() {
            let crowded = row.chunk_by(|a, b| a.0 == b.0).filter(|cell| cell.len() > 1);
            conflicts.extend(crowded.map(|cell| (state, cell[0].0)));
        }
        conflicts
    }
}

/// SLR(1) reduces by `A → α` on all of FOLLOW(A).
fn reduce_on_follow(twin: &Twin, states: &mut [ItemSet], budget: &Budget) -> Result<()> {
    let follow = First::new(twin.ours, 1, budget)?.follow()?;
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        let rule = twin.ours.rule(twin.rule_number(reduction.rule));
        let words = &follow[rule.left.index()];
        budget.spend(words.len(), || format!("reducing by {}", twin.ours.cite(rule.number)))?;
        for word in words {
            reduction.lookahead.insert(word.first().map_or(SymbolId::END, |&it| twin.id(it)));
        }
    }
    Ok(())
}

fn row(twin: &Twin, method: Method, state: &ItemSet) -> Vec<(SymbolId, Action)> {
    let shifted =
        state.moves.iter().map(|&(symbol, _)| symbol).filter(|&it| twin.theirs.is_token(it));
    let mut row: Vec<_> =
        state.accepts().then_some((SymbolId::END, Action::Accept)).into_iter().collect();
    if method == Method::Lr0 {
        row.extend(shifted.take(1).map(|_| (SymbolId::END, Action::Shift)));
        row.extend(state.reductions.iter().map(|it| (SymbolId::END, Action::Reduce(it.rule))));
    } else {
        row.extend(shifted.map(|token| (token, Action::Shift)));
        for reduction in &state.reductions {
            row.extend(reduction.lookahead.iter().map(|it| (it, Action::Reduce(reduction.rule))));
        }
    }
    row.sort_unstable();
    row
}
