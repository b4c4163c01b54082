//! Bounds how deep `syn` will recurse over some code, so that no spec overflows the stack.
//!
//! Any sign or keyword may add a level to the tree: `- - x`, `a + b + c`, `else if`. So the bound
//! counts them in each statement or list item, and adds that of the deepest brackets within.

use crate::Span;
use crate::code::{self, Dialect, Kind};

/// How many steps are allowed for each level of `max-nesting`.
pub const STEPS_PER_LEVEL: usize = 50;
/// More than an unoptimised `syn` takes for its costliest step, a block.
pub const BYTES_PER_STEP: usize = 32 << 10;
/// So many steps fit on the stack of any thread.
pub const SHALLOW: usize = 40;

/// What is between a pair of brackets.
#[derive(Default)]
struct Group {
    /// In the current statement or item: its own steps, and the most of a group within it.
    steps: usize,
    inner: usize,
    /// `<` and `|` open lists too, so a comma may not end what they began.
    open_lists: usize,
    deepest: usize,
}

impl Group {
    fn end_item(&mut self) -> usize {
        self.deepest = self.deepest.max(self.steps + self.inner);
        if self.open_lists == 0 {
            (self.steps, self.inner) = (0, 0);
        }
        self.deepest
    }

    fn end_statement(&mut self) {
        self.open_lists = 0;
        self.end_item();
    }
}

pub fn bound(text: &str) -> usize {
    let (mut group, mut outer) = (Group::default(), Vec::new());
    let mut previous = "";
    for token in code::significant(text, Span::new(0, text.len()), Dialect::Rust) {
        let word = token.text(text);
        let follows_block = previous == "}" && (token.kind == Kind::Word || word == "#");
        if follows_block && !matches!(word, "else" | "as" | "in") {
            group.end_statement();
        }
        match token.kind {
            Kind::Punct('(' | '[' | '{') => outer.push(std::mem::take(&mut group)),
            Kind::Punct(')' | ']' | '}') => close(&mut group, &mut outer),
            Kind::Punct(';') => group.end_statement(),
            Kind::Punct('>') if previous == "=" => group.end_statement(),
            Kind::Punct(',') => _ = group.end_item(),
            Kind::Punct(':') => {}
            Kind::Punct(sign) => {
                group.steps += 1;
                group.open_lists += usize::from(sign == '<' || sign == '|');
            }
            Kind::Word => group.steps += usize::from(code::is_keyword(word)),
            _ => {}
        }
        previous = word;
    }
    while !outer.is_empty() {
        close(&mut group, &mut outer);
    }
    group.end_item()
}

fn close(group: &mut Group, outer: &mut Vec<Group>) {
    let depth = group.end_item();
    *group = outer.pop().unwrap_or_default();
    (group.steps, group.inner) = (group.steps + 1, group.inner.max(depth));
}

#[cfg(test)]
mod tests {
    use super::bound;

    #[test]
    fn what_nests_adds_up_and_what_is_listed_does_not() {
        assert_eq!(["((x))", "- - x", "(a + b) + c + d", "A<B, A<B, C"].map(bound), [2, 2, 4, 2]);
        for item in ["-x, ", "f(x); ", "fn f() {} ", "A | B => {} "] {
            assert!(bound(&item.repeat(100)) <= 4, "{item}");
        }
    }
}
