//! From an automaton to one action for each state and token, by yacc's rules: precedence first;
//! else shift before reduce; else the earlier rule.

use crate::automaton::{Automaton, Conflict, State, StateId};
use crate::grammar::{Grammar, RuleId, SymbolId, Verdict};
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

/// A shift/reduce conflict that precedence settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub token: SymbolId,
    pub rule: RuleId,
    pub verdict: Verdict,
}

/// What a state has beside its transitions and reductions.
#[derive(Clone, Debug)]
pub struct Row {
    /// The state's number in the automaton that the table was made from.
    pub origin: StateId,
    pub resolutions: Vec<Resolution>,
    /// The tokens that `%nonassoc` makes errors here, in order.
    pub errors: Vec<SymbolId>,
    pub default: Option<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// Without the shifts and lookaheads that precedence overruled, and the states that they led to.
    pub automaton: Automaton,
    pub rows: Vec<Row>,
    /// Those that precedence did not settle, by state and token.
    pub conflicts: Vec<Conflict>,
}

impl Table {
    pub fn resolve(
        grammar: &Grammar,
        mut automaton: Automaton,
        defaults: DefaultReductions,
    ) -> Self {
        let mut rows = Vec::new();
        for (origin, state) in automaton.ids().zip(&mut automaton.states) {
            let consistent = state.shifts.is_empty() && state.reductions.len() == 1;
            let resolutions = apply_precedence(grammar, state);
            let forbidden = resolutions.iter().filter(|settled| settled.verdict == Verdict::Error);
            let mut errors: Vec<SymbolId> = forbidden.map(|settled| settled.token).collect();
            errors.sort_unstable();
            errors.dedup();
            let only_rule = consistent.then(|| state.reductions[0].rule);
            let default = match defaults {
                DefaultReductions::Most => {
                    only_rule.or_else(|| most_common_reduction(grammar, state, &errors))
                }
                DefaultReductions::Consistent => only_rule.or_else(|| only_action(state, &errors)),
                DefaultReductions::Accepting => {
                    only_rule.filter(|&rule| grammar[rule].lhs == grammar.accept())
                }
            };
            rows.push(Row { origin, resolutions, errors, default });
        }
        let stays = automaton.remove_unreachable(grammar);
        rows.retain(|row| stays[row.origin.index()]);
        let mut conflicts = Vec::new();
        for id in automaton.ids() {
            conflicts.append(&mut Conflict::all_in(grammar, id, &automaton[id]));
        }
        Self { automaton, rows, conflicts }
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

    /// The rule that a state reduces whatever comes next, so that it need not read a token.
    pub fn only_rule(&self, grammar: &Grammar, state: StateId) -> Option<RuleId> {
        let rule = self.rows[state.index()].default?;
        (self.automaton[state].shifts.is_empty()
            && self.explicit_actions(grammar, state).is_empty())
        .then_some(rule)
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

/// Rules are taken in order, so a shift that lost to one rule does not meet the next.
fn apply_precedence(grammar: &Grammar, state: &mut State) -> Vec<Resolution> {
    let mut resolutions = Vec::new();
    for reduction in &mut state.reductions {
        let rule = reduction.rule;
        state.shifts.retain(|shift| {
            let token = shift.symbol;
            if !reduction.lookahead.contains(token) {
                return true;
            }
            let Some(verdict) = grammar.verdict(rule, token) else { return true };
            resolutions.push(Resolution { token, rule, verdict });
            if verdict != Verdict::Reduce {
                reduction.lookahead.remove(token);
            }
            verdict == Verdict::Shift
        });
    }
    resolutions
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

/// The one reduction of a state from which precedence took every shift.
fn only_action(state: &State, errors: &[SymbolId]) -> Option<RuleId> {
    let alone = state.shifts.is_empty() && errors.is_empty() && state.reductions.len() == 1;
    alone.then(|| state.reductions[0].rule)
}
