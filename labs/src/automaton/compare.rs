//! Whether two automata accept the same words.
//!
//! Their alphabets may be cut differently, so both become one NFA over bytes, in which each accepts
//! a rule of its own. They differ where a state of its DFA accepts just one.

use std::collections::{HashMap, VecDeque};

use rlex::automata::{Members, Nfa, RuleId, StateId, determinize};

use super::stages::{Stage, Stages};
use super::{STEPS_PER_STATE, regex};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;

impl Stages {
    /// A shortest word that only one of the two accepts, and whether that is this one.
    pub fn difference(&self, other: &Self, budget: &Budget) -> Result<Option<(String, bool)>> {
        let (work, max_states) =
            (|| "comparing the two automata".to_owned(), budget.limit() / STEPS_PER_STATE);
        let mut nfa = Nfa { starts: vec![Vec::new()], ..Nfa::default() };
        for (stages, rule) in [self, other].into_iter().zip([RuleId(0), RuleId(1)]) {
            let rows = stages.rows(Stage::Minimal);
            let states: Vec<StateId> = rows.iter().map(|_| nfa.add_state()).collect();
            for (row, &from) in rows.iter().zip(&states) {
                nfa.starts[0].extend(row.start.then_some(from));
                nfa.states[from].accept = row.accept.map(|_| rule);
                for (letter, targets) in stages.machine.letters.iter().zip(&row.targets) {
                    let Some(&to) = targets.first() else { continue };
                    budget.spend(8 * ENTRY + letter.pattern.len(), work)?;
                    let joined =
                        regex::join(&mut nfa, &letter.pattern, (from, states[to]), max_states);
                    joined.ok_or_else(|| budget.exceeded(work()))?;
                }
            }
        }
        let dfa =
            determinize(&nfa, Members::All, max_states).map_err(|_| budget.exceeded(work()))?.dfa;

        // Breadth first, with the visible characters before the others.
        let (mut reached, mut waiting) =
            (HashMap::from([(dfa.starts[0], None)]), VecDeque::from([dfa.starts[0]]));
        while let Some(state) = waiting.pop_front() {
            if let [only] = dfa.accepts[state][..] {
                let steps = std::iter::successors(reached[&state], |(from, _)| reached[from]);
                let mut word: Vec<u8> = steps.map(|(_, byte)| byte).collect();
                word.reverse();
                let shown = str::from_utf8(&word)
                    .map_or(word.escape_ascii().to_string(), |it| it.escape_debug().to_string());
                return Ok(Some((shown, only == RuleId(0))));
            }
            for byte in (b'!'..=u8::MAX).chain(0..b'!') {
                reached.entry(dfa.step(state, byte)).or_insert_with_key(|&next| {
                    waiting.push_back(next);
                    Some((state, byte))
                });
            }
        }
        Ok(None)
    }
}
