//! The loop in which a parser spends its time. It does what `Driver::step` does, for as long as
//! tokens come and nothing rare happens, and is shaped so that its variables stay in registers.

use super::driver::{Item, Lookahead, Pause};
use super::lookup::action;
use super::tables::*;
use super::{Driver, Reduce, Span, Stack, Values};

impl<V: Values, E> Driver<V, E> {
    /// Starts without a lookahead. Gives no pause if it has stopped at one that it leaves to `step`.
    #[inline(never)]
    pub(super) fn run<Parameters>(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<V::Token, E>>,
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
                        self.control.shifts += RECOVERS as u64;
                        continue;
                    }
                    Err(token) if REDUCES_ON_LOOKAHEAD => token,
                    // An error. With the rest of the loop gone, more stays in registers.
                    Err(token) => {
                        self.control.mark.set(target, stack.top);
                        break self.take_in(Some((Ok(token), span.range())), stack.end);
                    }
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
            self.control.shifts += RECOVERS as u64;
            target = next;
        };
        (self.stack, self.target) = (stack, target);
        pause
    }

    /// Reduces once, or gives the reason to pause.
    #[inline(always)]
    pub(super) fn reduce<Parameters>(
        &mut self,
        stack: &mut Stack,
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
        if HAS_REQUESTS && self.control.has_request { Some(Pause::Request) } else { None }
    }
}

/// Tells the optimiser which way a branch does not go.
#[cold]
#[inline(always)]
fn rare() {}
