//! `ECHO`, and the default rule of a scanner without tokens.

use super::alloc::boxed::Box;
use super::std::io::{self, Write};
use super::*;

/// Standard output, unless the user has named another writer.
#[derive(Default)]
pub struct Output<'input>(pub Option<Box<dyn Write + Send + 'input>>);

impl Output<'_> {
    /// `ECHO`
    pub fn echo(&mut self, text: impl AsRef<[u8]>) -> Result<(), Failure> {
        let written = match &mut self.0 {
            Some(writer) => writer.write_all(text.as_ref()),
            None => io::stdout().write_all(text.as_ref()),
        };
        written.map_err(|error| Failure(LexError::from_io(error)))
    }
}

impl Engine<'_> {
    pub fn echo_unmatched(&mut self) -> Result<(), Failure> {
        let text = &as_bytes(self.input.text())[self.matched()];
        match self.input.invalid_byte_before(self.cursor.position) {
            Some(byte) => self.output.echo([&text[..text.len() - 1], &[byte]].concat()),
            None => self.output.echo(text),
        }
    }
}
