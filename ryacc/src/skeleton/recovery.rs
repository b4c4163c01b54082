//! Syntax errors: the tokens that were expected, and yacc's recovery by the `error` token.

use super::error::Cause;
use super::lookup::{END, ERROR, INVALID, action, goto, gotos_of};
use super::tables::*;
//@if trace
use super::trace;
//@end
use super::{Driver, ParseError, Span, Stack, Values, Vec};

/// After an error, so many tokens must be shifted before the next is reported.
const QUIET_TOKENS: u64 = 3;

/// Where the parser stood when it read its lookahead. Default reductions may have followed, after which
/// fewer tokens would seem possible than were.
#[derive(Default)]
pub struct Mark {
    target: usize,
    pub top: usize,
    /// The frames under `top` that empty rules have written over since, with their states.
    pub overwritten: Vec<(usize, u32)>,
    /// Whether `parse.lac` has passed the lookahead.
    is_checked: bool,
}

impl Mark {
    #[inline(always)]
    pub fn set(&mut self, target: usize, top: usize) {
        (self.target, self.top) = (target, top);
        self.is_checked &= !CHECKS_LOOKAHEAD;
        if HAS_EMPTY_RULES {
            self.overwritten.clear();
        }
    }

    /// The same as `leads_to_shift`, which need be asked only once for a lookahead.
    pub fn allows(&mut self, stack: &mut Stack, kind: usize) -> bool {
        self.is_checked = self.is_checked || self.leads_to_shift(stack, kind);
        self.is_checked
    }

    /// Whether a token of this kind would have been shifted from the mark.
    pub fn leads_to_shift(&mut self, stack: &mut Stack, kind: usize) -> bool {
        let mut swap = |(index, state): &mut (usize, u32)| {
            core::mem::swap(&mut stack.frames[*index].state, state)
        };
        self.overwritten.iter_mut().rev().for_each(&mut swap);
        let shifts = self.simulate(stack, kind);
        let swap = |(index, state): &mut (usize, u32)| {
            core::mem::swap(&mut stack.frames[*index].state, state)
        };
        self.overwritten.iter_mut().for_each(swap);
        shifts
    }

    /// Reduces without actions and without changing the stack.
    fn simulate(&self, stack: &Stack, kind: usize) -> bool {
        let (mut target, mut top) = (self.target, self.top);
        let mut pushed = Vec::new();
        loop {
            let (code, state) = match target.checked_sub(ROWS) {
                Some(code) => (code, code),
                None => match action(target, kind) {
                    (action, _) if action < SHIFTS => return true,
                    (action, state) => (action - SHIFTS, state),
                },
            };
            if code == REJECT {
                return false;
            }
            pushed.push(state);
            let (length, lhs) = RULE.pair(code);
            for _ in 0..length {
                if pushed.pop().is_none() {
                    top -= 1;
                }
            }
            let below =
                pushed.last().copied().unwrap_or_else(|| stack.frames[top - 1].state as usize);
            target = goto(gotos_of(lhs), below);
        }
    }
}

/// Where errors have been met since the input last advanced. `yyerrok` or `YYERROR` in an `error` rule
/// can bring the parser back to one of these for ever.
#[derive(Default)]
pub struct Stalls {
    shifts: u64,
    /// A state, and the least height of the stack under it.
    places: Vec<(usize, usize)>,
}

impl Stalls {
    fn has_come_round(&mut self, shifts: u64, state: usize, top: usize) -> bool {
        if core::mem::replace(&mut self.shifts, shifts) != shifts {
            self.places.clear();
        }
        match self.places.iter_mut().find(|place| place.0 == state) {
            Some(place) if place.1 <= top => return true,
            Some(place) => place.1 = top,
            None => self.places.push((state, top)),
        }
        false
    }
}

impl<V: Values, E> Driver<V, E> {
    /// Whether the input could end here, where the parser is waiting for a token.
    pub fn can_finish(&self) -> bool {
        self.control.mark.simulate(&self.stack, END)
    }

    /// The lookahead has no action in `state`. Tells whether the parse can go on.
    pub(super) fn recover_from_token(
        &mut self,
        state: usize,
        report: &mut dyn FnMut(ParseError<E>) -> Result<(), ParseError<E>>,
    ) -> Result<bool, ParseError<E>> {
        let Some((kind, span)) = self.lookahead.as_ref().map(|ahead| (ahead.kind, ahead.span))
        else {
            super::out_of_step()
        };
        let stalled = self.stalls.has_come_round(self.control.shifts, state, self.stack.top);
        if stalled || self.control.quiet_until == self.control.shifts + QUIET_TOKENS {
            if !self.discard_lookahead() {
                return Ok(false);
            }
        } else if !self.control.recovering() {
            self.control.errors += 1;
            let is_expected = |&kind: &usize| {
                kind != ERROR && self.control.mark.leads_to_shift(&mut self.stack, kind)
            };
            let expected = (0..INVALID).filter(is_expected).map(|kind| TOKEN_NAMES[kind]).collect();
            let cause = Cause::Token { kind, expected, lexical: self.lexical.take() };
            report(ParseError::new(span, cause))?;
        }
        Ok(self.shift_error(state, span))
    }

    /// `YYERROR`, in a rule of `length` symbols whose values its action has taken.
    pub(super) fn recover_from_action(
        &mut self,
        mut state: usize,
        length: usize,
        mut span: Span,
    ) -> bool {
        self.control.errors += 1;
        if length > 0 {
            state = self.stack.pop(length);
        }
        span.end = self.lookahead.as_ref().map_or(span.end, |ahead| ahead.span.end);
        // Past `STATES`, so that these places differ from those of errors on a token.
        let stalled =
            self.stalls.has_come_round(self.control.shifts, STATES + state, self.stack.top);
        (!stalled || self.discard_lookahead()) && self.shift_error(state, span)
    }

    /// Tells whether there was one to discard. The end of the input stays.
    pub(super) fn discard_lookahead(&mut self) -> bool {
        let Some(discarded) = self.lookahead.take_if(|ahead| ahead.kind != END) else {
            return false;
        };
        //@if trace
        trace::token("Discarding", discarded.kind);
        //@end
        self.lexical = None;
        self.stalls.places.clear();
        true
    }

    /// Pops to a state that shifts `error`, and shifts it. It covers all that was popped, and `span`.
    fn shift_error(&mut self, mut state: usize, mut span: Span) -> bool {
        self.control.quiet_until = self.control.shifts + QUIET_TOKENS;
        self.target = loop {
            match state.checked_sub(FIRST_READER).map(|row| action(row, ERROR).0) {
                Some(action) if action < SHIFTS => break action,
                _ if self.stack.top == 0 => return false,
                _ => {}
            }
            //@if trace
            trace::pop(state);
            //@end
            self.values.discard(VALUE_STACK.at(state));
            let popped = self.stack.span(0, 1);
            if popped.start != popped.end {
                span.start = popped.start;
            }
            state = self.stack.pop(1);
        };
        //@if trace
        trace::shift(ERROR, state);
        //@end
        self.stack.push(state, span);
        self.values.shift(None, ERROR, span);
        self.control.mark.set(self.target, self.stack.top);
        true
    }
}
