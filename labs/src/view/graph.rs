//! Graphs to draw: automata and interference graphs.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// The label of each edge, by its two ends.
    pub edges: BTreeMap<(usize, usize), String>,
    /// The nodes that an arrow enters from nowhere.
    pub starts: Vec<usize>,
    pub undirected: bool,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub title: String,
    /// Stand under the title of a box.
    pub lines: Vec<String>,
    pub shape: Shape,
    pub conflict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Circle,
    DoubleCircle,
    Box,
}

impl Graph {
    pub fn node(&mut self, title: String, shape: Shape) {
        self.nodes.push(Node { title, lines: Vec::new(), shape, conflict: false });
    }

    /// Parallel edges become one, with all their labels.
    pub fn edge(&mut self, from: usize, to: usize, label: &str) {
        let labels = self.edges.entry((from, to)).or_default();
        labels.extend([if labels.is_empty() { "" } else { ", " }, label]);
    }
}
