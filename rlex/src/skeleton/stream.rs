//! Input that is read in pieces.
//!
//! `borrowed.rs` has the same items for input that is all in memory.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::std::io::{self, BufRead};
use super::*;

/// The most that is taken from the reader at once.
const PIECE: usize = 1 << 16;

/// What a scanner can read.
//@if Send
//@ pub trait Reader: BufRead + Send {}
//@ impl<R: BufRead + Send> Reader for R {}
//@else
pub trait Reader: BufRead {}
impl<R: BufRead> Reader for R {}
//@end

/// A window on the input. It holds only whole characters, so it ends before an invalid byte until
/// the scanner has come that far.
pub struct Input<'input> {
    /// `None` once it has ended or failed.
    reader: Option<Box<dyn Reader + 'input>>,
    window: OwnedText,
    /// The offset of the window in the input. Text that was put back can make it negative.
    origin: isize,
    /// What was read after the window: the start of a character, or invalid bytes.
    undecoded: Vec<u8>,
    /// The last invalid byte, and the offset after it.
    invalid: Option<(u8, usize)>,
    error: Option<io::Error>,
}

impl<'input> Input<'input> {
    pub fn from_text(text: &'input Text) -> Self {
        Self::from_reader(as_bytes(text))
    }

    pub fn from_reader(reader: impl Reader + 'input) -> Self {
        Self {
            reader: Some(Box::new(reader)),
            window: OwnedText::new(),
            origin: 0,
            undecoded: Vec::new(),
            invalid: None,
            error: None,
        }
    }

    #[inline(always)]
    pub fn text(&self) -> &Text {
        &self.window
    }

    /// The offset in the input of an index into the window.
    #[inline(always)]
    pub fn offset(&self, index: usize) -> usize {
        (self.origin + index as isize).max(0) as usize
    }
    //@if Positions

    /// The index into the window of an offset in the input.
    #[inline(always)]
    pub fn index(&self, offset: usize) -> usize {
        (offset as isize - self.origin) as usize
    }
    //@end

    /// Makes the window longer, unless the input ends here or an invalid byte follows.
    pub fn read_more(&mut self) -> bool {
        loop {
            let (text, is_invalid) = decode(&self.undecoded);
            if !text.is_empty() {
                append(&mut self.window, text);
                self.undecoded.drain(..text.len());
                return true;
            }
            let Some(reader) = self.reader.as_mut().filter(|_| !is_invalid) else { return false };
            match reader.fill_buf() {
                Ok([]) => self.reader = None,
                Ok(piece) => {
                    if self.undecoded.is_empty() {
                        let (text, _) = decode(&piece[..piece.len().min(PIECE)]);
                        if let length @ 1.. = text.len() {
                            append(&mut self.window, text);
                            reader.consume(length);
                            return true;
                        }
                    }
                    self.undecoded.push(piece[0]);
                    reader.consume(1);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => (self.reader, self.error) = (None, Some(error)),
            }
        }
    }

    /// Drops text before `index`, if that is most of the window, and tells how many bytes.
    /// One character stays, for `^`.
    pub fn discard_before(&mut self, index: usize) -> usize {
        if index <= self.window.len() / 4 * 3 {
            return 0;
        }
        let count = boundary(&self.window, index - 1);
        self.window.drain(..count);
        self.origin += count as isize;
        count
    }

    /// Puts a stand-in for the invalid byte after the window, if there is one, into the window.
    pub fn take_invalid_byte(&mut self) -> bool {
        const SUBSTITUTE: u8 = 0x1a;
        if self.undecoded.is_empty() {
            return false;
        }
        self.window.push(SUBSTITUTE.into());
        self.invalid = Some((self.undecoded.remove(0), self.offset(self.window.len())));
        true
    }

    /// The invalid byte whose stand-in ends at `index`.
    pub fn invalid_byte_before(&self, index: usize) -> Option<u8> {
        self.invalid.filter(|&(_, end)| end == self.offset(index)).map(|(byte, _)| byte)
    }

    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    pub fn take_error(&mut self) -> Option<ScanError<'input>> {
        self.error.take().map(ScanError::from_io)
    }
    //@if Unput

    /// Writes `new` over the text before `end`. Tells how far the text moved to make room.
    pub fn put_before(&mut self, end: usize, new: &Text) -> usize {
        let mut moved = 0;
        if end < new.len() {
            moved = new.len() + self.window.len() / 2;
            let mut wider: OwnedText = (0..moved).map(|_| Character::from(b' ')).collect();
            append(&mut wider, &self.window);
            (self.window, self.origin) = (wider, self.origin - moved as isize);
        }
        overwrite(&mut self.window, end + moved, new);
        self.invalid = None;
        moved
    }
    //@end
}

impl Engine<'_> {
    /// For an action that may move the window while it holds `yytext`.
    pub fn copy_of_text(&self) -> OwnedText {
        self.input.text()[self.matched()].into()
    }
}
