//! The loop in which a parser spends its time. It does what `Driver::step` does, for as long as
//! tokens come and nothing rare happens, and is shaped so that its variables stay in registers.

use super::driver::{Lookahead, Pause};
use super::lookup::action;
use super::tables::*;
use super::{Driver, Item, Reduce, Span, Stack, Values};

impl<V: Values, E> Driver<V, E> {
    //@if !stepwise
    /// Starts without a lookahead. Gives no pause if it has stopped at one that it leaves to `step`.
    #[inline(never)]
    pub(super) fn run<Parameters>(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<V, E>>,
        parameters: &mut Parameters,
        reduce: &impl Reduce<V, Parameters>,
        //@if direct
        shift: &impl super::Shift<V, Parameters>,
        //@end
    ) -> Option<Pause> {
        let (mut stack, mut target) = (core::mem::take(&mut self.stack), self.target);
        let pause = 'run: loop {
            while target >= ROWS {
                let code = target - ROWS;
                if let Some(pause) =
                    self.reduce(&mut stack, &mut target, code, code, parameters, reduce)
                {
                    break 'run Some(pause);
                }
            }
            //@if max_depth
            if stack.top > MAX_DEPTH {
                break Some(Pause::TooDeep);
            }
            //@end
            let (token, span) = match tokens.next() {
                Some((Ok(token), range)) => (token, Span::from(range)),
                other => {
                    self.control.mark.set(target, stack.top);
                    break self.take_in(other, stack.end);
                }
            };
            //@if direct
            let token =
                match (*shift)(&mut self.values, &mut stack, target, token, span, parameters) {
                    Ok(next) => {
                        target = next;
                        //@if recovers
                        self.control.shifts += 1;
                        //@end
                        continue;
                    }
                    //@if reduces_on_lookahead
                    Err(token) => token,
                    //@else
                    //@ // An error. With the rest of the loop gone, more stays in registers.
                    //@ Err(token) => {
                    //@     self.control.mark.set(target, stack.top);
                    //@     break self.take_in(Some((Ok(token), span.range())), stack.end);
                    //@ }
                    //@end
                };
            //@end
            let kind = V::kind(&token);
            let (mut next, mut state) = action(target, kind);
            if next >= SHIFTS {
                self.control.mark.set(target, stack.top);
            }
            while next >= SHIFTS {
                if let Some(pause) =
                    self.reduce(&mut stack, &mut target, next - SHIFTS, state, parameters, reduce)
                {
                    self.lookahead = Some(Lookahead { token: Some(token), kind, span });
                    break 'run Some(pause);
                }
                (next, state) = match target.checked_sub(ROWS) {
                    Some(code) => (SHIFTS + code, code),
                    None => action(target, kind),
                };
            }
            stack.push(state, span);
            self.values.shift(Some(token), kind, span);
            //@if recovers
            self.control.shifts += 1;
            //@end
            target = next;
        };
        (self.stack, self.target) = (stack, target);
        pause
    }

    //@end
    /// Reduces once, or gives the reason to pause.
    #[inline(always)]
    pub(super) fn reduce<Parameters>(
        &mut self,
        stack: &mut Stack<V::Position>,
        target: &mut usize,
        code: usize,
        state: usize,
        parameters: &mut Parameters,
        reduce: &impl Reduce<V, Parameters>,
    ) -> Option<Pause> {
        *target =
            match (*reduce)(&mut self.values, stack, &mut self.control, code, state, parameters) {
                Ok(next) => next,
                Err(exit) => {
                    rare();
                    return Some(Pause::Exit { exit, code, state });
                }
            };
        //@if requests
        if self.control.has_request {
            return Some(Pause::Request);
        }
        //@end
        None
    }
}

/// Tells the optimiser which way a branch does not go.
#[cold]
#[inline(always)]
fn rare() {}
