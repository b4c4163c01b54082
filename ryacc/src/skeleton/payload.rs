//! `Debug`, `Clone` and `PartialEq` under other names, for the bounds on `Token`'s impls.
//!
//! rustc cannot tell two bounds apart whose types differ only in lifetimes, so each type gets a number.

use core::fmt::Debug;

pub trait IsDebug<const TYPE: u32> {
    fn as_debug(&self) -> &dyn Debug;
}

impl<T: Debug, const TYPE: u32> IsDebug<TYPE> for T {
    fn as_debug(&self) -> &dyn Debug {
        self
    }
}

pub trait IsClone<const TYPE: u32> {
    fn cloned(&self) -> Self;
}

impl<T: Clone, const TYPE: u32> IsClone<TYPE> for T {
    #[inline]
    fn cloned(&self) -> Self {
        self.clone()
    }
}

pub trait IsPartialEq<const TYPE: u32> {
    fn equals(&self, other: &Self) -> bool;
}

impl<T: PartialEq, const TYPE: u32> IsPartialEq<TYPE> for T {
    #[inline]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }
}
