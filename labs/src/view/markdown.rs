//! CommonMark with GitHub's tables.

use super::{Block, Document, Table, joined, text};

pub fn render(document: &Document) -> String {
    let block = |block: &Block| match block {
        Block::Heading(text) => format!("### {}\n", escape(text)),
        Block::Lines(lines) => joined(lines.iter().map(|line| escape_line(line)), "\\\n") + "\n",
        Block::Table(table) => grid(table),
        Block::Cards(cards) => fenced(&joined(cards.iter().flat_map(text::card_lines), "\n")),
        Block::Tree(tree) => fenced(&tree.outline().join("\n")),
    };
    joined(document.blocks.iter().map(block), "\n")
}

fn grid(table: &Table) -> String {
    let line =
        |row: &Vec<String>| format!("| {} |\n", joined(row.iter().map(|cell| escape(cell)), " | "));
    let rule = format!("{}|\n", "|---".repeat(table.header.len()));
    [line(&table.header), rule].into_iter().chain(table.rows.iter().map(line)).collect()
}

/// The fence is longer than any run of backticks in the text.
fn fenced(text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}\n")
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for character in text.chars() {
        if r"\`*_[]<>&|~$#".contains(character) {
            out.push('\\');
        }
        out.push(character);
    }
    out
}

/// At the start of a line, `+`, `-`, `=`, `1.` and `1)` would begin a list or end a heading.
fn escape_line(line: &str) -> String {
    let mut line = escape(line.trim_start());
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let markers: &[char] = if digits == 0 { &['+', '-', '='] } else { &['.', ')'] };
    if line[digits..].starts_with(markers) {
        line.insert(digits, '\\');
    }
    line
}
