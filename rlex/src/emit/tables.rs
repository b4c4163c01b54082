//! The scanner's tables, as Rust constants.

use std::collections::BTreeSet;

use ryacc_spec::Source;
use ryacc_spec::skeleton::byte_string;

use super::arms::Arm;
use super::list;
use crate::Analysis;
use crate::actions::{Actions, Feature};
use crate::automata::{Dfa, RuleId};
use crate::machine::Packed;
use crate::skeleton::tables::{Numbers, Trailing};

pub fn of_states(dfa: &Dfa, features: &BTreeSet<Feature>) -> String {
    let numbers = |it: Numbers| {
        format!("Numbers {{ width: {}, bytes: {} }}", it.width, byte_string(it.bytes))
    };
    let packed = Packed::of(dfa);
    let tables = packed.tables();
    let mut text = format!(
        "
const TABLES: Tables<'static> = Tables {{
    class_of: {},
    class_count: {},
    moves: {},
    winners: {},
    starts: &{},
}};
",
        byte_string(tables.class_of),
        tables.class_count,
        numbers(tables.moves),
        numbers(tables.winners),
        list(tables.starts),
    );
    if features.contains(&Feature::Reject) {
        let pairs = dfa.accepts.iter().enumerate().flat_map(|(state, rules)| {
            rules.iter().skip(1).map(move |rule| format!("({state}, {rule})"))
        });
        text += "\n/// States, each with a rule that it accepts besides the winner.\n";
        text += &format!("static RUNNERS_UP: &[(u32, u32)] = &{};\n", list(pairs));
    }
    text
}

pub fn of_rules(source: &Source, analysis: &Analysis, actions: &Actions, arms: &[Arm]) -> String {
    let Analysis { spec, rules, machine, .. } = analysis;
    let of_rules: Vec<(&Arm, RuleId)> =
        arms.iter().flat_map(|arm| arm.numbers.iter().map(move |&number| (arm, number))).collect();
    let end_rule = |index: usize| {
        let (arm, rule) = of_rules[index];
        let repeats = arm.action.is_some_and(|action| action.terminates);
        format!("Some(EndRule {{ rule: {rule}, repeats: {repeats} }})")
    };
    let end_rules = rules.conditions.iter().map(|it| it.end_rule.map_or("None".into(), end_rule));
    let mut text = format!("\nconst END_RULES: &[Option<EndRule>] = &{};\n", list(end_rules));

    let mut trailing = machine.trailing.clone();
    let is_needed = trailing.iter().any(|&cut| cut != Trailing::None);
    trailing.resize(if is_needed { spec.rules.len() + 1 } else { 0 }, Trailing::None);
    text += &format!(
        "const TRAILING: &[Trailing] = &{};\n",
        list(trailing.iter().map(|it| format!("Trailing::{it:?}")))
    );

    if actions.has(Feature::Trace) {
        let lines = rules.matching.iter().map(|rule| source.line(rule.span.start));
        text += &format!("const RULE_LINES: &[u32] = &{};\n", list([0].into_iter().chain(lines)));
    }
    text
}
