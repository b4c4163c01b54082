//! The actions of `x*`, `x+` and the other lists.

use super::Vec;

#[inline(always)]
pub fn appended<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}

#[inline(always)]
pub fn list_of<T>(element: T) -> Vec<T> {
    appended(Vec::new(), element)
}
