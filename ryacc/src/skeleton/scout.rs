//! The parser without values, on its own fast tables. It runs ahead for as long as the input is right,
//! so that only an input with an error pays for the recogniser that can repair it.

use super::Vec;
use super::errors::{self, Kind, State};
use super::lookup::{ACCEPT, END, action, goto, gotos_of};
use super::tables::*;

/// The whole stack is handed over every few hundred tokens, which must not cost more than they do.
const MAX_DEPTH: usize = 1000;

pub struct Scout {
    target: usize,
    /// The state before each symbol, as on the parser's stack.
    states: Vec<u32>,
}

impl Scout {
    pub fn new(target: usize) -> Self {
        Self { target, states: Vec::new() }
    }

    /// Gives the next target, or nothing if the parse ends.
    #[inline(always)]
    fn reduce(&mut self, code: usize, state: usize) -> Option<usize> {
        let (length, lhs) = RULE.pair(code);
        if lhs == ACCEPT {
            return None;
        } else if length == 0 {
            self.states.push(state as u32);
        } else {
            self.states.truncate(self.states.len() + 1 - length);
        }
        Some(goto(gotos_of(lhs), *self.states.last()? as usize))
    }
}

impl errors::Scout for Scout {
    #[inline(always)]
    fn step(&mut self, kind: Kind) -> bool {
        let (mut target, kind) = (self.target, kind as usize);
        loop {
            // A loop of its own, as in `run`, which the processor predicts apart from the other.
            while let Some(code) = target.checked_sub(ROWS) {
                let Some(next) = self.reduce(code, code) else { return true };
                target = next;
            }
            let (action, state) = action(target, kind);
            if let Some(code) = action.checked_sub(SHIFTS) {
                let Some(next) = self.reduce(code, state) else { return code != REJECT };
                target = next;
                continue;
            }
            self.states.push(state as u32);
            (self.target, target) = (action, action);
            if kind != END {
                return true;
            }
        }
    }

    fn stack(&mut self) -> Option<Vec<State>> {
        while let Some(code) = self.target.checked_sub(ROWS) {
            self.target = self.reduce(code, code)?;
        }
        let states = self.states.iter().map(|&state| STATE_NUMBER.at(state as usize));
        let states = states.chain([TARGET_STATE.at(self.target)]).map(|state| state as State);
        (self.states.len() <= MAX_DEPTH).then(|| states.collect())
    }
}
