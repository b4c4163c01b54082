//! Lays out a `.y` file: a line for each declaration and each alternative, and actions in one column.

mod rule;
mod writer;

use ryacc::syntax::{ItemKind, Spec};
use ryacc_spec::code::Dialect;

use super::page::{GUTTER, INDENT, Page, WIDTH, width};
use super::words::{Word, words};
use rule::Rule;
use writer::{ActionSize, Style, Writer};

/// Actions start no further right than this.
const LAST_ACTION_COLUMN: usize = 52;
/// Beside a longer name, alternatives would start too far right.
const LONGEST_HANGING_NAME: usize = 8;

/// An item of the spec, with the comments between it and the one before.
struct Part<'a> {
    comments: &'a [Word<'a>],
    words: &'a [Word<'a>],
    shape: Shape<'a>,
}

enum Shape<'a> {
    Declaration,
    Separator,
    /// A rule that its author wrote on one line: its name, symbols, actions and `;`.
    Row(Vec<String>),
    Rule(Rule<'a>),
    Epilogue,
    /// Nothing, after the last comments.
    End,
}

pub fn lay_out(text: &str, spec: &Spec, dialect: Dialect) -> String {
    let words = words(text, spec);
    let mut parts = parts(spec, &words);
    for table in parts.chunk_by_mut(|above, below| above.is_row() && below.continues_table()) {
        align_rows(table);
    }
    let write = |style| {
        let mut writer =
            Writer { text, dialect, style, page: Page::default(), actions: Vec::new() };
        writer.parts(&parts);
        writer
    };
    // A first draft measures the actions and what stands before them.
    let draft = write(Style { hanging_margin: hanging_margin(&parts), action_column: 0 });
    write(Style { action_column: action_column(&draft.actions), ..draft.style }).page.finish()
}

fn parts<'a>(spec: &Spec, mut rest: &'a [Word<'a>]) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    for item in &spec.items {
        let comments = take_before(&mut rest, item.span.start);
        let words = take_before(&mut rest, item.span.end);
        let shape = match item.kind {
            ItemKind::Definition(index) => {
                let rule = Rule::new(&spec.definitions[index], words);
                rule.as_row().map_or(Shape::Rule(rule), Shape::Row)
            }
            ItemKind::Declaration | ItemKind::Faulty => Shape::Declaration,
            ItemKind::Separator => Shape::Separator,
            ItemKind::Epilogue => Shape::Epilogue,
        };
        parts.push(Part { comments, words, shape });
    }
    parts.push(Part { comments: rest, words: &[], shape: Shape::End });
    parts
}

/// Takes the words that start before `offset`.
fn take_before<'a>(words: &mut &'a [Word<'a>], offset: usize) -> &'a [Word<'a>] {
    let (taken, rest) = words.split_at(words.partition_point(|word| word.span.start < offset));
    *words = rest;
    taken
}

impl Part<'_> {
    fn is_row(&self) -> bool {
        matches!(self.shape, Shape::Row(_))
    }

    fn continues_table(&self) -> bool {
        self.is_row()
            && !self.words[0].follows_blank_line()
            && !self.comments.iter().any(Word::starts_line)
    }
}

/// Lines up the colons of neighbouring rows, and their other cells too if the rows are alike.
fn align_rows(table: &mut [Part]) {
    let rows = table.iter_mut().filter_map(|part| match &mut part.shape {
        Shape::Row(cells) => Some(cells),
        _ => None,
    });
    let mut rows: Vec<&mut Vec<String>> = rows.collect();
    let Some(count) = rows.iter().map(|cells| cells.len()).min() else { return };
    let widest = |index: usize| rows.iter().map(|cells| width(&cells[index])).max();
    let widths: Vec<usize> = (0..count).filter_map(widest).collect();
    let are_alike = rows.iter().all(|cells| cells.len() == count);
    let fits = widths.iter().sum::<usize>() + count - 1 <= WIDTH;
    let aligned = if are_alike && fits { count - 1 } else { 1 };
    for cells in &mut rows {
        for (cell, widest) in cells.iter_mut().zip(&widths).take(aligned) {
            *cell += &" ".repeat(widest - width(cell));
        }
    }
}

/// The column of `:` and `|` if they are to hang beside the names. They do in a grammar of short
/// names that is written so throughout.
fn hanging_margin(parts: &[Part]) -> Option<usize> {
    let mut rules = parts.iter().filter_map(|part| match &part.shape {
        Shape::Rule(rule) => Some(rule),
        _ => None,
    });
    let longest = rules.try_fold(0, |longest, rule| Some(rule.hanging_name()?.max(longest)))?;
    (longest <= LONGEST_HANGING_NAME).then_some(longest + 1)
}

/// The first column that leaves the most actions beside their symbols and within the page.
fn action_column(actions: &[ActionSize]) -> usize {
    let misfits = |column: usize| {
        let below = actions.iter().filter(|action| action.after + GUTTER > column).count();
        let too_wide = actions.iter().filter(|action| column + action.width > WIDTH).count();
        (below + too_wide, below)
    };
    let columns = (3 * INDENT..=LAST_ACTION_COLUMN).step_by(INDENT);
    columns.min_by_key(|&column| misfits(column)).unwrap_or(LAST_ACTION_COLUMN)
}
