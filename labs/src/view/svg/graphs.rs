//! Three ways to draw a graph: in layers, unfolded into a tree, and in a ring.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use layout::core::geometry::Point;

use super::canvas::{Canvas, LINE_HEIGHT, LOOP_HEIGHT, RADIUS, node_size, text_size};
use super::layers::{self, Edge};
use super::strips;
use crate::view::{Graph, Tree};

/// Layers are slow to find beyond so many nodes and edges,
const MAX_LAYERED_PARTS: usize = 80;
/// and a tangle beyond so many edges that lead to a node already drawn. Boxes bear fewer.
const MAX_CROSS_EDGES: usize = 16;
const MAX_CROSS_EDGES_OF_BOXES: usize = 6;

/// The room that an edge has to bend in, between its start and its label. It has as much after the label.
const BEND: f64 = 44.0;

pub fn graph(graph: &Graph) -> String {
    let mut canvas = Canvas::default();
    if graph.undirected {
        ring(graph, &mut canvas);
    } else if let Some(first) = graph.nodes.first() {
        let unfolded = Unfolded::of(graph);
        let cross_edges = unfolded.tree.nodes.len() - graph.nodes.len();
        let most = if first.shape.is_box() { MAX_CROSS_EDGES_OF_BOXES } else { MAX_CROSS_EDGES };
        if cross_edges <= most && graph.nodes.len() + graph.edges.len() <= MAX_LAYERED_PARTS {
            layered(graph, &mut canvas);
        } else {
            unfolded.draw(graph, &mut canvas);
        }
    }
    canvas.finish()
}

/// A node's size with its loop and its start arrow, kept even on both sides.
fn room(graph: &Graph, node: usize) -> Point {
    let size = node_size(&graph.nodes[node]);
    let entry = if graph.starts.contains(&node) { 2.0 * LOOP_HEIGHT } else { 0.0 };
    let own_loop = graph.edges.get(&(node, node));
    let above =
        own_loop.map_or(Point::zero(), |it| text_size(it).add(Point::new(0.0, LOOP_HEIGHT)));
    Point::new((size.x + entry).max(above.x), size.y + 2.0 * above.y)
}

fn draw_nodes(graph: &Graph, centres: &[Point], canvas: &mut Canvas) {
    for (index, (node, &centre)) in graph.nodes.iter().zip(centres).enumerate() {
        let size = node_size(node);
        canvas.node(node, centre);
        if let Some(label) = graph.edges.get(&(index, index)) {
            canvas.own_loop(centre.sub(Point::new(0.0, size.y / 2.0)), label);
        }
        if graph.starts.contains(&index) {
            let tip = centre.sub(Point::new(size.x / 2.0, 0.0));
            canvas.curve(&[tip.sub(Point::new(LOOP_HEIGHT, 0.0)), tip], true);
        }
    }
}

/// Where an edge that comes from `toward` meets a node.
fn border(graph: &Graph, node: usize, centre: Point, toward: Point) -> Point {
    let (size, way) = (node_size(&graph.nodes[node]), toward.sub(centre));
    if graph.nodes[node].shape.is_box() {
        // Edges keep to the sides, spread in the order of their other ends.
        let spread = way.y / (way.y.abs() + size.y / 2.0) * (size.y / 2.0 - 4.0);
        return centre.add(Point::new(way.x.signum() * size.x / 2.0, spread));
    }
    // A large state has quarter circles for corners.
    let play = size.scale(0.5).sub(Point::splat(RADIUS));
    let focus = centre.add(Point::new(way.x.signum() * play.x, way.y.clamp(-play.y, play.y)));
    let way = toward.sub(focus);
    focus.add(way.scale(RADIUS / way.length().max(1.0)))
}

fn layered(graph: &Graph, canvas: &mut Canvas) {
    let (edges, labels): (Vec<Edge>, Vec<&String>) = (graph.edges.iter())
        .filter(|((from, to), _)| from != to)
        .map(|(&(from, to), label)| (Edge { from, to, label_size: text_size(label) }, label))
        .unzip();
    let rooms: Vec<Point> = (0..graph.nodes.len()).map(|node| room(graph, node)).collect();
    let (centres, routes) = layers::place(&rooms, &edges);
    for (&Edge { from, to, .. }, route) in edges.iter().zip(&routes) {
        let first = border(graph, from, centres[from], route.through[0]);
        let last = border(graph, to, centres[to], route.through[route.through.len() - 1]);
        canvas.curve(&[&[first], &route.through[..], &[last]].concat(), true);
    }
    routes.iter().zip(labels).for_each(|(route, label)| canvas.label(route.label, label));
    draw_nodes(graph, &centres, canvas);
}

fn ring(graph: &Graph, canvas: &mut Canvas) {
    let widest = graph.nodes.iter().map(|node| node_size(node).x).fold(0.0, f64::max);
    let count = graph.nodes.len() as f64;
    let radius = (count * (widest + RADIUS) / TAU).max(widest);
    let place = |node: usize| Point::new(0.0, -radius).rotate(TAU * node as f64 / count);
    let centres: Vec<Point> = (0..graph.nodes.len()).map(place).collect();
    graph.edges.keys().for_each(|&(from, to)| canvas.curve(&[centres[from], centres[to]], false));
    draw_nodes(graph, &centres, canvas);
}

/// Each node where a breadth-first search first meets it. Any later edge to it ends in a leaf
/// that only names it, as in the textbook's larger figures.
struct Unfolded<'a> {
    /// The graph's nodes under their own indexes, and then those leaves.
    tree: Tree,
    /// The label of the edge into each node of the tree.
    labels: Vec<&'a str>,
}

impl<'a> Unfolded<'a> {
    fn of(graph: &'a Graph) -> Self {
        let (mut tree, mut labels) = (Tree::default(), vec![""; graph.nodes.len()]);
        graph.nodes.iter().for_each(|_| _ = tree.branch("", Vec::new()));
        let mut met = vec![false; graph.nodes.len()];
        for root in graph.starts.iter().copied().chain(0..graph.nodes.len()) {
            let mut waiting =
                VecDeque::from_iter((!std::mem::replace(&mut met[root], true)).then_some(root));
            tree.roots.extend(&waiting);
            while let Some(from) = waiting.pop_front() {
                let edges = graph.edges.range((from, 0)..(from + 1, 0));
                for (&(_, to), label) in edges.filter(|((_, to), _)| *to != from) {
                    let child = if std::mem::replace(&mut met[to], true) {
                        labels.push(label);
                        tree.leaf(format!("to {}", graph.nodes[to].title))
                    } else {
                        waiting.push_back(to);
                        labels[to] = label;
                        to
                    };
                    tree.nodes[from].children.push(child);
                }
            }
        }
        Self { tree, labels }
    }

    fn draw(&self, graph: &Graph, canvas: &mut Canvas) {
        let Self { tree, labels } = self;
        let size = |node: usize| {
            graph.nodes.get(node).map_or(text_size(&tree.nodes[node].label), node_size)
        };
        let height = |node| {
            if node < graph.nodes.len() { room(graph, node).y + 14.0 } else { LINE_HEIGHT + 2.0 }
        };
        let heights: Vec<f64> = (0..tree.nodes.len()).map(height).collect();
        // The tree lies on its side, and each node stands right after its parent.
        let mut centres: Vec<Point> =
            strips::place(tree, &heights, 0.0).iter().map(Point::transpose).collect();
        for (parent, _) in tree.preorder() {
            let children = &tree.nodes[parent].children;
            let label_width =
                children.iter().map(|&it| text_size(labels[it]).x).fold(0.0, f64::max);
            let label_x = centres[parent].x + size(parent).x / 2.0 + BEND + label_width / 2.0;
            for &child in children {
                let label = Point::new(label_x, centres[child].y);
                let tip = label.add(Point::new(label_width / 2.0 + BEND, 0.0));
                let level = label.sub(Point::new(label_width / 2.0 + 6.0, 0.0));
                canvas.curve(&[border(graph, parent, centres[parent], level), level, tip], true);
                canvas.label(label, labels[child]);
                centres[child].x = tip.x + size(child).x / 2.0;
                if child >= graph.nodes.len() {
                    canvas.caption(
                        centres[child].add(Point::new(4.0, 0.0)),
                        &tree.nodes[child].label,
                    );
                }
            }
        }
        draw_nodes(graph, &centres, canvas);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::Shape;

    #[test]
    fn every_node_and_label_of_any_graph_is_drawn_once() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..60 {
            let (mut sample, nodes) = (Graph::default(), random.usize(1..12));
            let shape = random.choice([Shape::Circle, Shape::Box]).unwrap();
            (0..nodes).for_each(|node| sample.node(format!("node{}", "x".repeat(node)), shape));
            sample.starts.push(random.usize(..nodes));
            for _ in 0..random.usize(..3 * nodes) {
                sample
                    .edges
                    .insert((random.usize(..nodes), random.usize(..nodes)), "edge".to_owned());
            }
            let svg = graph(&sample);
            assert_eq!(
                (svg.matches(">node").count(), svg.matches(">edge<").count()),
                (nodes, sample.edges.len())
            );
            assert!(!svg.contains("NaN") && !svg.contains("inf"));
        }
    }
}
