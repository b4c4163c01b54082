//! Strict JSON, as RFC 8259 defines it.

use std::borrow::Cow;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/json_y.rs"));
}
mod scanner {
    include!(concat!(env!("OUT_DIR"), "/json_l.rs"));
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    /// The nearest `f64`, which may be infinite.
    Number(f64),
    /// It borrows from the text unless it has an escape.
    String(Cow<'a, str>),
    Array(Vec<Self>),
    /// In the order of the text, and with any names that repeat.
    Object(Vec<(Cow<'a, str>, Self)>),
}

pub type Error = parser::ParseError<scanner::LexError>;

pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    parser::parse(scanner::Scanner::new(text))
}

/// The inside of a string, whose escapes the scanner has checked.
fn unescape(text: &str) -> Result<Cow<'_, str>, &'static str> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    // `\u` gives a unit of UTF-16, so two may make one character.
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("four digits follow"), 5),
            b'b' => (0x08, 1),
            b't' => (0x09, 1),
            b'n' => (0x0a, 1),
            b'f' => (0x0c, 1),
            b'r' => (0x0d, 1),
            other => (other.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).map(Cow::from).map_err(|_| "this string has half a surrogate pair")
}
