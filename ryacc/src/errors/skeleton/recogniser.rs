//! Runs ahead of the parser, on the kinds of tokens alone, and decides on repairs.
//!
//! Tokens are counted from the start of the input. What is decided depends only on the tokens, never on
//! how many have arrived, so a push parser repairs as any other does.

use super::Vec;
use super::alloc::collections::VecDeque;
use super::explain::{self, Fate};
use super::finish::Finisher;
use super::guide::{END, Guide, Kind, State};
use super::odds::{BEFORE_INPUT, Odds};
use super::search::{QUIET_TOKENS, Search, Splice};
use super::stacks::{ACCEPTED, REJECTED, Stack, Stacks};

/// How far the search looks past an error, as a multiple of how far it looks back.
const HORIZON: usize = 8;
/// How many tokens before an error the odds are learned from.
const MEMORY: usize = 2000;
/// The steps that one search may take, and what each token of the input adds to the account that
/// pays for them. So a lone error is searched well, and nonsense takes linear time.
const MAX_STEPS: usize = 20_000;
const STEPS_PER_TOKEN: usize = 50;
/// In nonsense, an error ends after so many splices.
const MAX_SPLICES: usize = 16;
/// Stacks that are no longer needed are forgotten when they have grown to this size.
const MIN_GARBAGE: usize = 1 << 15;

/// An error and its repair.
pub struct Fault {
    /// The token where it showed, and those that could have stood there.
    pub found: Kind,
    pub expected: Vec<Kind>,
    /// Each with the phrase for what its first token starts.
    pub splices: Vec<(Splice, Option<u32>)>,
    /// The token that the first splice closes, and the number of symbols under that.
    pub opener: Option<(Kind, usize)>,
    /// An error that shows before this token is part of this one.
    quiet_until: usize,
}

impl Fault {
    /// The token that its first edit stands before.
    pub fn start(&self) -> usize {
        self.splices[0].0.at
    }
}

pub struct Recogniser<'g> {
    stacks: Stacks<'g>,
    finisher: Finisher,
    odds: Odds<'g>,
    /// The tokens from the one at `forgotten` on.
    pub tokens: Vec<Kind>,
    forgotten: usize,
    /// No further edit will stand before this token.
    settled: usize,
    /// The stack before each token from `settled` on, as far as they are right. The first is alive.
    trail: Vec<Stack>,
    pub faults: VecDeque<Fault>,
    /// The odds have been learned up to this token.
    learned: usize,
    steps: usize,
    max_size: usize,
}

/// Whether any input is accepted from this start state. A [`Recogniser`] needs that.
pub fn can_end(guide: &Guide, start: State) -> bool {
    Finisher::default().is_alive(&mut Stacks::new(guide, start), Stacks::START)
}

impl<'g> Recogniser<'g> {
    /// The index of the first token.
    pub const FIRST: usize = BEFORE_INPUT.len();

    pub fn new(guide: &'g Guide, start: State) -> Self {
        Self {
            stacks: Stacks::new(guide, start),
            finisher: Finisher::default(),
            odds: Odds::new(guide),
            tokens: Vec::from(BEFORE_INPUT),
            forgotten: 0,
            settled: Self::FIRST,
            trail: Vec::from([Stacks::START]),
            faults: VecDeque::new(),
            learned: Self::FIRST,
            steps: 0,
            max_size: MIN_GARBAGE,
        }
    }

    /// Whether the tokens so far, as they have been repaired, are a sentence.
    pub fn can_finish(&mut self) -> bool {
        let stack = self.trail[self.trail.len() - 1];
        self.reached() == self.arrived() && self.stacks.step(stack, END) == ACCEPTED
    }

    pub fn kind(&self, index: usize) -> Kind {
        self.tokens[index - self.forgotten]
    }

    /// Says that the parser has had the tokens before `index`.
    pub fn forget(&mut self, index: usize) {
        if index - self.forgotten > (4 * MEMORY).max(self.tokens.len() / 2) {
            let count = index - self.forgotten - 2 * MEMORY;
            self.tokens.drain(..count);
            self.forgotten += count;
        }
    }

    pub fn arrived(&self) -> usize {
        self.forgotten + self.tokens.len()
    }

    fn reached(&self) -> usize {
        self.settled + self.trail.len() - 1
    }

    /// Takes the word of another that the tokens before `index` are right, and lead to these states.
    /// Refuses if that may be a dead end.
    pub fn skip_to(&mut self, index: usize, states: &[State]) -> bool {
        self.prove_start();
        self.collect_garbage();
        let stack =
            states[1..].iter().fold(Stacks::START, |stack, &state| self.stacks.push(stack, state));
        let is_alive = self.finisher.is_alive(&mut self.stacks, stack);
        if is_alive {
            (self.settled, self.trail) = (index, Vec::from([stack]));
        }
        is_alive
    }

    /// `can_end` holds, and as the first search this one goes the same way.
    fn prove_start(&mut self) {
        self.finisher.is_alive(&mut self.stacks, self.trail[0]);
    }

    /// Checks and repairs the tokens that have arrived. Gives the first that the parser must wait for.
    /// `gap_before` gives the width of the gap before a token that it has not had.
    pub fn advance(&mut self, gap_before: &dyn Fn(usize) -> usize) -> usize {
        let window = self.stacks.guide.window;
        let has_ended = self.arrived() > Self::FIRST && self.tokens.last() == Some(&END);
        self.prove_start();
        loop {
            self.collect_garbage();
            let mut stack = self.trail[self.trail.len() - 1];
            let unchecked = self.reached() - self.forgotten;
            for &kind in &self.tokens[unchecked..] {
                stack = self.stacks.step(stack, kind);
                if stack >= ACCEPTED {
                    break;
                }
                self.trail.push(stack);
            }
            let horizon = self.reached() + HORIZON * (window + 2);
            match stack {
                ACCEPTED => return self.arrived(),
                REJECTED if has_ended || horizon <= self.arrived() => {
                    self.repair(horizon.min(self.arrived()), gap_before)
                }
                _ => break,
            }
        }
        let settled = self.reached().saturating_sub(window).max(self.settled);
        if self.finisher.is_alive(&mut self.stacks, self.trail[settled - self.settled]) {
            self.trail.drain(..settled - self.settled);
            self.settled = settled;
        }
        let open = self.faults.back().filter(|fault| self.reached() < fault.quiet_until);
        open.map_or(self.settled, Fault::start)
    }

    /// Repairs the error at the end of the trail.
    #[cold]
    fn repair(&mut self, horizon: usize, gap_before: &dyn Fn(usize) -> usize) {
        let (error, window) = (self.reached(), self.stacks.guide.window);
        let unlearned = self.learned.max(error.saturating_sub(MEMORY));
        self.odds.learn(&self.tokens[unlearned - 2 - self.forgotten..horizon - self.forgotten]);
        let first = error.saturating_sub(window).max(self.settled);
        // Spans do not tell where lines end, but a line's end with the next one's indentation is wide.
        let gaps: Vec<bool> = (first..horizon).map(|index| gap_before(index) > 1).collect();
        for index in first.max(self.learned)..horizon {
            self.odds.learn_gap(self.kind(index - 1), gaps[index - first]);
        }
        self.learned = horizon;

        // Steps that were not used in time lapse.
        let earned = STEPS_PER_TOKEN.saturating_mul(error).saturating_add(8 * MAX_STEPS);
        self.steps = self.steps.max(earned - 8 * MAX_STEPS);
        let budget = earned.saturating_sub(self.steps).min(MAX_STEPS);

        let trail = &self.trail[first - self.settled..];
        let tokens = &self.tokens[..horizon - self.forgotten];
        let mut search =
            Search::new(&mut self.stacks, &mut self.finisher, &self.odds, tokens, &gaps);
        let found = search.run(error - self.forgotten, trail, budget);
        self.steps = self.steps.saturating_add(search.steps);
        let mut splices = found.unwrap_or_else(|| Vec::from([self.last_resort()]));
        splices.iter_mut().for_each(|splice| splice.at += self.forgotten);
        self.record(splices);
    }

    /// Deletes the token that is wrong, or at the end inserts all that is missing. If the parser is in a
    /// dead end, the tokens that led into it are deleted too.
    fn last_resort(&mut self) -> Splice {
        let mut is_alive = |&stack: &Stack| self.finisher.is_alive(&mut self.stacks, stack);
        let index = self.trail.iter().rposition(&mut is_alive).unwrap_or(0);
        let (at, before) = (self.settled + index - self.forgotten, self.trail[index]);
        let deleted = self.trail.len() - 1 - index;
        if self.tokens[at + deleted] != END {
            return Splice {
                at,
                deleted: deleted + 1,
                inserted: Vec::new(),
                before,
                after: before,
            };
        }
        let inserted = self.finisher.tokens(&mut self.stacks, before);
        let after = inserted.iter().fold(before, |stack, &kind| self.stacks.step(stack, kind));
        Splice { at, deleted, inserted, before, after }
    }

    fn record(&mut self, splices: Vec<Splice>) {
        let error = self.reached();
        let goes_on =
            |fault: &mut Fault| error < fault.quiet_until && fault.splices.len() < MAX_SPLICES;
        let mut fault = self.faults.pop_back_if(goes_on);
        let mut shown = (error, self.trail[self.trail.len() - 1]);
        for splice in splices {
            // A lexical error has its own message, which must not hide that for an earlier slip.
            let is_lexical =
                (splice.at..splice.end()).any(|at| self.kind(at) == self.stacks.guide.invalid());
            if is_lexical && fault.is_some() && splice.at > self.settled + 1 {
                self.faults.extend(fault.take());
                shown = (splice.at, splice.before);
            }
            let mut longer = fault.unwrap_or_else(|| self.new_fault(shown, &splice));
            (self.settled, self.trail) = (splice.end(), Vec::from([splice.after]));
            let heading =
                splice.inserted.first().and_then(|&kind| self.fate(splice.before, kind).declared);
            longer.splices.push((splice, heading));
            longer.quiet_until = error.max(self.settled) + QUIET_TOKENS;
            fault = Some(longer);
        }
        self.faults.extend(fault);
    }

    /// For an error that shows at a token, after a stack.
    fn new_fault(&mut self, (at, stack): (usize, Stack), first: &Splice) -> Fault {
        let kinds = core::iter::once(END).chain(self.stacks.guide.tokens());
        Fault {
            found: self.kind(at),
            expected: kinds.filter(|&kind| self.stacks.step(stack, kind) != REJECTED).collect(),
            splices: Vec::new(),
            opener: self.opener(first),
            quiet_until: 0,
        }
    }

    /// The first token of the input that an inserted token closes.
    fn opener(&mut self, splice: &Splice) -> Option<(Kind, usize)> {
        let mut stack = splice.before;
        for &kind in splice.inserted.iter().take_while(|&&kind| !self.stacks.guide.opens(kind)) {
            if let Some((opener, above)) = self.fate(stack, kind).opener {
                return Some((opener, self.stacks.depth(stack) as usize - 1 - above));
            }
            stack = self.stacks.step(stack, kind);
        }
        None
    }

    fn fate(&self, stack: Stack, kind: Kind) -> Fate {
        let states = self.stacks.downwards(stack).map(|stack| self.stacks.top(stack));
        explain::fate(self.stacks.guide, states, kind)
    }

    /// Keeps memory in proportion to the depth of the stack, however long the input is.
    fn collect_garbage(&mut self) {
        if self.stacks.size() < self.max_size {
            return;
        }
        let guide = self.stacks.guide;
        // A search that starts afresh might not find the way again.
        let way =
            guide.has_dead_ends.then(|| self.finisher.tokens(&mut self.stacks, self.trail[0]));
        self.stacks.keep_only(&mut self.trail);
        self.finisher = Finisher::default();
        if let Some(way) = way {
            self.finisher.adopt(&mut self.stacks, self.trail[0], &way);
        }
        self.max_size = MIN_GARBAGE + self.stacks.size() * (4 + guide.words.len() / 16);
    }
}
