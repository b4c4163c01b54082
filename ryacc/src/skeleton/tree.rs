//! The concrete syntax tree that `--tree` builds.

use core::fmt;
use core::ops::Range;

use super::lookup::{ACCEPT, ERROR, gotos_of};
use super::tables::*;
use super::{Control, Exit, Reduced, Span, Stack, Vec, pop};

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    kind: Kind,
    is_token: bool,
    //@if repair
    edit: Edit,
    //@end
    span: Range<usize>,
    /// The entries that the node takes, its own included.
    size: usize,
}

//@if repair
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Edit {
    None,
    Inserted,
    Skipped,
}

//@end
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

    //@if repair
    /// Whether it is a token that repair has put in. Its span is empty.
    pub fn is_inserted(self) -> bool {
        self.entries[0].edit == Edit::Inserted
    }

    /// Whether it is a token that repair has left out. It is part of no rule, and stands under the lowest
    /// node that has the symbols on both sides of it. A lexical error has the kind `error`.
    pub fn is_skipped(self) -> bool {
        self.entries[0].edit == Edit::Skipped
    }

    //@end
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
            core::write!(out, "{} {:?}", entry.kind.name(), entry.span)?;
            //@if repair
            out.write_str(["", " inserted", " skipped"][entry.edit as usize])?;
            //@end
            out.write_str("\n")?;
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
    //@if repair
    /// The tokens skipped since the last shift. They wait until the next has caused its reductions.
    skipped: Vec<Entry>,
    //@end
}

impl Builder {
    pub fn shift(&mut self, kind: usize, span: Span, is_written: bool) {
        //@if repair
        self.entries.append(&mut self.skipped);
        //@end
        self.firsts.push(self.entries.len());
        self.entries.push(Entry {
            kind: TOKEN_NODES[kind],
            is_token: true,
            //@if repair
            edit: if is_written || kind <= ERROR { Edit::None } else { Edit::Inserted },
            //@end
            span: span.range(),
            size: 1,
        });
    }

    //@if repair
    pub fn skip(&mut self, kind: usize, span: Span) {
        let kind = *TOKEN_NODES.get(kind).unwrap_or(&TOKEN_NODES[ERROR]);
        self.skipped.push(Entry {
            kind,
            is_token: true,
            edit: Edit::Skipped,
            span: span.range(),
            size: 1,
        });
    }

    /// Gives the root the tokens that were skipped before and after it, and makes each node cover those
    /// under it.
    fn adopt_skipped(&mut self) {
        let entries = &mut self.entries;
        if !entries.iter().any(|entry| entry.edit == Edit::Skipped) {
            return;
        }
        if let Some(index) = entries.iter().rposition(|entry| entry.edit != Edit::Skipped) {
            let root = Entry { size: entries.len(), ..entries.remove(index) };
            entries.push(root);
        }
        for at in 0..entries.len() {
            let (mut child, first) = (at, at + 1 - entries[at].size);
            while child > first {
                let (inner, outer) = (entries[child - 1].span.clone(), &mut entries[at].span);
                if !inner.is_empty() {
                    let start = if Range::is_empty(outer) { inner.start } else { outer.start };
                    *outer = start.min(inner.start)..outer.end.max(inner.end);
                }
                child -= entries[child - 1].size;
            }
        }
    }

    //@end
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
                //@if repair
                edit: Edit::None,
                //@end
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
        //@if repair
        self.adopt_skipped();
        //@end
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
