//! The table engine: finds the longest match in linear time, and can stop and go on anywhere.

use super::alloc::collections::BTreeSet;

/// The number of the default rule.
pub const UNMATCHED: u32 = 0;
const DEAD: u32 = 0;

/// A search that reads further than this past its match is remembered, so that none repeats it.
pub const FAR: usize = 32;
/// Failed searches are noted at every offset that is a multiple of this.
const STRIDE: usize = 16;

/// The index of a start state. `nonempty` leaves out matches that are all trailing context.
#[inline(always)]
pub fn entry(condition: usize, at_line_start: bool, nonempty: bool) -> usize {
    4 * condition + 2 * usize::from(nonempty) + usize::from(at_line_start)
}

/// Little-endian numbers of `width` bytes each.
pub struct Numbers<'a> {
    pub width: usize,
    pub bytes: &'a [u8],
}

impl Numbers<'_> {
    #[inline(always)]
    fn get(&self, index: usize) -> u32 {
        match self.bytes[index * self.width..][..self.width] {
            [a] => u32::from(a),
            [a, b] => u32::from_le_bytes([a, b, 0, 0]),
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]),
            _ => core::unreachable!(),
        }
    }
}

pub struct Tables<'a> {
    pub class_of: &'a [u8; 256],
    pub class_count: usize,
    /// A row for each state, with a target for each class.
    pub moves: Numbers<'a>,
    /// For each state, the rule that it accepts, or [`UNMATCHED`].
    pub winners: Numbers<'a>,
    /// A state for each [`entry`].
    pub starts: &'a [u32],
}

impl Tables<'_> {
    #[inline(always)]
    pub fn step(&self, state: u32, byte: u8) -> u32 {
        let class = usize::from(self.class_of[usize::from(byte)]);
        self.moves.get(state as usize * self.class_count + class)
    }

    #[inline(always)]
    pub fn winner(&self, state: u32) -> u32 {
        self.winners.get(state as usize)
    }

    fn has_moves(&self, state: u32) -> bool {
        let row = state as usize * self.class_count;
        (row..row + self.class_count).any(|index| self.moves.get(index) != DEAD)
    }
}

/// Offsets and states from which the automaton is known to accept nothing more (Reps, 1998).
#[derive(Clone, Default)]
pub struct Failures(BTreeSet<(usize, u32)>);

impl Failures {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn forget_before(&mut self, offset: usize) {
        while self.0.first().is_some_and(|first| first.0 < offset) {
            self.0.pop_first();
        }
    }
}

/// The search for one match.
pub struct Search {
    state: u32,
    at: usize,
    /// The longest match so far: its rule, its end, and the state there.
    rule: u32,
    end: usize,
    end_state: u32,
}

impl Search {
    pub fn new(state: u32, at: usize) -> Self {
        Self { state, at, rule: UNMATCHED, end: at, end_state: state }
    }

    /// Reads on in `text`, and tells whether more text could make the match longer.
    #[inline(always)]
    pub fn advance(&mut self, tables: &Tables<'_>, text: &[u8], failures: &Failures) -> bool {
        let may_repeat = !failures.is_empty();
        while let Some(&byte) = text.get(self.at) {
            let is_noted = may_repeat && self.at & (STRIDE - 1) == 0;
            let next = tables.step(self.state, byte);
            if next == DEAD || is_noted && failures.0.contains(&(self.at, self.state)) {
                return false;
            }
            (self.state, self.at) = (next, self.at + 1);
            if tables.winner(next) != UNMATCHED {
                (self.rule, self.end, self.end_state) = (tables.winner(next), self.at, next);
            }
        }
        tables.has_moves(self.state)
    }

    /// The rule and the end of the match. Notes what was read in vain after it.
    #[inline(always)]
    pub fn finish(self, tables: &Tables<'_>, text: &[u8], failures: &mut Failures) -> (u32, usize) {
        if self.at - self.end > FAR {
            let mut state = self.end_state;
            for (at, &byte) in (self.end..).zip(&text[self.end..self.at]) {
                if at & (STRIDE - 1) == 0 {
                    failures.0.insert((at, state));
                }
                state = tables.step(state, byte);
            }
        }
        (self.rule, self.end)
    }
}
