//! Says which rules a state serves, for the comment over its code.

use crate::automata::{DEAD, Dfa, RuleId, StateId};

/// A comment names no more rules than this.
const MOST_NAMED: usize = 8;

/// For each state, the first few rules that a longer text can match.
pub struct ReachableRules(Vec<Vec<RuleId>>);

impl ReachableRules {
    /// Walks backwards from the states that accept each rule in turn.
    pub fn of(dfa: &Dfa) -> Self {
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            for &target in dfa.row(state) {
                if target != DEAD && sources[target].last() != Some(&state) {
                    sources[target].push(state);
                }
            }
        }
        let mut pending: Vec<(RuleId, StateId)> =
            dfa.states().filter_map(|state| Some((dfa.winner(state)?, state))).collect();
        pending.sort_by(|one, other| other.cmp(one));
        let mut rules = vec![Vec::new(); dfa.state_count()];
        while let Some((rule, state)) = pending.pop() {
            for &source in &sources[state] {
                if rules[source].len() <= MOST_NAMED && rules[source].last() != Some(&rule) {
                    rules[source].push(rule);
                    pending.push((rule, source));
                }
            }
        }
        Self(rules)
    }

    pub fn describe(&self, state: StateId, dfa: &Dfa) -> String {
        let mut names: Vec<String> = self.0[state].iter().map(RuleId::to_string).collect();
        names.iter_mut().skip(MOST_NAMED).for_each(|name| *name = "a later one".into());
        let later = match &names[..] {
            [] => None,
            [only] => Some(format!("can go on to match rule {only}")),
            [most @ .., last] => {
                Some(format!("can go on to match rule {} or {last}", most.join(", ")))
            }
        };
        let now = dfa.winner(state).map(|rule| format!("accepts rule {rule}"));
        format!("State {state} {}.", Vec::from_iter(now.into_iter().chain(later)).join(", and "))
    }
}
