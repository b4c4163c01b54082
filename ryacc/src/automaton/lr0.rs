//! The LR(0) automaton: the sets of items that viable prefixes lead to (Knuth, 1965).

use std::collections::HashMap;

use super::{Automaton, Budget, Item, Reduction, State, StateId, TooLarge, Transition};
use crate::grammar::{Grammar, SymbolId};
use crate::token_set::TokenSet;

/// States are numbered breadth first and by symbol, which gives bison's numbers.
pub fn build(grammar: &Grammar, max_states: usize) -> Result<Automaton, TooLarge> {
    let mut budget = Budget::new(max_states);
    let mut states = States::new(grammar);
    for &rule in grammar.start_rules() {
        states.with_kernel(&mut [Item { rule, dot: 0 }]);
    }
    // Later stages keep a set for each symbol and for each state.
    budget.spend_sets(grammar, &states.list[0].kernel, grammar.symbols.len())?;
    let mut closure = Closure::new(grammar);
    let mut kernel_after = vec![Vec::new(); grammar.symbols.len()];
    let mut symbols: Vec<u32> = Vec::new();
    let mut current = 0;
    while current < states.list.len() {
        let items = closure.of(&states.list[current].kernel);
        budget.spend(&states.list[current].kernel, items.len())?;
        budget.spend_sets(grammar, &states.list[current].kernel, 1)?;
        let mut reductions = Vec::new();
        for &item in items {
            let Some(symbol) = item.next_symbol(grammar) else {
                budget.spend_sets(grammar, &[item], 1)?;
                reductions.push(Reduction { rule: item.rule, lookahead: TokenSet::new(grammar) });
                continue;
            };
            let kernel = &mut kernel_after[symbol.index()];
            if kernel.is_empty() {
                symbols.push(symbol.0);
            }
            kernel.push(item.advanced());
        }
        symbols.sort_unstable();
        let mut shifts = Vec::with_capacity(symbols.len());
        for &symbol in &symbols {
            let kernel = &mut kernel_after[symbol as usize];
            shifts
                .push(Transition { symbol: SymbolId(symbol), target: states.with_kernel(kernel) });
            kernel.clear();
        }
        symbols.clear();
        reductions.sort_by_key(|reduction| reduction.rule);
        let state = &mut states.list[current];
        state.gotos =
            shifts.split_off(shifts.partition_point(|edge| grammar.is_token(edge.symbol)));
        (state.shifts, state.reductions) = (shifts, reductions);
        current += 1;
    }
    Ok(Automaton { states: states.list })
}

/// Computes closures, reusing its memory from one to the next.
pub struct Closure<'a> {
    grammar: &'a Grammar,
    items: Vec<Item>,
    /// For each symbol, the number of the last closure that took in its rules.
    expanded_in: Vec<usize>,
    count: usize,
}

impl<'a> Closure<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, items: Vec::new(), expanded_in: vec![0; grammar.symbols.len()], count: 0 }
    }

    /// The kernel, then the rules of every nonterminal after a dot, in the order they are met.
    pub fn of(&mut self, kernel: &[Item]) -> &[Item] {
        self.count += 1;
        self.items.clear();
        self.items.extend_from_slice(kernel);
        let mut next = 0;
        while next < self.items.len() {
            if let Some(symbol) = self.items[next].next_symbol(self.grammar)
                && self.expanded_in[symbol.index()] != self.count
            {
                self.expanded_in[symbol.index()] = self.count;
                let rules = self.grammar.rules_of(symbol);
                self.items.extend(rules.iter().map(|&rule| Item { rule, dot: 0 }));
            }
            next += 1;
        }
        &self.items
    }
}

/// The states so far, found by their kernels.
struct States {
    list: Vec<State>,
    /// Nearly all lookups are for a kernel of one item, and these need no hashing: by rule, by dot.
    by_only_item: Vec<Vec<Option<StateId>>>,
    by_kernel: HashMap<Vec<Item>, StateId>,
}

impl States {
    fn new(grammar: &Grammar) -> Self {
        let by_only_item =
            grammar.rules.iter().map(|rule| vec![None; rule.rhs.len() + 1]).collect();
        Self { list: Vec::new(), by_only_item, by_kernel: HashMap::new() }
    }

    fn with_kernel(&mut self, kernel: &mut [Item]) -> StateId {
        let mut add = |kernel: &[Item]| {
            self.list.push(State { kernel: kernel.to_vec(), ..State::default() });
            StateId::new(self.list.len() - 1)
        };
        if let [item] = *kernel {
            let slot = &mut self.by_only_item[item.rule.index()][item.dot as usize];
            return *slot.get_or_insert_with(|| add(kernel));
        }
        kernel.sort_unstable();
        if let Some(&state) = self.by_kernel.get(kernel) {
            return state;
        }
        *self.by_kernel.entry(kernel.to_vec()).or_insert(add(kernel))
    }
}
