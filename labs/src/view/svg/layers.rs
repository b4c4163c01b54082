//! Places a graph in layers (Sugiyama's method), by the `layout` crate.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// The room around a node and around an edge's label, along the layers and across them.
const NODE_MARGIN: Point = Point { x: 36.0, y: 24.0 };
const LABEL_MARGIN: Point = Point { x: 20.0, y: 8.0 };

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label_size: Point,
}

pub struct Route {
    /// The points to pass between the two nodes, in the edge's direction. The label's is one.
    pub through: Vec<Point>,
    pub label: Point,
}

/// The centre of each node and the route of each edge, in layers from left to right.
///
/// Each label is placed as a node of its own, so that it never covers anything. Empty nodes before
/// it push it to the layer halfway between the edge's ends.
pub fn place(sizes: &[Point], edges: &[Edge]) -> (Vec<Point>, Vec<Route>) {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let nodes: Vec<_> =
        sizes.iter().map(|&size| graph.add_node(block(size, NODE_MARGIN))).collect();
    let backward = backward_edges(sizes.len(), edges);
    let ends = |(edge, &backward): (&Edge, &bool)| {
        if backward { (edge.to, edge.from) } else { (edge.from, edge.to) }
    };
    let ends: Vec<(usize, usize)> = edges.iter().zip(&backward).map(ends).collect();
    let layer = layers(sizes.len(), &ends);
    let mut chains = Vec::new();
    for (edge, &(left, right)) in edges.iter().zip(&ends) {
        // Every second layer is one of labels.
        let middle = layer[right] - layer[left] - 1;
        let size = |at: usize| if at == middle { edge.label_size } else { Point::splat(1.0) };
        let chain: Vec<_> =
            (0..=2 * middle).map(|at| graph.add_node(block(size(at), LABEL_MARGIN))).collect();
        for link in [&[nodes[left]], &chain[..], &[nodes[right]]].concat().windows(2) {
            graph.add_edge(Arrow::default(), link[0], link[1]);
        }
        chains.push(chain);
    }
    graph.do_it(false, false, false, &mut Blank);

    let route = |(chain, backward): (&Vec<_>, bool)| {
        let mut through: Vec<Point> = chain.iter().map(|&node| graph.pos(node).center()).collect();
        if backward {
            through.reverse();
        }
        Route { label: through[through.len() / 2], through }
    };
    let routes = chains.iter().zip(backward).map(route).collect();
    (nodes.iter().map(|&node| graph.pos(node).center()).collect(), routes)
}

/// The length of the longest path to each node of an acyclic graph.
fn layers(nodes: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut layer = vec![0; nodes];
    for &(from, to) in (0..nodes).flat_map(|_| edges) {
        layer[to] = layer[to].max(layer[from] + 1);
    }
    layer
}

fn block(size: Point, margin: Point) -> Element {
    let (look, orientation) = (StyleAttr::simple(), Orientation::TopToBottom);
    let mut element = Element::create(ShapeKind::new_box(""), look, orientation, size);
    element.pos = Position::new(Point::zero(), size, Point::zero(), margin);
    element
}

/// Layers need an acyclic graph, so an edge that would close a cycle runs from right to left.
fn backward_edges(nodes: usize, edges: &[Edge]) -> Vec<bool> {
    let mut reaches: Vec<Vec<bool>> =
        (0..nodes).map(|from| (0..nodes).map(|to| from == to).collect()).collect();
    let mut orient = |edge: &Edge| {
        let backward = reaches[edge.to][edge.from];
        if !backward {
            let beyond = reaches[edge.to].clone();
            for row in reaches.iter_mut().filter(|row| row[edge.from]) {
                row.iter_mut().zip(&beyond).for_each(|(known, new)| *known |= new);
            }
        }
        backward
    };
    edges.iter().map(&mut orient).collect()
}

/// The crate lays a graph out only to draw it, so it draws here.
struct Blank;

impl RenderBackend for Blank {
    fn draw_arrow(
        &mut self,
        _: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<usize>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
