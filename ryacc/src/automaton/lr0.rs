//! The LR(0) automaton: the sets of items that viable prefixes lead to (Knuth, 1965).
//!
//! ```text
//! closure(I) = I ∪ { B → • γ | A → α • B β ∈ closure(I) }
//! goto(I, X) = { A → α X • β | A → α • X β ∈ closure(I) }
//! ```
//!
//! A state is known by its kernel `I`. The first is `{ $accept → • S $end }`, and the others are all
//! that `goto` leads to. With `S → ( S ) | x`:
//!
//! ```text
//! I          = { S → ( • S ) }
//! closure(I) = { S → ( • S ),  S → • ( S ),  S → • x }
//! goto(I, S) = { S → ( S • ) }      goto(I, x) = { S → x • }      goto(I, "(") = I
//! ```

use std::collections::HashMap;

use super::{Automaton, Budget, Item, Reduction, State, StateId, TooLarge, Transition};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::token_set::TokenSet;

/// States are numbered breadth first and by symbol, which gives bison's numbers.
pub fn build(grammar: &Grammar, max_states: usize) -> Result<Automaton, TooLarge> {
    let mut states = States::new(grammar, max_states)?;
    let (mut closure, mut goto) = (Closure::new(grammar), Goto::new(grammar));
    while let Some(kernel) = states.next_kernel() {
        let items = closure.of(kernel);
        let (transitions, completed) = goto.of(items, |kernel| states.with_kernel(kernel));
        states.finish_next(items.len(), transitions, completed)?;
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

/// Computes `goto` for all symbols at once, reusing its memory from one state to the next.
struct Goto<'a> {
    grammar: &'a Grammar,
    kernel_after: Vec<Vec<Item>>,
}

impl<'a> Goto<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, kernel_after: vec![Vec::new(); grammar.symbols.len()] }
    }

    /// The transitions from a closure by symbol, and the rules that are complete in it.
    fn of(
        &mut self,
        closure: &[Item],
        mut state_with_kernel: impl FnMut(&mut [Item]) -> StateId,
    ) -> (Vec<Transition>, Vec<RuleId>) {
        let (mut symbols, mut completed) = (Vec::new(), Vec::new());
        for &item in closure {
            let Some(symbol) = item.next_symbol(self.grammar) else {
                completed.push(item.rule);
                continue;
            };
            let kernel = &mut self.kernel_after[symbol.index()];
            if kernel.is_empty() {
                symbols.push(symbol.0);
            }
            kernel.push(item.advanced());
        }
        // Where much of the grammar can come next, to list it anew is quicker than to sort it.
        if symbols.len() * 16 > self.kernel_after.len() {
            let kernels = self.kernel_after.as_slice();
            symbols =
                (0..kernels.len() as u32).filter(|&it| !kernels[it as usize].is_empty()).collect();
        } else {
            symbols.sort_unstable();
        }
        completed.sort_unstable();
        let mut transitions = Vec::with_capacity(symbols.len());
        for &symbol in &symbols {
            let kernel = &mut self.kernel_after[symbol as usize];
            transitions
                .push(Transition { symbol: SymbolId(symbol), target: state_with_kernel(kernel) });
            kernel.clear();
        }
        (transitions, completed)
    }
}

/// The states so far, found by their kernels. It refuses to grow beyond its budget.
struct States<'a> {
    grammar: &'a Grammar,
    list: Vec<State>,
    /// So many states of the list have their transitions and reductions.
    finished: usize,
    /// Nearly all lookups are for a kernel of one item. They go by rule and dot, with no hashing.
    by_only_item: Vec<Vec<Option<StateId>>>,
    by_kernel: HashMap<Vec<Item>, StateId>,
    budget: Budget,
}

impl<'a> States<'a> {
    /// It starts with a state for each start symbol.
    fn new(grammar: &'a Grammar, max_states: usize) -> Result<Self, TooLarge> {
        let mut states = Self {
            grammar,
            list: Vec::new(),
            finished: 0,
            by_only_item: grammar.rules.iter().map(|rule| vec![None; rule.rhs.len() + 1]).collect(),
            by_kernel: HashMap::new(),
            budget: Budget::new(max_states),
        };
        for &rule in grammar.start_rules() {
            states.with_kernel(&mut [Item { rule, dot: 0 }]);
        }
        // Later stages keep a set of tokens for each symbol.
        states.budget.spend_sets(grammar, &states.list[0].kernel, grammar.symbols.len())?;
        Ok(states)
    }

    /// The kernel of the first state that is not finished.
    fn next_kernel(&self) -> Option<&[Item]> {
        Some(&self.list.get(self.finished)?.kernel)
    }

    fn finish_next(
        &mut self,
        closure_size: usize,
        mut transitions: Vec<Transition>,
        completed: Vec<RuleId>,
    ) -> Result<(), TooLarge> {
        let (grammar, state) = (self.grammar, &mut self.list[self.finished]);
        self.budget.spend(&state.kernel, closure_size)?;
        self.budget.spend_sets(grammar, &state.kernel, 1 + completed.len())?;
        let shifts = transitions.partition_point(|edge| grammar.is_token(edge.symbol));
        state.gotos = transitions.split_off(shifts);
        state.shifts = transitions;
        let reduction = |rule| Reduction { rule, lookahead: TokenSet::new(grammar) };
        state.reductions = completed.into_iter().map(reduction).collect();
        self.finished += 1;
        Ok(())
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
