//! Text, for a scanner of characters.
//!
//! `bytes.rs` has the same items for a scanner of bytes.

use super::alloc::string::String;
use super::core::fmt;

pub type Text = str;
pub type OwnedText = String;
pub type Character = char;
//@if Positions

/// Whether a character can have several bytes.
pub const HAS_WIDE_CHARACTERS: bool = true;
//@end

#[inline(always)]
pub fn as_bytes(text: &Text) -> &[u8] {
    text.as_bytes()
}

/// The length of the character that begins with `first`.
#[inline(always)]
pub fn width(first: u8) -> usize {
    (first.leading_ones() as usize).max(1)
}

pub fn first_character(text: &Text) -> Option<Character> {
    text.chars().next()
}
//@if Input | Unput

pub fn last_character(text: &Text) -> Option<Character> {
    text.chars().next_back()
}

pub fn width_of(character: Character) -> usize {
    character.len_utf8()
}
//@end

/// What stands for a byte that is no part of a character.
pub fn replacement(_byte: u8) -> Character {
    char::REPLACEMENT_CHARACTER
}

pub fn describe(character: Character, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    core::write!(out, "character {character:?}")
}
//@if Stream

/// The whole characters at the start of `bytes`, and whether what follows can never become one.
pub fn decode(bytes: &[u8]) -> (&Text, bool) {
    match core::str::from_utf8(bytes) {
        Ok(text) => (text, false),
        Err(error) => (decode(&bytes[..error.valid_up_to()]).0, error.error_len().is_some()),
    }
}

pub fn append(text: &mut OwnedText, more: &Text) {
    text.push_str(more);
}

/// The start of the character that holds the byte at `offset`.
pub fn boundary(text: &Text, offset: usize) -> usize {
    (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
//@end
//@if Unput

/// Writes `new` over the bytes before `end`, and blanks over the rest of a character that it hits.
pub fn overwrite(text: &mut OwnedText, end: usize, new: &Text) {
    let start = boundary(text, end - new.len());
    text.replace_range(start..end, &(" ".repeat(end - new.len() - start) + new));
}
//@end
