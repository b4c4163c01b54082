//! Finds the lines and columns of offsets, apart from the matching.
//!
//! Up to the next newline or character beyond ASCII, a column is its offset less a constant. The
//! locator looks ahead to that byte, so most tokens cost it two comparisons.

use super::core::ops::Range;
use super::*;

/// The locator looks no further ahead than this, in case the program wants only a few tokens.
const LOOKAHEAD: usize = 1024;

/// The offsets `from..=until`, which lie on one line with one byte for each column.
#[derive(Clone, Copy)]
struct Stretch {
    from: usize,
    until: usize,
    line: usize,
    /// The offset that column 0 would have. It may wrap round.
    origin: usize,
}

impl Stretch {
    #[inline(always)]
    fn line_column(&self, offset: usize) -> (usize, usize) {
        (self.line, offset.wrapping_sub(self.origin))
    }

    /// Becomes the stretch that holds `offset`, unless that lies before it.
    #[inline(always)]
    fn move_to(&mut self, input: &Input<'_>, offset: usize) {
        let text = as_bytes(input.text());
        while self.until < offset {
            let (mut at, end) = (input.index(self.until), input.index(offset));
            if text[at] == b'\n' {
                (self.line, self.origin, at) = (self.line + 1, self.until, at + 1);
            } else {
                while at < end && text[at] != b'\n' {
                    let continues = HAS_WIDE_CHARACTERS && text[at] & 0xc0 == 0x80;
                    (self.origin, at) = (self.origin.wrapping_add(usize::from(continues)), at + 1);
                }
            }
            let near = &text[..text.len().min(at + LOOKAHEAD)];
            let plain =
                [(0, b'\n' - 1), (b'\n' + 1, if HAS_WIDE_CHARACTERS { 0x7f } else { 0xff })];
            (self.from, self.until) = (input.offset(at), input.offset(run_within(near, at, plain)));
        }
    }
}

#[derive(Clone)]
pub struct Locator {
    input: usize,
    /// Where a span has started. No later span starts before it, except after `unput`.
    behind: Stretch,
    /// Where the last span has ended. `yymore`, `yyless` and `REJECT` go back from it.
    ahead: Stretch,
    //@if Unput
    /// The position of each byte that `unput` may have written over, up to `behind`.
    overwritten: alloc::collections::VecDeque<Position>,
    //@end
}

impl Locator {
    pub fn new(input: usize) -> Self {
        let start = Stretch { from: 0, until: 0, line: 1, origin: usize::MAX };
        Self {
            input,
            behind: start,
            ahead: start,
            //@if Unput
            overwritten: Default::default(),
            //@end
        }
    }

    #[inline(always)]
    pub fn span(
        &mut self,
        input: &Input<'_>,
        Range { start, end }: Range<usize>,
    ) -> Range<Position> {
        //@if Unput
        if start < self.behind.from {
            return self.recall(input, start)..self.recall(input, end);
        }
        //@end
        let first = match self.ahead.from <= start && end <= self.ahead.until {
            true => self.ahead.line_column(start),
            false => self.cross(input, start, end),
        };
        self.position(start, first)..self.position(end, self.ahead.line_column(end))
    }

    #[inline(always)]
    fn position(&self, offset: usize, (line, column): (usize, usize)) -> Position {
        Position { input: self.input, offset, line, column }
    }

    /// Moves over a span that is not all in one stretch, and gives the line and column of its start.
    #[inline(never)]
    fn cross(&mut self, input: &Input<'_>, start: usize, end: usize) -> (usize, usize) {
        self.pass(input, start);
        if end < self.ahead.from {
            self.ahead = self.behind;
        }
        self.ahead.move_to(input, end);
        self.behind.line_column(start)
    }

    /// Notes that no span will start before `offset`. The text before it is then not needed.
    #[inline(always)]
    pub fn pass(&mut self, input: &Input<'_>, offset: usize) {
        if self.ahead.from <= offset {
            self.ahead.move_to(input, offset);
            self.behind = self.ahead;
        } else {
            self.behind.move_to(input, offset);
        }
    }
    //@if Unput

    /// Notes the positions of `start..=end`, before `unput` writes over the text up to `end`.
    pub fn remember(&mut self, input: &Input<'_>, start: usize, end: usize) {
        while self.overwritten.front().is_some_and(|first| first.offset < start) {
            self.overwritten.pop_front();
        }
        for offset in self.overwritten.back().map_or(start, |last| last.offset + 1)..=end {
            self.pass(input, offset);
            self.overwritten.push_back(self.position(offset, self.behind.line_column(offset)));
        }
    }

    /// The position of an offset that may lie in text from `unput`. Text that reaches back before
    /// the match that put it there is taken to stand on that match's first line.
    fn recall(&self, input: &Input<'_>, offset: usize) -> Position {
        match self.overwritten.front().filter(|_| offset < self.behind.from) {
            Some(first) if offset < first.offset => {
                let column = first.column.saturating_sub(first.offset - offset).max(1);
                self.position(offset, (first.line, column))
            }
            Some(first) => *self.overwritten.get(offset - first.offset).unwrap_or(first),
            None => {
                let mut stretch = self.behind;
                stretch.move_to(input, offset);
                self.position(offset, stretch.line_column(offset))
            }
        }
    }
    //@end
}
