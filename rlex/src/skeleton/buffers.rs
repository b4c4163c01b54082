//! The stack of inputs, for include files. It changes after the action that asks for the change.

use super::alloc::vec::Vec;
use super::std::io::{self, BufReader, Read};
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

/// An input, and how far the scanner has come in it.
struct Suspended<'input> {
    input: Input<'input>,
    position: usize,
    line: usize,
    //@if Positions
    locator: Locator,
    //@end
}

pub struct Buffers<'input> {
    suspended: Vec<Suspended<'input>>,
    changes: Vec<Change<'input>>,
    /// The number of inputs, the current one included, once the changes are made.
    depth: usize,
    /// How many inputs have been begun after the first.
    count: usize,
}

impl Default for Buffers<'_> {
    fn default() -> Self {
        Self { suspended: Vec::new(), changes: Vec::new(), depth: 1, count: 0 }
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
    pub fn push_buffer(&mut self, reader: impl Reader + 'input) {
        let change = if self.buffers.has_current() { Change::Push } else { Change::Replace };
        self.request(change(Input::from_reader(reader)), self.buffers.depth + 1);
    }

    /// `yy_switch_to_buffer`
    pub fn replace_buffer(&mut self, reader: impl Reader + 'input) {
        self.request(Change::Replace(Input::from_reader(reader)), self.buffers.depth.max(1));
    }

    /// `yyrestart`
    pub fn restart<R: Read + 'input>(&mut self, reader: R)
    where
        BufReader<R>: Reader,
    {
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
                    let outer = self.begin_input(input, line);
                    self.buffers.suspended.push(outer);
                }
                Change::Replace(input) => _ = self.begin_input(input, line),
                Change::Pop => {
                    _ = self.buffers.suspended.pop().map(|outer| self.resume(outer, line))
                }
            }
        }
        self.cursor.finished |= !self.buffers.has_current();
    }

    fn begin_input(&mut self, input: Input<'input>, line: &mut usize) -> Suspended<'input> {
        self.buffers.count += 1;
        let start = Suspended {
            input,
            position: 0,
            line: 1,
            //@if Positions
            locator: Locator::new(self.buffers.count),
            //@end
        };
        self.resume(start, line)
    }

    /// Goes on with `other`, and gives back the input that was current. No span reaches from one
    /// into the other.
    fn resume(&mut self, mut other: Suspended<'input>, line: &mut usize) -> Suspended<'input> {
        use super::core::mem::swap;
        swap(&mut self.input, &mut other.input);
        swap(&mut self.cursor.position, &mut other.position);
        swap(line, &mut other.line);
        //@if Positions
        swap(&mut self.locator, &mut other.locator);
        //@end
        //@if KeepStart
        self.cursor.kept_start = None;
        //@end
        self.cursor.more = false;
        self.cursor.open();
        self.failures = Failures::default();
        self.matched_empty.clear();
        other
    }
}
