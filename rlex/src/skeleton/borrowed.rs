//! Input that is all in memory.
//!
//! `stream.rs` has the same items for input that is read in pieces.

use super::*;

#[derive(Clone)]
pub struct Input<'input> {
    text: &'input Text,
}

impl<'input> Input<'input> {
    pub fn from_text(text: &'input Text) -> Self {
        Self { text }
    }

    #[inline(always)]
    pub fn text(&self) -> &'input Text {
        self.text
    }

    #[inline(always)]
    pub fn offset(&self, index: usize) -> usize {
        index
    }
    //@if Positions

    #[inline(always)]
    pub fn index(&self, offset: usize) -> usize {
        offset
    }
    //@end

    pub fn read_more(&mut self) -> bool {
        false
    }

    pub fn discard_before(&mut self, _index: usize) -> usize {
        0
    }

    pub fn take_invalid_byte(&mut self) -> bool {
        false
    }

    pub fn invalid_byte_before(&self, _index: usize) -> Option<u8> {
        None
    }

    pub fn take_error(&mut self) -> Option<ScanError<'input>> {
        None
    }
}
