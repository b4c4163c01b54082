//! HTML for the body of a page.

use ryacc::report::markup::escape_html;

use super::{Block, Card, Document, Graph, Table, joined, svg};

pub fn render(document: &Document) -> String {
    let block = |block: &Block| match block {
        Block::Heading(text) => format!("<h3>{}</h3>\n", escape_html(text)),
        Block::Lines(text) => lines(text),
        Block::Table(cells) => table(cells),
        Block::Cards(all) => {
            format!("<div class=\"cards\">\n{}</div>\n", joined(all.iter().map(card), ""))
        }
        Block::Tree(tree) => figure(&svg::tree(tree)),
    };
    document.blocks.iter().map(block).collect()
}

pub fn lines(lines: &[String]) -> String {
    format!("<pre>{}</pre>\n", escape_html(&lines.join("\n")))
}

fn card(card: &Card) -> String {
    format!("<div class=\"card\"><b>{}</b>{}</div>\n", escape_html(&card.title), lines(&card.lines))
}

pub fn table(table: &Table) -> String {
    let cell = |row: Option<usize>, column: usize, text: &String| {
        let tag = if row.is_none() || column == 0 { "th" } else { "td" };
        let conflict = row.is_some_and(|row| table.conflicts.binary_search(&(row, column)).is_ok());
        let class = match (table.dividers.contains(&column), conflict) {
            (false, false) => "",
            (false, true) => " class=\"conflict\"",
            (true, false) => " class=\"divided\"",
            (true, true) => " class=\"divided conflict\"",
        };
        format!("<{tag}{class}>{}</{tag}>", escape_html(text))
    };
    let line = |row: Option<usize>, cells: &Vec<String>| {
        let cells = cells.iter().enumerate().map(|(column, text)| cell(row, column, text));
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    let body: String =
        table.rows.iter().enumerate().map(|(row, cells)| line(Some(row), cells)).collect();
    let head = line(None, &table.header);
    format!(
        "<div class=\"scroll\"><table class=\"grid\">\n<thead>{head}</thead>\n\
         <tbody>\n{body}</tbody></table></div>\n"
    )
}

pub fn figure(svg: &str) -> String {
    format!("<figure>{svg}</figure>\n")
}

pub fn graph(graph: &Graph) -> String {
    figure(&svg::graph(graph))
}
