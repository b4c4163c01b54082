//! What the driver and the code for actions know of each other.

use core::error::Error;

use super::recovery::Mark;
use super::{Box, Span, Stack, Vec};

pub type Failure = Box<dyn Error + Send + Sync>;

/// The stacks of a grammar's values.
pub trait Values {
    type Token;

    fn new() -> Self;

    /// The token's column in the action table.
    fn kind(token: &Self::Token) -> usize;

    /// There is no token for the end of the input, nor for `error`.
    fn shift(&mut self, token: Option<Self::Token>, kind: usize, span: Span);

    /// Drops the top value of a stack, for a symbol that recovery removes. Stack 0 is none.
    fn discard(&mut self, stack: usize);
}

/// Given a code and the state that has it: runs the rule's action, reduces the stack, and gives the next target.
pub trait Reduce<V, P>:
    Fn(&mut V, &mut Stack, &mut Control, usize, usize, &mut P) -> Acted<usize>
{
}

impl<V, P, F> Reduce<V, P> for F where
    F: Fn(&mut V, &mut Stack, &mut Control, usize, usize, &mut P) -> Acted<usize>
{
}

/// Given a row and a token: shifts it and gives the next target, or gives the token back.
pub trait Shift<V: Values, P>:
    Fn(&mut V, &mut Stack, usize, V::Token, Span, &mut P) -> Result<usize, V::Token>
{
}

impl<V: Values, P, F> Shift<V, P> for F where
    F: Fn(&mut V, &mut Stack, usize, V::Token, Span, &mut P) -> Result<usize, V::Token>
{
}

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

//@if inline_actions
#[inline(always)]
//@else
//@ #[inline]
//@end
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

//@if inline_actions
#[inline(always)]
//@else
//@ #[inline]
//@end
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    if stack.len() == stack.capacity() { grow_and_push(stack, value) } else { stack.push(value) }
}

/// `Vec` does not mark its growing as cold, so that call would cost the driver its registers.
#[cold]
#[inline(never)]
fn grow_and_push<T>(stack: &mut Vec<T>, value: T) {
    stack.push(value);
}

#[inline(always)]
pub fn appended<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}

#[inline(always)]
pub fn list_of<T>(element: T) -> Vec<T> {
    appended(Vec::new(), element)
}

#[cold]
pub fn out_of_step() -> ! {
    core::unreachable!("the tables put a value on the stack for every symbol that has one")
}
