//! Places a tree.

use layout::core::geometry::Point;

use crate::view::Tree;

/// The centre of each tree node. Every subtree has a strip of its own, so the leaves read in order.
pub fn place(tree: &Tree, widths: &[f64], row_height: f64) -> Vec<Point> {
    let order = tree.preorder();
    let mut strip = widths.to_vec();
    let below = |node: usize, strip: &[f64]| -> f64 {
        tree.nodes[node].children.iter().map(|&child| strip[child]).sum()
    };
    for &(node, _) in order.iter().rev() {
        strip[node] = strip[node].max(below(node, &strip));
    }

    // Trees that stand side by side keep a row's height apart.
    tree.roots.iter().for_each(|&root| strip[root] += row_height);
    let mut centres = vec![Point::zero(); widths.len()];
    let line_up = |nodes: &[usize], mut left: f64, y: f64, centres: &mut [Point]| {
        for &node in nodes {
            centres[node] = Point::new(left + strip[node] / 2.0, y);
            left += strip[node];
        }
    };
    line_up(&tree.roots, 0.0, 0.0, &mut centres);
    for &(node, _) in &order {
        let Point { x, y } = centres[node];
        let left = x - below(node, &strip) / 2.0;
        line_up(&tree.nodes[node].children, left, y + row_height, &mut centres);
    }

    // A parent looks best midway between its outer children, as far as its strip allows.
    for &(node, _) in order.iter().rev() {
        let children = &tree.nodes[node].children;
        if let (Some(&first), Some(&last)) = (children.first(), children.last()) {
            let (x, play) = (centres[node].x, (strip[node] - widths[node]) / 2.0);
            centres[node].x = centres[first].x.midpoint(centres[last].x).clamp(x - play, x + play);
        }
    }
    centres
}
