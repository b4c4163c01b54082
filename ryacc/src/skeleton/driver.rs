//! The LR driver: its steps, and what is done when it pauses.

use super::error::Cause;
use super::lookup::{END, ERROR, INVALID, action};
//@if recovers
use super::stalls::Stalls;
//@end
use super::tables::*;
//@if trace
use super::trace;
//@end
use super::{Control, Exit, Fault, Item, ParseError, Reduce, Span, Stack, Values};

/// Takes each error of a parse. One that it gives back ends the parse.
pub type Report<'a, V, E> = dyn FnMut(Fault<V, E>) -> Result<(), Fault<V, E>> + 'a;

pub type Ending<V, E> = Outcome<Fault<V, E>>;

pub struct Driver<V: Values, E> {
    pub values: V,
    pub(super) stack: Stack<V::Position>,
    pub(super) control: Control<V::Failure>,
    pub(super) target: usize,
    pub(super) lookahead: Option<Lookahead<V>>,
    /// The error that the lookahead stands for.
    pub(super) lexical: Option<E>,
    //@if recovers
    pub(super) stalls: Stalls,
    //@end
    //@if reduces_on_error
    /// The wrong token, while `error` is the lookahead in its place.
    pub(super) postponed: Option<Lookahead<V>>,
    //@end
    //@if repair
    pub(super) mending: Option<super::repair::Mending<V, E>>,
    //@end
    /// Whether the end of the tokens at hand is the end of the input.
    pub is_last: bool,
    /// Whether `%initial-action` has run.
    pub has_begun: bool,
}

pub struct Lookahead<V: Values> {
    /// None for the end of the input, for a lexical error, and for a token that repair inserts.
    pub token: Option<V::Token>,
    pub kind: usize,
    pub span: Span<V::Position>,
}

pub enum Pause {
    Exit {
        exit: Exit,
        code: usize,
        state: usize,
    },
    /// An action has left a request in `Control`.
    Request,
    //@if max_depth
    TooDeep,
    //@end
    NeedsToken,
}

pub enum Outcome<Error> {
    Accepted,
    /// With the error, unless the handler has had it.
    Failed(Option<Error>),
    NeedsToken,
}

impl<Error> Outcome<Error> {
    pub fn is_accepted(&self) -> bool {
        core::matches!(self, Self::Accepted)
    }

    //@if push
    pub fn is_pending(&self) -> bool {
        core::matches!(self, Self::NeedsToken)
    }

    //@end
    /// For a parse that stops at its first error, and has been given the end of its input.
    pub fn into_result(self) -> Result<(), Error> {
        match self {
            Self::Accepted => Ok(()),
            Self::Failed(Some(error)) => Err(error),
            Self::Failed(None) | Self::NeedsToken => {
                core::unreachable!("the handler gave the error back")
            }
        }
    }
}

/// The handler of a parse that recovers. As in yacc, `YYERROR` starts recovery without a message.
pub fn hand_over<E, F, P: Copy>(
    error: ParseError<E, F, P>,
    yyerror: impl FnOnce(ParseError<E, F, P>),
) -> Result<(), ParseError<E, F, P>> {
    if !error.is_silent() {
        yyerror(error);
    }
    Ok(())
}

impl<V: Values, E> Driver<V, E> {
    pub fn new(start: usize, is_last: bool) -> Self {
        let mut driver = Self {
            values: V::new(),
            stack: Stack::default(),
            control: Control::new(),
            target: start,
            lookahead: None,
            lexical: None,
            //@if recovers
            stalls: Stalls::default(),
            //@end
            //@if reduces_on_error
            postponed: None,
            //@end
            //@if repair
            mending: None,
            //@end
            is_last,
            has_begun: false,
        };
        driver.control.mark.set(start, 0);
        driver
    }

    //@if push
    /// Whether the input could end here, where the parser is waiting for a token.
    pub fn can_finish(&self) -> bool {
        //@if repair
        if let Some(mending) = &self.mending {
            return mending.can_finish;
        }
        //@end
        self.control.mark.leads_to_acceptance(&self.stack.frames)
    }

    //@end
    /// An error that `handler` gives back ends the parse.
    pub fn parse<Parameters>(
        &mut self,
        mut tokens: impl Iterator<Item = Item<V, E>>,
        parameters: &mut Parameters,
        reduce: impl Reduce<V, Parameters>,
        //@if direct
        shift: impl super::Shift<V, Parameters>,
        //@end
        mut handler: impl FnMut(Fault<V, E>, &mut Parameters) -> Result<(), Fault<V, E>>,
    ) -> Ending<V, E> {
        loop {
            //@if stepwise
            //@ let pause = self.step(&mut tokens, parameters, &reduce);
            //@else
            let pause = if self.lookahead.is_some() {
                self.step(&mut tokens, parameters, &reduce)
            } else {
                //@if direct
                self.run(&mut tokens, parameters, &reduce, &shift)
                //@else
                //@ self.run(&mut tokens, parameters, &reduce)
                //@end
            };
            //@end
            let Some(pause) = pause else { continue };
            match self.attend(pause, &mut |error| handler(error, parameters)) {
                Ok(None) => {}
                Ok(Some(outcome)) => return outcome,
                Err(error) => return Outcome::Failed(Some(error)),
            }
        }
    }

    /// One step of an LR parser: reads a token, shifts it, or reduces.
    #[inline(never)]
    fn step<Parameters>(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<V, E>>,
        parameters: &mut Parameters,
        reduce: &impl Reduce<V, Parameters>,
    ) -> Option<Pause> {
        let (action, state) = match (self.target.checked_sub(ROWS), &self.lookahead) {
            (Some(code), _) => (SHIFTS + code, code),
            //@if !stepwise
            //@ // Reading is left to `run`: the scanner is best inlined where it has one caller.
            //@ (None, None) => return None,
            //@else
            //@if max_depth
            (None, None) if self.stack.top > MAX_DEPTH => return Some(Pause::TooDeep),
            //@end
            (None, None) => {
                self.control.mark.set(self.target, self.stack.top);
                return self.take_in(tokens.next(), self.stack.end);
            }
            //@end
            //@if lac
            // Under `parse.lac`, every row is one state.
            (None, Some(ahead)) if !self.control.mark.allows(&self.stack.frames, ahead.kind) => {
                (SHIFTS + REJECT, REDUCE_STATES + self.target)
            }
            //@end
            (None, Some(ahead)) => action(self.target, ahead.kind),
        };
        if let Some(Lookahead { token, kind, span }) = self.lookahead.take_if(|_| action < SHIFTS) {
            //@if trace
            trace::shift(kind, state);
            //@end
            self.stack.push(state, span);
            self.values.shift(token, kind, span);
            //@if recovers
            self.control.shifts += 1;
            if kind == END {
                self.stalls.note_shift_of_end();
            }
            //@end
            self.target = action;
            //@if reduces_on_error
            if kind == ERROR {
                self.resume_after_error();
            }
            //@end
            return None;
        }
        //@if trace
        trace::reduce(action - SHIFTS, state);
        //@end
        let (mut stack, mut target) = (core::mem::take(&mut self.stack), self.target);
        let pause =
            self.reduce(&mut stack, &mut target, action - SHIFTS, state, parameters, reduce);
        (self.stack, self.target) = (stack, target);
        pause
    }

    /// Makes a lookahead of what the scanner has given after the position `end`.
    #[cold]
    #[inline(always)]
    pub(super) fn take_in(&mut self, item: Option<Item<V, E>>, end: V::Position) -> Option<Pause> {
        let (kind, token, range) = match item {
            Some((Ok(token), range)) => (V::kind(&token), Some(token), range),
            Some((Err(error), range)) => {
                self.lexical = Some(error);
                (INVALID, None, range)
            }
            None if self.is_last => (END, None, end..end),
            None => return Some(Pause::NeedsToken),
        };
        //@if trace
        trace::token("Reading", kind);
        //@end
        self.lookahead = Some(Lookahead { token, kind, span: range.into() });
        None
    }

    /// Deals with a pause. The parse goes on unless that gives an outcome, or `report` refuses an error.
    #[cold]
    fn attend(
        &mut self,
        pause: Pause,
        report: &mut Report<V, E>,
    ) -> Result<Option<Ending<V, E>>, Fault<V, E>> {
        let length = match pause {
            Pause::NeedsToken => return Ok(Some(Outcome::NeedsToken)),
            //@if max_depth
            Pause::TooDeep => {
                report(ParseError::new(V::span(&self.stack, 0, 1), Cause::TooDeep))?;
                return Ok(Some(Outcome::Failed(None)));
            }
            //@end
            Pause::Request => 1,
            Pause::Exit { code, .. } => RULE.pair(code).0,
        };
        let span = V::span(&self.stack, 0, length);
        self.control.has_request = false;
        for message in core::mem::take(&mut self.control.messages) {
            report(ParseError::new(span, Cause::Action(message)))?;
        }
        if core::mem::take(&mut self.control.clears_lookahead) {
            //@if helpful
            if self.lexical.is_some() {
                report(self.syntax_error())?;
            }
            //@end
            self.discard_lookahead();
        }
        let Pause::Exit { exit, state, .. } = pause else { return Ok(None) };
        let has_recovered = match exit {
            //@if recovers
            Exit::Reject => self.recover_from_token(state, report)?,
            Exit::Error => {
                report(ParseError::new(span, Cause::Rejected))?;
                self.recover_from_action(state, length, span)
            }
            //@else
            //@ Exit::Reject => report(self.syntax_error()).map(|()| false)?,
            //@ Exit::Error => report(ParseError::new(span, Cause::Rejected)).map(|()| false)?,
            //@end
            Exit::Accept => return Ok(Some(Outcome::Accepted)),
            Exit::Abort => return Err(ParseError::new(span, Cause::Aborted)),
            Exit::Fail => false,
        };
        Ok(if has_recovered { None } else { Some(Outcome::Failed(None)) })
    }

    /// The error for a lookahead that has no action.
    pub(super) fn syntax_error(&mut self) -> Fault<V, E> {
        let Some(Lookahead { ref token, kind, span }) = self.lookahead else {
            super::out_of_step()
        };
        let is_expected = |&kind: &usize| {
            kind != ERROR
                && kind != UNKNOWN
                && self.control.mark.leads_to_shift(&self.stack.frames, kind)
        };
        let expected = (0..INVALID).filter(is_expected);
        let character = token.as_ref().filter(|_| kind == UNKNOWN).and_then(V::character);
        //@if helpful
        let mark = &self.control.mark;
        let report = super::errors::Report::new(
            &super::errors::GUIDE,
            mark.states(&self.stack.frames),
            (kind as u32, character, span.range()),
            expected.map(|kind| kind as u32).collect(),
            |above| self.span_at(mark.depth() - 1 - above).range(),
        );
        ParseError::explained(report, self.lexical.take())
        //@else
        //@ let expected = expected.map(|kind| TOKEN_NAMES[kind]).collect();
        //@ ParseError::new(span, Cause::Token { kind, character, expected, lexical: self.lexical.take() })
        //@end
    }

    //@if helpful
    /// The span of the symbol that has so many under it.
    pub(super) fn span_at(&self, under: usize) -> Span<V::Position> {
        V::span(&self.stack, self.stack.top.saturating_sub(under + 1), 1)
    }

    //@end
    /// Tells whether there was one to discard. The end of the input stays.
    pub(super) fn discard_lookahead(&mut self) -> bool {
        //@if reduces_on_error
        let lookahead =
            if self.postponed.is_some() { &mut self.postponed } else { &mut self.lookahead };
        //@else
        //@ let lookahead = &mut self.lookahead;
        //@end
        let Some(discarded) = lookahead.take_if(|ahead| ahead.kind != END) else {
            return false;
        };
        //@if trace
        trace::token("Discarding", discarded.kind);
        //@end
        self.lexical = None;
        //@if recovers
        self.stalls.note_discard();
        //@end
        true
    }
}
