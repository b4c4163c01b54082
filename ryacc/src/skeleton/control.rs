//! How actions steer the parser.

use core::error::Error;

use super::mark::Mark;
use super::{Box, Vec, out_of_step};

pub type Failure = Box<dyn Error + Send + Sync>;

/// Why a reduction did not come to its end.
pub enum Exit {
    /// The lookahead has no action.
    Reject,
    Accept,
    /// `YYERROR`
    Error,
    /// `YYABORT`
    Abort,
    /// `?`. The second box keeps an `Exit` small.
    Fail(Box<Failure>),
}

impl<E: Into<Failure>> From<E> for Exit {
    #[cold]
    fn from(error: E) -> Self {
        Self::Fail(Box::new(error.into()))
    }
}

pub type Acted<T> = Result<T, Exit>;

#[inline(always)]
pub fn done<T>(value: T) -> Acted<T> {
    Ok(value)
}

#[inline(always)]
pub fn exit<T>(exit: Exit) -> Acted<T> {
    Err(exit)
}

/// Takes the result that `YYACCEPT` gives.
pub struct Accepted<T>(pub Option<T>);

impl<T> Accepted<T> {
    pub fn accept<Never>(&mut self, value: T) -> Acted<Never> {
        self.0 = Some(value);
        Err(Exit::Accept)
    }
}

/// What actions can ask of the parser.
#[derive(Default)]
pub struct Control {
    pub(super) mark: Mark,
    /// The tokens shifted so far, if the grammar recovers from errors.
    pub(super) shifts: u64,
    /// Errors are not reported before `shifts` reaches this.
    pub(super) quiet_until: u64,
    pub(super) errors: usize,
    pub(super) has_request: bool,
    pub(super) clears_lookahead: bool,
    pub(super) messages: Vec<Failure>,
    exit: Option<Exit>,
}

/// What a rule's own function gives in place of a target. An `Acted` would be returned through memory.
const EXITED: usize = usize::MAX;

impl Control {
    #[cold]
    pub fn leave(&mut self, exit: Exit) -> usize {
        self.exit = Some(exit);
        EXITED
    }

    #[inline(always)]
    pub fn unless_left(&mut self, target: usize) -> Acted<usize> {
        if target == EXITED {
            Err(self.exit.take().unwrap_or_else(|| out_of_step()))
        } else {
            Ok(target)
        }
    }

    pub fn yyerrok(&mut self) {
        self.quiet_until = 0;
    }

    pub fn yyclearin(&mut self) {
        (self.has_request, self.clears_lookahead) = (true, true);
    }

    pub fn yyerror(&mut self, message: impl Into<Failure>) {
        self.has_request = true;
        self.messages.push(message.into());
    }

    pub fn recovering(&self) -> bool {
        self.shifts < self.quiet_until
    }

    pub fn yynerrs(&self) -> usize {
        self.errors
    }
}
