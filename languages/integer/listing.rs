//! Reads listings of machine code: on each line an optional index, a mnemonic and its operands.
//!
//! Words after the operands are a remark, as in the course's own listings.

use std::num::IntErrorKind;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

const SEPARATORS: [char; 8] = [' ', '\t', '\x0b', '\x0c', ',', ':', '(', ')'];
const COMMENT_STARTS: [&str; 4] = [";", "#", "//", "{"];

/// Boxed, since it is large and rare.
pub type Mistake = Box<Diagnostic>;

/// The unread part of one line.
pub struct Line<'source> {
    source: &'source Source,
    rest: Span,
    /// The field that was read last.
    last: Span,
}

/// Reads each line with `instruction`, which starts at the mnemonic. Also gives their spans.
pub fn read<Instruction>(
    source: &Source,
    report: &mut Diagnostics,
    mut instruction: impl FnMut(&mut Line<'_>) -> Result<Instruction, Mistake>,
) -> (Vec<Instruction>, Vec<Span>) {
    let (mut code, mut spans) = (Vec::new(), Vec::new());
    let mut position = 0;
    for number in 1..source.line(source.text().len()) {
        let mut line = Line { source, rest: source.line_span(number), last: Span::default() };
        let Some(first) = line.peek() else { continue };
        let read = line.index(&mut position).and_then(|()| instruction(&mut line));
        match read.and_then(|instruction| line.end().map(|()| instruction)) {
            Ok(instruction) => {
                code.push(instruction);
                spans.push(first.to(line.last));
            }
            Err(mistake) => report.push(*mistake),
        }
        position = position.saturating_add(1);
    }
    if position == 0 {
        report.push(Diagnostic::error("the listing has no instruction").at(0..0, ""));
    }
    (code, spans)
}

impl Line<'_> {
    /// The entry of `table` that the next field names, in any letter case.
    pub fn word<T: Copy>(&mut self, what: &str, table: &[(&str, T)]) -> Result<T, Mistake> {
        let word = self.source.slice(self.field(what)?);
        let entry = table.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        entry.map(|&(_, value)| value).ok_or_else(|| {
            let names = table.iter().map(|&(name, _)| name);
            Box::new(self.wrong(format!("expected {what}")).suggest(word, names))
        })
    }

    pub fn number(&mut self, what: &str) -> Result<i64, Mistake> {
        self.source.slice(self.field(what)?).parse::<i64>().map_err(|error| match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => {
                self.wrong("this number does not fit in 64 bits")
            }
            _ => self.wrong(format!("expected {what}")),
        })
    }

    /// A number that cannot be negative.
    pub fn count(&mut self, what: &str) -> Result<u32, Mistake> {
        self.number(what).and_then(|number| self.natural(what, number))
    }

    /// Checks that the `number` that was read last is not negative.
    pub fn natural(&self, what: &str, number: i64) -> Result<u32, Mistake> {
        number.try_into().map_err(|_| self.wrong(format!("{what} cannot be {number}")))
    }

    pub fn has_number(&self) -> bool {
        let field = self.peek().map_or("", |field| self.source.slice(field));
        field.trim_start_matches(['-', '+']).starts_with(|first: char| first.is_ascii_digit())
    }

    /// Text between apostrophes, in which two stand for one.
    pub fn text(&mut self) -> Result<String, Mistake> {
        let start = self.field("text in apostrophes")?.start;
        let rest = &self.source.text()[start..self.rest.end];
        let mut length = 0;
        while let Some(inside) = rest[length..].strip_prefix('\'') {
            length += 2 + inside.find('\'').ok_or_else(|| self.wrong("this text never ends"))?;
        }
        if length == 0 {
            return Err(self.wrong("expected text in apostrophes"));
        }
        self.take(Span::new(start, start + length));
        match self.source.undecoded(self.last) {
            Some(error) => Err(Box::new(error)),
            None => Ok(rest[1..length - 1].replace("''", "'")),
        }
    }

    /// An error at the field that was read last.
    pub fn wrong(&self, message: impl Into<String>) -> Mistake {
        Box::new(match self.source.slice(self.last).find(|c: char| !c.is_ascii_graphic()) {
            Some(offset) => self.source.unexpected_character(self.last.start + offset),
            None => Diagnostic::error(message).at(self.last, ""),
        })
    }

    /// Checks the index, if there is one. After a wrong one the count goes on from there.
    fn index(&mut self, position: &mut i64) -> Result<(), Mistake> {
        if !self.has_number() {
            return Ok(());
        }
        let index = self.number("an index")?;
        match std::mem::replace(position, index) {
            expected if expected == index => Ok(()),
            expected => Err(self.wrong(format!("this is instruction {expected}, not {index}"))),
        }
    }

    /// A remark may begin with a number, but it has words too.
    fn end(&mut self) -> Result<(), Mistake> {
        let rest = self.source.slice(self.rest);
        let comment = COMMENT_STARTS.iter().filter_map(|start| rest.find(start)).min();
        if self.has_number() && !rest[..comment.unwrap_or(rest.len())].contains(char::is_alphabetic)
        {
            self.field("an operand")?;
            return Err(self.wrong("this operand is one too many"));
        }
        Ok(())
    }

    fn field(&mut self, what: &str) -> Result<Span, Mistake> {
        let field = self.peek().ok_or_else(|| self.wrong(format!("expected {what} after this")))?;
        self.take(field);
        Ok(field)
    }

    fn take(&mut self, field: Span) {
        (self.last, self.rest.start) = (field, field.end);
    }

    fn peek(&self) -> Option<Span> {
        let rest = self.source.slice(self.rest).trim_start_matches(SEPARATORS);
        let ends = |&(at, character): &(usize, char)| {
            SEPARATORS.contains(&character)
                || COMMENT_STARTS.iter().any(|start| rest[at..].starts_with(start))
        };
        let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        let start = self.rest.end - rest.len();
        (length > 0).then(|| Span::new(start, start + length))
    }
}

/// The name that `table` has for `value`; the first, if it has several.
pub fn name_of<T: PartialEq>(table: &[(&'static str, T)], value: &T) -> Option<&'static str> {
    table.iter().find(|(_, entry)| entry == value).map(|&(name, _)| name)
}
