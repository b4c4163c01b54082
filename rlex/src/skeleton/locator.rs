//! Finds the lines and columns of spans, apart from the matching.
//!
//! The locator looks ahead to the end of a `Stretch`, which is mostly the end of the line. So most
//! tokens cost it one comparison.

use super::core::ops::Range;
use super::*;

/// Whether a span can start before the end of the last one that was asked for.
//@if Revisits
const REVISITS_TEXT: bool = true;
//@else
//@ const REVISITS_TEXT: bool = false;
//@end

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
        Self {
            input,
            behind: Stretch::FIRST,
            ahead: Stretch::FIRST,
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
        let [first, last] = if REVISITS_TEXT && start < self.ahead.from {
            [self.go_back(input, start, end), self.ahead.line_column(end)]
        } else if end <= self.ahead.plain_until {
            [start, end].map(|offset| self.ahead.plain_line_column(offset))
        } else {
            self.ahead.move_to(input, start);
            let first = self.ahead.line_column(start);
            if REVISITS_TEXT && end > self.ahead.until {
                self.behind = self.ahead;
            }
            self.ahead.move_to(input, end);
            [first, self.ahead.line_column(end)]
        };
        self.position(start, first)..self.position(end, last)
    }

    #[inline(always)]
    fn position(&self, offset: usize, (line, column): (usize, usize)) -> Position {
        Position { input: self.input, offset, line, column }
    }

    /// Moves over a span that starts before the last stretch, and gives the line and column of its
    /// start. `ahead` stays if it can, so that a token that `yymore` lengthens is read only once.
    #[cold]
    fn go_back(&mut self, input: &Input<'_>, start: usize, end: usize) -> (usize, usize) {
        self.behind.move_to(input, start);
        if end < self.ahead.from {
            self.ahead = self.behind;
        }
        self.ahead.move_to(input, end);
        self.behind.line_column(start)
    }

    /// Notes that no span will start before `offset`. The text before it is then not needed.
    #[inline]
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
