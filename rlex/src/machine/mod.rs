//! From rules to the one DFA that a scanner runs.

mod keywords;
mod nfa;
mod packed;
mod warnings;

pub use keywords::{Keyword, Keywords};
pub use nfa::ScannerNfa;
pub(crate) use packed::Packed;

use ryacc_spec::Diagnostics;

use crate::Limits;
use crate::automata::{Dfa, StateId, minimize};
use crate::rules::{ConditionId, Rules};
use crate::skeleton::tables::entry;
use crate::skeleton::trailing::Trailing;

#[derive(Clone, Debug)]
pub struct Machine {
    /// It is minimal. Its starts are those of [`ScannerNfa`], and each state accepts only the rules
    /// that can come to run.
    pub dfa: Dfa,
    /// For each rule, where its trailing context begins.
    pub trailing: Vec<Trailing>,
    /// The rules that the DFA leaves out.
    pub keywords: Keywords,
    pub nfa_states: usize,
    /// The number of states that the subset construction gave for all the rules.
    pub subsets: usize,
}

impl Machine {
    /// `None` if `report` has an error, from this stage or an earlier one.
    pub fn build(rules: &Rules, limits: Limits, report: &mut Diagnostics) -> Option<Self> {
        if report.has_errors() {
            return None;
        }
        let mut scanner = ScannerNfa::build(rules, limits, report)?;
        let mut dfa = scanner.determinize(rules, limits, report)?;
        let subsets = dfa.state_count() - 1;
        warnings::check(rules, &dfa, report);

        let keywords = Keywords::find(rules, &dfa);
        if !keywords.rules.is_empty() {
            scanner.leave_out(&keywords.rules);
            dfa = scanner.determinize(rules, limits, report)?;
        }
        dfa.accepts.iter_mut().for_each(|matching| matching.truncate(rules.runnable(matching)));
        let dfa = minimize(&dfa).dfa.with_merged_classes();
        let trailing = scanner.trailing.iter().map(|it| with_states(*it, &dfa)).collect();
        Some(Self { dfa, trailing, keywords, nfa_states: scanner.nfa.states.len(), subsets })
    }

    /// The start states of a condition: within a line, and at its start.
    pub fn starts(&self, condition: ConditionId) -> [StateId; 2] {
        [false, true].map(|line_start| self.dfa.starts[entry(condition.index(), line_start, false)])
    }
}

/// Replaces the indexes of starts by the DFA's states for them.
fn with_states(trailing: Trailing, dfa: &Dfa) -> Trailing {
    let Trailing::Variable { head, context } = trailing else { return trailing };
    Trailing::Variable {
        head: dfa.starts[head as usize].0,
        context: dfa.starts[context as usize].0,
    }
}
