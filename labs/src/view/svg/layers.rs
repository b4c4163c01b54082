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
/// Each label is placed as a node of its own, so that it never covers anything.
pub fn place(sizes: &[Point], edges: &[Edge]) -> (Vec<Point>, Vec<Route>) {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let nodes: Vec<_> =
        sizes.iter().map(|&size| graph.add_node(block(size, NODE_MARGIN))).collect();
    let backward = backward_edges(sizes.len(), edges);
    let mut labels = Vec::new();
    for (edge, &backward) in edges.iter().zip(&backward) {
        let (left, right) = if backward { (edge.to, edge.from) } else { (edge.from, edge.to) };
        let label = graph.add_node(block(edge.label_size, LABEL_MARGIN));
        graph.add_edge(Arrow::default(), nodes[left], label);
        graph.add_edge(Arrow::default(), label, nodes[right]);
        labels.push(label);
    }
    let mut bends = Bends::default();
    graph.do_it(false, false, false, &mut bends);

    let route = |((halves, &label), backward): ((&[Vec<Point>], _), bool)| {
        let label = graph.pos(label).center();
        let mut through = [&halves[0][..], &[label], &halves[1]].concat();
        if backward {
            through.reverse();
        }
        Route { through, label }
    };
    let routes = bends.0.chunks(2).zip(&labels).zip(backward).map(route).collect();
    (nodes.iter().map(|&node| graph.pos(node).center()).collect(), routes)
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

/// Takes the bends of each edge from the layout, and draws nothing.
#[derive(Default)]
struct Bends(Vec<Vec<Point>>);

impl RenderBackend for Bends {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(path[1..path.len() - 1].iter().map(|&(_, point)| point).collect());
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
