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

use crate::automata::RuleId;
use crate::machine::Machine;
use crate::rules::Rules;

/// In a larger DFA most tokens would soon leave the states that are written as code.
const MOST_STATES: usize = 10_000;

/// The functions `skip` and `match_directly`, unless the DFA is too large to be worth writing out.
pub fn matcher(
    machine: &Machine,
    rules: &Rules,
    is_silent: &dyn Fn(RuleId) -> bool,
) -> Option<String> {
    if machine.dfa.state_count() > MOST_STATES {
        return None;
    }
    let mut graph = graph::build(machine, rules);
    reducible::make_reducible(&mut graph);
    let mut loops = self_loops::SelfLoops::default();
    let skip = skip::function(machine, rules.conditions.len(), is_silent, &mut loops);
    Some(skip + &layout::function(&graph, &machine.dfa, &mut loops) + &loops.tables())
}
