//! Yacc's rules for a token on which a state has several actions.
//!
//! Each rule in turn meets the shift. If both it and the token have a precedence, the higher wins,
//! and associativity settles a tie. A shift that has lost meets no further rule. Of what is left,
//! the shift wins, or else the earliest rule.
//!
//! With `%left '+'` and below it `%left '*'`, after `e '+' e`:
//!
//! ```text
//! on '*'   the token is higher than the rule   shift
//! on '+'   a tie, and '+' is %left             reduce
//! on '-'   the token has no precedence         shift, and the conflict is reported
//! ```

use crate::automaton::Conflict;
use crate::grammar::{Grammar, RuleId, SymbolId, Verdict};

/// A shift/reduce conflict that precedence settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub token: SymbolId,
    pub rule: RuleId,
    pub verdict: Verdict,
}

/// The action that a table ends up with: the "dominant contribution" of Denny and Malloy (2010).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dominant {
    Shift,
    Reduce(RuleId),
    Error,
}

/// The winner among a shift and `rules`, each with its [`Grammar::verdict`]; none if there is no
/// action at all. `settled` is told of each verdict that is used.
pub fn dominant(
    can_shift: bool,
    mut rules: impl Iterator<Item = (RuleId, Option<Verdict>)>,
    mut settled: impl FnMut(RuleId, Verdict),
) -> Option<Dominant> {
    if !can_shift {
        return rules.next().map(|(rule, _)| Dominant::Reduce(rule));
    }
    let mut earliest_left = None;
    for (rule, verdict) in rules {
        let Some(verdict) = verdict else {
            earliest_left.get_or_insert(rule);
            continue;
        };
        settled(rule, verdict);
        match verdict {
            Verdict::Shift => {}
            Verdict::Reduce => return Some(Dominant::Reduce(earliest_left.unwrap_or(rule))),
            Verdict::Error => return Some(Dominant::Error),
        }
    }
    Some(Dominant::Shift)
}

/// Takes the actions that precedence overrules out of `conflict`, and tells why.
pub fn apply(grammar: &Grammar, conflict: &mut Conflict) -> Vec<Resolution> {
    let (token, mut resolutions) = (conflict.token, Vec::new());
    let rules = conflict.rules.iter().map(|&rule| (rule, grammar.verdict(rule, token)));
    let settled = |rule, verdict| resolutions.push(Resolution { token, rule, verdict });
    conflict.can_shift = dominant(conflict.can_shift, rules, settled) == Some(Dominant::Shift);
    let mut losers = resolutions.iter().filter(|it| it.verdict != Verdict::Reduce).peekable();
    conflict.rules.retain(|&rule| losers.next_if(|loser| loser.rule == rule).is_none());
    resolutions
}
