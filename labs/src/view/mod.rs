//! An answer as plain data, and its views: text, Markdown, LaTeX, JSON, HTML, DOT and SVG.
//!
//! Exercises fill a [`Document`] with unescaped text. Only the views know any markup.

pub mod dot;
pub mod graph;
pub mod html;
pub mod json;
pub mod latex;
pub mod markdown;
pub mod svg;
pub mod text;
pub mod tree;

use crate::budget::ENTRY;
pub use graph::{Graph, Shape};
pub use tree::Tree;

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    /// Names the block that follows.
    Heading(String),
    Lines(Vec<String>),
    Table(Table),
    /// Short lists with a title each, such as item sets.
    Cards(Vec<Card>),
    Tree(Tree),
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The columns that have a rule on their left.
    pub dividers: Vec<usize>,
    /// The row and column of each cell with a conflict.
    pub conflicts: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
pub struct Card {
    pub title: String,
    pub lines: Vec<String>,
}

/// What `--format dot` and `--format svg` draw.
#[derive(Clone, Debug)]
pub enum Figure {
    Graph(Graph),
    Tree(Tree),
}

impl Document {
    pub fn heading(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Heading(text.into()))
    }

    pub fn line(&mut self, text: impl Into<String>) -> &mut Self {
        self.lines([text.into()])
    }

    /// Adds a paragraph, unless it is empty.
    pub fn lines(&mut self, lines: impl IntoIterator<Item = String>) -> &mut Self {
        let lines: Vec<String> = lines.into_iter().collect();
        if lines.is_empty() { self } else { self.push(Block::Lines(lines)) }
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.push(Block::Table(table))
    }

    pub fn push(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub fn append(&mut self, other: Document) -> &mut Self {
        self.blocks.extend(other.blocks);
        self
    }

    pub fn followed_by(mut self, other: Document) -> Self {
        self.append(other);
        self
    }

    /// About how many steps it takes to write it.
    pub fn size(&self) -> usize {
        let of_texts =
            |texts: &[String]| texts.iter().map(|text| ENTRY + text.len()).sum::<usize>();
        let of_block = |block: &Block| match block {
            Block::Heading(text) => text.len(),
            Block::Lines(lines) => of_texts(lines),
            Block::Table(table) => {
                table.rows.iter().chain([&table.header]).map(|row| of_texts(row)).sum()
            }
            Block::Cards(cards) => cards.iter().map(|card| of_texts(&card.lines)).sum(),
            Block::Tree(tree) => ENTRY * tree.nodes.len(),
        };
        self.blocks.iter().map(of_block).sum()
    }

    pub fn of_lines(lines: impl IntoIterator<Item = String>) -> Self {
        let mut document = Self::default();
        document.lines(lines);
        document
    }
}

impl Table {
    /// A table whose first column names the rows.
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let header = header.into_iter().map(Into::into).collect();
        Self { header, dividers: vec![1], ..Self::default() }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// `{ a, b }`, or `{ }`.
pub fn braced(elements: impl IntoIterator<Item = impl ToString>) -> String {
    let elements = joined(elements, ", ");
    if elements.is_empty() { "{ }".to_owned() } else { format!("{{ {elements} }}") }
}

/// `a`, `a or b`, `a, b or c`.
pub fn listed(items: impl IntoIterator<Item = impl ToString>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

/// Like [`listed`], but a long list ends in `and 7 others`.
pub fn abridged(items: impl ExactSizeIterator<Item = String>, conjunction: &str) -> String {
    const MAX_NAMED: usize = 8;
    if items.len() <= MAX_NAMED {
        return listed(items, conjunction);
    }
    let others = counted(items.len() - (MAX_NAMED - 1), "other");
    listed(items.take(MAX_NAMED - 1).chain([others]), conjunction)
}

/// The columns that text takes in a fixed-width font.
fn width(text: &str) -> usize {
    unicode_width::UnicodeWidthStr::width(text)
}
