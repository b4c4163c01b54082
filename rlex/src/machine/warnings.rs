//! Finds rules that can never run, in the DFA whose states still list every rule that matches.

use std::collections::BTreeSet;

use ryacc_spec::{Diagnostic, Diagnostics, warning};

use crate::automata::{Dfa, RuleId};
use crate::rules::{Rule, Rules};
use crate::skeleton::tables::entry;

/// How many of the rules that shadow one rule are shown.
const SHOWN: usize = 3;

pub fn check(rules: &Rules, dfa: &Dfa, report: &mut Diagnostics) {
    // These have room for the default rule and for what the parts of trailing context accept.
    let mut runs = vec![false; rules.matching.len() + 2];
    let mut shadows = vec![BTreeSet::new(); runs.len()];
    for matching in &dfa.accepts {
        let (winners, losers) = matching.split_at(rules.runnable(matching));
        winners.iter().for_each(|&rule| runs[rule] = true);
        for &rule in losers {
            if !runs[rule] && shadows[rule].len() < SHOWN {
                shadows[rule].extend(winners.last().copied());
            }
        }
    }
    for (number, rule) in rules.numbered().filter(|&(number, _)| !runs[number]) {
        report.push(never_runs(rule, &shadows[number], rules));
    }
    if rules.no_default {
        report.extend(gap(rules, dfa));
    }
}

fn never_runs(rule: &Rule, shadows: &BTreeSet<RuleId>, rules: &Rules) -> Diagnostic {
    if shadows.is_empty() {
        let warning =
            warning("rule-matches-nothing", "this rule matches nothing").at(rule.span, "");
        return match rule.pattern.head.properties().minimum_len() {
            Some(0) => warning.note("an empty match always loses to a match of one character"),
            _ => warning.note("one of its classes is empty"),
        };
    }
    let warning = warning("unreachable-rule", "this rule can never match").at(rule.span, "");
    let shadowed = shadows.iter().fold(warning, |warning, &earlier| {
        warning.at(rules.get(earlier).span, "this earlier rule matches the same text")
    });
    shadowed.help("of two matches of one length the earlier rule wins: put the special case first")
}

/// A warning if some character, alone, matches no rule.
fn gap(rules: &Rules, dfa: &Dfa) -> Option<Diagnostic> {
    let is_gap = |state| dfa.winner(state).is_none();
    let last_byte = if rules.bytes { u8::MAX } else { 0x7f };
    rules.conditions.iter().enumerate().find_map(|(index, condition)| {
        let start = dfa.starts[entry(index, false, false)];
        let mut bytes = (b'!'..=last_byte).chain(0..=b' ');
        let example = match bytes.find(|&byte| is_gap(dfa.step(start, byte))) {
            Some(byte) => format!("`{}`", byte.escape_ascii()),
            None if !rules.bytes && dfa.after_wide_character(start).into_iter().any(is_gap) => {
                "some characters beyond ASCII".to_owned()
            }
            None => return None,
        };
        let message = format!("no rule matches {example} in start condition `{}`", condition.name);
        let mut warning = warning("unmatched-text", message);
        if let Some(&last) = condition.rules.last() {
            warning = warning.at(rules.get(last).span, "its last rule");
        }
        Some(warning.note("without the default rule, unmatched text is an error"))
    })
}
