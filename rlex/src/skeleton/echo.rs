//! `ECHO`, and the default rule of a scanner without tokens.

use super::alloc::boxed::Box;
use super::std::io::{self, Write};
use super::*;

/// Standard output, unless the user has named another writer.
//@if Clone
//@ /// Clones of a scanner share that writer.
//@ #[derive(Clone, Default)]
//@ pub struct Output<'input>(Option<std::sync::Arc<std::sync::Mutex<dyn Write + Send + 'input>>>);
//@else
#[derive(Default)]
pub struct Output<'input>(Option<Box<dyn Write + Send + 'input>>);
//@end

impl<'input> Output<'input> {
    pub fn to(writer: impl Write + Send + 'input) -> Self {
        //@if Clone
        //@ Self(Some(std::sync::Arc::new(std::sync::Mutex::new(writer))))
        //@else
        Self(Some(Box::new(writer)))
        //@end
    }

    /// `ECHO`
    pub fn echo(&mut self, text: impl AsRef<[u8]>) -> Result<(), Failure<ScanError<'input>>> {
        let written = match &mut self.0 {
            //@if Clone
            //@ Some(shared) => shared.lock().unwrap_or_else(|it| it.into_inner()).write_all(text.as_ref()),
            //@else
            Some(writer) => writer.write_all(text.as_ref()),
            //@end
            None => io::stdout().write_all(text.as_ref()),
        };
        written.map_err(|error| Failure(ScanError::from_io(error)))
    }
}

impl<'input> Engine<'input> {
    pub fn echo_unmatched(&mut self) -> Result<(), Failure<ScanError<'input>>> {
        let text = &as_bytes(self.input.text())[self.matched()];
        match self.input.invalid_byte_before(self.cursor.position) {
            Some(byte) => self.output.echo([&text[..text.len() - 1], &[byte]].concat()),
            None => self.output.echo(text),
        }
    }
}
