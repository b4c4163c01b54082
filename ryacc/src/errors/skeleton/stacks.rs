//! An LR parser without values, whose stacks are numbers.
//!
//! All stacks form one tree, in which each is a state on top of another stack, and equal stacks get the
//! same number. So a stack costs nothing to keep, to go back to or to compare, and what a token does to
//! it need be worked out only once.

use super::Vec;
use super::guide::{ACCEPT, Action, END, Guide, Kind, State};
use super::map::Map;

pub type Stack = u32;

/// What a token gives that cannot come next.
pub const REJECTED: Stack = u32::MAX;
/// What the end of the input gives if it can.
pub const ACCEPTED: Stack = u32::MAX - 1;
/// Stands for the lookahead once it has been shifted.
const SHIFTED: Kind = u32::MAX;
/// One token can reduce a right-recursive list of any length. Remembering the outcome at every so many
/// frames keeps a search from walking down that list again at each error.
const FRAMES_PER_NOTE: u32 = 64;

#[derive(Clone, Copy)]
struct Frame {
    state: State,
    below: Stack,
    depth: u32,
}

pub struct Stacks<'g> {
    pub guide: &'g Guide,
    frames: Vec<Frame>,
    /// By the stack below and the state on top.
    numbers: Map,
    /// By stack and token.
    outcomes: Map,
    /// By state below, state on top and token.
    climbs: Map,
    /// The states that `parse` has pushed and not yet numbered.
    pushed: Vec<State>,
}

impl<'g> Stacks<'g> {
    /// The stack at the start of the input.
    pub const START: Stack = 0;

    pub fn new(guide: &'g Guide, start: State) -> Self {
        let frames = Vec::from([Frame { state: start, below: REJECTED, depth: 0 }]);
        Self {
            guide,
            frames,
            numbers: Map::default(),
            outcomes: Map::default(),
            climbs: Map::default(),
            pushed: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.frames.len()
    }

    /// A measure of the memory in use.
    pub fn size(&self) -> usize {
        self.frames.len() + self.outcomes.len()
    }

    pub fn top(&self, stack: Stack) -> State {
        self.frames[stack as usize].state
    }

    /// The number of symbols on it.
    pub fn depth(&self, stack: Stack) -> u32 {
        self.frames[stack as usize].depth
    }

    pub fn pop(&self, stack: Stack, count: u32) -> Stack {
        (0..count).fold(stack, |stack, _| self.frames[stack as usize].below)
    }

    /// The stack itself, and each under it.
    pub fn downwards(&self, stack: Stack) -> impl Iterator<Item = Stack> + Clone + '_ {
        let below = |&stack: &Stack| Some(self.pop(stack, 1)).filter(|&below| below != REJECTED);
        core::iter::successors(Some(stack), below)
    }

    pub fn push(&mut self, below: Stack, state: State) -> Stack {
        self.numbers.get((below, state)).unwrap_or_else(|| {
            let stack = self.frames.len() as Stack;
            self.frames.push(Frame { state, below, depth: self.depth(below) + 1 });
            self.numbers.insert((below, state), stack);
            stack
        })
    }

    /// The stack after a token, when the parser needs the next.
    #[inline]
    pub fn step(&mut self, stack: Stack, kind: Kind) -> Stack {
        self.outcomes.get((stack, kind)).unwrap_or_else(|| self.parse(stack, kind))
    }

    #[inline(never)]
    fn parse(&mut self, start: Stack, kind: Kind) -> Stack {
        let guide = self.guide;
        let (mut stack, mut state, mut lookahead) = (start, self.top(start), kind);
        let mut next_note = self.depth(stack) / FRAMES_PER_NOTE * FRAMES_PER_NOTE;
        let mut notes = Vec::new();
        let outcome = loop {
            if lookahead == SHIFTED && !guide.only_reduces(state) {
                break self.number(stack);
            }
            state = match guide.action(state, if lookahead == SHIFTED { END } else { lookahead }) {
                Action::Reject => break REJECTED,
                Action::Reduce { lhs: ACCEPT, .. } => break ACCEPTED,
                Action::Shift(target) => {
                    // Only the end of the input comes after the end of the input.
                    lookahead = if kind == END { END } else { SHIFTED };
                    target
                }
                Action::Reduce { length, lhs } => {
                    let own = self.pushed.len().min(length as usize);
                    self.pushed.truncate(self.pushed.len() - own);
                    stack = self.pop(stack, length - own as u32);
                    let below = self.pushed.last().copied().unwrap_or_else(|| self.top(stack));
                    self.climb(below, lhs, lookahead)
                }
            };
            self.pushed.push(state);
            if self.depth(stack) < next_note {
                next_note = self.depth(stack) / FRAMES_PER_NOTE * FRAMES_PER_NOTE;
                stack = self.number(stack);
                match self.outcomes.get((stack, lookahead)) {
                    Some(outcome) => break outcome,
                    None => notes.push((stack, lookahead)),
                }
            }
        };
        self.pushed.clear();
        self.outcomes.insert((start, kind), outcome);
        notes.into_iter().for_each(|note| self.outcomes.insert(note, outcome));
        outcome
    }

    /// The state after a nonterminal and all the rules of one symbol, such as `term: factor`, that are
    /// reduced next. Grammars in layers have long chains of these.
    fn climb(&mut self, below: State, nonterminal: u32, lookahead: Kind) -> State {
        let guide = self.guide;
        let next = |state: State| {
            let goes_on = lookahead != SHIFTED || guide.only_reduces(state);
            match guide.action(state, if lookahead == SHIFTED { END } else { lookahead }) {
                Action::Reduce { length: 1, lhs } if goes_on => Some(guide.goto(below, lhs)),
                _ => None,
            }
        };
        let first = guide.goto(below, nonterminal);
        let Some(second) = next(first) else { return first };
        let key = (
            below,
            first
                .wrapping_mul(guide.words.len() as u32 + 1)
                .wrapping_add(lookahead.wrapping_add(1)),
        );
        self.climbs.get(key).unwrap_or_else(|| {
            let last =
                core::iter::successors(Some(second), |&state| next(state)).last().unwrap_or(second);
            self.climbs.insert(key, last);
            last
        })
    }

    /// Moves the pushed states onto `stack`.
    fn number(&mut self, mut stack: Stack) -> Stack {
        for index in 0..self.pushed.len() {
            stack = self.push(stack, self.pushed[index]);
        }
        self.pushed.clear();
        stack
    }

    /// Forgets all stacks but these, which get new numbers.
    pub fn keep_only(&mut self, kept: &mut [Stack]) {
        let old = core::mem::replace(self, Self::new(self.guide, self.top(Self::START)));
        let mut renumbered = Map::default();
        renumbered.insert((Self::START, 0), Self::START);
        for stack in kept {
            let is_new = |&stack: &Stack| renumbered.get((stack, 0)).is_none();
            let path: Vec<Stack> = old.downwards(*stack).take_while(is_new).collect();
            let base = old.pop(*stack, path.len() as u32);
            *stack = renumbered.get((base, 0)).unwrap_or(Self::START);
            for &frame in path.iter().rev() {
                *stack = self.push(*stack, old.top(frame));
                renumbered.insert((frame, 0), *stack);
            }
        }
    }
}
