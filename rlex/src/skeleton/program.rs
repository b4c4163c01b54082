//! The `main` of `%option main`.

use super::alloc::boxed::Box;
use super::alloc::vec::Vec;
use super::std::ffi::OsString;
use super::std::fs::File;
use super::std::io::{self, BufReader, Read, Write};
use super::std::path::Path;
use super::std::process::ExitCode;
use super::*;

/// Scans the files that the command line names, as one text, or else standard input.
///
/// The status is 1 after a lexical error, and 2 if the input or output fails.
pub fn main() -> ExitCode {
    let mut names: Vec<OsString> = std::env::args_os().skip(1).collect();
    if names.is_empty() {
        names.push("-".into());
    }
    let files = Files { names: names.into_iter(), current: None };
    let mut status = 0;
    for (outcome, span) in Scanner::from_reader(BufReader::with_capacity(1 << 16, files)) {
        match outcome {
            Ok(_) => {}
            Err(error) => {
                if let Some(error) = error.io_error() {
                    return give_up(error, status);
                }
                //@if Positions
                let _ = core::writeln!(io::stderr(), "error at {}: {error}", span.start);
                //@else
                //@ let _ = core::writeln!(io::stderr(), "error at byte {}: {error}", span.start);
                //@end
                status = 1;
            }
        }
    }
    io::stdout().flush().map_or_else(|error| give_up(&error, status), |()| status.into())
}

/// A reader that has gone away is no error.
fn give_up(error: &io::Error, status: u8) -> ExitCode {
    if error.kind() == io::ErrorKind::BrokenPipe {
        return status.into();
    }
    let _ = core::writeln!(io::stderr(), "error: {error}");
    2.into()
}

/// One file after another. `-` is standard input.
struct Files {
    names: alloc::vec::IntoIter<OsString>,
    current: Option<(OsString, Box<dyn Read + Send>)>,
}

impl Read for Files {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A prompt must show before the scanner waits for the answer.
        io::stdout().flush()?;
        loop {
            if let Some((name, file)) = &mut self.current {
                match file.read(buffer).map_err(|error| named(name, &error))? {
                    0 => self.current = None,
                    length => return Ok(length),
                }
            }
            let Some(name) = self.names.next() else { return Ok(0) };
            let file: Box<dyn Read + Send> = match name == "-" {
                true => Box::new(io::stdin()),
                false => Box::new(File::open(&name).map_err(|error| named(&name, &error))?),
            };
            self.current = Some((name, file));
        }
    }
}

fn named(name: &OsString, error: &io::Error) -> io::Error {
    let message = alloc::format!("cannot read {}: {error}", Path::new(name).display());
    io::Error::new(error.kind(), message)
}
