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
    /// Stand under the title.
    pub lines: Vec<String>,
    /// So many of the last lines are closure items, which are set apart from the kernel.
    pub closure: usize,
    /// Its colour in a colouring of the graph.
    pub color: Option<usize>,
    pub shape: Shape,
    pub conflict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Circle,
    DoubleCircle,
    Box,
    DoubleBox,
}

impl Shape {
    pub fn is_box(self) -> bool {
        matches!(self, Self::Box | Self::DoubleBox)
    }
}

impl Node {
    /// The fill for its colour. After ten they repeat, so a title must name the colour too.
    pub fn fill(&self) -> Option<&'static str> {
        const FILLS: [&str; 10] = [
            "#93c5fd", "#fcd34d", "#86efac", "#fda4af", "#c4b5fd", "#fdba74", "#67e8f9", "#d4d4d8",
            "#d9f99d", "#f0abfc",
        ];
        self.color.map(|color| FILLS[color % FILLS.len()])
    }
}

impl Graph {
    pub fn node(&mut self, title: String, shape: Shape) {
        self.nodes.push(Node {
            title,
            lines: Vec::new(),
            closure: 0,
            color: None,
            shape,
            conflict: false,
        });
    }

    /// Parallel edges become one, with all their labels.
    pub fn edge(&mut self, from: usize, to: usize, label: &str) {
        let labels = self.edges.entry((from, to)).or_default();
        labels.extend([if labels.is_empty() { "" } else { ", " }, label]);
    }
}
