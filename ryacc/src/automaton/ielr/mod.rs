//! IELR(1), by Denny and Malloy (2010): a parser that acts as the canonical one does, with nearly as
//! few states as LALR(1).
//!
//! LALR merges all isocores, which are the LR(1) states with one core. That does harm only at an
//! *inadequacy*: a conflict, be it settled by precedence or not. Each action in it is a
//! *contribution*, and the one that the table ends up with is *dominant*. Two isocores may merge if,
//! for every inadequacy that lies ahead of them,
//!
//! ```text
//! dominant(I) = dominant(J),  or one of them makes no contribution at all
//! ```
//!
//! So `annotate` finds the states whose lookaheads can change a dominant contribution. `split` builds
//! the automaton again, and merges only such isocores. LALR then gives the result its lookaheads.
//!
//! In `S → a X c | a Y d | b Y c | b X d` with `X → e` and `Y → e`, the state after `e` has an
//! inadequacy on `c`. After `a`, reducing to `X` is dominant, and after `b`, reducing to `Y`. So that
//! state is split, and no other is.

mod annotate;
mod inadequacy;
mod split;

use super::{Automaton, TooLarge, goto_follows, lalr};
use crate::grammar::Grammar;

pub fn build(grammar: &Grammar, lalr: Automaton, max_states: usize) -> Result<Automaton, TooLarge> {
    let follows = goto_follows::compute(grammar, &lalr, max_states)?;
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
