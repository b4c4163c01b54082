//! The concrete syntax tree that `--tree` builds.

use core::fmt;
use core::ops::Range;

use super::lookup::{ACCEPT, gotos_of};
use super::tables::*;
use super::{Control, Exit, Reduced, Span, Stack, Vec, pop};

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    kind: Kind,
    is_token: bool,
    span: Range<usize>,
    /// The entries that the node takes, its own included.
    size: usize,
}

/// A concrete syntax tree in one block of memory. It prints as an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// Each node comes before its children.
    entries: Vec<Entry>,
}

/// A token or a nonterminal in a [`Tree`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'tree> {
    /// The node and all under it.
    entries: &'tree [Entry],
}

impl Kind {
    /// As the grammar writes it.
    pub fn name(self) -> &'static str {
        KIND_NAMES[self as usize]
    }
}

impl Tree {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        Node { entries: &self.entries }
    }
}

impl<'tree> Node<'tree> {
    /// The symbol.
    pub fn kind(self) -> Kind {
        self.entries[0].kind
    }

    /// The bytes that it covers.
    pub fn span(self) -> Range<usize> {
        self.entries[0].span.clone()
    }

    /// Whether it is a token. A nonterminal may have no children too.
    pub fn is_token(self) -> bool {
        self.entries[0].is_token
    }

    /// The nodes right under it, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'tree>> {
        let mut rest = &self.entries[1..];
        core::iter::from_fn(move || {
            let entries;
            (entries, rest) = rest.split_at(rest.first()?.size);
            Some(Node { entries })
        })
    }

    /// The node itself and all under it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Node<'tree>> {
        let entries = self.entries;
        entries
            .iter()
            .enumerate()
            .map(move |(at, entry)| Node { entries: &entries[at..at + entry.size] })
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(out)
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A list is as deep as it is long; past this depth a number stands for the indentation.
        const DEEPEST: usize = 60;
        let mut ends_of_ancestors = Vec::new();
        for (at, entry) in self.entries.iter().enumerate() {
            while ends_of_ancestors.last() == Some(&at) {
                ends_of_ancestors.pop();
            }
            let depth = ends_of_ancestors.len();
            core::write!(out, "{:indent$}", "", indent = 2 * depth.min(DEEPEST))?;
            if depth > DEEPEST {
                core::write!(out, "[{depth}] ")?;
            }
            core::writeln!(out, "{} {:?}", entry.kind.name(), entry.span)?;
            ends_of_ancestors.push(at + entry.size);
        }
        Ok(())
    }
}

/// Collects the nodes in the order in which an LR parser finds them: each after its children.
#[derive(Default)]
pub struct Builder {
    entries: Vec<Entry>,
    /// For each symbol on the parser's stack, its first entry.
    firsts: Vec<usize>,
}

impl Builder {
    pub fn shift(&mut self, kind: usize, span: Span) {
        self.firsts.push(self.entries.len());
        self.entries.push(Entry {
            kind: TOKEN_NODES[kind],
            is_token: true,
            span: span.range(),
            size: 1,
        });
    }

    pub fn discard(&mut self) {
        self.entries.truncate(pop(&mut self.firsts));
    }

    pub fn reduce(
        &mut self,
        stack: &mut Stack,
        control: &mut Control,
        code: usize,
        state: usize,
    ) -> Reduced {
        if code == REJECT {
            return Err(Exit::Reject);
        }
        let (length, lhs) = RULE.pair(code);
        if lhs == ACCEPT {
            return Err(Exit::Accept);
        }
        self.firsts.push(self.entries.len());
        self.firsts.truncate(self.firsts.len() - length);
        if let Some(kind) = RULE_NODES[lhs] {
            let size = self.entries.len() + 1 - self.firsts[self.firsts.len() - 1];
            let span = stack.span(0, length);
            self.entries.push(Entry {
                kind,
                is_token: false,
                span: span.start..span.end.max(span.start),
                size,
            });
        }
        Ok(if length == 0 {
            stack.reduce_empty_to(gotos_of(lhs), state, control)
        } else {
            stack.reduce_to::<true>(gotos_of(lhs), length)
        })
    }

    /// Moves each node before its children: to its first entry, and on by one for each ancestor.
    pub fn finish(&mut self) -> Tree {
        // The end of the input was shifted last.
        self.discard();
        let mut entries = self.entries.clone();
        let mut firsts_of_ancestors: Vec<usize> = Vec::new();
        for (at, entry) in self.entries.drain(..).enumerate().rev() {
            while firsts_of_ancestors.last().is_some_and(|&first| first > at) {
                firsts_of_ancestors.pop();
            }
            let first = at + 1 - entry.size;
            entries[first + firsts_of_ancestors.len()] = entry;
            firsts_of_ancestors.push(first);
        }
        Tree { entries }
    }
}
