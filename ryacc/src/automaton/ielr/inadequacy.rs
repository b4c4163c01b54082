//! An inadequacy: the actions that compete for a token, and which of them is dominant when only some
//! are there.

use crate::automaton::Conflict;
use crate::grammar::{Grammar, RuleId, Verdict};
use crate::precedence::{self, Dominant};

/// A conflict before precedence. It leaves out its state and token, so that many can share one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Inadequacy {
    can_shift: bool,
    /// The rules in order, each with what precedence says of it against the shift.
    pub rules: Vec<(RuleId, Option<Verdict>)>,
}

impl Inadequacy {
    pub fn new(grammar: &Grammar, conflict: &Conflict) -> Self {
        let verdict = |rule| grammar.verdict(rule, conflict.token).filter(|_| conflict.can_shift);
        let rules = conflict.rules.iter().map(|&rule| (rule, verdict(rule))).collect();
        Self { can_shift: conflict.can_shift, rules }
    }

    /// The action that a table has if the token is in the lookahead of those rules for whose
    /// position `competes` holds. Every isocore has the shift.
    ///
    /// If two sets of rules have the same result, so has their union. That makes merging safe.
    pub fn dominant(&self, competes: impl Fn(usize) -> bool) -> Option<Dominant> {
        let rules = (0..self.rules.len()).filter(|&at| competes(at)).map(|at| self.rules[at]);
        precedence::dominant(self.can_shift, rules, |_, _| {})
    }
}
