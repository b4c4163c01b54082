//! How lookaheads pass through an LR(0) state, from its kernel to the rest of its closure.
//!
//! This is the same in all LR(1) states with one core, so it is worked out once. Denny and Malloy
//! (2010) call the two parts of a [`Follow`] "always follows" and "follow kernel items".

use super::{Automaton, Budget, Item, State, TooLarge, lalr};
use crate::grammar::{Grammar, SymbolId};
use crate::token_set::TokenSet;
use crate::{digraph, first};

/// The lookahead of the items `A → • ω` in a state.
pub struct Follow {
    /// The tokens that follow `A` however the state was reached.
    pub always: TokenSet,
    /// The kernel items whose lookaheads follow `A` too, by position and in order.
    pub inherited: Vec<u32>,
}

/// Where in its state an item gets its lookahead.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is the kernel item at this position.
    Kernel(u32),
    /// It has the [`Follow`] of the goto at this position.
    Goto(u32),
}

impl Origin {
    /// `item` is in the closure of `state`.
    pub fn of(grammar: &Grammar, state: &State, item: Item) -> Self {
        let lhs = grammar[item.rule].lhs;
        if item.dot == 0 && lhs != grammar.accept() {
            return Self::Goto(goto_position(state, lhs));
        }
        Self::Kernel(state.kernel.binary_search(&item).expect("the state has this item") as u32)
    }
}

fn goto_position(state: &State, symbol: SymbolId) -> u32 {
    let position = state.gotos.binary_search_by_key(&symbol, |edge| edge.symbol);
    position.expect("the state has this goto") as u32
}

/// For each state, the [`Follow`] of each of its gotos.
pub fn follows(
    grammar: &Grammar,
    cores: &Automaton,
    max_states: usize,
) -> Result<Vec<Vec<Follow>>, TooLarge> {
    lalr::check_size(grammar, cores, max_states)?;
    let nullable = first::nullable(grammar);
    let mut heirs = vec![Vec::new(); grammar.symbols.len()];
    for rule in &grammar.rules {
        heirs[rule.lhs.index()].extend(heir(grammar, &nullable, &rule.rhs));
    }
    for list in &mut heirs {
        list.sort_unstable();
        list.dedup();
    }
    let mut read_sets = lalr::read_sets(grammar, cores, &nullable).into_iter();
    let mut budget = Budget::new(max_states);
    let mut of_states = Vec::new();
    for state in &cores.states {
        budget.spend(&state.kernel, 0)?;
        // For each goto, the positions of those that inherit its lookahead.
        let mut heirs_of_goto = vec![Vec::new(); state.gotos.len()];
        for (position, goto) in state.gotos.iter().enumerate() {
            for &heir in &heirs[goto.symbol.index()] {
                heirs_of_goto[position].push(goto_position(state, heir));
            }
        }
        let mut follows = Vec::new();
        for always in pass_on(&heirs_of_goto, read_sets.by_ref().take(state.gotos.len()).collect())
        {
            follows.push(Follow { always, inherited: Vec::new() });
        }
        for (position, item) in (0..).zip(&state.kernel) {
            let Some(first_heir) = heir(grammar, &nullable, item.rest(grammar)) else { continue };
            let mut pending = vec![goto_position(state, first_heir)];
            while let Some(goto) = pending.pop() {
                budget.spend_items(&state.kernel, 1)?;
                let inherited = &mut follows[goto as usize].inherited;
                if inherited.last() != Some(&position) {
                    inherited.push(position);
                    pending.extend_from_slice(&heirs_of_goto[goto as usize]);
                }
            }
        }
        of_states.push(follows);
    }
    Ok(of_states)
}

/// The nonterminal at the start of `string`, if whatever follows `string` can follow it directly.
fn heir(grammar: &Grammar, nullable: &[bool], string: &[SymbolId]) -> Option<SymbolId> {
    let (&first, rest) = string.split_first()?;
    (!grammar.is_token(first) && rest.iter().all(|symbol| nullable[symbol.index()]))
        .then_some(first)
}

/// Adds each goto's set to those of its heirs, and of theirs.
fn pass_on(heirs: &[Vec<u32>], mut sets: Vec<TokenSet>) -> Vec<TokenSet> {
    let mut inherits_from = vec![Vec::new(); heirs.len()];
    for (goto, heirs) in (0..).zip(heirs) {
        for &heir in heirs {
            inherits_from[heir as usize].push(goto);
        }
    }
    digraph::close(&inherits_from, &mut sets);
    sets
}
