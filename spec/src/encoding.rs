//! From a file's bytes to text.

use crate::{Error, error};

/// Takes each piece of text, or `None` for bytes that are none, with the number of its bytes in the file.
pub type Sink<'a> = &'a mut dyn FnMut(Option<&str>, usize);

/// Decodes UTF-8, UTF-16 or the named `encoding`. A byte-order mark is part of the text.
pub fn decode(bytes: &[u8], encoding: Option<&str>, sink: Sink) -> Result<(), Error> {
    if let Some(label) = encoding {
        return decode_as(bytes, label, sink);
    }
    match bytes {
        // Without a mark, UTF-16 shows in the zero half of its first character.
        [0xff, 0xfe, ..] | [1..=0x7f, 0, _, _, ..] if looks_like_utf16(bytes) => {
            utf16(bytes, u16::from_le_bytes, sink)
        }
        [0xfe, 0xff, ..] | [0, 1..=0x7f, _, _, ..] if looks_like_utf16(bytes) => {
            utf16(bytes, u16::from_be_bytes, sink)
        }
        _ => utf8(bytes, sink),
    }
    Ok(())
}

fn utf8(bytes: &[u8], sink: Sink) {
    for chunk in bytes.utf8_chunks() {
        sink(Some(chunk.valid()), chunk.valid().len());
        if !chunk.invalid().is_empty() {
            sink(None, chunk.invalid().len());
        }
    }
}

/// Specs and programs are mostly ASCII, so in UTF-16 many of their bytes are zero.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    bytes[0] >= 0xfe || bytes.iter().filter(|&&byte| byte == 0).count() * 4 >= bytes.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, sink: Sink) {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(found) => sink(Some(found.encode_utf8(&mut [0; 4])), 2 * found.len_utf16()),
            Err(_) => sink(None, 2),
        }
    }
    odd_byte.iter().for_each(|_| sink(None, 1));
}

#[cfg(feature = "cli")]
fn decode_as(bytes: &[u8], label: &str, sink: Sink) -> Result<(), Error> {
    use encoding_rs::{DecoderResult, Encoding};
    let named = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let known = "utf-8, utf-16, windows-1250, windows-1252, iso-8859-2";
        error("unknown-encoding", format!("unknown encoding `{label}`; some known ones: {known}"))
    })?;
    let encoding = Encoding::for_bom(bytes).map_or(named, |(marked, _)| marked);
    // encoding_rs does as browsers do, and takes ASCII and some ISO sets for Windows code pages.
    let code_page =
        encoding.name().strip_prefix("windows-").filter(|number| !label.contains(number));
    let is_ascii = code_page.is_some()
        && ["ascii", "us-ascii", "ansi_x3.4-1968"].contains(&&*label.trim().to_lowercase());

    let mut decoder = encoding.new_decoder_without_bom_handling();
    // One byte at a time, to learn how many each character has. `done` bytes have gone to the sink.
    let (mut piece, mut done, mut at) = (String::with_capacity(16), 0, 0);
    loop {
        piece.clear();
        let next = &bytes[at..bytes.len().min(at + 1)];
        let (result, read) =
            decoder.decode_to_string_without_replacement(next, &mut piece, next.is_empty());
        at += read;
        let mut give = |text: Option<&str>, end: usize| {
            sink(text, end.saturating_sub(done));
            done = done.max(end);
        };
        match (&result, next) {
            (_, [0x80..=0xff]) if is_ascii => give(None, at),
            (_, &[control @ 0x80..0xa0]) if code_page.is_some() => {
                give(Some(&char::from(control).to_string()), at)
            }
            (&DecoderResult::Malformed(length, read_after), _) => {
                let end = at - usize::from(read_after);
                if !piece.is_empty() {
                    give(Some(&piece), end - usize::from(length));
                }
                give(None, end);
            }
            _ if !piece.is_empty() => give(Some(&piece), at),
            _ => {}
        }
        if next.is_empty() && result == DecoderResult::InputEmpty {
            return Ok(());
        }
    }
}

#[cfg(not(feature = "cli"))]
fn decode_as(_: &[u8], label: &str, _: Sink) -> Result<(), Error> {
    let message = format!("reading `{label}` needs the `cli` feature; or save the file as UTF-8");
    Err(error("unknown-encoding", message).into())
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use crate::Source;

    fn decoded(bytes: &[u8], label: &str) -> String {
        Source::decode("f", bytes, Some(label)).unwrap().original().to_owned()
    }

    #[test]
    fn a_named_code_page_is_decoded() {
        assert_eq!(decoded(b"\x9e", "windows-1250"), "ž");
        assert_eq!(decoded(b"\xbe", "iso-8859-2"), "ž");
        assert!(Source::decode("f", b"", Some("klingon")).is_err());
    }

    #[test]
    fn a_name_means_its_own_encoding_and_not_that_of_browsers() {
        assert_eq!(decoded(b"\x80\xe9", "cp1252"), "€é");
        for label in ["iso-8859-1", "Latin1", "iso-8859-9"] {
            assert_eq!(decoded(b"\x80\xe9", label), "\u{80}é");
        }
        assert_eq!(decoded(b"a\xe9", "ASCII"), "a\u{fffd}");
    }

    #[test]
    fn byte_by_byte_gives_what_decoding_at_once_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for label in ["utf-8", "utf-16", "shift_jis", "gb18030", "big5", "iso-2022-jp", "koi8-r"] {
            let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
            for _ in 0..2000 {
                let mut byte = || {
                    if rng.bool() {
                        rng.u8(..0xfe)
                    } else {
                        rng.choice(*b"\x1b$B(0\x81\xd8a").unwrap()
                    }
                };
                let bytes: Vec<u8> = (0..8).map(|_| byte()).collect();
                assert_eq!(
                    decoded(&bytes, label),
                    encoding.decode(&bytes).0,
                    "{label}: {bytes:x?}"
                );
            }
        }
    }
}
