//! From rules to the one DFA that a scanner runs.

mod keywords;
mod nfa;
mod packed;
mod warnings;

pub use keywords::{Keyword, Keywords};
pub use nfa::ScannerNfa;
pub(crate) use packed::Packed;

use ryacc_spec::Diagnostics;

use crate::Options;
use crate::automata::{Dfa, Members, determinize, minimize};
use crate::rules::Rules;
use crate::skeleton::tables::Cut;

#[derive(Clone, Debug)]
pub struct Machine {
    /// It is minimal. Its starts are those of [`ScannerNfa`], and each state accepts only the rules
    /// that can come to run.
    pub dfa: Dfa,
    /// For each rule number, where its trailing context begins.
    pub cuts: Vec<Cut>,
    /// The rules that the DFA leaves out.
    pub keywords: Keywords,
    pub nfa_states: usize,
    /// The number of states that the subset construction gave for all the rules.
    pub subsets: usize,
}

impl Machine {
    /// `None` if `report` has an error, from this stage or an earlier one.
    pub fn build(rules: &Rules, options: &Options, report: &mut Diagnostics) -> Option<Self> {
        if report.has_errors() {
            return None;
        }
        let mut scanner = ScannerNfa::build(rules, options.limits, report)?;
        let construct = |scanner: &ScannerNfa, report: &mut Diagnostics| {
            determinize(&scanner.nfa, Members::Important, options.limits.dfa_states)
                .map(|subsets| subsets.dfa)
                .map_err(|overflow| {
                    let rule = rules.get(scanner.most_varied_rule(&overflow.members));
                    report.push(options.limits.dfa_error(rule.span));
                })
                .ok()
        };
        let mut dfa = construct(&scanner, report)?;
        let subsets = dfa.state_count() - 1;
        warnings::check(rules, &dfa, options, report);

        let keywords = Keywords::find(rules, &dfa);
        if !keywords.rules.is_empty() {
            scanner.leave_out(&keywords.rules);
            dfa = construct(&scanner, report)?;
        }
        dfa.accepts.iter_mut().for_each(|matching| matching.truncate(rules.contenders(matching)));
        let dfa = minimize(&dfa).dfa.with_merged_classes();
        let cuts = scanner.cuts.iter().map(|cut| with_states(*cut, &dfa)).collect();
        Some(Self { dfa, cuts, keywords, nfa_states: scanner.nfa.states.len(), subsets })
    }
}

/// Replaces the indexes of starts by the DFA's states for them.
fn with_states(cut: Cut, dfa: &Dfa) -> Cut {
    match cut {
        Cut::Search { head, context } => {
            Cut::Search { head: dfa.starts[head as usize], context: dfa.starts[context as usize] }
        }
        fixed => fixed,
    }
}
