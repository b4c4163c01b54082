//! Aligned plain text.

use super::{Block, Card, Document, Table, width};

/// A longer cell pushes its own row aside instead of widening every row.
const MAX_COLUMN_WIDTH: usize = 100;

pub fn render(document: &Document) -> String {
    let mut out = String::new();
    let mut after_heading = true;
    for block in &document.blocks {
        if !after_heading {
            out.push('\n');
        }
        after_heading = matches!(block, Block::Heading(_));
        let lines = match block {
            Block::Heading(text) => vec![text.clone()],
            Block::Lines(lines) => lines.clone(),
            Block::Table(table) => table_lines(table),
            Block::Cards(cards) => cards.iter().flat_map(card_lines).collect(),
            Block::Tree(tree) => tree.outline(),
        };
        out.extend(lines.iter().flat_map(|line| [line, "\n"]));
    }
    out
}

pub fn card_lines(card: &Card) -> impl Iterator<Item = String> {
    [card.title.clone()].into_iter().chain(card.lines.iter().map(|line| format!("    {line}")))
}

fn table_lines(table: &Table) -> Vec<String> {
    let rows = || [&table.header].into_iter().chain(&table.rows);
    let mut widths = vec![0; table.header.len()];
    for row in rows() {
        for (widest, cell) in widths.iter_mut().zip(row) {
            *widest = width(cell).min(MAX_COLUMN_WIDTH).max(*widest);
        }
    }
    let mut lines: Vec<String> =
        rows().map(|row| aligned(row, &widths, &table.dividers, [" ", " │ "])).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "─".repeat(width)).collect();
    lines.insert(1, aligned(&rule, &widths, &table.dividers, ["─", "─┼─"]));
    lines
}

fn aligned(row: &[String], widths: &[usize], dividers: &[usize], strokes: [&str; 2]) -> String {
    let [blank, divider] = strokes;
    let mut line = String::new();
    for (column, (cell, widest)) in row.iter().zip(widths).enumerate() {
        if dividers.contains(&column) {
            line.push_str(divider);
        } else if column > 0 {
            line.extend([blank, blank]);
        }
        line.push_str(cell);
        line.extend(std::iter::repeat_n(' ', widest.saturating_sub(width(cell))));
    }
    line.truncate(line.trim_end().len());
    line
}
