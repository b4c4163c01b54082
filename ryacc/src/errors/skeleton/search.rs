//! The search for the likeliest repair of one error.
//!
//! A *splice* deletes and inserts tokens at one place. The search tries splices from some tokens before
//! the error up to it, and parses on. If one edit gets to the *horizon*, the last token that it may look
//! at, the cheapest such edit wins. If none does, each trial that is stuck at another error close by is
//! spliced again, the cheapest first; and each that is not pays a penalty unless it gets to the horizon.

use core::cmp::Reverse;

use super::Vec;
use super::alloc::collections::BinaryHeap;
use super::finish::Finisher;
use super::guide::{END, Kind};
use super::map::Map;
use super::odds::{BIT, Change, Cost, Odds, logarithm};
use super::stacks::{ACCEPTED, REJECTED, Stack, Stacks};

/// Errors with fewer tokens than this between them are one error.
pub const QUIET_TOKENS: usize = 4;
/// The most tokens that one splice deletes, or inserts before the end of the input.
const LONGEST_RUN: usize = 8;
/// At so many places up to an error, even unlikely tokens are tried at once, and further splices too.
const NEAR: usize = 3;
/// When the budget is spent, the trials that there are get so many more steps to be judged.
const GRACE: usize = 10_000;
/// What leaving a further error costs, and the least that a further splice does.
const PENALTY: Cost = 22 * BIT;
const FURTHER_SPLICE: Cost = 4 * BIT;
/// The least that each deleted token of a splice costs, but for the first.
const LOST_TOKEN: Cost = 8 * BIT;

#[derive(Clone)]
pub struct Splice {
    /// The index of the token that it stands before.
    pub at: usize,
    pub deleted: usize,
    pub inserted: Vec<Kind>,
    /// The stacks on either side of it.
    pub before: Stack,
    pub after: Stack,
}

impl Splice {
    pub fn end(&self) -> usize {
        self.at + self.deleted
    }
}

/// Where a splice is tried.
#[derive(Clone, Copy)]
struct Place {
    parent: Option<usize>,
    error: usize,
    at: usize,
    before: Stack,
    /// Whether the token before it may have been edited.
    is_first: bool,
}

/// One for each stack of `trail`, which ends before the token at `last`. Among equals the first wins,
/// so this goes backwards.
fn places(
    parent: Option<usize>,
    error: usize,
    last: usize,
    trail: &[Stack],
) -> impl Iterator<Item = Place> + '_ {
    let place = move |(index, &before)| Place {
        parent,
        error,
        at: last + index + 1 - trail.len(),
        before,
        is_first: index == 0,
    };
    trail.iter().enumerate().rev().map(place)
}

struct Trial {
    /// The trial that this one adds a splice to.
    parent: Option<usize>,
    splice: Splice,
    cost: Cost,
    /// The token that it has got to, and the stack before that.
    reached: (usize, Stack),
    /// Whether that token is an error.
    is_stuck: bool,
}

pub struct Search<'a, 'g> {
    stacks: &'a mut Stacks<'g>,
    finisher: &'a mut Finisher,
    odds: &'a Odds<'g>,
    /// The tokens up to the horizon. At least two stand before any that may be edited.
    tokens: &'a [Kind],
    /// For the last of these, from the first that may be edited on: whether a wide gap stands before it.
    gaps: &'a [bool],
    trials: Vec<Trial>,
    /// The trials, by the least that they can come to cost.
    queue: BinaryHeap<Reverse<(Cost, usize)>>,
    /// By stack and token: where parsing on from there ends.
    ends: Map,
    /// By stack and token: the cheapest trial that is stuck there.
    stuck: Map,
    /// How many tokens have been parsed.
    pub steps: usize,
}

impl<'a, 'g> Search<'a, 'g> {
    pub fn new(
        stacks: &'a mut Stacks<'g>,
        finisher: &'a mut Finisher,
        odds: &'a Odds<'g>,
        tokens: &'a [Kind],
        gaps: &'a [bool],
    ) -> Self {
        let (trials, queue, ends, stuck) = Default::default();
        Self { stacks, finisher, odds, tokens, gaps, trials, queue, ends, stuck, steps: 0 }
    }

    /// `trail` has the stack before each token that may be edited, up to the one at `error`.
    /// Single splices are always tried, and more than one while `budget` steps last.
    pub fn run(&mut self, error: usize, trail: &[Stack], budget: usize) -> Option<Vec<Splice>> {
        let guide = self.stacks.guide;
        let all: Vec<Kind> = guide.tokens().collect();
        let likely: Vec<Kind> = guide.tokens().filter(|&kind| self.odds.is_likely(kind)).collect();
        let (far, near) = trail.split_at(trail.len().saturating_sub(NEAR));
        self.finisher.steps = 0;
        self.splice_near(None, error, near, &all);
        // Further back, what is unlikely is only tried if nothing else will do.
        let is_likely = |old: Option<Kind>, new: Kind| {
            likely.binary_search(&new).is_ok() && old.is_none_or(|old| guide.look_alike(old, new))
        };
        for place in places(None, error, error - near.len(), far) {
            self.attempt(place, 1, &[], place.before);
            self.insert(place, &likely, &is_likely);
        }
        let mut best = self.best_single(false);
        if best.is_none() {
            for place in places(None, error, error - near.len(), far) {
                self.insert(place, &all, &|old, new| !is_likely(old, new));
            }
            best = self.best_single(false).or_else(|| self.best_single(true));
        }
        let last = best.or_else(|| self.best_of_all(error, &likely, budget))?;
        let chain = core::iter::successors(Some(last), |&index| self.trials[index].parent);
        let mut splices: Vec<Splice> =
            chain.map(|index| self.trials[index].splice.clone()).collect();
        splices.reverse();
        Some(splices)
    }

    /// The cheapest trial that gets to the horizon by inserting or deleting one token, or by putting in
    /// its place one that looks like it, or, if `replaces` holds, any.
    fn best_single(&mut self, replaces: bool) -> Option<usize> {
        let is_single = |splice: &Splice| match (splice.deleted, &splice.inserted[..]) {
            (0, [_]) | (1, []) => true,
            (1, &[new]) => replaces || self.stacks.guide.look_alike(self.tokens[splice.at], new),
            _ => false,
        };
        let mut singles: Vec<usize> = (0..self.trials.len()).collect();
        singles
            .retain(|&index| !self.trials[index].is_stuck && is_single(&self.trials[index].splice));
        singles.sort_by_key(|&index| self.trials[index].cost);
        singles.into_iter().find(|&index| {
            self.end_of(index) == self.tokens.len() && self.is_alive(index, self.tokens.len())
        })
    }

    fn best_of_all(&mut self, error: usize, kinds: &[Kind], budget: usize) -> Option<usize> {
        let (mut best, limit) = (None::<(Cost, usize)>, self.steps.max(budget) + GRACE);
        while let Some(Reverse((least, index))) = self.queue.pop() {
            if best.is_some_and(|best| best.0 <= least) || self.steps > limit {
                break;
            } else if self.trials[index].is_stuck {
                if self.steps < budget {
                    self.splice_again(index, kinds);
                }
                continue;
            }
            let (end, mut cost) = (self.end_of(index), self.trials[index].cost);
            if end < self.tokens.len() {
                // The further off the next error is, the likelier it is the author's own.
                cost += PENALTY - logarithm((end - error) as f32);
                self.close_again(index, end);
            }
            if best.is_none_or(|best| cost < best.0) && self.is_alive(index, end) {
                best = Some((cost, index));
            }
        }
        best.map(|(_, index)| index)
    }

    /// Whether the parser can come to an end after a trial whose next error is at `end`.
    fn is_alive(&mut self, index: usize, end: usize) -> bool {
        if end == self.tokens.len() && self.tokens[end - 1] == END {
            return true;
        }
        let is_alive = self.finisher.is_alive(self.stacks, self.trials[index].splice.after);
        self.steps += core::mem::take(&mut self.finisher.steps);
        is_alive
    }

    /// The next error after a trial, or the horizon. Most trials soon come to the same stack as another.
    fn end_of(&mut self, index: usize) -> usize {
        let (mut at, mut stack) = self.trials[index].reached;
        let mut passed = Vec::new();
        let end = loop {
            if let Some(end) = self.ends.get((stack, at as u32)) {
                break end as usize;
            }
            passed.push((stack, at as u32));
            let goal = (at + 1).next_multiple_of(LONGEST_RUN);
            (at, stack) = self.parse(at, stack, goal.min(self.tokens.len()));
            if at < goal {
                break at;
            }
        };
        passed.into_iter().for_each(|place| self.ends.insert(place, end as u32));
        end
    }

    fn splice_again(&mut self, index: usize, kinds: &[Kind]) {
        let Trial { ref splice, reached: (error, stack), .. } = self.trials[index];
        if self.stuck.get((stack, error as u32)) != Some(index as u32) {
            return;
        }
        let mut trail = Vec::from([splice.after]);
        for &kind in &self.tokens[splice.end()..error] {
            trail.push(self.stacks.step(trail[trail.len() - 1], kind));
        }
        self.splice_near(Some(index), error, &trail[trail.len().saturating_sub(NEAR)..], kinds);
    }

    /// A bracket that a trial has opened is its to close, however far off the error at `end` is.
    fn close_again(&mut self, index: usize, end: usize) {
        let Trial { ref splice, reached: (at, stack), .. } = self.trials[index];
        let (guide, &[opener]) = (self.stacks.guide, &splice.inserted[..]) else { return };
        for &(_, closer) in guide.pairs.iter().filter(|pair| pair.0 == opener) {
            let (_, before) = self.parse(at, stack, end);
            let after = self.stacks.step(before, closer);
            if after != REJECTED && self.trials[index].parent.is_none() {
                self.attempt(
                    Place { parent: Some(index), error: end, at: end, before, is_first: false },
                    0,
                    &[closer],
                    after,
                );
            }
        }
    }

    /// `trail` has the stacks up to the one before the error.
    fn splice_near(
        &mut self,
        parent: Option<usize>,
        error: usize,
        trail: &[Stack],
        kinds: &[Kind],
    ) {
        for place in places(parent, error, error, trail) {
            self.insert(place, kinds, &|_, _| true);
            for deleted in 1..=(self.tokens.len() - 1 - place.at).min(LONGEST_RUN) {
                self.attempt(place, deleted, &[], place.before);
            }
            if place.at == error && (parent.is_none() || self.tokens[error] == END) {
                self.finish(place);
            }
        }
    }

    /// Tries each of `kinds` before a token, and in its place, if `allows` the old and the new.
    fn insert(
        &mut self,
        place: Place,
        kinds: &[Kind],
        allows: &dyn Fn(Option<Kind>, Kind) -> bool,
    ) {
        let (guide, tokens, Place { at, error, .. }) = (self.stacks.guide, self.tokens, place);
        // Most tokens fail for their neighbours alone, which is quick to see. At the error itself, a
        // further splice may supply what must come between.
        let follows = |kind| place.is_first || guide.may_follow(tokens[at - 1], kind);
        let fits = |kind, next: usize| {
            next < tokens.len() && (at == error || guide.may_follow(kind, tokens[next]))
        };
        for &kind in kinds.iter().filter(|&&kind| follows(kind)) {
            for (deleted, old) in [(0, None), (1, Some(tokens[at]))] {
                if old != Some(kind) && fits(kind, at + deleted) && allows(old, kind) {
                    self.steps += 1;
                    match self.stacks.step(place.before, kind) {
                        REJECTED => break,
                        after => self.attempt(place, deleted, &[kind], after),
                    }
                }
            }
        }
    }

    /// Tries the first few tokens of the way to the end, or at the end all of them.
    fn finish(&mut self, place: Place) {
        let (mut way, mut after) = (Vec::new(), place.before);
        if self.tokens[place.at] == END && place.parent.is_none() {
            way = self.finisher.tokens(self.stacks, after);
            after = way.iter().fold(after, |stack, &kind| self.stacks.step(stack, kind));
            if !way.is_empty() {
                self.attempt(place, 0, &way, after);
            }
            return;
        }
        while way.len() < LONGEST_RUN {
            let (_, kind) = self.finisher.way(self.stacks, after);
            after = self.stacks.step(after, kind);
            if after >= ACCEPTED {
                break;
            }
            way.push(kind);
            self.attempt(place, 0, &way, after);
        }
    }

    fn attempt(&mut self, place: Place, deleted: usize, inserted: &[Kind], after: Stack) {
        let Place { parent, error, at, before, .. } = place;
        let goal = (error.max(at + deleted) + QUIET_TOKENS).min(self.tokens.len());
        let reached = self.parse(at + deleted, after, goal);
        // An edit before the error must get past it.
        if at < error && reached.0 <= error {
            return;
        }
        let splice = Splice { at, deleted, inserted: inserted.to_vec(), before, after };
        let mut own = self.cost(parent, &splice) + self.odds.of_distance(error - at);
        // A bracket could close after any operand in it, but is mostly meant to hold them all.
        if at < error && deleted == 0 && self.stacks.guide.closes(inserted[0]) {
            own += 3 * BIT;
        }
        // Text that is deleted cannot be unlikely, and that must not pay for deleting the next error too.
        if deleted > 1 {
            let valid = self.tokens[at..at + deleted]
                .iter()
                .filter(|&&kind| kind != self.stacks.guide.invalid());
            own = own.max(LOST_TOKEN * (valid.count() as Cost - 1));
        }
        let further =
            |parent: usize| self.trials[parent].cost + (own + 2 * BIT).max(FURTHER_SPLICE);
        let (cost, is_stuck, index) =
            (parent.map_or(own, further), reached.0 < goal, self.trials.len());
        if is_stuck {
            let key = (reached.1, reached.0 as u32);
            if self.stuck.get(key).is_some_and(|rival| self.trials[rival as usize].cost <= cost) {
                return;
            }
            self.stuck.insert(key, index as u32);
        }
        self.queue.push(Reverse((cost + if is_stuck { FURTHER_SPLICE } else { 0 }, index)));
        self.trials.push(Trial { parent, splice, cost, reached, is_stuck });
    }

    fn cost(&self, parent: Option<usize>, splice: &Splice) -> Cost {
        let mut before = [self.tokens[splice.at - 2], self.tokens[splice.at - 1]];
        if let Some(last) = parent.map(|parent| &self.trials[parent].splice) {
            let mended = self.tokens[last.at - 2..last.at].iter().chain(&last.inserted);
            for &kind in mended.chain(&self.tokens[last.end()..splice.at]) {
                before = [before[1], kind];
            }
        }
        let (deleted, after) = self.tokens[splice.at..].split_at(splice.deleted);
        // An input that breaks off is one slip, however much it leaves open.
        let counted = if after[0] == END { 2 } else { LONGEST_RUN };
        self.odds.cost(&Change {
            before,
            deleted,
            inserted: &splice.inserted[..splice.inserted.len().min(counted)],
            after: &after[..after.len().min(2)],
            gaps: &self.gaps[splice.at + self.gaps.len() - self.tokens.len()..][..=splice.deleted],
        })
    }

    /// Parses up to the token at `goal` or to an error, and gives that token with the stack before it.
    fn parse(&mut self, mut at: usize, mut stack: Stack, goal: usize) -> (usize, Stack) {
        while at < goal && stack != ACCEPTED {
            self.steps += 1;
            match self.stacks.step(stack, self.tokens[at]) {
                REJECTED => break,
                next => (at, stack) = (at + 1, next),
            }
        }
        (at, stack)
    }
}
