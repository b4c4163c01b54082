//! What the code for reductions does with stacks of values.

use super::Vec;

//@if !rule_table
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

//@if !rule_table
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

#[cold]
pub fn out_of_step() -> ! {
    core::unreachable!("the tables put a value on the stack for every symbol that has one")
}
