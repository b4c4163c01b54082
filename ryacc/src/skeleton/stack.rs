//! The parser's stack of states and spans. Values are on stacks of their own, one for each type.
//!
//! The current state is not on it: a frame holds a symbol with the state *before* it. So a reduction
//! leaves the frame of the rule's first symbol as it is, and only an empty rule writes over a frame.

use super::lookup::{Gotos, goto};
use super::{Control, Position, Span, Vec};

/// What the parser keeps of a symbol, apart from its value.
#[derive(Clone, Copy, Default)]
pub struct Frame<P: Position> {
    pub state: u32,
    //@if spans
    start: P::Start,
    /// Where the last token before the symbol ends.
    end_before: P,
    //@else
    //@ no_span: super::PhantomData<P>,
    //@end
}

#[derive(Default)]
pub struct Stack<P: Position = usize> {
    /// Those from `top` on are spare.
    pub frames: Vec<Frame<P>>,
    pub top: usize,
    /// Where the last token that was shifted ends.
    pub end: P,
}

impl<P: Position> Stack<P> {
    #[inline(always)]
    pub fn push(&mut self, state: usize, span: Span<P>) {
        self.push_frame(state, span.start.as_start());
        self.end = span.end;
    }

    #[inline(always)]
    fn push_frame(&mut self, state: usize, start: P::Start) {
        while self.top >= self.frames.len() {
            // By value: a reference would force the whole stack out of the registers.
            self.frames = grown(core::mem::take(&mut self.frames));
        }
        let frame = &mut self.frames[self.top];
        frame.state = state as u32;
        //@if spans
        (frame.start, frame.end_before) = (start, self.end);
        //@end
        self.top += 1;
    }

    //@if recovers
    /// Removes the top `count` symbols, of which there is at least one, and gives the state before them.
    pub fn pop(&mut self, count: usize) -> usize {
        self.top -= count;
        let frame = self.frames[self.top];
        //@if spans
        self.end = frame.end_before;
        //@end
        frame.state as usize
    }

    /// Where the top symbol starts, if it covers a token.
    pub fn top_start(&self) -> Option<P> {
        //@if spans
        first_start(&self.frames[self.top - 1..self.top])
        //@else
        //@ None
        //@end
    }

    //@end
    //@if direct
    /// Like `push`, for a token that is reduced at once with the symbols before it: it needs no frame.
    #[inline(always)]
    pub fn pass(&mut self, span: Span<P>) {
        self.top += 1;
        self.end = span.end;
    }

    //@end
    /// The state before the top symbol.
    #[inline(always)]
    pub fn state_before(&self) -> usize {
        self.frames[self.top - 1].state as usize
    }

    /// Makes one symbol of the top `length`.
    #[inline(always)]
    pub fn reduce(&mut self, length: usize) {
        self.top -= length - 1;
    }

    /// The same, for a rule whose first symbol may be empty.
    #[inline(always)]
    pub fn reduce_nullable(&mut self, length: usize) {
        //@if spans
        let first = self.top - length;
        if P::of_start(self.frames[first].start).is_none() {
            start_later(&mut self.frames[first..self.top]);
        }
        //@end
        self.reduce(length);
    }

    /// The same, for an empty rule that `state` reduces.
    #[inline(always)]
    pub fn reduce_empty<F>(&mut self, state: usize, control: &mut Control<F>) {
        control.mark.save_from(self.top, &self.frames);
        self.push_frame(state, P::NOWHERE);
    }

    //@if reduces_by_calls
    /// Reduces and gives the next target, in one call: a large grammar has thousands of these.
    #[inline(never)]
    pub fn reduce_to<const NULLABLE: bool>(&mut self, lhs: Gotos, length: usize) -> usize {
        if NULLABLE {
            self.reduce_nullable(length)
        } else {
            self.reduce(length)
        }
        goto(lhs, self.state_before())
    }

    /// The same, for an empty rule.
    #[inline(never)]
    pub fn reduce_empty_to<F>(
        &mut self,
        lhs: Gotos,
        state: usize,
        control: &mut Control<F>,
    ) -> usize {
        self.reduce_empty(state, control);
        goto(lhs, state)
    }

    //@end
    /// The span of the `count` symbols under the top `above`.
    #[inline(always)]
    pub fn span(&self, above: usize, count: usize) -> Span<P> {
        //@if spans
        let after = self.top.saturating_sub(above);
        let end = if after == self.top { self.end } else { self.frames[after].end_before };
        let start = first_start(&self.frames[after.saturating_sub(count)..after]);
        Span { start: start.unwrap_or(end), end }
        //@else
        //@ Span { start: self.end, end: self.end }
        //@end
    }
}

#[cold]
#[inline(never)]
fn grown<P: Position>(mut frames: Vec<Frame<P>>) -> Vec<Frame<P>> {
    frames.resize((2 * frames.len()).max(32), Frame::default());
    frames
}

//@if spans
#[inline(never)]
fn start_later<P: Position>(frames: &mut [Frame<P>]) {
    frames[0].start = first_start(frames).map_or(P::NOWHERE, P::as_start);
}

#[inline(always)]
fn first_start<P: Position>(frames: &[Frame<P>]) -> Option<P> {
    frames.iter().find_map(|frame| P::of_start(frame.start))
}
//@end
