//! Trailing context: where `r/s` parts the text that `rs` has matched.

use super::alloc::vec::Vec;
use super::tables::{Tables, UNMATCHED};

/// How to part a match into `yytext` and trailing context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trailing {
    None,
    /// The head has this many bytes.
    FixedHead(usize),
    /// The context has this many bytes.
    FixedContext(usize),
    /// The states from which to read the head forwards and the context backwards.
    Variable {
        head: u32,
        context: u32,
    },
}

impl Tables<'_> {
    /// The length of the longest head of `matched` after which the context matches the rest.
    #[inline(always)]
    pub fn head_length(&self, trailing: Trailing, matched: &[u8]) -> usize {
        match trailing {
            Trailing::None => matched.len(),
            Trailing::FixedHead(length) => length,
            Trailing::FixedContext(length) => matched.len() - length,
            Trailing::Variable { head, context } => self.search_head(head, context, matched),
        }
    }

    fn search_head(&self, mut head: u32, mut context: u32, matched: &[u8]) -> usize {
        let mut is_head = Vec::with_capacity(matched.len() + 1);
        is_head.push(self.winner(head) != UNMATCHED);
        for &byte in matched {
            head = self.step(head, byte);
            is_head.push(self.winner(head) != UNMATCHED);
        }
        let mut length = matched.len();
        while !is_head[length] || self.winner(context) == UNMATCHED {
            length -= 1;
            context = self.step(context, matched[length]);
        }
        length
    }
}
