//! From a file's bytes to text.

use crate::{Error, error};

pub struct Decoded {
    pub text: String,
    /// Whether some bytes were replaced by U+FFFD.
    pub lossy: bool,
}

pub fn decode(bytes: &[u8], encoding: Option<&str>) -> Result<Decoded, Error> {
    if let Some(label) = encoding {
        return decode_as(bytes, label);
    }
    Ok(match bytes {
        // Without a mark, UTF-16 shows in the zero half of its first character.
        [0xff, 0xfe, ..] | [1..=0x7f, 0, _, _, ..] if looks_like_utf16(bytes) => {
            utf16(bytes, u16::from_le_bytes)
        }
        [0xfe, 0xff, ..] | [0, 1..=0x7f, _, _, ..] if looks_like_utf16(bytes) => {
            utf16(bytes, u16::from_be_bytes)
        }
        _ => Decoded {
            text: String::from_utf8_lossy(bytes).into_owned(),
            lossy: str::from_utf8(bytes).is_err(),
        },
    })
}

/// Specs and programs are mostly ASCII, so in UTF-16 many of their bytes are zero.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    bytes[0] >= 0xfe || bytes.iter().filter(|&&byte| byte == 0).count() * 4 >= bytes.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let mut text = String::from_utf16_lossy(&units);
    text.extend(odd_byte.iter().map(|_| char::REPLACEMENT_CHARACTER));
    Decoded { lossy: text.contains(char::REPLACEMENT_CHARACTER), text }
}

#[cfg(feature = "cli")]
fn decode_as(bytes: &[u8], label: &str) -> Result<Decoded, Error> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
    let encoding = encoding.ok_or_else(|| {
        let known = "utf-8, utf-16, windows-1250, windows-1252, iso-8859-2";
        error("unknown-encoding", format!("unknown encoding `{label}`; some known ones: {known}"))
    })?;
    let (text, _, lossy) = encoding.decode(bytes);
    Ok(Decoded { text: text.into_owned(), lossy })
}

#[cfg(not(feature = "cli"))]
fn decode_as(_: &[u8], label: &str) -> Result<Decoded, Error> {
    let message = format!("reading `{label}` needs the `cli` feature; or save the file as UTF-8");
    Err(error("unknown-encoding", message).into())
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use super::decode;

    #[test]
    fn a_named_code_page_is_decoded() {
        assert_eq!(decode(b"\x9e", Some("windows-1250")).unwrap().text, "ž");
        assert_eq!(decode(b"\xbe", Some("iso-8859-2")).unwrap().text, "ž");
        assert!(decode(b"", Some("klingon")).is_err());
    }
}
