//! IELR(1), by Denny and Malloy (2010): a parser that acts as the canonical one does, with nearly as
//! few states as LALR(1).
//!
//! LALR merges all isocores. That does harm only where it changes the winner of a conflict, be it
//! settled by precedence or not. So: find the states whose lookaheads can change a winner
//! (`annotate`); build the automaton again, and merge isocores only if they agree on all winners
//! (`split`); and give the result its lookaheads as LALR does.

mod annotate;
mod contest;
mod split;

use super::{Automaton, TooLarge, flow, lalr};
use crate::grammar::Grammar;

pub fn build(grammar: &Grammar, lalr: Automaton, max_states: usize) -> Result<Automaton, TooLarge> {
    let follows = flow::follows(grammar, &lalr, max_states)?;
    let annotations = annotate::annotate(grammar, &lalr, &follows, max_states)?;
    let mut automaton = split::split(grammar, &lalr, &follows, &annotations, max_states)?;
    if automaton.states.len() == lalr.states.len() {
        return Ok(lalr);
    }
    automaton.remove_unreachable(grammar);
    for state in &mut automaton.states {
        for reduction in &mut state.reductions {
            reduction.lookahead.clear();
        }
    }
    lalr::add_lookaheads(grammar, &mut automaton, max_states)?;
    Ok(automaton)
}
