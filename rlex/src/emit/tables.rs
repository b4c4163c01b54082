//! The scanner's tables, as Rust constants.

use ryacc_spec::Source;
use ryacc_spec::skeleton::byte_string;

use super::arms::Arm;
use super::list;
use crate::automata::Dfa;
use crate::features::{Feature, Features};
use crate::machine::Packed;
use crate::rules::Rules;
use crate::skeleton::tables::Numbers;
use crate::skeleton::trailing::Trailing;

pub fn of_states(dfa: &Dfa, features: &Features) -> String {
    let bytes = |bytes: &[u8]| byte_string(bytes).replace('\n', "\n        ");
    let numbers =
        |it: Numbers| format!("Numbers {{ width: {}, bytes: {} }}", it.width, bytes(it.bytes));
    let packed = Packed::of(dfa);
    let tables = packed.tables();
    let mut text = format!(
        "
/// The automaton's {} states. State 0 accepts nothing and leads nowhere.
const TABLES: Tables<'static> = Tables {{
    // For each byte, its class. The automaton treats the bytes of a class alike.
    class_of: {},
    class_count: {},
    // For each state, the state that each class leads to.
    moves: {},
    // For each state, the rule that it accepts, or 0.
    winners: {},
    // For each start condition, four states to start from; `entry` chooses among them.
    starts: &{},
}};
",
        dfa.state_count(),
        bytes(tables.class_of),
        tables.class_count,
        numbers(tables.moves),
        numbers(tables.winners),
        list(tables.starts),
    );
    if features.has(Feature::Reject) {
        let pairs = dfa.states().flat_map(|state| {
            dfa.accepts[state].iter().skip(1).map(move |rule| format!("({state}, {rule})"))
        });
        text += "\n/// States, each with a rule that it accepts besides the winner.\n";
        text += &format!("static RUNNERS_UP: &[(u32, u32)] = &{};\n", list(pairs));
    }
    text
}

pub fn of_rules(
    source: &Source,
    rules: &Rules,
    arms: &[Arm],
    trailing: &[Trailing],
    features: &Features,
) -> String {
    let written: Vec<_> =
        arms.iter().flat_map(|arm| arm.numbers().map(move |it| (arm, it))).collect();
    let end_rule = |index: usize| {
        let (arm, rule) = written[index];
        let repeats = arm.action.is_some_and(|action| action.terminates);
        format!("Some(EndRule {{ rule: {rule}, repeats: {repeats} }})")
    };
    let end_rules = rules.conditions.iter().map(|it| it.end_rule.map_or("None".into(), end_rule));
    let [lines, anchors, more] =
        [Feature::Lines, Feature::Anchors, Feature::More].map(|it| features.has(it));
    let mut text = format!(
        "
/// Whether the spec counts `yylineno`, has a rule with `^`, and uses `yymore`.
const COUNTS_LINES: bool = {lines};
const HAS_ANCHORS: bool = {anchors};
const USES_MORE: bool = {more};

/// For each start condition, its `<<EOF>>` rule.
const END_RULES: &[Option<EndRule>] = &{};
",
        list(end_rules)
    );
    if features.has(Feature::Trailing) {
        let of_rule = |rule: usize| match trailing.get(rule) {
            None | Some(Trailing::None) => "Trailing::None".to_owned(),
            Some(Trailing::FixedHead(length)) => format!("Trailing::FixedHead({length})"),
            Some(Trailing::FixedContext(length)) => format!("Trailing::FixedContext({length})"),
            Some(Trailing::Variable { head, context }) => {
                format!("Trailing::Variable {{ head: {head}, context: {context} }}")
            }
        };
        text += "\n/// For each rule, where its trailing context begins.\n";
        text += &format!(
            "const TRAILING: &[Trailing] = &{};\n",
            list((0..=written.len()).map(of_rule))
        );
    }
    if features.has(Feature::Trace) {
        let lines = rules.matching.iter().map(|rule| source.line(rule.span.start));
        text += "\n/// For each rule, its line in the spec.\n";
        text += &format!("const RULE_LINES: &[u32] = &{};\n", list([0].into_iter().chain(lines)));
    }
    text
}
