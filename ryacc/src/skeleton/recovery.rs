//! Syntax errors, and yacc's recovery from them by the `error` token.

use super::error::Cause;
use super::lookup::{END, ERROR, INVALID, action};
use super::tables::*;
//@if trace
use super::trace;
//@end
use super::{Driver, ParseError, Span, Values};

/// After an error, so many tokens must be shifted before the next is reported.
const QUIET_TOKENS: u64 = 3;

impl<V: Values, E> Driver<V, E> {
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
                kind != ERROR && self.control.mark.leads_to_shift(&self.stack.frames, kind)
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
        self.stalls.note_discard();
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
