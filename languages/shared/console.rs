//! A running program's input, output and trace.

use std::fmt;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};

use super::fault::Fault;
use super::memory::{Memory, amount};

const BUFFER_BYTES: usize = 1 << 16;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// So much of a wrong input is quoted in the error.
const QUOTED_CHARACTERS: usize = 40;

/// Buffers all three streams. Output is flushed before the program would wait for input.
pub struct Console<'io> {
    input: BufReader<&'io mut dyn Read>,
    output: &'io mut dyn Write,
    trace: &'io mut dyn Write,
    /// Bytes for one of the two writers: sharing a buffer keeps them in order on a terminal.
    pending: Vec<u8>,
    pending_is_trace: bool,
    flush_above: usize,
    max_line_bytes: usize,
    has_read: bool,
    /// Whether the last item ended with a carriage return, to which a line feed would belong.
    after_return: bool,
}

impl<'io> Console<'io> {
    pub fn new(
        input: &'io mut dyn Read,
        output: &'io mut dyn Write,
        trace: &'io mut dyn Write,
    ) -> Self {
        Self {
            input: BufReader::with_capacity(BUFFER_BYTES, input),
            output,
            trace,
            pending: Vec::new(),
            pending_is_trace: false,
            flush_above: BUFFER_BYTES,
            max_line_bytes: Memory::default().line_bytes(),
            has_read: false,
            after_return: false,
        }
    }

    /// For a person who watches the output as it comes.
    pub fn flush_each_write(&mut self, each: bool) {
        self.flush_above = if each { 0 } else { BUFFER_BYTES };
    }

    pub fn limit_lines(&mut self, bytes: usize) {
        self.max_line_bytes = bytes;
    }

    pub fn write(&mut self, text: &str) -> Result<(), Fault> {
        self.append(false, |pending| pending.extend_from_slice(text.as_bytes()))
    }

    /// Writes the character that has this Unicode number.
    pub fn write_character(&mut self, code: i64) -> Result<(), Fault> {
        match u32::try_from(code).ok().and_then(char::from_u32) {
            Some(character) => write!(self, "{character}"),
            None => Err(Fault::Other(format!("{code} is not the code of a character"))),
        }
    }

    /// Makes `write!(console, …)` and `writeln!(console, …)` work.
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<(), Fault> {
        self.append(false, |pending| pending.write_fmt(text).expect("a Vec takes all"))
    }

    /// Writes one line of the trace.
    pub fn trace(&mut self, line: fmt::Arguments<'_>) -> Result<(), Fault> {
        self.append(true, |pending| writeln!(pending, "{line}").expect("a Vec takes all"))
    }

    fn append(&mut self, is_trace: bool, fill: impl FnOnce(&mut Vec<u8>)) -> Result<(), Fault> {
        if self.pending_is_trace != is_trace {
            self.flush()?;
            self.pending_is_trace = is_trace;
        }
        fill(&mut self.pending);
        if self.pending.len() > self.flush_above { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Fault> {
        let writer = if self.pending_is_trace { &mut self.trace } else { &mut self.output };
        let written = writer.write_all(&self.pending).and_then(|()| writer.flush());
        self.pending.clear();
        written.map_err(|error| match error.kind() {
            ErrorKind::BrokenPipe => Fault::OutputClosed,
            _ => Fault::Io(format!("cannot write the output: {error}")),
        })
    }

    /// The next line, without its end.
    pub fn read_line(&mut self) -> Result<String, Fault> {
        self.read_raw_line().map(|line| String::from_utf8_lossy(&line).into_owned())
    }

    pub fn read_raw_line(&mut self) -> Result<Vec<u8>, Fault> {
        self.read_until(|byte| byte == b'\n' || byte == b'\r')
    }

    /// The next word, which must be an integer. Blanks and line ends separate words.
    pub fn read_integer(&mut self) -> Result<i64, Fault> {
        loop {
            let word = self.read_until(|byte| byte.is_ascii_whitespace())?;
            if !word.is_empty() {
                let word = String::from_utf8_lossy(&word);
                let quoted = || word.escape_debug().take(QUOTED_CHARACTERS).collect();
                return word.parse().map_err(|_| Fault::NotAnInteger(quoted()));
            }
        }
    }

    /// The text before the next byte that `ends` it. That byte is consumed too.
    fn read_until(&mut self, ends: impl Fn(u8) -> bool) -> Result<Vec<u8>, Fault> {
        if self.after_return && self.available()?.starts_with(b"\n") {
            self.input.consume(1);
        }
        let mut item = Vec::new();
        let end = loop {
            let bytes = self.available()?;
            let length = bytes.iter().position(|&byte| ends(byte)).unwrap_or(bytes.len());
            let end = bytes.get(length).copied();
            item.extend_from_slice(&bytes[..length]);
            self.input.consume(length + usize::from(end.is_some()));
            if item.len() > self.max_line_bytes {
                let limit = amount(self.max_line_bytes);
                return Err(Fault::OutOfMemory(format!("a line of input is longer than {limit}")));
            }
            if end.is_some() || length == 0 {
                break end;
            }
        };
        self.after_return = end == Some(b'\r');
        if !std::mem::replace(&mut self.has_read, true) && item.starts_with(BYTE_ORDER_MARK) {
            item.drain(..BYTE_ORDER_MARK.len());
        }
        if item.is_empty() && end.is_none() {
            return Err(Fault::InputExhausted);
        }
        Ok(item)
    }

    /// The unread input; empty at its end.
    fn available(&mut self) -> Result<&[u8], Fault> {
        if self.input.buffer().is_empty() {
            self.flush()?;
        }
        let trouble = |error: io::Error| Fault::Io(format!("cannot read the input: {error}"));
        self.input.fill_buf().map_err(trouble)
    }
}
