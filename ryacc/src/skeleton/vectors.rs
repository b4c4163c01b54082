//! What the code for reductions does with stacks of values, and with lists.

use super::Vec;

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
