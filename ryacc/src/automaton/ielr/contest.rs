//! The actions that compete for a token, and which of them wins when only some are there.

use crate::automaton::Conflict;
use crate::grammar::{Grammar, RuleId, Verdict};

/// A conflict before precedence, without its state and token: many tokens share one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Contest {
    can_shift: bool,
    /// The rules in order, each with what precedence says of it against the shift.
    pub rules: Vec<(RuleId, Option<Verdict>)>,
}

/// Denny and Malloy's "dominant contribution".
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Winner {
    Shift,
    Reduce(RuleId),
    Error,
}

impl Contest {
    pub fn new(grammar: &Grammar, conflict: &Conflict) -> Self {
        let verdict = |rule| grammar.verdict(rule, conflict.token).filter(|_| conflict.can_shift);
        let rules = conflict.rules.iter().map(|&rule| (rule, verdict(rule))).collect();
        Self { can_shift: conflict.can_shift, rules }
    }

    /// The action that a table has if the token is in the lookahead of those rules for whose
    /// position `competes` holds. Every isocore has the shift.
    ///
    /// If two sets of rules have one winner, so has their union. That makes merging safe.
    pub fn winner(&self, competes: impl Fn(usize) -> bool) -> Option<Winner> {
        let mut earliest = None;
        for (_, &(rule, verdict)) in self.rules.iter().enumerate().filter(|&(at, _)| competes(at)) {
            match verdict {
                _ if !self.can_shift => return Some(Winner::Reduce(rule)),
                None => earliest = earliest.or(Some(rule)),
                Some(Verdict::Shift) => {}
                Some(Verdict::Reduce) => return Some(Winner::Reduce(earliest.unwrap_or(rule))),
                Some(Verdict::Error) => return Some(Winner::Error),
            }
        }
        self.can_shift.then_some(Winner::Shift)
    }
}
