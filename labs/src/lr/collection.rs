//! The collection of item sets, numbered as one finds them by hand.

use std::collections::HashMap;

use ryacc::automaton::lr0::{self, Closure};
use ryacc::automaton::{Algorithm, Automaton, Item, Reduction, StateId, TooLarge};
use ryacc::grammar::SymbolId;

use super::Method;
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::Twin;

/// What one state is taken to cost when the limit on steps becomes ryacc's limit on states.
const STEPS_PER_STATE: usize = 400;

#[derive(Clone)]
pub struct ItemSet {
    /// The kernel, then its closure.
    pub items: Vec<Item>,
    pub kernel_size: usize,
    /// In the order of the items.
    pub moves: Vec<(SymbolId, usize)>,
    pub reductions: Vec<Reduction>,
    /// The state and the symbol by which it was first reached.
    pub entry: Option<(usize, SymbolId)>,
}

/// With the lookaheads of one symbol that LALR and canonical LR give the reductions.
pub fn build(twin: &Twin, method: Method, budget: &Budget) -> Result<Vec<ItemSet>> {
    let grammar = &twin.theirs;
    let work = || format!("building the {} item sets", method.name());
    budget.spend(grammar.symbols.len().pow(2) / 128, work)?;
    let max_states = budget.limit() / STEPS_PER_STATE;
    let automaton = match method {
        Method::Lr0 | Method::Slr(_) => lr0::build(grammar, max_states),
        Method::Lalr(_) => Automaton::build(grammar, Algorithm::Lalr, max_states),
        Method::Canonical(_) => Automaton::build(grammar, Algorithm::Canonical, max_states),
    };
    let mut automaton = automaton.map_err(|TooLarge { rule }| {
        let rule = twin.ours.find_rule(twin.rule_number(rule));
        let place = rule.map(|rule| format!(" up to {}", twin.ours.cite(rule.number)));
        budget.exceeded(work() + &place.unwrap_or_default())
    })?;

    // Breadth first, and within a state in the order of its items.
    let mut closure = Closure::new(grammar);
    let mut found = vec![(StateId(0), None)];
    let mut numbers = HashMap::from([(StateId(0), 0)]);
    let mut sets: Vec<ItemSet> = Vec::new();
    let mut last_left_by = vec![usize::MAX; grammar.symbols.len()];
    while let Some(&(id, entry)) = found.get(sets.len()) {
        let state = &mut automaton.states[id.index()];
        let items = closure.of(&state.kernel).to_vec();
        budget.spend(items.len(), work)?;
        let mut moves = Vec::new();
        for symbol in items.iter().filter_map(|item| item.next_symbol(grammar)) {
            let is_new =
                std::mem::replace(&mut last_left_by[symbol.index()], sets.len()) != sets.len();
            if let Some(target) = state.target(symbol).filter(|_| is_new && symbol != SymbolId::END)
            {
                let number = *numbers.entry(target).or_insert_with(|| {
                    found.push((target, Some((sets.len(), symbol))));
                    found.len() - 1
                });
                moves.push((symbol, number));
            }
        }
        let (kernel_size, reductions) = (state.kernel.len(), std::mem::take(&mut state.reductions));
        sets.push(ItemSet { items, kernel_size, moves, reductions, entry });
    }
    Ok(sets)
}

impl ItemSet {
    pub fn target(&self, symbol: SymbolId) -> Option<usize> {
        self.moves.iter().find(|(on, _)| *on == symbol).map(|&(_, target)| target)
    }

    /// Whether it holds `S' → S •`.
    pub fn accepts(&self) -> bool {
        self.items[0].rule.index() == 0 && self.items[0].dot == 1
    }
}
