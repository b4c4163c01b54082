//! The LR driver: the loop that shifts and reduces, and what is done when it pauses.

use core::ops::Range;

use super::error::Cause;
use super::lookup::{END, INVALID, action};
use super::recovery::Stalls;
use super::tables::*;
//@if trace
use super::trace;
//@end
use super::{Control, Exit, ParseError, Span, Stack, Values};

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
    token: Option<Token>,
    pub kind: usize,
    pub span: Span,
}

enum Pause {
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
        matches!(self, Self::Accepted)
    }

    pub fn is_pending(&self) -> bool {
        matches!(self, Self::NeedsToken)
    }

    /// For a parse that stops at its first error, and has been given the end of its input.
    pub fn into_result(self) -> Result<(), ParseError<E>> {
        match self {
            Self::Accepted => Ok(()),
            Self::Failed(Some(error)) => Err(error),
            Self::Failed(None) | Self::NeedsToken => {
                unreachable!("the handler gave the error back")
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

    /// `reduce` runs a rule's action, reduces the stack and gives the next target. An error that
    /// `handler` gives back ends the parse.
    pub fn parse<Parameters>(
        &mut self,
        mut tokens: impl Iterator<Item = Item<V::Token, E>>,
        parameters: &mut Parameters,
        reduce: impl Fn(
            &mut V,
            &mut Stack,
            &mut Control,
            usize,
            usize,
            &mut Parameters,
        ) -> Result<usize, Exit>,
        mut handler: impl FnMut(ParseError<E>, &mut Parameters) -> Result<(), ParseError<E>>,
    ) -> Outcome<E> {
        loop {
            let pause = self.run(&mut tokens, parameters, &reduce);
            match self.attend(pause, &mut |error| handler(error, parameters)) {
                Ok(None) => {}
                Ok(Some(outcome)) => return outcome,
                Err(error) => return Outcome::Failed(Some(error)),
            }
        }
    }

    /// All of a parse but its rare events.
    #[inline(never)]
    fn run<Parameters>(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<V::Token, E>>,
        parameters: &mut Parameters,
        reduce: &impl Fn(
            &mut V,
            &mut Stack,
            &mut Control,
            usize,
            usize,
            &mut Parameters,
        ) -> Result<usize, Exit>,
    ) -> Pause {
        let (mut stack, mut target) = (core::mem::take(&mut self.stack), self.target);
        // Reduces once, or gives the reason to pause.
        macro_rules! step {
            ($code:expr, $state:expr) => {{
                let (code, state) = ($code, $state);
                //@if trace
                trace::reduce(code, state);
                //@end
                match (*reduce)(
                    &mut self.values,
                    &mut stack,
                    &mut self.control,
                    code,
                    state,
                    parameters,
                ) {
                    Ok(next) => {
                        target = next;
                        if HAS_REQUESTS && self.control.has_request {
                            Some(Pause::Request)
                        } else {
                            None
                        }
                    }
                    Err(exit) => Some(Pause::Exit { exit, code, state }),
                }
            }};
        }
        let pause = 'run: loop {
            while target >= ROWS {
                if let Some(pause) = step!(target - ROWS, target - ROWS) {
                    break 'run pause;
                }
            }
            let lookahead = if self.lookahead.is_some() {
                self.kept_lookahead()
            } else {
                self.control.mark.set(target, stack.top);
                let Some(lookahead) = self.read(tokens, stack.end) else { break Pause::NeedsToken };
                //@if trace
                trace::token("Reading", lookahead.kind);
                //@end
                lookahead
            };
            if CHECKS_LOOKAHEAD && !self.control.mark.leads_to_shift(&mut stack, lookahead.kind) {
                self.lookahead = Some(lookahead);
                break self.reject_at_once(target);
            }
            loop {
                let (action, mut state) = action(target, lookahead.kind);
                if action < SHIFTS {
                    //@if trace
                    trace::shift(lookahead.kind, state);
                    //@end
                    stack.push(state, lookahead.span);
                    self.values.shift(lookahead.token, lookahead.kind, lookahead.span);
                    self.control.shifts += RECOVERS as u64;
                    target = action;
                    break;
                }
                let mut code = action - SHIFTS;
                loop {
                    if let Some(pause) = step!(code, state) {
                        self.lookahead = Some(lookahead);
                        break 'run pause;
                    }
                    if target < ROWS {
                        break;
                    }
                    (code, state) = (target - ROWS, target - ROWS);
                }
            }
        };
        (self.stack, self.target) = (stack, target);
        pause
    }

    #[inline(always)]
    fn kept_lookahead(&mut self) -> Lookahead<V::Token> {
        rare();
        self.lookahead.take().unwrap_or_else(|| super::out_of_step())
    }

    #[inline(always)]
    fn read(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<V::Token, E>>,
        end: usize,
    ) -> Option<Lookahead<V::Token>> {
        let Some((token, range)) = tokens.next() else {
            rare();
            return if self.is_last {
                Some(Lookahead { token: None, kind: END, span: Span { start: end, end } })
            } else {
                None
            };
        };
        let span = Span { start: range.start, end: range.end };
        Some(match token {
            Ok(token) => Lookahead { kind: V::kind(&token), token: Some(token), span },
            Err(error) => {
                rare();
                self.lexical = Some(error);
                Lookahead { token: None, kind: INVALID, span }
            }
        })
    }

    /// Under `parse.lac`, where every row is one state.
    fn reject_at_once(&self, row: usize) -> Pause {
        Pause::Exit { exit: Exit::Reject, code: REJECT, state: FIRST_READER + row }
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
            Pause::Exit { code, .. } => LENGTH.at(code),
        };
        let span = self.stack.spans().of(0, length);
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

/// Tells the optimiser which way a branch does not go.
#[cold]
#[inline(always)]
fn rare() {}
