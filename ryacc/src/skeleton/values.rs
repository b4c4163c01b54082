//! What the driver knows of the code for a grammar's actions.

use super::{Acted, Control, Span, Stack};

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
