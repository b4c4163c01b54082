//! Lines and columns as editors count them.

use ryacc_spec::Source;

/// Both count from 0, and the column counts UTF-16 code units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn of(source: &Source, offset: usize) -> Self {
        let end = source.original().floor_char_boundary(source.original_offset(offset));
        // The way back leaves out the line break that a source adds at its end.
        let line = source.line(source.offset_of_original(end)) - 1;
        let column = source.original()[line_start(source, line)..end].encode_utf16().count();
        Self { line, column }
    }

    /// A column past the end of its line means that end, and one inside a character its start.
    pub fn offset(self, source: &Source) -> usize {
        let (mut at, mut column) = (line_start(source, self.line), 0);
        for character in source.original()[at..].chars() {
            column += character.len_utf16();
            if column > self.column || matches!(character, '\r' | '\n') {
                break;
            }
            at += character.len_utf8();
        }
        source.offset_of_original(at)
    }
}

/// In the original, where a byte-order mark is part of the first line.
fn line_start(source: &Source, line: usize) -> usize {
    if line == 0 { 0 } else { source.original_offset(source.line_span(line + 1).start) }
}
