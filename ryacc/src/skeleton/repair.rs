//! Runs the driver on the tokens that a mender hands on, and carries out its repairs.

use super::driver::Lookahead;
use super::error::Cause;
use super::errors::{Alphabet, GUIDE, Kind, Mender, Step};
use super::scout::Scout;
use super::{Driver, Fault, Item, Outcome, ParseError, PhantomData, Reduce, Span, Values, Vec};

/// What a push parser keeps from one token to the next.
pub struct Mending<V: Values, E> {
    mender: Mender<'static, Tokens<V>, E>,
    pub can_finish: bool,
}

struct Tokens<V>(PhantomData<V>);

impl<V: Values> Alphabet for Tokens<V> {
    type Token = V::Token;
    type Position = V::Position;

    #[inline(always)]
    fn kind(token: &V::Token) -> Kind {
        V::kind(token) as Kind
    }

    fn character(token: &V::Token) -> Option<char> {
        V::character(token)
    }

    fn offset(position: V::Position) -> Option<usize> {
        V::offset(position)
    }
}

impl<V: Values, E> Driver<V, E> {
    /// As `parse`, but the driver meets no syntax error.
    pub fn repair<Parameters>(
        &mut self,
        mut tokens: impl Iterator<Item = Item<V, E>>,
        parameters: &mut Parameters,
        reduce: impl Reduce<V, Parameters> + Copy,
        //@if direct
        shift: impl super::Shift<V, Parameters> + Copy,
        //@end
        mut handler: impl FnMut(Fault<V, E>, &mut Parameters) -> Result<(), Fault<V, E>>,
    ) -> Outcome<Fault<V, E>> {
        let is_last = core::mem::take(&mut self.is_last);
        let has_whole_input = is_last && self.mending.is_none() && self.stack.top == 0;
        let mut scout = (has_whole_input && GUIDE.window > 0).then(|| Scout::new(self.target));
        let Some(mut mender) = self.mender() else {
            let error = ParseError::new(V::span(&self.stack, 0, 1), Cause::Aborted);
            return Outcome::Failed(handler(error, parameters).err());
        };
        let mut has_more = true;
        loop {
            //@if direct
            let outcome = self.parse(mender.ready(), parameters, reduce, shift, &mut handler);
            //@else
            //@ let outcome = self.parse(mender.ready(), parameters, reduce, &mut handler);
            //@end
            if !core::matches!(outcome, Outcome::NeedsToken) {
                return outcome;
            }
            if let Some(step) = mender.step(|under| self.span_at(under).range()) {
                if let Some(Err(error)) = self.take_step(step).map(|it| handler(it, parameters)) {
                    return Outcome::Failed(Some(error));
                }
            } else if mender.is_done() {
                self.is_last = true;
            } else if let Some(ahead) = &mut scout {
                if !mender.skim(&mut tokens, ahead) {
                    scout = None;
                }
            } else if has_more {
                has_more = mender.read(&mut tokens, is_last);
            } else {
                self.mending = Some(Mending { can_finish: mender.can_finish(), mender });
                return Outcome::NeedsToken;
            }
        }
    }

    /// Nothing if `push` has led the parser to where no input is accepted.
    fn mender(&mut self) -> Option<Mender<'static, Tokens<V>, E>> {
        if let Some(mending) = self.mending.take() {
            return Some(mending.mender);
        }
        let mut states: Vec<_> = self.control.mark.states(&self.stack.frames).collect();
        states.reverse();
        match states[..] {
            [start] => Some(Mender::new(&GUIDE, start)),
            _ => Mender::resume(&GUIDE, &states, self.stack.end),
        }
    }

    /// Gives the error if the step is to report one.
    #[cold]
    fn take_step(&mut self, step: Step<'static, V::Token, E, V::Position>) -> Option<Fault<V, E>> {
        match step {
            Step::Report(report, lexical) => {
                self.control.errors += 1;
                return Some(ParseError::explained(report, lexical));
            }
            Step::Insert(kind, at) => {
                let span = Span { start: at, end: at };
                self.control.mark.set(self.target, self.stack.top);
                self.lookahead = Some(Lookahead { token: None, kind: kind as usize, span });
            }
            Step::Skip(kind, span) => self.values.skip(kind as usize, span.into()),
            Step::Keep(item) => {
                self.control.mark.set(self.target, self.stack.top);
                self.take_in(Some(item), self.stack.end);
            }
        }
        None
    }
    //@if push

    /// Ends repair, for `push` or `finish`. Gives the tokens that it has held back.
    pub fn take_held(&mut self) -> impl Iterator<Item = Item<V, E>> + use<V, E> {
        self.mending.take().into_iter().flat_map(|mending| mending.mender.into_held())
    }
    //@end
}
