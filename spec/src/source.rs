//! The text of one input file, and its lines.

use std::path::Path;

use crate::encoding::{self, Decoded};
use crate::{Diagnostic, Edit, Error, Help, Span, error, files, lookalike};

/// A file's text in the one form that readers handle: UTF-8 without a byte-order mark, and every
/// line, the last one too, ended by `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// The lines that came before this text, if it is part of a longer input.
    lines_before: usize,
    /// Whether each U+FFFD in the text stands for bytes that could not be decoded.
    lossy: bool,
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        // Ctrl-Z ends files from DOS editors.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(breaks).collect();
        Self { name: name.into(), text, line_starts, lines_before: 0, lossy: false }
    }

    /// Decodes UTF-8, UTF-16, or the named `encoding`. Other bytes become U+FFFD, which is harmless
    /// in comments; readers ask [`Source::undecoded`] about the places where it is not.
    pub fn decode(name: &str, bytes: &[u8], encoding: Option<&str>) -> Result<Self, Error> {
        let Decoded { text, lossy } = encoding::decode(bytes, encoding)?;
        Ok(Self { lossy, ..Self::new(name, &text) })
    }

    /// Reads and decodes a file of at most `max_size` MiB; `-` is standard input.
    pub fn read(path: &Path, encoding: Option<&str>, max_size: usize) -> Result<Self, Error> {
        Self::decode(&files::input_name(path), &files::read(path, max_size)?, encoding)
    }

    /// Numbers the lines from `line` on, for input that is handled piece by piece.
    pub fn starting_at_line(self, line: usize) -> Self {
        Self { lines_before: line - 1, ..self }
    }

    /// One line as a source of its own.
    pub fn only_line(&self, line: usize) -> Self {
        let text = self.slice(self.line_span(line));
        Self { lossy: self.lossy, ..Self::new(&self.name, text) }.starting_at_line(line)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.lines_before + self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line and column of a byte offset, from 1. Columns count characters.
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line(offset);
        (line, self.text[self.line_span(line).start..offset].chars().count() + 1)
    }

    /// A line, counted from 1, without its `\n`. Lines past the end are empty.
    pub fn line_span(&self, line: usize) -> Span {
        let line = line.saturating_sub(self.lines_before);
        let start = self.line_starts.get(line.saturating_sub(1)).copied();
        let end = self.line_starts.get(line.max(1)).map(|next| next - 1);
        Span::new(start.unwrap_or(self.text.len()), end.unwrap_or(self.text.len()))
    }

    /// An error if `span` holds bytes that could not be decoded.
    pub fn undecoded(&self, span: impl Into<Span>) -> Option<Diagnostic> {
        let span = span.into();
        let text = if self.lossy { self.slice(span) } else { "" };
        let at = span.start + text.find(char::REPLACEMENT_CHARACTER)?;
        let place = at..at + char::REPLACEMENT_CHARACTER.len_utf8();
        Some(
            error("invalid-utf8", "this text is not valid UTF-8")
                .at(place, "")
                .help(Help::NameEncoding),
        )
    }

    /// The error for a character that a reader cannot use. It names what the eye would miss.
    pub fn unexpected_character(&self, offset: usize) -> Diagnostic {
        let Some(found) = self.text[offset..].chars().next() else {
            return error("unexpected-end", "unexpected end of file").at(offset..offset, "");
        };
        let span = offset..offset + found.len_utf8();
        if let Some(error) = self.undecoded(span.clone()) {
            return error;
        }
        let code = u32::from(found);
        let error = match lookalike(found) {
            Some((name, plain)) => {
                let advice = match plain {
                    "" => "delete it".to_owned(),
                    " " => "type a plain space instead".to_owned(),
                    _ => format!("type `{plain}` instead"),
                };
                error("lookalike-character", format!("unexpected {name} (U+{code:04X})"))
                    .cure(advice, [Edit::replace(span.clone(), plain)])
            }
            None if found.is_control() || found.is_whitespace() => {
                error("unexpected-character", format!("unexpected character U+{code:04X}"))
            }
            None => error("unexpected-character", format!("unexpected character `{found}`")),
        };
        error.at(span, "")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_save_a_file_gives_the_same_text() {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        let files = [
            "až\nb\n".into(),
            "až\nb".into(),
            "\u{feff}až\r\nb\r\n".into(),
            "až\rb\r".into(),
            "až\r\nb\r\n\u{1a}".into(),
            utf16("\u{feff}až\r\nb", u16::to_le_bytes),
            utf16("\u{feff}až\nb\n", u16::to_be_bytes),
            utf16("až\nb\n", u16::to_le_bytes),
            utf16("až\nb\n", u16::to_be_bytes),
        ];
        for bytes in files {
            assert_eq!(Source::decode("f", &bytes, None).unwrap().text(), "až\nb\n");
        }
    }

    #[test]
    fn columns_count_characters() {
        assert_eq!(Source::new("f", "a\nžlu x").line_column(7), (2, 5));
    }

    #[test]
    fn a_line_on_its_own_keeps_its_number() {
        let line = Source::new("f", "a\nb\nc d\n").only_line(3);
        assert_eq!((line.text(), line.line_column(2)), ("c d\n", (3, 3)));
    }

    #[test]
    fn only_undecoded_bytes_are_errors() {
        let legacy = Source::decode("f", b"a\x9eb", None).unwrap();
        assert!(legacy.undecoded(0..1).is_none());
        assert_eq!(legacy.unexpected_character(1).helps, [Help::NameEncoding]);
        assert!(Source::new("f", "\u{fffd}").undecoded(0..3).is_none());
    }

    #[test]
    fn a_pasted_quote_is_named() {
        let error = Source::new("f", "“a”").unexpected_character(0);
        assert_eq!(error.message, "unexpected left double quotation mark (U+201C)");
        assert_eq!(error.fixes[0].edits, [Edit::replace(0..3, "\"")]);
    }
}
