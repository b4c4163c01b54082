//! From rules to the one DFA that a scanner runs.

mod keywords;
mod nfa;
mod packed;
mod warnings;

pub use keywords::{Keyword, Keywords};
pub use nfa::ScannerNfa;
pub(crate) use packed::Packed;

use std::collections::BTreeSet;

use regex_syntax::utf8::Utf8Sequences;
use ryacc_spec::Diagnostics;

use crate::Options;
use crate::automata::{DEAD, Dfa, Members, StateId, determinize, minimize};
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

/// The states that one character beyond ASCII can lead to from `state`.
pub fn after_wide_character(dfa: &Dfa, state: StateId) -> BTreeSet<StateId> {
    if (0x80..=u8::MAX).all(|byte| dfa.step(state, byte) == DEAD) {
        return BTreeSet::from([DEAD]);
    }
    let (mut ends, mut states, mut next) = (BTreeSet::new(), Vec::new(), Vec::new());
    for sequence in Utf8Sequences::new('\u{80}', char::MAX) {
        states.clear();
        states.push(state);
        for range in sequence.as_slice() {
            let classes = &dfa.classes.class_of[range.start as usize..=range.end as usize];
            next.clear();
            for same in classes.chunk_by(u8::eq) {
                next.extend(states.iter().map(|&state| dfa.row(state)[same[0] as usize]));
            }
            next.sort_unstable();
            next.dedup();
            std::mem::swap(&mut states, &mut next);
        }
        ends.extend(&states);
    }
    ends
}
