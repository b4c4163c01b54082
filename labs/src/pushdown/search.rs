//! Finds an accepting run, or proves that there is none.
//!
//! A search over configurations would not end where empty moves push for ever, as they do for left
//! recursion. But what happens above a stack symbol does not depend on what lies under it. So each
//! transition is cut into single pops and pushes, each push opens a *frame* that all its callers
//! share, and each pop returns to all of them. This is the tabulation of Lang (1974).

use std::collections::{HashMap, HashSet};

use super::{Pushdown, Transition};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;

pub enum Outcome<'a> {
    /// The first transition leads from nowhere to the initial configuration.
    Accepted(Vec<&'a Transition>),
    /// No run reads more than so many symbols.
    Rejected(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Control {
    State(usize),
    /// In a transition, after so many of its pops and pushes.
    Within(usize, usize),
}

/// A control and a position in the input that can be reached while a frame's symbol is on top.
#[derive(Clone, Copy)]
struct Fact {
    frame: usize,
    control: Control,
    position: usize,
    cause: Cause,
}

/// The facts that a fact follows from.
#[derive(Clone, Copy)]
enum Cause {
    /// It is the first of its frame.
    Entry,
    After(usize),
    Return {
        caller: usize,
        exit: usize,
    },
}

#[derive(Default)]
struct Frame {
    /// None for the empty stack.
    symbol: Option<usize>,
    /// The facts that push the symbol, and those that pop it.
    callers: Vec<usize>,
    exits: Vec<usize>,
}

struct Search<'a> {
    transitions: Vec<&'a Transition>,
    facts: Vec<Fact>,
    known: HashSet<(usize, Control, usize)>,
    frames: Vec<Frame>,
    frame_at: HashMap<(Control, usize), usize>,
}

/// A symbol of the `input` that the automaton does not know is none.
pub fn search<'a>(
    automaton: &'a Pushdown,
    input: &[Option<usize>],
    budget: &Budget,
) -> Result<Outcome<'a>> {
    let mut search = Search {
        transitions: automaton.transitions.iter().chain(&automaton.entries).collect(),
        facts: Vec::new(),
        known: HashSet::new(),
        frames: vec![Frame::default()],
        frame_at: HashMap::new(),
    };
    let mut leaving = vec![Vec::new(); automaton.states.len()];
    automaton
        .transitions
        .iter()
        .enumerate()
        .for_each(|(index, it)| leaving[it.from].push((index, it)));
    for entry in automaton.transitions.len()..search.transitions.len() {
        search.add(Fact {
            frame: 0,
            control: Control::Within(entry, 0),
            position: 0,
            cause: Cause::Entry,
        });
    }
    let mut next = 0;
    while let Some(&fact) = search.facts.get(next) {
        let tried = match fact.control {
            Control::Within(transition, done) => search.proceed(next, transition, done),
            Control::State(state) => {
                let is_final =
                    automaton.finals.as_ref().map_or(fact.frame == 0, |it| it.contains(&state));
                if is_final && fact.position == input.len() {
                    return search.run_to(next, budget).map(Outcome::Accepted);
                }
                let (top, ahead) = (search.frames[fact.frame].symbol, input.get(fact.position));
                for &(index, Transition { read, pop, .. }) in &leaving[state] {
                    if (read.is_none() || ahead == Some(read))
                        && (pop.is_empty() || top == Some(pop[0]))
                    {
                        let position = fact.position + usize::from(read.is_some());
                        let (control, cause) = (Control::Within(index, 0), Cause::After(next));
                        search.add(Fact { control, position, cause, ..fact });
                    }
                }
                leaving[state].len()
            }
        };
        budget.spend(4 * ENTRY + tried, || {
            format!("searching for a run on {} symbols", input.len())
        })?;
        next += 1;
    }
    let reached = search.facts.iter().filter(|fact| matches!(fact.control, Control::State(_)));
    Ok(Outcome::Rejected(reached.map(|fact| fact.position).max().unwrap_or(0)))
}

impl<'a> Search<'a> {
    fn add(&mut self, fact: Fact) {
        if self.known.insert((fact.frame, fact.control, fact.position)) {
            self.facts.push(fact);
        }
    }

    /// Does the next pop or push of a transition. Gives the number of returns that it made.
    fn proceed(&mut self, index: usize, transition: usize, done: usize) -> usize {
        let (fact, Transition { pop, push, to, .. }) =
            (self.facts[index], self.transitions[transition]);
        let pairs: Vec<(usize, usize)> = if let Some(&symbol) = pop.get(done) {
            let frame = &mut self.frames[fact.frame];
            if frame.symbol != Some(symbol) {
                return 0;
            }
            frame.exits.push(index);
            frame.callers.iter().map(|&caller| (caller, index)).collect()
        } else if let Some(&symbol) = push.iter().rev().nth(done - pop.len()) {
            let control = Control::Within(transition, done + 1);
            let frame = *self.frame_at.entry((control, fact.position)).or_insert_with(|| {
                self.frames.push(Frame { symbol: Some(symbol), ..Frame::default() });
                self.frames.len() - 1
            });
            self.add(Fact { frame, control, cause: Cause::Entry, ..fact });
            self.frames[frame].callers.push(index);
            self.frames[frame].exits.iter().map(|&exit| (index, exit)).collect()
        } else {
            self.add(Fact { control: Control::State(*to), cause: Cause::After(index), ..fact });
            return 0;
        };
        for &(caller, exit) in &pairs {
            let Fact { control: Control::Within(transition, done), position, .. } =
                self.facts[exit]
            else {
                unreachable!("only a transition pops");
            };
            let (frame, control) =
                (self.facts[caller].frame, Control::Within(transition, done + 1));
            self.add(Fact { frame, control, position, cause: Cause::Return { caller, exit } });
        }
        pairs.len()
    }

    /// Follows the causes back. A frame whose symbol is never popped is left by its first caller.
    fn run_to(&self, last: usize, budget: &Budget) -> Result<Vec<&'a Transition>> {
        let (mut run, mut callers, mut next) = (Vec::new(), Vec::new(), Some(last));
        while let Some(index) = next {
            budget.spend(1, || format!("writing a run of over {} moves", run.len()))?;
            let fact = self.facts[index];
            if let Control::Within(transition, 0) = fact.control {
                run.push(self.transitions[transition]);
            }
            next = match fact.cause {
                Cause::After(before) => Some(before),
                Cause::Return { caller, exit } => {
                    callers.push(caller);
                    Some(exit)
                }
                Cause::Entry => callers.pop().or(self.frames[fact.frame].callers.first().copied()),
            };
        }
        run.reverse();
        Ok(run)
    }
}
