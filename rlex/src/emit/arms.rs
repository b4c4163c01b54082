//! The arms of the `match` on the rule: each an action, with the rules that share it through `|`.

use std::collections::BTreeSet;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Analysis;
use crate::actions::{Action, Actions, Feature};
use crate::automata::RuleId;
use crate::syntax;

pub struct Arm<'a> {
    /// Where its last rule stands in the spec.
    pub offset: usize,
    /// Its rules' numbers, in the spec's order. Those of `<<EOF>>` rules come after all others.
    pub numbers: Vec<RuleId>,
    pub action: Option<&'a Action>,
    /// What holds for any of its rules.
    pub has_pattern: bool,
    pub has_context: bool,
    pub counts_lines: bool,
}

impl<'a> Arm<'a> {
    pub fn all(analysis: &Analysis, actions: &'a Actions) -> Vec<Self> {
        let Analysis { spec, rules, .. } = analysis;
        let (mut arms, mut numbers) = (Vec::new(), Vec::new());
        let (mut last_matching, mut last_at_end) = (RuleId(0), RuleId::new(rules.matching.len()));
        for (rule, action) in spec.rules.iter().zip(&actions.of_rules) {
            let last = if rule.at_end { &mut last_at_end } else { &mut last_matching };
            last.0 += 1;
            numbers.push(*last);
            if rule.action == syntax::Action::SameAsNext {
                continue;
            }
            let matching = numbers.iter().filter(|&&number| number <= last_matching);
            let patterns: Vec<_> = matching.map(|&number| &rules.get(number).pattern).collect();
            arms.push(Arm {
                offset: rule.pattern.start,
                numbers: std::mem::take(&mut numbers),
                action: action.as_ref(),
                has_pattern: !patterns.is_empty(),
                has_context: patterns.iter().any(|pattern| pattern.context.is_some()),
                counts_lines: actions.has(Feature::Lines)
                    && patterns.iter().any(|pattern| has_newline(&pattern.head)),
            });
        }
        arms
    }

    pub fn of_default_rule(actions: &Actions) -> Self {
        Arm {
            offset: 0,
            numbers: vec![RuleId(0)],
            action: None,
            has_pattern: true,
            has_context: false,
            counts_lines: actions.has(Feature::Lines),
        }
    }
}

/// The rules for which nothing happens: no code runs, and the scanner notes nothing.
pub fn silent_rules(arms: &[Arm], analysis: &Analysis, actions: &Actions) -> BTreeSet<RuleId> {
    if actions.has(Feature::Trace) || actions.has(Feature::More) || actions.pre_action.is_some() {
        return BTreeSet::new();
    }
    let is_silent = |arm: &&Arm| {
        arm.action.is_none_or(|action| action.is_empty) && !arm.has_context && !arm.counts_lines
    };
    let numbers = arms.iter().filter(is_silent).flat_map(|arm| arm.numbers.iter().copied());
    numbers.filter(|number| !analysis.machine.keywords.by_identifier.contains_key(number)).collect()
}

/// Whether a text of `pattern` can hold a newline.
fn has_newline(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Literal(literal) => literal.0.contains(&b'\n'),
        HirKind::Class(Class::Bytes(set)) => {
            set.iter().any(|it| (it.start()..=it.end()).contains(&b'\n'))
        }
        HirKind::Class(Class::Unicode(set)) => {
            set.iter().any(|it| (it.start()..=it.end()).contains(&'\n'))
        }
        other => other.subs().iter().any(has_newline),
    }
}
