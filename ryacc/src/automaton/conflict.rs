//! The tokens on which a state has more than one action.

use super::{State, StateId};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::token_set::TokenSet;

/// Two or more actions on one token.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: SymbolId,
    pub can_shift: bool,
    /// The rules that can be reduced, in order.
    pub rules: Vec<RuleId>,
}

impl Conflict {
    /// The conflicts of `state`, in the order of their tokens.
    pub fn all_in(grammar: &Grammar, id: StateId, state: &State) -> Vec<Self> {
        if state.reductions.is_empty() || state.reductions.len() + state.shifts.len() == 1 {
            return Vec::new();
        }
        let (mut taken, mut in_conflict) = (TokenSet::new(grammar), TokenSet::new(grammar));
        for shift in &state.shifts {
            taken.insert(shift.symbol);
        }
        for reduction in &state.reductions {
            let mut clash = reduction.lookahead.clone();
            clash.intersect_with(&taken);
            in_conflict.union_with(&clash);
            taken.union_with(&reduction.lookahead);
        }
        let conflict = |token| {
            let can_shift = state.target(token).is_some();
            Self { state: id, token, can_shift, rules: state.rules_on(token) }
        };
        in_conflict.iter().map(conflict).collect()
    }

    /// The shift/reduce and reduce/reduce conflicts among `conflicts`, as bison counts them.
    pub fn count(conflicts: &[Self]) -> (usize, usize) {
        let shift_reduce = conflicts.iter().filter(|conflict| conflict.can_shift).count();
        (shift_reduce, conflicts.iter().map(|conflict| conflict.rules.len() - 1).sum())
    }
}
