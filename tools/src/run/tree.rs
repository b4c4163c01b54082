//! The syntax tree, with the nodes and spans that `ryacc --tree` gives it.

use std::ops::Range;

use ryacc::grammar::SymbolId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    None,
    Inserted,
    Skipped,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub symbol: SymbolId,
    pub edit: Edit,
    pub start: u32,
    pub end: u32,
    /// The number of nodes from this one down, itself included.
    pub size: u32,
}

impl Node {
    pub fn token(symbol: SymbolId, edit: Edit, span: Range<u32>) -> Self {
        Self { symbol, edit, start: span.start, end: span.end, size: 1 }
    }

    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Each node comes after its children, as an LR parser finds them.
pub struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    /// Each node with its depth, before its children.
    pub fn walk(&self) -> impl Iterator<Item = (usize, &Node)> {
        let mut pending = Vec::from_iter(self.nodes.len().checked_sub(1).map(|root| (0, root)));
        std::iter::from_fn(move || {
            let (depth, at) = pending.pop()?;
            pending.extend(children(&self.nodes, at).map(|child| (depth + 1, child)));
            Some((depth, &self.nodes[at]))
        })
    }
}

/// From the last to the first.
fn children(nodes: &[Node], parent: usize) -> impl Iterator<Item = usize> {
    let (mut after, first) = (parent, parent + 1 - nodes[parent].size as usize);
    std::iter::from_fn(move || {
        let child = (after > first).then(|| after - 1)?;
        after -= nodes[child].size as usize;
        Some(child)
    })
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy)]
struct Frame {
    first_node: u32,
    /// A symbol without tokens has none.
    start: Option<u32>,
    end: u32,
}

#[derive(Default)]
pub struct Builder {
    nodes: Vec<Node>,
    stack: Vec<Frame>,
}

impl Builder {
    /// Where the last token on the stack ends.
    #[inline]
    pub fn end(&self) -> u32 {
        self.stack.last().map_or(0, |frame| frame.end)
    }

    /// The span of the symbol that has so many under it.
    pub fn span_at(&self, under: usize) -> Range<usize> {
        let frame = self.stack.get(under).or(self.stack.last());
        frame.map_or(0..0, |it| it.start.unwrap_or(it.end) as usize..it.end as usize)
    }

    #[inline]
    pub fn shift(&mut self, token: Node) {
        let first_node = self.nodes.len() as u32;
        self.stack.push(Frame { first_node, start: Some(token.start), end: token.end });
        self.nodes.push(token);
    }

    /// Adds a token that is part of no rule.
    pub fn skip(&mut self, token: Node) {
        self.nodes.push(token);
    }

    /// A mid-rule action has no `symbol` in the tree.
    #[inline]
    pub fn reduce(&mut self, symbol: Option<SymbolId>, length: usize) {
        let (base, end, count) = (self.stack.len() - length, self.end(), self.nodes.len() as u32);
        let first_node = self.stack.get(base).map_or(count, |frame| frame.first_node);
        let start = self.stack[base..].iter().find_map(|frame| frame.start);
        self.stack.truncate(base);
        self.stack.push(Frame { first_node, start, end });
        if let Some(symbol) = symbol {
            let (start, size) = (start.unwrap_or(end), count + 1 - first_node);
            self.nodes.push(Node { symbol, edit: Edit::None, start, end: end.max(start), size });
        }
    }

    /// Drops the top symbol, and gives its start.
    pub fn pop(&mut self) -> Option<u32> {
        let frame = self.stack.pop()?;
        self.nodes.truncate(frame.first_node as usize);
        frame.start
    }

    /// Gives the root the tokens that were skipped around it, and makes each node cover those under it.
    pub fn finish(mut self, has_skipped: bool) -> Tree {
        // The end of the input was shifted last.
        self.pop();
        let mut nodes = self.nodes;
        if has_skipped && let Some(root) = nodes.iter().rposition(|it| it.edit != Edit::Skipped) {
            let root = Node { size: nodes.len() as u32, ..nodes.remove(root) };
            nodes.push(root);
            for at in 0..nodes.len() {
                let covered = children(&nodes, at).map(|child| nodes[child]).chain([nodes[at]]);
                let spans = covered.filter(|it| it.start < it.end).map(|it| (it.start, it.end));
                if let Some(span) = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) {
                    (nodes[at].start, nodes[at].end) = span;
                }
            }
        }
        Tree { nodes }
    }
}
