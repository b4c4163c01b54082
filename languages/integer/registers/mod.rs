//! A register machine that runs the stack code of PL/0 and Mila several times faster.
//!
//! Every constant, variable and intermediate value has one fixed cell, so `x := x + 1` is one
//! operation, with no frame pointer, static link or display to consult. That is *shallow binding*:
//! a call saves the cells of the routine that it enters, and the return restores them. It gives
//! static scope because routines are not values, so the frame that a name refers to is always the
//! latest one of the routine that declares it.
//!
//! A language describes its instructions as [`Step`]s, and [`translate`] checks that they keep to
//! their frames. Code that does not is left to the plain machine.

mod calls;
mod cells;
mod code;
mod machine;
mod operands;
mod routines;
mod step;
mod superinstructions;
mod translate;

pub use step::{Frame, Place, Step};
pub use translate::translate;
