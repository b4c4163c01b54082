//! The cheapest way from a stack to the end of the input.
//!
//! By the grammar, that is the cheapest of these: finish a rule that the top state has begun, and go on
//! from the stack that its reduction leaves. Precedence and conflicts make the parser refuse some of what
//! the grammar allows, so this way only steers a search that runs the parser itself.

use core::cmp::Reverse;

use super::Vec;
use super::alloc::collections::BinaryHeap;
use super::guide::{ACCEPT, END, ENDLESS, Item, Kind, State, Way};
use super::map::Map;
use super::stacks::{ACCEPTED, REJECTED, Stack, Stacks};

const NO_ROW: usize = usize::MAX;
/// In place of a token: the search has given up on this stack.
const HOPELESS: Kind = u32::MAX;
/// How often one search may leave the grammar's way, and try every token.
const MAX_DETOURS: usize = 64;

/// A search that has reached so many stacks has gone down a deep one.
const DEEP: usize = 1000;

#[derive(Default)]
pub struct Finisher {
    /// By stack: where its row starts in `ways`.
    rows: Vec<usize>,
    /// A row has the way on from each nonterminal that can be pushed on the stack.
    ways: Vec<Way>,
    /// By stack: the next token of a way that the parser accepts.
    proven: Map,
    /// How many tokens have been tried on detours.
    pub steps: usize,
}

impl Finisher {
    /// Whether some tokens are known to lead from here to acceptance.
    pub fn is_alive(&mut self, stacks: &mut Stacks, stack: Stack) -> bool {
        !stacks.guide.has_dead_ends || self.next_token(stacks, stack).is_some()
    }

    /// The tokens of a way to the end that the parser accepts; none if there is no such way.
    pub fn tokens(&mut self, stacks: &mut Stacks, mut stack: Stack) -> Vec<Kind> {
        let mut tokens = Vec::new();
        while let Some(kind) = self.next_token(stacks, stack).filter(|&kind| kind != END) {
            tokens.push(kind);
            stack = stacks.step(stack, kind);
        }
        tokens
    }

    /// Notes that `tokens` lead from `stack` to acceptance.
    pub fn adopt(&mut self, stacks: &mut Stacks, mut stack: Stack, tokens: &[Kind]) {
        for &kind in tokens.iter().chain(&[END]) {
            self.proven.insert((stack, 0), kind);
            stack = stacks.step(stack, kind);
        }
    }

    fn next_token(&mut self, stacks: &mut Stacks, stack: Stack) -> Option<Kind> {
        if !stacks.guide.has_dead_ends {
            return Some(self.way(stacks, stack).1);
        }
        if self.proven.get((stack, 0)).is_none() {
            self.prove(stacks, stack);
        }
        self.proven.get((stack, 0)).filter(|&kind| kind != HOPELESS)
    }

    /// A best-first search for acceptance, or for a stack that has been proven before.
    fn prove(&mut self, stacks: &mut Stacks, start: Stack) {
        // Each stack that was reached, with the index of the one before, the token between, and their count.
        let mut reached = Vec::from([(start, 0, END, 0u64)]);
        let mut seen = Map::default();
        seen.insert((start, 0), 0);
        // A stack is tried first with the grammar's token, and later, if need be, with all.
        let mut queue = BinaryHeap::from([Reverse((0, false, 0))]);
        let mut detours = 0;
        while let Some(Reverse((_, is_detour, index))) = queue.pop() {
            let (stack, _, _, spent) = reached[index];
            let (left, hint) = self.way(stacks, stack);
            detours += usize::from(is_detour);
            if detours > MAX_DETOURS {
                break;
            } else if left == ENDLESS {
                continue;
            }
            self.steps += if is_detour { stacks.guide.words.len() } else { 0 };
            let estimate = |spent: u64, left: u32| spent + 2 * u64::from(left);
            let kinds = if is_detour { stacks.guide.tokens() } else { hint..hint + 1 };
            for kind in core::iter::once(END).chain(kinds) {
                let next = stacks.step(stack, kind);
                let known = (next != REJECTED).then(|| self.proven.get((next, 0)));
                if next == ACCEPTED || known.flatten().is_some_and(|kind| kind != HOPELESS) {
                    return self.note_way(&reached, index, kind);
                }
                let is_new = known == Some(None) && seen.get((next, 0)).is_none();
                let next_left = if is_new { self.way(stacks, next).0 } else { ENDLESS };
                // Only a detour may fail to come nearer. That bounds the search.
                if next_left < if is_detour { ENDLESS } else { left } {
                    seen.insert((next, 0), 0);
                    queue.push(Reverse((estimate(spent + 1, next_left), false, reached.len())));
                    reached.push((next, index, kind, spent + 1));
                }
            }
            if !is_detour {
                queue.push(Reverse((estimate(spent, left), true, index)));
            }
        }
        // If the way down a deep stack ends badly, later searches need not follow it again.
        let doomed = if queue.is_empty() || reached.len() > DEEP { reached.len() } else { 1 };
        reached[..doomed].iter().for_each(|place| self.proven.insert((place.0, 0), HOPELESS));
    }

    fn note_way(
        &mut self,
        reached: &[(Stack, usize, Kind, u64)],
        mut index: usize,
        mut kind: Kind,
    ) {
        loop {
            self.proven.insert((reached[index].0, 0), kind);
            if index == 0 {
                return;
            }
            (_, index, kind, _) = reached[index];
        }
    }

    /// The grammar's cheapest way.
    pub fn way(&mut self, stacks: &Stacks, stack: Stack) -> Way {
        self.rows.resize(stacks.count(), NO_ROW);
        let lacks_row = |&below: &Stack| self.rows[below as usize] == NO_ROW;
        let lacking: Vec<Stack> = stacks.downwards(stack).skip(1).take_while(lacks_row).collect();
        lacking.into_iter().rev().for_each(|below| self.add_row(stacks, below));
        self.cheapest(stacks, stacks.pop(stack, 1), stacks.top(stack))
    }

    /// One nonterminal of a row can lead to another, so this goes round until nothing improves.
    fn add_row(&mut self, stacks: &Stacks, stack: Stack) {
        let (row, successors) = (self.ways.len(), stacks.guide.successors.of(stacks.top(stack)));
        self.rows[stack as usize] = row;
        self.ways.resize(row + successors.len(), (ENDLESS, END));
        let (mut has_improved, mut goes_back) = (true, false);
        while core::mem::take(&mut has_improved) {
            // Grammars are written from the top down or from the bottom up, so turn each time.
            goes_back = !goes_back;
            for count in 0..successors.len() {
                let index = if goes_back { successors.len() - 1 - count } else { count };
                let way = self.cheapest(stacks, stack, successors[index]);
                if way.0 < self.ways[row + index].0 {
                    (self.ways[row + index], has_improved) = (way, true);
                }
            }
        }
    }

    /// The way from `state` on top of `below`.
    fn cheapest(&self, stacks: &Stacks, below: Stack, state: State) -> Way {
        let guide = stacks.guide;
        let through = |&(begun, lhs, rest): &Item| {
            if lhs == ACCEPT {
                return rest;
            }
            let under = stacks.pop(below, begun - 1);
            let symbol = guide.words.len() as u32 + lhs;
            let successors = guide.successors.of(stacks.top(under));
            let index = successors.partition_point(|&state| guide.symbol(state) < symbol);
            let after = self.ways[self.rows[under as usize] + index];
            (rest.0.saturating_add(after.0), if rest.0 > 0 { rest.1 } else { after.1 })
        };
        guide.items.of(state).iter().map(through).min_by_key(|way| way.0).unwrap_or((ENDLESS, END))
    }
}
