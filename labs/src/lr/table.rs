//! The action table: what each state does on each lookahead.

use std::collections::BTreeMap;

use ryacc::automaton::{Conflict, StateId};
use ryacc::grammar::{RuleId, SymbolId, Verdict};
use ryacc::interpreter::ParseTable;
use ryacc::precedence;

use super::collection::{self, ItemSet};
use super::{Method, longer};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Grammar, Twin, Word};
use crate::sets::{First, WordSet};

/// In the order in which yacc prefers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// The goto table says to which state.
    Shift,
    Accept,
    Reduce(RuleId),
}

/// The actions on each lookahead, in order. LR(0) keeps them all under the empty one.
type Row = BTreeMap<Word, Vec<Action>>;

pub struct Table<'a> {
    pub(super) twin: Twin<'a>,
    pub method: Method,
    pub(super) states: Vec<ItemSet>,
    /// For k > 1, the lookaheads of each item of each state.
    pub(super) lookaheads: Vec<Vec<WordSet>>,
    pub(super) rows: Vec<Row>,
    /// How many shift/reduce conflicts precedence has settled.
    pub settled: usize,
}

impl<'a> Table<'a> {
    /// The grammar must have no useless rules.
    pub fn new(grammar: &'a Grammar, method: Method, budget: &Budget) -> Result<Self> {
        budget
            .spend(grammar.steps_to_copy(), || format!("building the {} table", method.name()))?;
        let twin = Twin::for_parsing(grammar);
        if method.k() > 1 {
            Self::from_textbook(twin, method, budget)
        } else {
            Self::from_generator(twin, method, budget)
        }
    }

    fn from_generator(twin: Twin<'a>, method: Method, budget: &Budget) -> Result<Self> {
        let (grammar, states) = (&twin.theirs, collection::build(&twin, method, budget)?);
        let follow =
            (method == Method::Slr(1)).then(|| ryacc::first::First::new(grammar).follow(grammar));
        let mut rows = Vec::new();
        for state in &states {
            let shifted = state.moves.iter().map(|&(on, _)| on).filter(|&on| grammar.is_token(on));
            let mut actions: Vec<(SymbolId, Action)> =
                shifted.map(|it| (it, Action::Shift)).collect();
            for reduction in &state.reductions {
                let left = grammar[reduction.rule].lhs;
                let tokens = follow.as_ref().map_or(&reduction.lookahead, |all| &all[left.index()]);
                let always = (method == Method::Lr0).then_some(SymbolId::END);
                actions.extend(
                    tokens.iter().chain(always).map(|it| (it, Action::Reduce(reduction.rule))),
                );
            }
            budget
                .spend(ENTRY * actions.len(), || format!("filling the {} table", method.name()))?;
            let lookahead =
                |token| if method == Method::Lr0 { Word::new() } else { twin.word(token) };
            rows.push(row(state, actions.into_iter().map(|(token, it)| (lookahead(token), it))));
        }
        Ok(Self { twin, method, states, lookaheads: Vec::new(), rows, settled: 0 })
    }

    /// `[A → α • a β, u]` shifts on FIRST_k(a β u), and `[A → α •, u]` reduces on u.
    fn from_textbook(twin: Twin<'a>, method: Method, budget: &Budget) -> Result<Self> {
        let first = First::new(twin.ours, method.k(), budget)?;
        let longer::Collection { states, lookaheads } =
            longer::build(&twin, method, &first, budget)?;
        let mut rows = Vec::new();
        for (state, sets) in states.iter().zip(&lookaheads) {
            let mut actions = Vec::new();
            for (&item, set) in state.items.iter().zip(sets) {
                let action = match item.next_symbol(&twin.theirs) {
                    None => Action::Reduce(item.rule),
                    Some(next) if twin.theirs.is_token(next) && next != SymbolId::END => {
                        Action::Shift
                    }
                    Some(_) => continue,
                };
                let words = longer::first_after(&twin, (item, set), 0, &first)?;
                actions.extend(words.into_iter().map(|word| (word, action)));
            }
            rows.push(row(state, actions.into_iter()));
        }
        Ok(Self { twin, method, states, lookaheads, rows, settled: 0 })
    }

    /// Has ryacc settle shift/reduce conflicts as the `%left` and `%right` of a `.y` file say.
    pub fn with_precedence(mut self) -> Self {
        for (state, row) in self.rows.iter_mut().enumerate() {
            row.retain(|lookahead, actions| {
                let (Some(&first), [Action::Shift, others @ ..]) =
                    (lookahead.first(), &actions[..])
                else {
                    return true;
                };
                let rule =
                    |it: &Action| if let Action::Reduce(rule) = *it { Some(rule) } else { None };
                let (state, token, rules) = (
                    StateId::new(state),
                    self.twin.id(first),
                    others.iter().filter_map(rule).collect(),
                );
                let mut conflict = Conflict { state, token, can_shift: true, rules };
                let resolutions = precedence::apply(&self.twin.theirs, &mut conflict);
                self.settled += resolutions.len();
                let reductions = conflict.rules.into_iter().map(Action::Reduce);
                *actions = conflict
                    .can_shift
                    .then_some(Action::Shift)
                    .into_iter()
                    .chain(reductions)
                    .collect();
                resolutions.iter().all(|it| it.verdict != Verdict::Error)
            });
        }
        self
    }

    pub(super) fn grammar(&self) -> &'a Grammar {
        self.twin.ours
    }

    pub(super) fn cell(&self, state: usize, lookahead: &Word) -> &[Action] {
        self.rows[state].get(lookahead).map_or(&[], Vec::as_slice)
    }

    /// The state and lookahead of each cell with several actions.
    pub fn conflicts(&self) -> Vec<(usize, &Word)> {
        let mut conflicts = Vec::new();
        for (state, row) in self.rows.iter().enumerate() {
            let crowded = row.iter().filter(|(_, actions)| actions.len() > 1);
            conflicts.extend(crowded.map(|(lookahead, _)| (state, lookahead)));
        }
        conflicts
    }
}

fn row(state: &ItemSet, actions: impl Iterator<Item = (Word, Action)>) -> Row {
    let mut row = Row::new();
    for (lookahead, action) in
        actions.chain(state.accepts().then_some((Word::new(), Action::Accept)))
    {
        row.entry(lookahead).or_default().push(action);
    }
    for actions in row.values_mut() {
        actions.sort_unstable();
        actions.dedup();
    }
    row
}

impl ParseTable for Table<'_> {
    /// The first entry of the cell that can be carried out. An LR(0) state may want to shift or
    /// accept where the input does not let it.
    fn action(&self, state: StateId, input: &[SymbolId]) -> ryacc::table::Action {
        use ryacc::table::Action::{Error, Reduce, Shift};
        let lookahead = input.iter().take(self.method.k()).filter_map(|&it| self.twin.symbol(it));
        let possible = |action: &Action| match *action {
            Action::Shift => self.goto(state, *input.first()?).map(Shift),
            Action::Accept => input.is_empty().then_some(Reduce(RuleId(0))),
            Action::Reduce(rule) => Some(Reduce(rule)),
        };
        self.cell(state.index(), &lookahead.collect()).iter().find_map(possible).unwrap_or(Error)
    }

    fn goto(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        self.states[state.index()].target(symbol).map(StateId::new)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{properties, samples};
    use crate::lr::Naming;
    use crate::view::text;

    #[test]
    fn at_one_symbol_the_textbook_builds_what_the_generator_does() {
        for grammar in samples::random(200).map(|grammar| properties::reduced(&grammar)) {
            for &method in &Method::USUAL[1..] {
                let budget = Budget::default();
                let printed = [Table::from_generator, Table::from_textbook].map(|build| {
                    let table = build(Twin::for_parsing(&grammar), method, &budget).unwrap();
                    text::render(&table.shown(Naming::Numbers).document(&budget).unwrap())
                });
                assert_eq!(printed[0], printed[1]);
            }
        }
    }
}
