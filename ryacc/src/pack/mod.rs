//! From the table of actions to the numbers that the driver reads. `skeleton/tables.rs` says what each
//! of those means.
//!
//! Three things make the driver take fewer steps than the table would:
//!
//! - A state that only reduces never stands on the stack. A transition into it names the reduction
//!   instead, so after `'n'` in `factor: 'n'` the driver shifts and reduces in one step.
//! - A unit rule such as `term: factor` with no action changes nothing but the state. If the state
//!   `GOTO(s, factor)` only reduces by it, the transition goes straight to `GOTO(s, term)`.
//! - Where that depends on the lookahead, [`chains`] makes a row for the whole chain of unit rules.
//!
//! Small tables are then written out in full, and large ones are packed by [`comb`].

mod chains;
mod comb;

use std::collections::HashMap;

pub use comb::Comb;

use crate::automaton::StateId;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::table::{Action, Table};
use chains::Chains;

/// A grammar with more cells of actions or of gotos than this gets sparse tables.
const MAX_DENSE_CELLS: usize = 32 << 10;
/// Rows for chains may bring the table of actions up to this.
const MAX_CELLS_WITH_CHAINS: usize = 48 << 10;
/// Each link of a chain of unit rules walks the rest of it. Past so many, the driver reduces.
const MAX_SKIPPED_RULES: usize = 32;

pub struct Packed {
    /// The states that can stand on the stack, in the driver's order.
    pub states: Vec<StateId>,
    /// So many of them, the first, reduce without a lookahead and have no row.
    pub reduce_states: usize,
    pub rows: usize,
    /// By row: the state that it stands for, or the first of its chain.
    pub row_states: Vec<StateId>,
    /// By code: the rule, or none for a syntax error.
    pub codes: Vec<Option<RuleId>>,
    /// By start symbol: the first target.
    pub starts: Vec<u32>,
    /// By nonterminal: the target of all its gotos, if they have just one.
    pub only_targets: Vec<Option<u32>>,
    /// Whether any state needs a token to choose a reduction.
    pub reduces_on_lookahead: bool,
    pub layout: Layout,
}

pub enum Layout {
    Dense {
        actions: Vec<u32>,
        /// Empty if no row is a chain.
        acting_states: Vec<u32>,
        gotos: Vec<u32>,
    },
    Sparse {
        actions: Comb,
        gotos: Comb,
    },
}

/// A table's row: what differs from its default, by column.
#[derive(Clone, Default)]
pub struct SparseRow {
    pub default: u32,
    pub cells: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub struct Shortcuts<'a> {
    /// By rule: whether its reductions may be left out.
    pub is_unit_rule: &'a [bool],
    /// Whether states that only reduce may go without a number. A trace needs them all.
    pub fuse: bool,
    /// Whether one row may stand for several states.
    pub chain: bool,
    /// Whether a small grammar gets dense tables.
    pub dense: bool,
}

/// The table must be free of endless reductions.
pub fn pack(grammar: &Grammar, table: &Table, shortcuts: Shortcuts) -> Packed {
    let mut packer = Packer::new(grammar, table, shortcuts);
    let (kinds, nonterminals) = (grammar.token_count + 1, grammar.nonterminals().count());
    let own_rows = packer.states.len() - packer.reduce_states;
    let is_dense = shortcuts.dense
        && (own_rows * kinds).max(nonterminals * packer.states.len()) <= MAX_DENSE_CELLS;
    if is_dense && shortcuts.chain {
        packer.chains = Chains::choose(&packer, MAX_CELLS_WITH_CHAINS / kinds - own_rows);
    }
    packer.rows = own_rows + packer.chains.count();
    packer.shifts_skip_unit_rules = is_dense;

    let (goto_rows, only_targets) = packer.goto_rows();
    let state_rows =
        packer.states[packer.reduce_states..].iter().map(|&state| packer.action_row(state));
    let layout = if is_dense {
        let mut actions: Vec<u32> = state_rows.flat_map(|row| row.dense(kinds)).collect();
        let mut acting_states = Vec::new();
        if packer.chains.count() > 0 {
            acting_states.extend(
                (0..actions.len()).map(|cell| (packer.reduce_states + cell / kinds) as u32),
            );
            for (state, action) in packer.chains.cells(&packer) {
                actions.push(packer.encode(state, action));
                acting_states.push(packer.numbers[state.index()].unwrap_or(0));
            }
        }
        Layout::Dense {
            actions,
            acting_states,
            gotos: goto_rows.iter().flat_map(|row| row.dense(packer.states.len())).collect(),
        }
    } else {
        Layout::Sparse {
            actions: Comb::new(state_rows, kinds),
            gotos: Comb::new(goto_rows.into_iter(), packer.states.len()),
        }
    };

    let self_reducing =
        packer.states[..packer.reduce_states].iter().map(|state| packer.only_rule[state.index()]);
    let codes = self_reducing.chain(grammar.rule_ids().map(Some)).chain([None]).collect();
    let starts =
        (0..grammar.start_rules().len()).map(|state| packer.target(StateId::new(state))).collect();
    let reduces_on_lookahead = packer.states[packer.reduce_states..]
        .iter()
        .any(|&state| !table.automaton[state].reductions.is_empty());
    Packed {
        reduces_on_lookahead,
        reduce_states: packer.reduce_states,
        rows: packer.rows,
        row_states: packer.states[packer.reduce_states..]
            .iter()
            .copied()
            .chain(packer.chains.first_states())
            .collect(),
        states: packer.states,
        codes,
        starts,
        only_targets,
        layout,
    }
}

/// A token, the state that shifts it, and the target.
pub type Shift = (SymbolId, usize, usize);

impl Packed {
    /// The shifts of each row, if the tables are dense.
    pub fn shifts(&self) -> Option<Vec<Vec<Shift>>> {
        let Layout::Dense { actions, acting_states, .. } = &self.layout else { return None };
        let kinds = actions.len() / self.rows;
        let shift = |row: usize, kind: usize| {
            let (cell, target) = (row * kinds + kind, actions[row * kinds + kind] as usize);
            let state =
                acting_states.get(cell).map_or(self.reduce_states + row, |&state| state as usize);
            (target < self.rows + self.codes.len()).then_some((SymbolId::new(kind), state, target))
        };
        let of_row = |row| (0..kinds).filter_map(|kind| shift(row, kind)).collect();
        Some((0..self.rows).map(of_row).collect())
    }

    /// Where the gotos of the nonterminal in `column` start, and their default.
    pub fn gotos_of(&self, column: usize) -> (usize, usize) {
        match &self.layout {
            Layout::Dense { .. } => (column * self.states.len(), 0),
            Layout::Sparse { gotos, .. } => {
                (gotos.rows[2 * column] as usize, gotos.rows[2 * column + 1] as usize)
            }
        }
    }
}

impl SparseRow {
    /// For a row in which only the cells that it has are ever read.
    pub fn take_most_common_as_default(&mut self) {
        let mut counts: HashMap<u32, usize> = HashMap::new();
        self.cells.iter().for_each(|&(_, value)| *counts.entry(value).or_default() += 1);
        let most = counts.into_iter().max_by_key(|&(value, count)| (count, value));
        self.default = most.map_or(0, |most| most.0);
        self.cells.retain(|&(_, value)| value != self.default);
    }

    fn dense(&self, width: usize) -> Vec<u32> {
        let mut row = vec![self.default; width];
        self.cells.iter().for_each(|&(column, value)| row[column as usize] = value);
        row
    }
}

struct Packer<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    is_unit_rule: &'a [bool],
    /// By state: the rule that it reduces whatever comes next.
    only_rule: Vec<Option<RuleId>>,
    states: Vec<StateId>,
    /// By state: its index in `states`.
    numbers: Vec<Option<u32>>,
    reduce_states: usize,
    rows: usize,
    chains: Chains,
    /// Whether shifts skip unit rules too. That makes equal rows differ, so sparse tables would grow.
    shifts_skip_unit_rules: bool,
}

impl<'a> Packer<'a> {
    fn new(grammar: &'a Grammar, table: &'a Table, shortcuts: Shortcuts<'a>) -> Self {
        let only_rule: Vec<_> = table.rows.iter().map(|row| row.only_rule).collect();
        let keeps_number = |rule: RuleId| !shortcuts.fuse || grammar[rule].rhs.is_empty();
        let mut states: Vec<_> = table
            .automaton
            .ids()
            .filter(|state| only_rule[state.index()].is_some_and(keeps_number))
            .collect();
        let reduce_states = states.len();
        states.extend(table.automaton.ids().filter(|state| only_rule[state.index()].is_none()));
        let mut numbers = vec![None; only_rule.len()];
        states.iter().zip(0..).for_each(|(state, number)| numbers[state.index()] = Some(number));
        let (is_unit_rule, chains) = (shortcuts.is_unit_rule, Chains::default());
        Self {
            grammar,
            table,
            is_unit_rule,
            only_rule,
            states,
            numbers,
            reduce_states,
            rows: 0,
            chains,
            shifts_skip_unit_rules: false,
        }
    }

    fn code(&self, rule: RuleId) -> u32 {
        self.reduce_states as u32 + rule.0
    }

    /// The state that `from` goes to after reducing by `rule`.
    fn after(&self, from: StateId, rule: RuleId) -> StateId {
        self.table.automaton[from]
            .target(self.grammar[rule].lhs)
            .expect("a state has the gotos of its items")
    }

    /// The first state from `entered` on that does more than reduce by a unit rule.
    fn skip_unit_rules(&self, from: StateId, mut entered: StateId) -> StateId {
        for _ in 0..MAX_SKIPPED_RULES {
            match self.only_rule[entered.index()] {
                Some(rule) if self.is_unit_rule[rule.index()] => entered = self.after(from, rule),
                _ => break,
            }
        }
        entered
    }

    fn target(&self, state: StateId) -> u32 {
        match (self.numbers[state.index()], self.only_rule[state.index()]) {
            (Some(number), None) => number - self.reduce_states as u32,
            (Some(number), Some(_)) => self.rows as u32 + number,
            (None, rule) => {
                self.rows as u32 + self.code(rule.expect("a state without a number only reduces"))
            }
        }
    }

    /// The target of the transition from `from` to `entered`.
    fn enter(&self, from: StateId, entered: StateId) -> u32 {
        let entered = self.skip_unit_rules(from, entered);
        let own_rows = self.states.len() - self.reduce_states;
        self.chains
            .find(from, entered)
            .map_or_else(|| self.target(entered), |chain| (own_rows + chain) as u32)
    }

    #[inline]
    fn encode(&self, state: StateId, action: Action) -> u32 {
        let reject = self.code(RuleId::new(self.grammar.rules.len()));
        let shifts = self.rows as u32 + reject + 1;
        match action {
            Action::Shift(entered) if self.shifts_skip_unit_rules => self.enter(state, entered),
            Action::Shift(entered) => self.target(entered),
            Action::Reduce(rule) => shifts + self.code(rule),
            Action::Error => shifts + reject,
        }
    }

    fn action_row(&self, state: StateId) -> SparseRow {
        let default = self.table.rows[state.index()].default.map_or(Action::Error, Action::Reduce);
        let actions = self.table.explicit_actions(self.grammar, state).into_iter();
        let cells = actions.map(|(token, action)| (token.0, self.encode(state, action))).collect();
        SparseRow { default: self.encode(state, default), cells }
    }

    /// By nonterminal and state, with the most common target as the default.
    fn goto_rows(&self) -> (Vec<SparseRow>, Vec<Option<u32>>) {
        let mut rows = vec![SparseRow::default(); self.grammar.nonterminals().count()];
        for (&state, number) in self.states.iter().zip(0..) {
            for goto in &self.table.automaton[state].gotos {
                rows[goto.symbol.index() - self.grammar.token_count]
                    .cells
                    .push((number, self.enter(state, goto.target)));
            }
        }
        rows.iter_mut().for_each(SparseRow::take_most_common_as_default);
        let only_targets =
            rows.iter().map(|row| row.cells.is_empty().then_some(row.default)).collect();
        (rows, only_targets)
    }
}
