//! Helpful messages and repair: what is worked out from a grammar and its table, as a [`Guide`], and in
//! `skeleton/` the code that follows one while it parses.

mod pairs;
mod phrases;
mod shortest;
pub mod skeleton;
mod source;
mod words;

use ryacc_spec::Diagnostic;

use skeleton::{Comb, ENDLESS, Guide, Lists, can_end};
pub use source::source;

use crate::analysis::Analysis;
use crate::automaton::{State, StateId};
use crate::endless;
use crate::first::First;
use crate::grammar::{Grammar, SymbolId};
use crate::lower::Lowered;
use crate::pack::{self, SparseRow};
use crate::table::{Action, Table};

/// How many tokens before an error an edit may lie, unless `parse.repair.window` says otherwise.
pub const DEFAULT_WINDOW: usize = 30;
/// An error takes time in proportion to the window.
pub const MAX_WINDOW: u32 = 1000;

impl Analysis<'_> {
    /// A guide for messages, and with a `window` for repair too, to use without generating a parser.
    pub fn guide(&self, window: Option<usize>) -> Result<Guide, Box<Diagnostic>> {
        match endless::find(self.grammar(), &self.table, self.limits) {
            Some(error) => Err(Box::new(error)),
            None => guide(&self.lowered, &self.table, window),
        }
    }
}

/// The table must be free of endless reductions.
pub(crate) fn guide(
    lowered: &Lowered,
    table: &Table,
    window: Option<usize>,
) -> Result<Guide, Box<Diagnostic>> {
    let grammar = &lowered.grammar;
    let states = &table.automaton.states;
    let words = words::of_tokens(lowered);
    let (phrases, headings) = phrases::find(lowered, table, &words);
    let pairs::Pairs { pairs, closings } = pairs::find(grammar, table, &words);
    // The kind for invalid input stands between tokens and nonterminals.
    let number = |symbol: SymbolId| symbol.0 + u32::from(!grammar.is_token(symbol));
    let symbol = |state: &State| state.accessing_symbol(grammar).map_or(ENDLESS, number);
    let mut guide = Guide {
        actions: actions(grammar, table),
        gotos: gotos(grammar, table),
        rules: grammar
            .rules
            .iter()
            .map(|rule| (rule.rhs.len() as u32, column(grammar, rule.lhs)))
            .collect(),
        states: states
            .iter()
            .zip(&table.rows)
            .map(|(state, row)| (symbol(state), row.only_rule.is_some()))
            .collect(),
        words: words.into(),
        phrases: phrases.into(),
        headings: lists(headings),
        pairs: pairs.into(),
        closings: closings.into(),
        items: lists([]),
        successors: lists([]),
        neighbours: Vec::new().into(),
        has_dead_ends: false,
        window: window.unwrap_or_default(),
    };
    if window.is_none() {
        return Ok(guide);
    }
    let shortest = shortest::Ways::new(grammar);
    guide.items = lists(states.iter().map(|state| shortest.items(state)));
    guide.successors =
        lists(states.iter().map(|state| state.gotos.iter().map(|edge| edge.target.0).collect()));
    guide.neighbours = neighbours(grammar).into();
    guide.has_dead_ends = !table.conflicts.is_empty()
        || table.rows.iter().any(|row| !row.resolutions.is_empty())
        || !shortest.finishes_every_rule();
    match grammar.start_rules().iter().zip(0..).find(|&(_, start)| !can_end(&guide, start)) {
        Some((&rule, _)) => Err(Box::new(nothing_to_repair_to(grammar, grammar[rule].rhs[0]))),
        None => Ok(guide),
    }
}

fn nothing_to_repair_to(grammar: &Grammar, start: SymbolId) -> Diagnostic {
    let message =
        format!("repair finds no input that the parser accepts as `{}`", grammar.name(start));
    ryacc_spec::error("no-sentence", message).at(grammar[start].span, "").note(format!(
        "it uses no `error` rule, and no rule that takes more than {} tokens to finish; \
         precedence and conflicts may rule out the others",
        shortest::MAX_LENGTH
    ))
}

/// A nonterminal's number among the nonterminals.
fn column(grammar: &Grammar, nonterminal: SymbolId) -> u32 {
    nonterminal.0 - grammar.accept().0
}

fn actions(grammar: &Grammar, table: &Table) -> Comb {
    let encode = |action| match action {
        Action::Error => 0,
        Action::Shift(state) => 2 * state.0 + 1,
        Action::Reduce(rule) => 2 * rule.0 + 2,
    };
    let row = |state: StateId| {
        let actions = table.explicit_actions(grammar, state).into_iter();
        SparseRow {
            default: encode(
                table.rows[state.index()].default.map_or(Action::Error, Action::Reduce),
            ),
            cells: actions.map(|(token, action)| (token.0, encode(action))).collect(),
        }
    };
    comb(table.automaton.ids().map(row).collect(), grammar.token_count + 1)
}

fn gotos(grammar: &Grammar, table: &Table) -> Comb {
    let mut rows = vec![SparseRow::default(); grammar.nonterminals().count()];
    for state in table.automaton.ids() {
        for edge in &table.automaton[state].gotos {
            rows[column(grammar, edge.symbol) as usize].cells.push((state.0, edge.target.0));
        }
    }
    rows.iter_mut().for_each(SparseRow::take_most_common_as_default);
    comb(rows, table.rows.len())
}

fn neighbours(grammar: &Grammar) -> Vec<u32> {
    let (follow, kinds) = (First::new(grammar).follow(grammar), grammar.token_count + 1);
    let mut bits = vec![0; (kinds * kinds).div_ceil(32)];
    for first in grammar.tokens() {
        for bit in follow[first.index()].iter().map(|second| first.index() * kinds + second.index())
        {
            bits[bit / 32] |= 1 << (bit % 32);
        }
    }
    bits
}

fn comb(rows: Vec<SparseRow>, width: usize) -> Comb {
    let pack::Comb { rows, cells } = pack::Comb::new(rows.into_iter(), width);
    Comb { rows: rows.into(), cells: cells.into() }
}

fn lists<T: Clone>(lists: impl IntoIterator<Item = Vec<T>>) -> Lists<T> {
    let (mut starts, mut all) = (vec![0], Vec::new());
    for mut list in lists {
        all.append(&mut list);
        starts.push(all.len() as u32);
    }
    Lists { starts: starts.into(), all: all.into() }
}
