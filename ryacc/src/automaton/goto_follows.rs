//! How lookaheads pass through an LR(0) state, from its kernel to the rest of its closure.
//!
//! This is the same in all LR(1) states with one core, so it is worked out once. In the terms of
//! Denny and Malloy (2010), for the gotos `A` and `B` of one state:
//!
//! ```text
//! A depends internally on B    if B → A γ, and γ is nullable
//!
//! always_follows(A)      = Read(A) ∪ ⋃ { always_follows(B) | A depends internally on B }
//! follow_kernel_items(A) = { kernel item C → α • A γ | γ is nullable }
//!                          ∪ ⋃ { follow_kernel_items(B) | A depends internally on B }
//! lookahead(A → • ω)     = always_follows(A) ∪ ⋃ { lookahead(k) | k ∈ follow_kernel_items(A) }
//! ```
//!
//! Take the kernel `S → x • E`, with `E → E + T | T`. `T` depends internally on `E`. Both are
//! always followed by `+`, and also by whatever is in the lookahead of the kernel item.

use super::{Automaton, Budget, Item, State, TooLarge, lalr};
use crate::grammar::{Grammar, SymbolId};
use crate::token_set::TokenSet;
use crate::{digraph, first};

/// The lookahead of the items `A → • ω` in a state.
pub struct GotoFollow {
    pub always: TokenSet,
    /// These are positions in the kernel, in order.
    pub kernel_items: Vec<u32>,
}

/// Where in its state an item gets its lookahead.
#[derive(Clone, Copy)]
pub enum LookaheadSource {
    /// It is the kernel item at this position.
    Kernel(u32),
    /// It has the [`GotoFollow`] of the goto at this position.
    Goto(u32),
}

impl LookaheadSource {
    /// `item` is in the closure of `state`.
    pub fn of(grammar: &Grammar, state: &State, item: Item) -> Self {
        let lhs = grammar[item.rule].lhs;
        if item.dot == 0 && lhs != grammar.accept() {
            return Self::Goto(state.goto_position(lhs) as u32);
        }
        Self::Kernel(state.kernel.binary_search(&item).expect("the state has this item") as u32)
    }
}

/// For each state, the [`GotoFollow`] of each of its gotos.
pub fn compute(
    grammar: &Grammar,
    cores: &Automaton,
    max_states: usize,
) -> Result<Vec<Vec<GotoFollow>>, TooLarge> {
    lalr::check_size(grammar, cores, max_states)?;
    let nullable = first::nullable(grammar);
    let mut dependents = vec![Vec::new(); grammar.symbols.len()];
    for rule in &grammar.rules {
        dependents[rule.lhs.index()].extend(dependent(grammar, &nullable, &rule.rhs));
    }
    for list in &mut dependents {
        list.sort_unstable();
        list.dedup();
    }
    let mut read_sets = lalr::read_sets(grammar, cores, &nullable).into_iter();
    let mut all = Follows { of_state: Vec::new(), budget: Budget::new(max_states) };
    for state in &cores.states {
        let dependents_of = |goto: usize| {
            dependents[state.gotos[goto].symbol.index()].iter().map(|&it| state.goto_position(it))
        };
        let mut depends_on = vec![Vec::new(); state.gotos.len()];
        for goto in 0..state.gotos.len() {
            dependents_of(goto).for_each(|dependent| depends_on[dependent].push(goto as u32));
        }
        let mut always: Vec<_> = read_sets.by_ref().take(state.gotos.len()).collect();
        digraph::close(&depends_on, &mut always);
        all.add_state(always);
        for (position, item) in (0..).zip(&state.kernel) {
            let first = dependent(grammar, &nullable, item.rest(grammar));
            let mut pending = Vec::from_iter(first.map(|symbol| state.goto_position(symbol)));
            while let Some(goto) = pending.pop() {
                if all.add_kernel_item(state, goto, position)? {
                    pending.extend(dependents_of(goto));
                }
            }
        }
    }
    Ok(all.of_state)
}

/// The nonterminal at the start of `string`, if whatever follows `string` can follow it directly.
fn dependent(grammar: &Grammar, nullable: &[bool], string: &[SymbolId]) -> Option<SymbolId> {
    let (&first, rest) = string.split_first()?;
    (!grammar.is_token(first) && rest.iter().all(|symbol| nullable[symbol.index()]))
        .then_some(first)
}

/// The results so far. They refuse to grow beyond their budget.
struct Follows {
    of_state: Vec<Vec<GotoFollow>>,
    budget: Budget,
}

impl Follows {
    fn add_state(&mut self, always: Vec<TokenSet>) {
        let follow = |always| GotoFollow { always, kernel_items: Vec::new() };
        self.of_state.push(always.into_iter().map(follow).collect());
    }

    /// Adds to a goto of `state`, which is the latest, and tells whether the item was new to it.
    fn add_kernel_item(&mut self, state: &State, goto: usize, item: u32) -> Result<bool, TooLarge> {
        self.budget.spend_items(&state.kernel, 1)?;
        let items = &mut self.of_state.last_mut().expect("a state was added")[goto].kernel_items;
        let is_new = items.last() != Some(&item);
        items.extend(is_new.then_some(item));
        Ok(is_new)
    }
}
