//! The arms of the `match` on the rule: each an action, with the rules that share it through `|`.

use std::collections::BTreeSet;

use ryacc_spec::Span;

use crate::actions::{Action, Actions};
use crate::automata::RuleId;
use crate::features::Feature;
use crate::machine::Keywords;
use crate::pattern::has_newline;
use crate::rules::Rules;
use crate::syntax;

#[derive(Default)]
pub struct Arm<'a> {
    /// Its rules and their patterns, in the spec's order. The numbers of `<<EOF>>` rules come after
    /// all others.
    pub rules: Vec<(RuleId, Span)>,
    pub action: Option<&'a Action>,
    /// What holds for any of its rules.
    pub has_pattern: bool,
    pub has_context: bool,
    pub has_newline: bool,
}

impl<'a> Arm<'a> {
    pub fn all(written: &[syntax::Rule], rules: &Rules, actions: &'a Actions) -> Vec<Self> {
        let (mut arms, mut arm) = (Vec::new(), Arm::default());
        let (mut last_matching, mut last_at_end) = (RuleId(0), RuleId::new(rules.matching.len()));
        for (rule, action) in written.iter().zip(&actions.of_rules) {
            let number = if rule.at_end { &mut last_at_end } else { &mut last_matching };
            number.0 += 1;
            arm.rules.push((*number, rule.pattern));
            if !rule.at_end {
                let pattern = &rules.get(*number).pattern;
                arm.has_pattern = true;
                arm.has_context |= pattern.context.is_some();
                arm.has_newline |= has_newline(&pattern.head);
            }
            if rule.action != syntax::Action::SameAsNext {
                arms.push(Arm { action: action.as_ref(), ..std::mem::take(&mut arm) });
            }
        }
        arms
    }

    pub fn numbers(&self) -> impl Iterator<Item = RuleId> {
        self.rules.iter().map(|&(number, _)| number)
    }
}

/// The rules for which nothing happens: no code runs, and the scanner notes nothing.
pub fn silent_rules(arms: &[Arm], keywords: &Keywords, actions: &Actions) -> BTreeSet<RuleId> {
    let has = |feature| actions.features.has(feature);
    if has(Feature::Trace) || has(Feature::More) || actions.pre_action.is_some() {
        return BTreeSet::new();
    }
    let is_silent = |arm: &&Arm| {
        let counts_lines = arm.has_newline && has(Feature::Lines);
        arm.action.is_none_or(|action| action.is_empty) && !arm.has_context && !counts_lines
    };
    let numbers = arms.iter().filter(is_silent).flat_map(Arm::numbers);
    numbers.filter(|number| !keywords.by_identifier.contains_key(number)).collect()
}
