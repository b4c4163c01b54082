//! Positions in the input, and the spans between them.

use core::marker::PhantomData;
use core::ops::Range;

/// What the scanner tells a token's place by: a byte offset, or `api.position.type`.
pub trait Position: Copy + Default {
    /// Where a symbol starts. One that covers no token starts `NOWHERE`.
    type Start: Copy + Default;
    const NOWHERE: Self::Start;

    fn as_start(self) -> Self::Start;
    fn of_start(start: Self::Start) -> Option<Self>;
}

//@if own_positions
impl<P: Copy + Default> Position for P {
    type Start = Option<P>;
    const NOWHERE: Option<P> = None;

    #[inline(always)]
    fn as_start(self) -> Option<P> {
        Some(self)
    }

    #[inline(always)]
    fn of_start(start: Option<P>) -> Option<P> {
        start
    }
}
//@else
//@ impl Position for usize {
//@     type Start = usize;
//@     const NOWHERE: usize = usize::MAX;
//@
//@     #[inline(always)]
//@     fn as_start(self) -> usize {
//@         self
//@     }
//@
//@     #[inline(always)]
//@     fn of_start(start: usize) -> Option<usize> {
//@         (start != Self::NOWHERE).then_some(start)
//@     }
//@ }
//@end

/// Unlike a `Range`, it is `Copy`.
#[derive(Clone, Copy)]
pub struct Span<P = usize> {
    pub start: P,
    pub end: P,
}

impl<P> From<Range<P>> for Span<P> {
    #[inline(always)]
    fn from(Range { start, end }: Range<P>) -> Self {
        Self { start, end }
    }
}

impl<P> Span<P> {
    #[inline(always)]
    pub fn range(self) -> Range<P> {
        self.start..self.end
    }
}
//@if own_positions

/// Compares positions if their type can: Rust prefers a type's own function to that of a trait.
pub struct Order<P>(PhantomData<P>);

impl<P: PartialOrd> Order<P> {
    pub fn is_after(one: P, other: P) -> bool {
        one > other
    }
}

pub trait Unordered<P> {
    fn is_after(_: P, _: P) -> bool {
        false
    }
}

impl<P> Unordered<P> for Order<P> {}
//@if repair

/// In the same way, makes a number of a position if its type can.
impl<P: TryInto<usize>> Order<P> {
    pub fn offset(position: P) -> Option<usize> {
        position.try_into().ok()
    }
}

pub trait Unnumbered<P> {
    fn offset(_: P) -> Option<usize> {
        None
    }
}

impl<P> Unnumbered<P> for Order<P> {}
//@end
//@end
