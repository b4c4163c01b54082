//! The text that is being written, and its columns.

use unicode_width::UnicodeWidthChar;

/// Lines are kept within this many columns where there is a choice.
pub const WIDTH: usize = 100;
pub const INDENT: usize = 4;
/// The least room between columns, as between a pattern and its action.
pub const GUTTER: usize = 2;
const TAB: usize = 8;

/// The column after `text`, if that starts at `column`.
fn advance(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, next| match next {
        '\n' => 0,
        '\t' => (column + 1).next_multiple_of(TAB),
        _ => column + next.width().unwrap_or(0),
    })
}

/// The width of the last line of `text`.
pub fn width(text: &str) -> usize {
    advance(0, text.rfind('\n').map_or(text, |at| &text[at..]))
}

/// The first column on the grid of indents that leaves a gutter after `width`.
pub fn column_after(width: usize) -> usize {
    (width + GUTTER).next_multiple_of(INDENT)
}

#[derive(Default)]
pub struct Page {
    text: String,
    line: usize,
    column: usize,
    remarks: Vec<Remark>,
}

/// A comment at the end of a line.
struct Remark {
    start: usize,
    end: usize,
    line: usize,
    column: usize,
}

impl Page {
    pub fn column(&self) -> usize {
        self.column
    }

    pub fn write(&mut self, text: &str) {
        self.line += text.matches('\n').count();
        self.column = advance(self.column, text);
        self.text += text;
    }

    pub fn pad_to(&mut self, column: usize) {
        self.write(&" ".repeat(column.saturating_sub(self.column)));
    }

    /// The page's first line needs no break before it, and gets no blank line.
    pub fn start_line(&mut self, indent: usize, after_blank_line: bool) {
        if !self.text.is_empty() {
            self.write(if after_blank_line { "\n\n" } else { "\n" });
        }
        self.pad_to(indent);
    }

    /// Writes a comment of one line. If it ends its line, it will line up with its neighbours.
    pub fn remark(&mut self, comment: &str) {
        let (start, line, column) = (self.text.len(), self.line, self.column);
        self.write(comment);
        self.remarks.push(Remark { start, end: self.text.len(), line, column });
    }

    pub fn finish(mut self) -> String {
        if !self.text.ends_with('\n') {
            self.write("\n");
        }
        self.remarks.retain(|remark| self.text[remark.end..].starts_with('\n'));
        let (mut text, mut at) = (String::new(), 0);
        for run in self.remarks.chunk_by(|above, below| above.line + 1 == below.line) {
            let column = run.iter().map(|remark| remark.column).max().unwrap_or(0);
            for remark in run {
                text += &self.text[at..remark.start];
                if column + width(&self.text[remark.start..remark.end]) <= WIDTH {
                    text += &" ".repeat(column - remark.column);
                }
                at = remark.start;
            }
        }
        text + &self.text[at..]
    }
}
