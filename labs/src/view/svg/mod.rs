//! SVG drawings of graphs and trees.

mod canvas;
mod graphs;
mod layers;
mod strips;

use layout::core::geometry::Point;

use super::{Figure, Tree};
use canvas::{Canvas, INK, LEAF_FILL, NODE_FILL, pair, text_size};
pub use graphs::graph;

const TREE_ROW: f64 = 52.0;

pub fn render(figure: &Figure) -> String {
    match figure {
        Figure::Graph(figure) => graph(figure),
        Figure::Tree(figure) => tree(figure),
    }
}

/// Each node, with the lines to its children, is a group whose `data-node` is its index.
pub fn tree(tree: &Tree) -> String {
    let size = |label: &str| Point::new((text_size(label).x + 16.0).max(30.0), 28.0);
    let widths: Vec<f64> = tree.nodes.iter().map(|node| size(&node.label).x + 10.0).collect();
    let centres = strips::place(tree, &widths, TREE_ROW);
    let half = Point::new(0.0, size("").y / 2.0);
    let mut canvas = Canvas::default();
    for (index, _) in tree.preorder() {
        let (node, centre) = (&tree.nodes[index], centres[index]);
        canvas.body += &format!("<g data-node=\"{index}\">");
        for &child in &node.children {
            let (from, to) = (pair(centre.add(half)), pair(centres[child].sub(half)));
            canvas.body +=
                &format!("<path data-child=\"{child}\" d=\"M{from}L{to}\" stroke=\"{INK}\"/>");
        }
        let (fill, rounding) = if node.terminal { (LEAF_FILL, 3.0) } else { (NODE_FILL, 14.0) };
        canvas.rectangle(centre, size(&node.label), rounding, fill);
        canvas.text(centre, &node.label, "");
        canvas.body += "</g>\n";
    }
    canvas.finish()
}
