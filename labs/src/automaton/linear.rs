//! The automaton of a right-linear or left-linear grammar. Its nonterminals become states.

use std::collections::HashMap;

use rlex::automata::{RuleId, StateId};

use super::Machine;
use super::alphabet::{self, Letter};
use crate::failure::{Failure, Result};
use crate::grammar::{Grammar, Rule, Symbol, Symbols, with_primes};

struct Builder {
    machine: Machine,
    /// Keeps the names of new states apart from the grammar's.
    symbols: Symbols,
    states: HashMap<Symbol, StateId>,
    letters: HashMap<Symbol, usize>,
    /// The one state that the grammar does not name, if a rule has needed it.
    extra: Option<StateId>,
}

impl Machine {
    pub fn from_grammar(grammar: &Grammar) -> Result<Self> {
        let has_nonterminal =
            |part: &[Symbol]| part.iter().any(|&it| grammar.symbols.is_nonterminal(it));
        let rules = || grammar.rules().iter().filter(|rule| !rule.right.is_empty());
        let not_right = rules().find(|rule| has_nonterminal(&rule.right[..rule.right.len() - 1]));
        let not_left = rules().find(|rule| has_nonterminal(&rule.right[1..]));
        if let Some((not_right, not_left)) = not_right.zip(not_left) {
            let [not_right, not_left] = [not_right, not_left].map(|rule| grammar.cite(rule.number));
            return Err(Failure::Impossible(format!(
                "the grammar is not right-linear, as {not_right} has a nonterminal before its end, \
                 nor left-linear, as {not_left} has one after its beginning"
            )));
        }
        let mut builder = Builder::new(grammar)?;
        let start = builder.states[&grammar.start];
        if not_right.is_none() {
            builder.machine.nfa.starts[0].push(start);
            grammar.rules().iter().for_each(|rule| builder.add_right_linear(rule));
        } else {
            builder.machine.nfa.set_accept(start, RuleId(0));
            grammar.rules().iter().for_each(|rule| builder.add_left_linear(rule));
        }
        Ok(builder.machine)
    }
}

impl Builder {
    fn new(grammar: &Grammar) -> Result<Self> {
        let (symbols, mut terminals) = (grammar.symbols.clone(), grammar.terminals());
        alphabet::check_size(terminals.len())?;
        terminals.sort_by_key(|&terminal| symbols.name(terminal));
        let letters = terminals.iter().map(|&terminal| Letter::named(symbols.name(terminal)));
        let mut machine = Machine { letters: letters.collect(), ..Machine::default() };
        machine.nfa.starts.push(Vec::new());
        let states =
            grammar.nonterminals().into_iter().map(|it| (it, machine.add_state(symbols.show(it))));
        let (states, letters) = (states.collect(), terminals.into_iter().zip(0..).collect());
        Ok(Self { machine, symbols, states, letters, extra: None })
    }

    /// `A → w B` reads `w` from A to B, and `A → w` from A to a new final state.
    fn add_right_linear(&mut self, rule: &Rule) {
        let from = self.states[&rule.left];
        match rule.right.split_last().map(|(last, word)| (self.states.get(last), word)) {
            None => self.machine.nfa.set_accept(from, RuleId(0)),
            Some((Some(&to), word)) => self.add_path(rule, from, word, to),
            Some((None, _)) => {
                let end = self.extra_state("K");
                self.machine.nfa.set_accept(end, RuleId(0));
                self.add_path(rule, from, &rule.right, end);
            }
        }
    }

    /// `A → B w` reads `w` from B to A, and `A → w` from a new start state to A.
    fn add_left_linear(&mut self, rule: &Rule) {
        let to = self.states[&rule.left];
        match rule.right.split_first().map(|(first, word)| (self.states.get(first), word)) {
            None => self.machine.nfa.starts[0].push(to),
            Some((Some(&from), word)) => self.add_path(rule, from, word, to),
            Some((None, _)) => {
                let start = self.extra_state("S");
                self.machine.nfa.starts[0].push(start);
                self.add_path(rule, start, &rule.right, to);
            }
        }
    }

    fn extra_state(&mut self, name: &str) -> StateId {
        let names = with_primes(name.to_owned());
        let state = self.extra.unwrap_or_else(|| self.new_state(names));
        *self.extra.insert(state)
    }

    fn new_state(&mut self, names: impl Iterator<Item = String>) -> StateId {
        let symbol = self.symbols.fresh(names);
        self.machine.add_state(self.symbols.show(symbol))
    }

    /// The states on the way are named after the rule's number and the symbols read: `3.1`.
    fn add_path(&mut self, rule: &Rule, mut from: StateId, word: &[Symbol], to: StateId) {
        if word.is_empty() {
            self.machine.nfa.add_epsilon(from, to);
        }
        for (terminal, read) in word.iter().zip(1..) {
            let names = with_primes(format!("{}.{read}", rule.number));
            let next = if read == word.len() { to } else { self.new_state(names) };
            self.machine.add_move(from, self.letters[terminal], next);
            from = next;
        }
    }
}
