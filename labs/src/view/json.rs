//! JSON: a list of blocks, each with its `kind`.

use serde_json::{Value, json};

use super::{Block, Document, Tree};

pub fn render(document: &Document) -> String {
    let mut blocks = Vec::new();
    let mut title = None;
    for block in &document.blocks {
        let mut value = match block {
            Block::Heading(text) => {
                title = Some(text);
                continue;
            }
            Block::Lines(lines) => json!({ "kind": "lines", "lines": lines }),
            Block::Table(table) => json!({
                "kind": "table",
                "header": table.header,
                "rows": table.rows,
                "conflicts": table.conflicts,
            }),
            Block::Cards(cards) => {
                let lists = cards.iter().map(|it| json!({ "title": it.title, "lines": it.lines }));
                json!({ "kind": "lists", "lists": lists.collect::<Value>() })
            }
            Block::Tree(tree) => flat_tree(tree),
        };
        value["title"] = json!(title.take());
        blocks.push(format!("\n  {value}"));
    }
    format!("{{\"blocks\": [{}\n]}}\n", blocks.join(","))
}

/// Children are indexes, since JSON readers refuse deep nesting.
fn flat_tree(tree: &Tree) -> Value {
    let nodes = tree.nodes.iter().map(|it| json!({ "label": it.label, "children": it.children }));
    json!({ "kind": "tree", "roots": tree.roots, "nodes": nodes.collect::<Value>() })
}
