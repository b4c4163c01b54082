//! LR automata: states of items, with lookaheads on their reductions. Conflicts are still in them.

mod budget;
mod canonical;
mod conflict;
mod goto_follows;
mod ielr;
mod isocores;
mod lalr;
pub mod lr0;

use std::ops::Index;

use budget::Budget;
pub use budget::TooLarge;
pub use conflict::Conflict;

use crate::grammar::{Grammar, RuleId, SymbolId, id};
use crate::token_set::TokenSet;

id! {
    /// State `n` is where parsing starts for the `n`th start symbol.
    StateId
}

/// A rule with a dot before position `dot` of its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: RuleId,
    pub dot: u32,
}

impl Item {
    /// The item with its dot at the end of `rule`.
    pub fn last(grammar: &Grammar, rule: RuleId) -> Self {
        Self { rule, dot: grammar[rule].rhs.len() as u32 }
    }

    /// The symbol after the dot.
    #[inline(always)]
    pub fn next_symbol(self, grammar: &Grammar) -> Option<SymbolId> {
        match *self.rest(grammar) {
            [symbol, ..] => Some(symbol),
            [] => None,
        }
    }

    /// The symbols after the dot.
    #[inline(always)]
    pub fn rest(self, grammar: &Grammar) -> &[SymbolId] {
        &grammar[self.rule].rhs[self.dot as usize..]
    }

    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self { rule: self.rule, dot: self.dot + 1 }
    }

    #[inline(always)]
    pub fn retreated(self) -> Self {
        Self { rule: self.rule, dot: self.dot - 1 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub symbol: SymbolId,
    pub target: StateId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    pub rule: RuleId,
    /// Empty in an LR(0) automaton, and for the rules of `$accept`.
    pub lookahead: TokenSet,
}

/// Every list in a state is sorted: by item, by symbol, by rule.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    pub kernel: Vec<Item>,
    /// Transitions on tokens.
    pub shifts: Vec<Transition>,
    /// Transitions on nonterminals.
    pub gotos: Vec<Transition>,
    pub reductions: Vec<Reduction>,
}

impl State {
    /// Where `symbol` leads from here.
    pub fn target(&self, symbol: SymbolId) -> Option<StateId> {
        let is_goto = self.gotos.first().is_some_and(|first| first.symbol <= symbol);
        let list = if is_goto { &self.gotos } else { &self.shifts };
        list.binary_search_by_key(&symbol, |edge| edge.symbol).ok().map(|index| list[index].target)
    }

    pub fn transitions(&self) -> impl Iterator<Item = &Transition> {
        self.shifts.iter().chain(&self.gotos)
    }

    /// The index in `gotos` of the transition on `nonterminal`, which the state must have.
    pub fn goto_position(&self, nonterminal: SymbolId) -> usize {
        let position = self.gotos.binary_search_by_key(&nonterminal, |edge| edge.symbol);
        position.expect("the state has this goto")
    }

    /// The index in `reductions` of that by `rule`, which the state must have.
    pub fn reduction_position(&self, rule: RuleId) -> usize {
        match self.reductions.len() {
            1 => 0,
            _ => self.reductions.partition_point(|reduction| reduction.rule < rule),
        }
    }

    /// The rules that have `token` in their lookahead.
    pub fn rules_on(&self, token: SymbolId) -> Vec<RuleId> {
        let reductions = self.reductions.iter().filter(|it| it.lookahead.contains(token));
        reductions.map(|reduction| reduction.rule).collect()
    }

    /// The symbol on every transition into this state; none for a start state.
    pub fn accessing_symbol(&self, grammar: &Grammar) -> Option<SymbolId> {
        let item = self.kernel[0];
        Some(grammar[item.rule].rhs[(item.dot as usize).checked_sub(1)?])
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Automaton {
    pub states: Vec<State>,
}

/// How lookaheads are found: the values of `%define lr.type`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Lalr,
    Ielr,
    Canonical,
}

impl Algorithm {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical-lr",
        }
    }
}

impl Automaton {
    pub fn build(
        grammar: &Grammar,
        algorithm: Algorithm,
        max_states: usize,
    ) -> Result<Self, TooLarge> {
        let mut automaton = lr0::build(grammar, max_states)?;
        if algorithm == Algorithm::Canonical {
            return canonical::build(grammar, &automaton, max_states);
        }
        lalr::add_lookaheads(grammar, &mut automaton, max_states)?;
        if algorithm == Algorithm::Ielr {
            return ielr::build(grammar, automaton, max_states);
        }
        Ok(automaton)
    }

    /// For each state, whether a start state leads to it.
    pub fn reachable(&self, grammar: &Grammar) -> Vec<bool> {
        let mut reached = vec![false; self.states.len()];
        let mut pending: Vec<usize> = (0..grammar.start_rules().len()).collect();
        reached[..pending.len()].fill(true);
        while let Some(state) = pending.pop() {
            for edge in self.states[state].transitions() {
                if !reached[edge.target.index()] {
                    reached[edge.target.index()] = true;
                    pending.push(edge.target.index());
                }
            }
        }
        reached
    }

    /// Removes the states that no start state leads to, and gives each old state's new number.
    pub fn remove_unreachable(&mut self, grammar: &Grammar) -> Vec<Option<StateId>> {
        let (reached, mut numbers) = (self.reachable(grammar), self.ids());
        let renumbered: Vec<_> =
            reached.iter().map(|&stays| if stays { numbers.next() } else { None }).collect();
        if reached.contains(&false) {
            let mut stays = reached.iter();
            self.states.retain(|_| stays.next() == Some(&true));
            for state in &mut self.states {
                for edge in state.shifts.iter_mut().chain(&mut state.gotos) {
                    edge.target = renumbered[edge.target.index()].expect("this edge reaches it");
                }
            }
        }
        renumbered
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// For each state, the states with a transition to it.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        for state in self.ids() {
            for edge in self[state].transitions() {
                predecessors[edge.target.index()].push(state);
            }
        }
        predecessors
    }
}

impl Index<StateId> for Automaton {
    type Output = State;

    #[inline(always)]
    fn index(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }
}
