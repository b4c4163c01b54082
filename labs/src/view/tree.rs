//! Trees to show. They are flat, so that no walk recurses.

use super::{Graph, Shape};

/// The outline stops indenting here, which keeps its size linear.
const MAX_INDENT: usize = 100;

/// One tree, or several side by side.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    pub roots: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub label: String,
    pub children: Vec<usize>,
    /// Drawn as a leaf of the finished tree; a nonterminal that waits for its children is not.
    pub terminal: bool,
}

impl Tree {
    pub fn leaf(&mut self, label: impl Into<String>) -> usize {
        self.nodes.push(Node { label: label.into(), children: Vec::new(), terminal: true });
        self.nodes.len() - 1
    }

    pub fn branch(&mut self, label: impl Into<String>, children: Vec<usize>) -> usize {
        self.nodes.push(Node { label: label.into(), children, terminal: false });
        self.nodes.len() - 1
    }

    /// Puts `other` to the right of this tree.
    pub fn append(&mut self, other: &Tree) {
        let offset = self.nodes.len();
        let moved = |nodes: &[usize]| nodes.iter().map(|node| node + offset).collect::<Vec<_>>();
        self.roots.extend(moved(&other.roots));
        let nodes = other.nodes.iter();
        self.nodes.extend(nodes.map(|it| Node { children: moved(&it.children), ..it.clone() }));
    }

    /// Each node with its depth, parents first.
    pub fn preorder(&self) -> Vec<(usize, usize)> {
        let mut order = Vec::new();
        let mut waiting: Vec<_> = self.roots.iter().rev().map(|&root| (root, 0)).collect();
        while let Some((node, depth)) = waiting.pop() {
            order.push((node, depth));
            waiting.extend(self.nodes[node].children.iter().rev().map(|&child| (child, depth + 1)));
        }
        order
    }

    /// A line a node, joined by box-drawing characters.
    pub fn outline(&self) -> Vec<String> {
        let mut lines = Vec::new();
        // For each ancestor of the current node, how many of its children are still to come.
        let mut remaining: Vec<usize> = Vec::new();
        for (node, depth) in self.preorder() {
            remaining.truncate(depth);
            let mut line = String::new();
            if let Some((siblings, above)) = remaining.split_last_mut() {
                *siblings -= 1;
                let stroke = |&count: &usize| if count > 0 { "│  " } else { "   " };
                line.extend(above.iter().take(MAX_INDENT).map(stroke));
                if above.len() > MAX_INDENT {
                    line += &format!("(depth {depth}) ");
                }
                line += if *siblings > 0 { "├─ " } else { "└─ " };
            }
            lines.push(line + &self.nodes[node].label);
            remaining.push(self.nodes[node].children.len());
        }
        lines
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph::default();
        for (index, node) in self.nodes.iter().enumerate() {
            graph.node(node.label.clone(), Shape::Circle);
            node.children.iter().for_each(|&child| graph.edge(index, child, ""));
        }
        graph
    }
}
