//! From an automaton to one action for each state and token.
//!
//! ```text
//! ACTION(s, a) = shift t        if the automaton goes from s to t on a
//! ACTION(s, a) = reduce A → ω   if s has the item A → ω •, and a is in its lookahead
//! GOTO(s, A)   = t              if the automaton goes from s to t on A
//! ```
//!
//! Where that gives several actions, [`precedence`] chooses. Where it gives none, the state reduces by
//! its default rule, which makes the table smaller and finds the same errors a little later. So the
//! state `e: e '+' e • [$end '+' '*']`, `e: e • '*' e` has the row "on `'*'` shift, else reduce".

use crate::automaton::{Automaton, Conflict, State, StateId};
use crate::grammar::{Grammar, RuleId, SymbolId, Verdict};
use crate::precedence::{self, Resolution};
use crate::token_set::TokenSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Shift(StateId),
    /// To reduce by a rule of `$accept` is to accept.
    Reduce(RuleId),
    Error,
}

/// Which states reduce on tokens for which they have no action: `%define lr.default-reduction`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DefaultReductions {
    #[default]
    Most,
    /// Only states that can do nothing else.
    Consistent,
    Accepting,
}

/// What a state has beside its transitions and reductions.
#[derive(Clone, Debug)]
pub struct Row {
    /// The state's number in the automaton that the table was made from.
    pub automaton_state: StateId,
    pub resolutions: Vec<Resolution>,
    /// The tokens that `%nonassoc` makes errors here, in order.
    pub errors: Vec<SymbolId>,
    pub default: Option<RuleId>,
    /// The rule that the state reduces whatever comes next, so that it need not read a token.
    pub only_rule: Option<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// It lacks the shifts and lookaheads that precedence overruled.
    pub automaton: Automaton,
    pub rows: Vec<Row>,
    /// The conflicts that precedence did not settle, by state and token.
    pub conflicts: Vec<Conflict>,
}

impl Table {
    /// A shift that precedence overrules may have been the only way to some states. They are dropped.
    pub fn resolve(grammar: &Grammar, automaton: Automaton, defaults: DefaultReductions) -> Self {
        let mut table = Self::with_all_states(grammar, automaton, defaults);
        let renumbered = table.automaton.remove_unreachable(grammar);
        table.rows.retain(|row| renumbered[row.automaton_state.index()].is_some());
        table.conflicts.retain_mut(|conflict| {
            renumbered[conflict.state.index()].map(|state| conflict.state = state).is_some()
        });
        table
    }

    /// The same with `%define lr.keep-unreachable-state`.
    pub fn with_all_states(
        grammar: &Grammar,
        mut automaton: Automaton,
        defaults: DefaultReductions,
    ) -> Self {
        let (mut rows, mut conflicts) = (Vec::new(), Vec::new());
        for (id, state) in automaton.ids().zip(&mut automaton.states) {
            let consistent_rule = only_action(state, &[]);
            let mut resolutions = Vec::new();
            for mut conflict in Conflict::all_in(grammar, id, state) {
                resolutions.append(&mut precedence::apply(grammar, &mut conflict));
                if usize::from(conflict.can_shift) + conflict.rules.len() > 1 {
                    conflicts.push(conflict);
                }
            }
            let errors = remove_overruled(state, &resolutions);
            resolutions.sort_by_key(|resolution| resolution.rule);
            let default = match defaults {
                DefaultReductions::Most => {
                    consistent_rule.or_else(|| most_common_reduction(grammar, state, &errors))
                }
                DefaultReductions::Consistent => only_action(state, &errors),
                DefaultReductions::Accepting => {
                    consistent_rule.filter(|&rule| grammar[rule].lhs == grammar.accept())
                }
            };
            rows.push(Row { automaton_state: id, resolutions, errors, default, only_rule: None });
        }
        let mut table = Self { automaton, rows, conflicts };
        for id in table.automaton.ids() {
            if table.automaton[id].shifts.is_empty()
                && table.explicit_actions(grammar, id).is_empty()
            {
                table.rows[id.index()].only_rule = table.rows[id.index()].default;
            }
        }
        table
    }

    pub fn action(&self, state: StateId, token: SymbolId) -> Action {
        let (row, state) = (&self.rows[state.index()], &self.automaton[state]);
        if row.errors.contains(&token) {
            return Action::Error;
        }
        let reduction =
            || state.reductions.iter().find(|reduction| reduction.lookahead.contains(token));
        let rule = || reduction().map(|reduction| reduction.rule).or(row.default);
        state
            .target(token)
            .map(Action::Shift)
            .or_else(|| rule().map(Action::Reduce))
            .unwrap_or(Action::Error)
    }

    /// A state's actions that differ from its default, in the order of their tokens.
    pub fn explicit_actions(&self, grammar: &Grammar, id: StateId) -> Vec<(SymbolId, Action)> {
        let (row, state) = (&self.rows[id.index()], &self.automaton[id]);
        let shifts = state.shifts.iter().map(|shift| (shift.symbol, Action::Shift(shift.target)));
        let mut actions: Vec<_> = shifts.collect();
        let shift_count = actions.len();
        if row.default.is_some() {
            actions.extend(row.errors.iter().map(|&token| (token, Action::Error)));
        }
        if state.reductions.iter().any(|reduction| Some(reduction.rule) != row.default) {
            for (rule, tokens) in winning_lookaheads(grammar, state, &row.errors) {
                if Some(rule) != row.default {
                    for token in tokens.iter() {
                        actions.push((token, Action::Reduce(rule)));
                    }
                }
            }
        }
        if actions.len() > shift_count {
            actions.sort_by_key(|&(token, _)| token);
        }
        actions
    }

    /// For each rule, whether some state reduces by it.
    pub fn reduced_rules(&self, grammar: &Grammar) -> Vec<bool> {
        let mut reduced = vec![false; grammar.rules.len()];
        for (state, row) in self.automaton.states.iter().zip(&self.rows) {
            if let Some(rule) = row.default {
                reduced[rule.index()] = true;
            }
            if state.reductions.iter().any(|reduction| !reduced[reduction.rule.index()]) {
                for (rule, tokens) in winning_lookaheads(grammar, state, &row.errors) {
                    reduced[rule.index()] |= !tokens.is_empty();
                }
            }
        }
        reduced
    }
}

/// Carries out `resolutions`, which are sorted by token, and gives the tokens that are errors.
fn remove_overruled(state: &mut State, resolutions: &[Resolution]) -> Vec<SymbolId> {
    let (mut not_shifted, mut errors) = (Vec::new(), Vec::new());
    for &Resolution { token, rule, verdict } in resolutions {
        if verdict != Verdict::Reduce {
            let position = state.reduction_position(rule);
            state.reductions[position].lookahead.remove(token);
        }
        not_shifted.extend((verdict != Verdict::Shift).then_some(token));
        errors.extend((verdict == Verdict::Error).then_some(token));
    }
    if !not_shifted.is_empty() {
        state.shifts.retain(|shift| not_shifted.binary_search(&shift.symbol).is_err());
    }
    errors
}

/// Each rule with the tokens on which it is really reduced.
fn winning_lookaheads(
    grammar: &Grammar,
    state: &State,
    errors: &[SymbolId],
) -> Vec<(RuleId, TokenSet)> {
    let mut taken = TokenSet::new(grammar);
    for shift in &state.shifts {
        taken.insert(shift.symbol);
    }
    for &token in errors {
        taken.insert(token);
    }
    let winners = state.reductions.iter().map(|reduction| {
        let mut tokens = reduction.lookahead.clone();
        tokens.subtract(&taken);
        taken.union_with(&tokens);
        (reduction.rule, tokens)
    });
    winners.collect()
}

/// A state that can shift `error` has no default: it must see errors itself to recover from them.
fn most_common_reduction(grammar: &Grammar, state: &State, errors: &[SymbolId]) -> Option<RuleId> {
    if state.reductions.is_empty() || state.target(SymbolId::ERROR).is_some() {
        return None;
    }
    let winners = winning_lookaheads(grammar, state, errors).into_iter();
    let earliest_largest = winners.rev().max_by_key(|(_, tokens)| tokens.len());
    earliest_largest.filter(|(_, tokens)| !tokens.is_empty()).map(|(rule, _)| rule)
}

/// The rule of a state that has one reduction and no other action.
fn only_action(state: &State, errors: &[SymbolId]) -> Option<RuleId> {
    let alone = state.shifts.is_empty() && errors.is_empty() && state.reductions.len() == 1;
    alone.then(|| state.reductions[0].rule)
}
