//! Yacc's recovery from syntax errors, by the `error` token.

use super::driver::{Lookahead, Report};
use super::lookup::{ERROR, action};
use super::tables::*;
//@if trace
use super::trace;
//@end
use super::{Driver, Fault, Span, Values};

/// After an error, so many tokens must be shifted before the next is reported.
const QUIET_TOKENS: u64 = 3;

impl<V: Values, E> Driver<V, E> {
    /// The lookahead has no action in `state`. Tells whether the parse can go on.
    pub(super) fn recover_from_token(
        &mut self,
        state: usize,
        report: &mut Report<V, E>,
    ) -> Result<bool, Fault<V, E>> {
        let Some(span) = self.lookahead.as_ref().map(|ahead| ahead.span) else {
            super::out_of_step()
        };
        let stalled = self.stalls.has_come_round(self.control.shifts, state, self.stack.top);
        let discards = stalled || self.control.quiet_until == self.control.shifts + QUIET_TOKENS;
        let is_reported = !discards && !self.control.recovering();
        //@if helpful
        let is_reported = is_reported || self.lexical.is_some();
        //@end
        if is_reported {
            self.control.errors += 1;
            report(self.syntax_error())?;
        }
        if discards && !self.discard_lookahead() {
            return Ok(false);
        }
        //@if reduces_on_error
        // Nothing has been reduced on the wrong token. What is whole before `error` still must be.
        if !discards && self.control.mark.leads_to_shift(&self.stack.frames, ERROR) {
            self.postponed = self.lookahead.replace(Lookahead { token: None, kind: ERROR, span });
            self.control.mark.set(self.target, self.stack.top);
            return Ok(true);
        }
        //@end
        Ok(self.shift_error(state, span))
    }

    //@if reduces_on_error
    /// `error` has been shifted as a lookahead. That is no advance in the input.
    pub(super) fn resume_after_error(&mut self) {
        self.control.shifts -= 1;
        self.control.quiet_until = self.control.shifts + QUIET_TOKENS;
        self.control.mark.set(self.target, self.stack.top);
        self.lookahead = self.postponed.take();
    }

    //@end
    /// `YYERROR`, in a rule of `length` symbols whose values its action has taken.
    pub(super) fn recover_from_action(
        &mut self,
        mut state: usize,
        length: usize,
        mut span: Span<V::Position>,
    ) -> bool {
        self.control.errors += 1;
        //@if reduces_on_error
        if self.lookahead.as_ref().is_some_and(|ahead| ahead.kind == ERROR) {
            self.lookahead = self.postponed.take();
        }
        //@end
        if length > 0 {
            state = self.stack.pop(length);
        }
        span.end = self.lookahead.as_ref().map_or(span.end, |ahead| ahead.span.end);
        // Past `STATES`, so that these places differ from those of errors on a token.
        let stalled =
            self.stalls.has_come_round(self.control.shifts, STATES + state, self.stack.top);
        (!stalled || self.discard_lookahead()) && self.shift_error(state, span)
    }

    /// Pops to a state that shifts `error`, and shifts it. It covers all that was popped, and `span`.
    fn shift_error(&mut self, mut state: usize, mut span: Span<V::Position>) -> bool {
        self.control.quiet_until = self.control.shifts + QUIET_TOKENS;
        self.target = loop {
            match state.checked_sub(REDUCE_STATES).map(|row| action(row, ERROR).0) {
                Some(action) if action < SHIFTS => break action,
                _ if self.stack.top == 0 => return false,
                _ => {}
            }
            //@if trace
            trace::pop(state);
            //@end
            self.values.discard(VALUE_STACK.at(state));
            span.start = self.stack.top_start().unwrap_or(span.start);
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
