//! The text of one input file, and its lines.

use std::path::Path;

use crate::offsets::OffsetMap;
use crate::{Diagnostic, Edit, Error, Help, Span, encoding, error, files, lookalike};

/// What stands for bytes that could not be decoded.
const REPLACEMENT: &str = "\u{fffd}";

/// A file's text in the one form that readers handle: UTF-8 without a byte-order mark, and every
/// line, the last one too, ended by `\n`. Spans count its bytes. The original is kept too, for
/// tools that point into the user's file or change it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// The lines that came before this text, if it is part of a longer input.
    lines_before: usize,
    /// Whether each U+FFFD in the text stands for bytes that could not be decoded.
    lossy: bool,
    /// The text as it was given, if that is another.
    original: Option<String>,
    to_original: OffsetMap,
    /// The length of the text without a `\n` that was added.
    given_length: usize,
    /// The file's bytes and their encoding, if they are not those of the original.
    encoded: Option<(Vec<u8>, Option<String>)>,
}

impl Source {
    pub fn new(name: impl Into<String>, original: &str) -> Self {
        let unmarked = original.trim_start_matches('\u{feff}');
        let (mut text, mut to_original) =
            (String::with_capacity(unmarked.len() + 1), OffsetMap::default());
        let mut at = original.len() - unmarked.len();
        // Ctrl-Z ends files from DOS editors.
        for (index, piece) in unmarked.trim_end_matches('\u{1a}').split('\r').enumerate() {
            let after_break =
                if index == 0 { piece } else { piece.strip_prefix('\n').unwrap_or(piece) };
            text.extend((index > 0).then_some('\n'));
            to_original.pair(text.len(), at + piece.len() - after_break.len());
            text += after_break;
            at += piece.len() + 1;
        }
        let given_length = text.len();
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            name: name.into(),
            line_starts: [0].into_iter().chain(breaks).collect(),
            lines_before: 0,
            lossy: false,
            original: (original != &text[..given_length]).then(|| original.to_owned()),
            to_original,
            given_length,
            encoded: None,
            text,
        }
    }

    /// Decodes UTF-8, UTF-16, or the named `encoding`. Other bytes become U+FFFD, which is harmless
    /// in comments; readers ask [`Source::undecoded`] about the places where it is not.
    pub fn decode(name: &str, bytes: &[u8], encoding: Option<&str>) -> Result<Self, Error> {
        let (mut text, mut lossy) = (String::new(), false);
        encoding::decode(bytes, encoding, &mut |piece, _| {
            text += piece.unwrap_or(REPLACEMENT);
            lossy |= piece.is_none();
        })?;
        let encoded =
            (text.as_bytes() != bytes).then(|| (bytes.to_vec(), encoding.map(str::to_owned)));
        Ok(Self { lossy, encoded, ..Self::new(name, &text) })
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

    /// The text as it was given or decoded, with its own line ends and its byte-order mark.
    pub fn original(&self) -> &str {
        self.original.as_deref().unwrap_or(&self.text[..self.given_length])
    }

    /// Where an offset of the text is in the original.
    pub fn original_offset(&self, offset: usize) -> usize {
        self.to_original.forward(offset.min(self.given_length))
    }

    /// Where an offset of the original is in the text.
    pub fn offset_of_original(&self, offset: usize) -> usize {
        self.to_original.backward(offset).min(self.given_length)
    }

    /// A function from offsets of the text to those of the file's bytes, whatever their encoding.
    pub fn file_offsets(&self) -> impl Fn(usize) -> usize {
        let (mut to_file, mut decoded, mut read) = (OffsetMap::default(), 0, 0);
        if let Some((bytes, label)) = &self.encoded {
            let outcome = encoding::decode(bytes, label.as_deref(), &mut |piece, length| {
                (decoded, read) = (decoded + piece.unwrap_or(REPLACEMENT).len(), read + length);
                to_file.pair(decoded, read);
            });
            outcome.expect("these bytes have been decoded before");
        }
        move |offset| to_file.forward(self.original_offset(offset))
    }

    /// What an edit puts into the original, whose lines may end otherwise.
    pub fn original_replacement(&self, edit: &Edit) -> String {
        let first_break = self.line_span(self.lines_before + 1).end;
        let newline = &self.original()
            [self.original_offset(first_break)..self.original_offset(first_break + 1)];
        let lacks_newline = edit.span.start > self.given_length;
        let text = if lacks_newline {
            format!("\n{}", edit.replacement)
        } else {
            edit.replacement.clone()
        };
        if newline.is_empty() { text } else { text.replace('\n', newline) }
    }

    /// The original with the `edits` made, which do not overlap.
    pub fn edited(&self, edits: &[Edit]) -> String {
        let mut in_order: Vec<_> = edits.iter().collect();
        in_order.sort_by_key(|edit| edit.span);
        let (mut text, mut at) = (String::new(), 0);
        for edit in in_order {
            text += &self.original()[at..self.original_offset(edit.span.start)];
            text += &self.original_replacement(edit);
            at = self.original_offset(edit.span.end);
        }
        text + &self.original()[at..]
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
        let at = span.start + text.find(REPLACEMENT)?;
        let place = at..at + REPLACEMENT.len();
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
    fn each_character_is_found_in_the_original_and_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let pieces = ["a", "ž", "\r", "\n", "\r\n", "\u{feff}", "\u{1a}"];
            let original: String = (0..rng.usize(..7)).map(|_| pieces[rng.usize(..7)]).collect();
            let source = Source::new("f", &original);
            assert_eq!(source.edited(&[]), original);
            for (at, found) in source.text()[..source.given_length].char_indices() {
                let [start, end] = [at, at + found.len_utf8()].map(|it| source.original_offset(it));
                assert_eq!(
                    original[start..end].replace("\r\n", "\n").replace('\r', "\n"),
                    found.to_string()
                );
                assert_eq!(source.offset_of_original(start), at, "{original:?}");
            }
        }
    }

    #[test]
    fn offsets_in_the_file_count_its_bytes() {
        let place = |bytes: &[u8], encoding| {
            let source = Source::decode("f", bytes, encoding).unwrap();
            source.file_offsets()(source.text().find('x').unwrap())
        };
        assert_eq!(place(b"\xef\xbb\xbf\x9e\r\n\xe2\x80x", None), 8);
        assert_eq!(place(b"\xff\xfe\r\0\n\0\x3d\xd8\x00\xdex\0", None), 10);
        #[cfg(feature = "cli")]
        assert_eq!(place(b"\x82\xa0\r\nx", Some("shift_jis")), 4);
    }

    #[test]
    fn an_edit_ends_its_lines_as_the_file_does() {
        let source = Source::new("f", "\u{feff}a\r\nb");
        let edits = [Edit::insert(4, "c\n"), Edit::replace(0..2, "x\n")];
        assert_eq!(source.edited(&edits), "\u{feff}x\r\nb\r\nc\r\n");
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
