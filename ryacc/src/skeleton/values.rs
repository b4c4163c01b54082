//! What the driver knows of the code for a grammar's actions.

use super::{Control, ParseError, Position, Reduced, Span, Stack};

/// The stacks of a grammar's values.
pub trait Values {
    type Token;
    type Position: Position;
    /// The error of an action.
    type Failure;

    fn new() -> Self;

    /// The token's column in the action table.
    fn kind(token: &Self::Token) -> usize;

    /// The character of a `Token::Char`, for the message if no rule has it.
    fn character(token: &Self::Token) -> Option<char>;

    /// There is no token for the end of the input, for `error`, nor for one that repair inserts.
    fn shift(&mut self, token: Option<Self::Token>, kind: usize, span: Span<Self::Position>);

    //@if recovers
    /// Drops the top value of a stack, for a symbol that recovery removes. Stack 0 is none.
    fn discard(&mut self, stack: usize);

    //@end
    //@if repair
    /// Notes a token that repair has deleted.
    fn skip(&mut self, _kind: usize, _span: Span<Self::Position>) {}

    fn offset(position: Self::Position) -> Option<usize>;

    //@end
    fn is_after(one: Self::Position, other: Self::Position) -> bool;

    /// The span of the `count` symbols under the top `above`. If they come from several inputs, the
    /// last may lie before the first, and then the span is empty.
    #[inline(always)]
    fn span(stack: &Stack<Self::Position>, above: usize, count: usize) -> Span<Self::Position> {
        let Span { start, end } = stack.span(above, count);
        Span { start, end: if Self::is_after(start, end) { start } else { end } }
    }
}

/// What the scanner gives, and what a parse fails with. `E` is the scanner's error.
pub type Item<V, E> = (Result<<V as Values>::Token, E>, super::Range<<V as Values>::Position>);
pub type Fault<V, E> = ParseError<E, <V as Values>::Failure, <V as Values>::Position>;

/// Given a code and the state that has it: runs the rule's action, reduces the stack, and gives the next target.
pub trait Reduce<V: Values, P>:
    Fn(&mut V, &mut Stack<V::Position>, &mut Control<V::Failure>, usize, usize, &mut P) -> Reduced
{
}

impl<V: Values, P, F> Reduce<V, P> for F where
    F: Fn(
        &mut V,
        &mut Stack<V::Position>,
        &mut Control<V::Failure>,
        usize,
        usize,
        &mut P,
    ) -> Reduced
{
}
//@if direct

/// Given a row and a token: shifts it and gives the next target, or gives the token back.
pub trait Shift<V: Values, P>:
    Fn(
    &mut V,
    &mut Stack<V::Position>,
    usize,
    V::Token,
    Span<V::Position>,
    &mut P,
) -> Result<usize, V::Token>
{
}

impl<V: Values, P, F> Shift<V, P> for F where
    F: Fn(
        &mut V,
        &mut Stack<V::Position>,
        usize,
        V::Token,
        Span<V::Position>,
        &mut P,
    ) -> Result<usize, V::Token>
{
}
//@end
