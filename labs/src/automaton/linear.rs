//! From a right-linear or left-linear grammar to an automaton, and back. Nonterminals are states.

use std::collections::HashMap;

use rlex::automata::{RuleId, StateId};

use super::alphabet::{self, Letter};
use super::{Machine, Stages};
use crate::budget::{Budget, ENTRY};
use crate::failure::{Failure, Result};
use crate::grammar::{
    Grammar, Kind, Rule, Symbol, Symbols, Word, properties, safe_name, with_primes,
};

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
        let translates = symbols.all().any(|symbol| symbols.kind(symbol) == Kind::Output);
        let mut machine = Machine { letters: letters.collect(), translates, ..Machine::default() };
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
        let is_output = |symbol: &Symbol| !self.letters.contains_key(symbol);
        // Each move reads a terminal and writes the output symbols after it.
        let mut moves: Vec<&[Symbol]> = word.chunk_by(|_, next| is_output(next)).collect();
        moves.extend(word.is_empty().then_some(word));
        for (symbols, count) in moves.iter().zip(1..) {
            let names = with_primes(format!("{}.{count}", rule.number));
            let next = if count == moves.len() { to } else { self.new_state(names) };
            let read = symbols.first().and_then(|first| self.letters.get(first).copied());
            let output =
                symbols[usize::from(read.is_some())..].iter().map(|&it| self.symbols.show(it));
            self.machine.add_transition(from, read, next, output.collect());
            from = next;
        }
    }
}

impl Stages {
    /// Each move gives a rule `A → a B`, and each final state a rule `A → ε`.
    pub fn to_grammar(&self, budget: &Budget) -> Result<Grammar> {
        /// A class becomes a terminal for each of its characters.
        const MAX_CLASS: usize = 256;
        let (rows, mut symbols) = (self.given_rows(), Symbols::default());
        let mut columns: Vec<Vec<Word>> = Vec::new();
        for Letter { label, characters, .. } in &self.machine.letters {
            let class = characters
                .iter()
                .flat_map(|&(first, last)| first..=last)
                .filter_map(char::from_u32);
            let mut names: Vec<String> = class.take(MAX_CLASS + 1).map(String::from).collect();
            if names.len() > MAX_CLASS {
                return Err(Failure::Impossible(format!(
                    "`{label}` has too many characters to be terminals"
                )));
            }
            names.extend(characters.is_empty().then(|| label.clone()));
            columns.push(
                names.iter().map(|name| vec![symbols.intern(name, Kind::Terminal)]).collect(),
            );
        }
        columns.push(vec![Word::new()]);
        let name = |name: &str| {
            safe_name(&format!(
                "{}{name}",
                if name.starts_with(char::is_alphabetic) { "" } else { "Q" }
            ))
            .replace('.', "_")
        };
        let states: Vec<Symbol> =
            rows.iter().map(|row| symbols.fresh(with_primes(name(&row.name)))).collect();

        let starts = Vec::from_iter(
            rows.iter().zip(&states).filter(|(row, _)| row.start).map(|(_, &it)| it),
        );
        let start =
            if let [only] = starts[..] { only } else { symbols.fresh(with_primes("S".to_owned())) };
        let mut rules =
            Vec::from_iter(starts.iter().filter(|&&it| it != start).map(|&it| (start, vec![it])));
        for (row, &left) in rows.iter().zip(&states) {
            for (words, targets) in columns.iter().zip(&row.targets) {
                budget.spend(4 * ENTRY * words.len() * targets.len(), || {
                    "writing the grammar".to_owned()
                })?;
                for word in words {
                    rules.extend(
                        targets.iter().map(|&to| (left, [&word[..], &[states[to]]].concat())),
                    );
                }
            }
            rules.extend(row.accept.map(|_| (left, Word::new())));
        }
        let grammar = properties::reduced(&Grammar::new(symbols, start, rules));
        let empty =
            || Failure::Impossible("the language is empty, so its grammar has no rule".to_owned());
        Some(grammar).filter(|it| !it.rules().is_empty()).ok_or_else(empty)
    }
}
