//! The stack of inputs, for include files. It changes after the action that asks for the change.

use super::alloc::vec::Vec;
use super::std::io::{self, BufRead, BufReader, Read};
use super::*;

/// `YY_BUF_SIZE`
pub const BUFFER_SIZE: usize = 1 << 14;

/// `yy_create_buffer`
#[must_use = "pass it to `yypush_buffer_state` or `yy_switch_to_buffer`"]
pub fn create_buffer<R: Read>(reader: R, size: usize) -> BufReader<R> {
    BufReader::with_capacity(size.max(1), reader)
}

/// `yy_scan_string` and `yy_scan_bytes`
#[must_use = "pass it to `yypush_buffer_state` or `yy_switch_to_buffer`"]
pub fn copy_to_buffer(text: impl AsRef<[u8]>) -> io::Cursor<Vec<u8>> {
    io::Cursor::new(text.as_ref().to_vec())
}

enum Change<'input> {
    Push(Input<'input>),
    Replace(Input<'input>),
    Pop,
}

/// An input with its position and its line.
type Suspended<'input> = (Input<'input>, usize, usize);

pub struct Buffers<'input> {
    suspended: Vec<Suspended<'input>>,
    changes: Vec<Change<'input>>,
    /// The number of inputs, the current one included, once the changes are made.
    depth: usize,
}

impl Default for Buffers<'_> {
    fn default() -> Self {
        Self { suspended: Vec::new(), changes: Vec::new(), depth: 1 }
    }
}

impl Buffers<'_> {
    /// `YY_CURRENT_BUFFER`
    pub fn has_current(&self) -> bool {
        self.depth > 0
    }

    pub fn is_nested(&self) -> bool {
        self.depth > 1
    }
}

impl<'input> Engine<'input> {
    /// `yypush_buffer_state`
    pub fn push_buffer(&mut self, reader: impl BufRead + 'input) {
        let change = if self.buffers.has_current() { Change::Push } else { Change::Replace };
        self.request(change(Input::from_reader(reader)), self.buffers.depth + 1);
    }

    /// `yy_switch_to_buffer`
    pub fn replace_buffer(&mut self, reader: impl BufRead + 'input) {
        self.request(Change::Replace(Input::from_reader(reader)), self.buffers.depth.max(1));
    }

    /// `yyrestart`
    pub fn restart(&mut self, reader: impl Read + 'input) {
        self.replace_buffer(create_buffer(reader, BUFFER_SIZE));
    }

    /// `yypop_buffer_state`
    pub fn pop_buffer(&mut self) {
        self.request(Change::Pop, self.buffers.depth.saturating_sub(1));
    }

    fn request(&mut self, change: Change<'input>, depth: usize) {
        self.buffers.changes.push(change);
        (self.buffers.depth, self.cursor.needs_tables) = (depth, true);
    }

    pub fn switch_buffers(&mut self, line: &mut usize) {
        for change in core::mem::take(&mut self.buffers.changes) {
            match change {
                Change::Push(input) => {
                    let outer = self.resume((input, 0, 1), line);
                    self.buffers.suspended.push(outer);
                }
                Change::Replace(input) => _ = self.resume((input, 0, 1), line),
                Change::Pop => {
                    _ = self.buffers.suspended.pop().map(|outer| self.resume(outer, line))
                }
            }
        }
        self.cursor.finished |= !self.buffers.has_current();
    }

    /// Goes on with `next`, and gives back the input that was current.
    fn resume(&mut self, next: Suspended<'input>, line: &mut usize) -> Suspended<'input> {
        use super::core::mem::replace;
        self.cursor.more = false;
        self.failures = Failures::default();
        self.matched_empty.clear();
        let position = replace(&mut self.cursor.position, next.1);
        (replace(&mut self.input, next.0), position, replace(line, next.2))
    }
}
