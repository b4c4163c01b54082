//! The LR driver: its steps, and what is done when it pauses.

use core::ops::Range;

use super::error::Cause;
use super::lookup::{END, INVALID, action};
use super::stalls::Stalls;
use super::tables::*;
//@if trace
use super::trace;
//@end
use super::{Control, Exit, ParseError, Reduce, Span, Stack, Values};

pub type Item<Token, E> = (Result<Token, E>, Range<usize>);

pub struct Driver<V: Values, E> {
    pub values: V,
    pub(super) stack: Stack,
    pub(super) control: Control,
    pub(super) target: usize,
    pub(super) lookahead: Option<Lookahead<V::Token>>,
    /// The error that the lookahead stands for.
    pub(super) lexical: Option<E>,
    pub(super) stalls: Stalls,
    /// Whether the end of the tokens at hand is the end of the input.
    pub is_last: bool,
    /// Whether `%initial-action` has run.
    pub has_begun: bool,
}

pub struct Lookahead<Token> {
    /// None for the end of the input, and for a lexical error.
    pub token: Option<Token>,
    pub kind: usize,
    pub span: Span,
}

pub enum Pause {
    Exit {
        exit: Exit,
        code: usize,
        state: usize,
    },
    /// An action has left a request in `Control`.
    Request,
    NeedsToken,
}

pub enum Outcome<E> {
    Accepted,
    /// With the error, unless the handler has had it.
    Failed(Option<ParseError<E>>),
    NeedsToken,
}

impl<E> Outcome<E> {
    pub fn is_accepted(&self) -> bool {
        core::matches!(self, Self::Accepted)
    }

    pub fn is_pending(&self) -> bool {
        core::matches!(self, Self::NeedsToken)
    }

    /// For a parse that stops at its first error, and has been given the end of its input.
    pub fn into_result(self) -> Result<(), ParseError<E>> {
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
pub fn hand_over<E>(
    error: ParseError<E>,
    yyerror: impl FnOnce(ParseError<E>),
) -> Result<(), ParseError<E>> {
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
            control: Control::default(),
            target: start,
            lookahead: None,
            lexical: None,
            stalls: Stalls::default(),
            is_last,
            has_begun: false,
        };
        driver.control.mark.set(start, 0);
        driver
    }

    /// Whether the input could end here, where the parser is waiting for a token.
    pub fn can_finish(&self) -> bool {
        self.control.mark.leads_to_acceptance(&self.stack.frames)
    }

    /// An error that `handler` gives back ends the parse.
    pub fn parse<Parameters>(
        &mut self,
        mut tokens: impl Iterator<Item = Item<V::Token, E>>,
        parameters: &mut Parameters,
        reduce: impl Reduce<V, Parameters>,
        //@if direct
        shift: impl super::Shift<V, Parameters>,
        //@end
        mut handler: impl FnMut(ParseError<E>, &mut Parameters) -> Result<(), ParseError<E>>,
    ) -> Outcome<E> {
        loop {
            let pause = if self.lookahead.is_some() || GOES_STEP_BY_STEP {
                self.step(&mut tokens, parameters, &reduce)
            } else {
                //@if direct
                self.run(&mut tokens, parameters, &reduce, &shift)
                //@else
                //@ self.run(&mut tokens, parameters, &reduce)
                //@end
            };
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
        tokens: &mut impl Iterator<Item = Item<V::Token, E>>,
        parameters: &mut Parameters,
        reduce: &impl Reduce<V, Parameters>,
    ) -> Option<Pause> {
        let (action, state) = match (self.target.checked_sub(ROWS), &self.lookahead) {
            (Some(code), _) => (SHIFTS + code, code),
            // `run` reads, if it can: the scanner is best inlined where it has one caller.
            (None, None) if !GOES_STEP_BY_STEP => return None,
            (None, None) => {
                self.control.mark.set(self.target, self.stack.top);
                return self.take_in(tokens.next(), self.stack.end);
            }
            // Under `parse.lac`, every row is one state.
            (None, Some(ahead))
                if CHECKS_LOOKAHEAD
                    && !self.control.mark.allows(&self.stack.frames, ahead.kind) =>
            {
                (SHIFTS + REJECT, FIRST_READER + self.target)
            }
            (None, Some(ahead)) => action(self.target, ahead.kind),
        };
        if let Some(Lookahead { token, kind, span }) = self.lookahead.take_if(|_| action < SHIFTS) {
            //@if trace
            trace::shift(kind, state);
            //@end
            self.stack.push(state, span);
            self.values.shift(token, kind, span);
            self.control.shifts += 1;
            if kind == END {
                self.stalls.note_shift_of_end();
            }
            self.target = action;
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

    /// Makes a lookahead of what the scanner has given after the offset `end`.
    #[cold]
    #[inline(always)]
    pub(super) fn take_in(&mut self, item: Option<Item<V::Token, E>>, end: usize) -> Option<Pause> {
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
        report: &mut dyn FnMut(ParseError<E>) -> Result<(), ParseError<E>>,
    ) -> Result<Option<Outcome<E>>, ParseError<E>> {
        let length = match pause {
            Pause::NeedsToken => return Ok(Some(Outcome::NeedsToken)),
            Pause::Request => 1,
            Pause::Exit { code, .. } => RULE.pair(code).0,
        };
        let span = self.stack.span(0, length);
        self.control.has_request = false;
        for message in core::mem::take(&mut self.control.messages) {
            report(ParseError::new(span, Cause::Action(message)))?;
        }
        if core::mem::take(&mut self.control.clears_lookahead) {
            self.discard_lookahead();
        }
        let Pause::Exit { exit, state, .. } = pause else { return Ok(None) };
        let recovered = match exit {
            Exit::Accept => return Ok(Some(Outcome::Accepted)),
            Exit::Abort => return Err(ParseError::new(span, Cause::Aborted)),
            Exit::Fail(failure) => {
                report(ParseError::new(span, Cause::Action(*failure)))?;
                false
            }
            Exit::Reject => self.recover_from_token(state, report)?,
            Exit::Error => {
                report(ParseError::new(span, Cause::Rejected))?;
                self.recover_from_action(state, length, span)
            }
        };
        Ok(if recovered { None } else { Some(Outcome::Failed(None)) })
    }
}
