//! Yacc's parser as POSIX describes it, straight from the unpacked table: the oracle of generated ones.

use std::fmt::Write;
use std::ops::Range;

use ryacc::automaton::StateId;
use ryacc::grammar::SymbolId;
use ryacc::table::{Action, Table};

use crate::model::{Effect, Model, mix};

#[derive(Clone)]
struct Entry {
    state: StateId,
    value: u64,
    /// None if the symbol covers no token.
    span: Option<Range<usize>>,
}

struct Parser<'a> {
    model: &'a Model,
    table: &'a Table,
    tokens: &'a [SymbolId],
    with_spans: bool,
    stack: Vec<Entry>,
    /// The position of the next token, and whether it has been read.
    at: usize,
    has_read: bool,
    /// The states when it was read, or when `error` was last shifted.
    states_before: Vec<StateId>,
    /// The tokens still to be shifted before errors are reported again.
    quiet: usize,
    /// Since the input last advanced.
    recoveries_here: usize,
    log: String,
}

/// The log that [`Model`] describes; none if yacc's recovery would go round in circles.
pub fn log(model: &Model, table: &Table, tokens: &[SymbolId], with_spans: bool) -> Option<String> {
    let stack = vec![Entry { state: StateId(0), value: 0, span: None }];
    let mut parser = Parser {
        model,
        table,
        tokens,
        with_spans,
        stack,
        at: 0,
        has_read: false,
        states_before: Vec::new(),
        quiet: 0,
        recoveries_here: 0,
        log: String::new(),
    };
    while parser.recoveries_here < 12 {
        if let Some(accepted) = parser.step() {
            return Some(parser.log + if accepted { "ok" } else { "failed" });
        }
    }
    None
}

impl Parser<'_> {
    /// Tells whether the input is accepted, once that is known.
    fn step(&mut self) -> Option<bool> {
        let (grammar, state) = (&self.model.grammar, self.state());
        let action =
            self.table.only_rule(grammar, state).map(Action::Reduce).unwrap_or_else(|| {
                let token = self.read();
                let is_refused = self.model.defines.contains("lac") && !self.would_shift(token);
                if is_refused { Action::Error } else { self.table.action(state, token) }
            });
        match action {
            Action::Shift(state) => {
                self.stack.push(Entry {
                    state,
                    value: self.at as u64,
                    span: Some(self.lookahead_span()),
                });
                self.discard();
                self.quiet = self.quiet.saturating_sub(1);
                None
            }
            Action::Reduce(rule) if grammar[rule].lhs == grammar.accept() => Some(true),
            Action::Reduce(rule) => self.reduce(rule),
            Action::Error => self.syntax_error(),
        }
    }

    fn state(&self) -> StateId {
        self.stack.last().unwrap().state
    }

    fn read(&mut self) -> SymbolId {
        if !std::mem::replace(&mut self.has_read, true) {
            self.states_before = self.stack.iter().map(|entry| entry.state).collect();
        }
        self.tokens.get(self.at).copied().unwrap_or(SymbolId::END)
    }

    fn discard(&mut self) {
        if self.has_read && self.at < self.tokens.len() {
            (self.at, self.has_read, self.recoveries_here) = (self.at + 1, false, 0);
        }
    }

    fn lookahead_span(&self) -> Range<usize> {
        2 * self.at + 1..2 * self.at + 2
    }

    fn reduce(&mut self, id: ryacc::grammar::RuleId) -> Option<bool> {
        let (rule, effect) = (&self.model.grammar[id], self.model.effects[id.index()]);
        let popped = self.stack.split_off(self.stack.len() - rule.rhs.len());
        let span = popped
            .iter()
            .filter_map(|entry| entry.span.clone())
            .reduce(|first, last| first.start..last.end);
        let typed = popped
            .iter()
            .zip(&rule.rhs)
            .filter(|(_, symbol)| self.model.types[symbol.index()].is_some());
        let values: Vec<u64> = typed.map(|(entry, _)| entry.value).collect();
        let mut value = popped.first().map_or(0, |first| first.value);
        if effect != Effect::NoAction {
            value = mix(id.index(), &values);
            write!(self.log, "r{id}={value}").unwrap();
            if self.with_spans {
                let end = self
                    .stack
                    .iter()
                    .rev()
                    .find_map(|entry| entry.span.clone())
                    .map_or(0, |span| span.end);
                write!(self.log, "@{:?}", span.clone().unwrap_or(end..end)).unwrap();
            }
            self.log.push(' ');
        }
        match effect {
            Effect::ErrOk => self.quiet = 0,
            Effect::ClearIn => self.discard(),
            Effect::SometimesError if value.is_multiple_of(5) => return self.recover(),
            _ => {}
        }
        let state = self.table.automaton[self.state()].target(rule.lhs).unwrap();
        self.stack.push(Entry { state, value, span });
        None
    }

    fn syntax_error(&mut self) -> Option<bool> {
        if self.quiet == 0 {
            let expected = self
                .model
                .grammar
                .tokens()
                .filter(|&token| token != SymbolId::ERROR && self.would_shift(token));
            let expected: Vec<String> = expected.map(|token| token.to_string()).collect();
            write!(self.log, "e{}[{}] ", self.at, expected.join(",")).unwrap();
        }
        if self.quiet == 3 && self.at == self.tokens.len() {
            return Some(false);
        } else if self.quiet == 3 {
            self.discard();
        }
        self.recover()
    }

    fn recover(&mut self) -> Option<bool> {
        self.quiet = 3;
        self.recoveries_here += 1;
        // The span of `error` has a test of its own.
        self.with_spans = false;
        while let Some(top) = self.stack.last() {
            if let Action::Shift(state) = self.table.action(top.state, SymbolId::ERROR) {
                self.stack.push(Entry { state, value: 0, span: None });
                self.states_before = self.stack.iter().map(|entry| entry.state).collect();
                return None;
            }
            self.stack.pop();
        }
        Some(false)
    }

    fn would_shift(&self, token: SymbolId) -> bool {
        let mut states = self.states_before.clone();
        loop {
            match self.table.action(*states.last().unwrap(), token) {
                Action::Shift(_) => return true,
                Action::Error => return false,
                Action::Reduce(rule) => {
                    let rule = &self.model.grammar[rule];
                    states.truncate(states.len() - rule.rhs.len());
                    states.push(
                        self.table.automaton[*states.last().unwrap()].target(rule.lhs).unwrap(),
                    );
                }
            }
        }
    }
}

/// Whether two logs agree. The second may lack spans that the first has.
pub fn agree(log: &str, expected: &str) -> bool {
    let (words, expected): (Vec<&str>, Vec<&str>) =
        (log.split(' ').collect(), expected.split(' ').collect());
    words.len() == expected.len()
        && words
            .iter()
            .zip(expected)
            .all(|(word, expected)| *word == expected || word.split('@').next() == Some(expected))
}
