//! From a text that is laid out anew to changes of the user's file.

use ryacc_spec::{Edit, Source};

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | 0x0b | 0x0c)
}

/// The edits that turn `source` into `new`, if the two differ in white space alone.
pub fn between(source: &Source, new: &str) -> Option<Vec<Edit>> {
    // A `Source` ends its last line even where the file does not.
    let old = &source.text().as_bytes()[..source.offset_of_original(source.original().len())];
    let gap = |text: &[u8]| text.iter().take_while(|byte| is_space(byte)).count();
    let (mut edits, mut at, mut new_at) = (Vec::new(), 0, 0);
    loop {
        let (end, new_end) = (at + gap(&old[at..]), new_at + gap(&new.as_bytes()[new_at..]));
        let (old_gap, new_gap) = (&old[at..end], &new.as_bytes()[new_at..new_end]);
        if old_gap != new_gap {
            let same = old_gap.iter().zip(new_gap).take_while(|(old, new)| old == new).count();
            edits.push(Edit::replace(at + same..end, str::from_utf8(&new_gap[same..]).ok()?));
        }
        match (old.get(end), new.as_bytes().get(new_end)) {
            (None, None) => return Some(edits),
            (old, new) if old == new => (at, new_at) = (end + 1, new_end + 1),
            _ => return None,
        }
    }
}

/// The file's `bytes`, which were decoded as `source`, with the formatter's `edits` made.
///
/// Nothing is encoded again, so even bytes that could not be decoded stay as they are.
pub fn edited_bytes(source: &Source, bytes: &[u8], edits: &[Edit]) -> Vec<u8> {
    let in_file = source.file_offsets();
    // Every spec has a `%`. It shows how this file writes ASCII: as one byte, or as UTF-16.
    let percent =
        source.text().find('%').map_or(&[][..], |at| &bytes[in_file(at)..in_file(at + 1)]);
    let (mut result, mut at) = (Vec::new(), 0);
    for edit in edits {
        result.extend(&bytes[at..in_file(edit.span.start)]);
        for ascii in source.original_replacement(edit).bytes() {
            match percent {
                [b'%', 0] => result.extend([ascii, 0]),
                [0, b'%'] => result.extend([0, ascii]),
                _ => result.push(ascii),
            }
        }
        at = in_file(edit.span.end);
    }
    result.extend(&bytes[at..]);
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_white_space_may_differ() {
        let source = Source::new("f", "a  b\r\nc");
        assert_eq!(source.edited(&between(&source, "a b\n\n c\n").unwrap()), "a b\r\n\r\n c\r\n");
        assert!(between(&source, "a b d\n").is_none());
        assert!(between(&source, "a b\n").is_none());
    }
}
