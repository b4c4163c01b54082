//! Five teaching languages and their machines, built with rlex and ryacc.
//!
//! The programs `calc`, `pl0`, `mila`, `imperator` and `juga` are this package's interface. The
//! library serves them, their tests and their benchmarks, and may change in any release.

#[doc(hidden)]
pub mod calc;
#[doc(hidden)]
pub mod imperator;
#[doc(hidden)]
pub mod juga;
#[doc(hidden)]
pub mod mila;
#[doc(hidden)]
pub mod pl0;
#[doc(hidden)]
pub mod shared;

mod integer;
mod untyped;
