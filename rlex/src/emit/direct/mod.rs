//! Writes the DFA as code, in which the program counter is the state.
//!
//! Rust has no `goto`. So the states become a control-flow [`graph`], that is made [`reducible`],
//! and its [`layout`] along the dominator tree turns each move into a `break` or a `continue`.

mod comments;
mod graph;
mod layout;
mod order;
mod reducible;
mod self_loops;
mod skip;

use std::collections::BTreeSet;

use crate::automata::RuleId;
use crate::features::{Feature, Features};
use crate::machine::Machine;
use crate::rules::Rules;

/// In a larger DFA most tokens would soon leave the states that are written as code.
const MOST_STATES: usize = 10_000;

/// The functions `skip` and `match_directly`; or nothing, if the DFA is too large to be worth it.
pub fn matcher(
    machine: &Machine,
    rules: &Rules,
    silent: &BTreeSet<RuleId>,
    features: &mut Features,
) -> String {
    if machine.dfa.state_count() > MOST_STATES {
        return String::new();
    }
    let mut graph = graph::build(machine, rules);
    reducible::make_reducible(&mut graph);
    let is_wide = |node: &graph::Node| matches!(node.kind, graph::Kind::WideCharacter { .. });
    features.add(Feature::Direct);
    features.add_if(Feature::WideCharacters, graph.iter().any(is_wide));
    let mut loops = self_loops::SelfLoops::default();
    let skip = skip::function(machine, rules.conditions.len(), silent, &mut loops);
    let states = layout::function(&graph, &machine.dfa, &mut loops);
    features.add_if(Feature::RunUntil, loops.uses_until);
    features.add_if(Feature::RunWithin, loops.uses_within);
    skip + &states + &loops.tables()
}
