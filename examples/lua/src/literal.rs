//! The values of numbers and strings, whose form the scanner has checked.

use std::num::ParseFloatError;

use crate::tree::Number;

/// An integer that does not fit is a float.
pub fn decimal(text: &str) -> Result<Number, ParseFloatError> {
    text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float))
}

/// `text` follows the `0x`. An integer that does not fit wraps around.
pub fn hexadecimal(text: &str) -> Number {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let digits = mantissa.chars().filter_map(|it| it.to_digit(16));
    if !text.contains(['.', 'p', 'P']) {
        return Number::Integer(digits.fold(0, |value, digit| value << 4 | i64::from(digit)));
    }
    let whole = digits.fold(0.0, |value, digit| value * 16.0 + f64::from(digit));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let power = exponent.parse().unwrap_or(0.0) - 4.0 * places as f64;
    // In two steps, since the power alone may be out of range where the product is not.
    let half = (power / 2.0).trunc();
    Number::Float(if whole == 0.0 { 0.0 } else { whole * half.exp2() * (power - half).exp2() })
}

/// `text` stands between the quotes.
pub fn short_string(mut text: &str) -> Result<Vec<u8>, &'static str> {
    let mut bytes = Vec::new();
    while let Some((plain, rest)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        text = escape(rest, &mut bytes).ok_or("this string has an invalid escape")?;
    }
    bytes.extend(text.bytes());
    Ok(bytes)
}

/// Decodes the escape that `text` starts with, after its backslash, and gives the rest.
fn escape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let hex =
        |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    let (byte, length) = match *text.as_bytes().first()? {
        b'z' => return Some(text[1..].trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r'])),
        b'u' => {
            let (digits, rest) = text.strip_prefix("u{")?.split_once('}')?;
            push_utf8(hex(digits).filter(|&code| code < 1 << 31)?, bytes);
            return Some(rest);
        }
        b'x' => (hex(text.get(1..3)?)? as u8, 3),
        b'0'..=b'9' => {
            let length = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
            (text[..length].parse().ok()?, length)
        }
        b'\n' | b'\r' => (b'\n', line_break(text)),
        sign @ (b'\\' | b'"' | b'\'') => (sign, 1),
        letter => (7 + "abtnvfr".find(char::from(letter))? as u8, 1),
    };
    bytes.push(byte);
    Some(&text[length..])
}

/// Lua allows 31 bits, as UTF-8 once did.
fn push_utf8(code: u32, bytes: &mut Vec<u8>) {
    let followers =
        [0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000].partition_point(|&it| it <= code);
    let marks = if followers == 0 { 0 } else { 0xff << (7 - followers) };
    bytes.push(marks | (code >> (6 * followers)) as u8);
    bytes.extend((0..followers).rev().map(|index| 0x80 | (code >> (6 * index) & 0x3f) as u8));
}

/// Each line break becomes `\n`, and one right after the opening bracket is dropped.
pub fn long_string(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), &text[line_break(text)..]);
    while let Some(at) = rest.find(['\n', '\r']) {
        bytes.extend(rest[..at].bytes().chain([b'\n']));
        rest = &rest[at + line_break(&rest[at..])..];
    }
    bytes.extend(rest.bytes());
    bytes
}

/// The length of the line break that `text` starts with, or 0.
fn line_break(text: &str) -> usize {
    ["\r\n", "\n\r", "\n", "\r"].iter().find(|it| text.starts_with(**it)).map_or(0, |it| it.len())
}
