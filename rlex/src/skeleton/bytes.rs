//! Text, for a scanner of bytes.
//!
//! `utf8.rs` has the same items for a scanner of characters.

use super::alloc::vec::Vec;
use super::core::fmt;

pub type Text = [u8];
pub type OwnedText = Vec<u8>;
pub type Character = u8;
//@if Positions

pub const HAS_WIDE_CHARACTERS: bool = false;
//@end

#[inline(always)]
pub fn as_bytes(text: &Text) -> &[u8] {
    text
}

#[inline(always)]
pub fn width(_first: u8) -> usize {
    1
}

pub fn first_character(text: &Text) -> Option<Character> {
    text.first().copied()
}
//@if Input | Unput

pub fn last_character(text: &Text) -> Option<Character> {
    text.last().copied()
}

pub fn width_of(_character: Character) -> usize {
    1
}
//@end

pub fn replacement(byte: u8) -> Character {
    byte
}

pub fn describe(byte: Character, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    core::write!(out, "byte '{}'", byte.escape_ascii())
}
//@if Stream

pub fn decode(bytes: &[u8]) -> (&Text, bool) {
    (bytes, false)
}

pub fn append(text: &mut OwnedText, more: &Text) {
    text.extend_from_slice(more);
}

pub fn boundary(_text: &Text, offset: usize) -> usize {
    offset
}
//@end
//@if Unput

pub fn overwrite(text: &mut OwnedText, end: usize, new: &Text) {
    text[end - new.len()..end].copy_from_slice(new);
}
//@end
