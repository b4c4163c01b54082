//! Graphviz's DOT.

use ryacc::report::markup::escape_dot;

use super::{Figure, Graph, Shape, graph::Node, joined};

pub fn render(figure: &Figure) -> String {
    match figure {
        Figure::Graph(graph) => statements(graph, "rankdir=LR", shape),
        Figure::Tree(tree) => {
            let graph = Graph { undirected: true, ..tree.graph() };
            statements(&graph, "ordering=out", |_| "plaintext")
        }
    }
}

fn statements(graph: &Graph, layout: &str, shape: fn(&Node) -> &'static str) -> String {
    let (keyword, arrow) = if graph.undirected { ("graph", "--") } else { ("digraph", "->") };
    let mut out = format!("{keyword} {{\n  {layout};\n");
    for (index, node) in graph.nodes.iter().enumerate() {
        let mut label = escape_dot(&node.title);
        if !node.lines.is_empty() {
            label += "\\n";
            let (kernel, closure) = node.lines.split_at(node.lines.len() - node.closure);
            let rule = (!closure.is_empty()).then(|| "┄┄┄┄┄┄".to_owned());
            let end = if node.shape.is_box() { "\\l" } else { "\\n" };
            label.extend(
                kernel.iter().chain(&rule).chain(closure).map(|line| escape_dot(line) + end),
            );
        }
        let color = if node.conflict { ", color=red" } else { "" };
        let fill =
            node.fill().map(|it| format!(", style=filled, fillcolor=\"{it}\"")).unwrap_or_default();
        out += &format!("  {index} [shape={}, label=\"{label}\"{color}{fill}];\n", shape(node));
    }
    for start in &graph.starts {
        out += &format!("  start{start} [shape=point];\n  start{start} {arrow} {start};\n");
    }
    for ((from, to), label) in &graph.edges {
        out += &format!(
            "  {from} {arrow} {to} [label=\"{}\"];\n",
            joined(label.lines().map(escape_dot), "\\n")
        );
    }
    out + "}\n"
}

fn shape(node: &Node) -> &'static str {
    match node.shape {
        Shape::Circle => "circle",
        Shape::DoubleCircle => "doublecircle",
        Shape::Box => "box",
        Shape::DoubleBox => "box, peripheries=2",
    }
}
