//! The routines that only some specs need before or within their actions.

use super::*;

impl Engine<'_> {
    //@if Trailing

    /// Gives the trailing context of `rule` back.
    #[inline(always)]
    pub fn give_back_context(&mut self, rule: u32) {
        let from = self.cursor.match_start();
        let matched = &as_bytes(self.input.text())[from..self.cursor.position];
        self.cursor.position = from + TABLES.head_length(TRAILING[rule as usize], matched);
        if self.cursor.position == from {
            self.note_empty_match();
        }
    }
    //@end
    //@if Lines | Less | Reject

    /// The number of newlines between `from` and the position, if lines are counted.
    #[inline(always)]
    pub fn newlines_since(&self, from: usize) -> usize {
        if !COUNTS_LINES {
            return 0;
        }
        let text = &as_bytes(self.input.text())[from..self.cursor.position];
        text.iter().filter(|&&byte| byte == b'\n').count()
    }

    #[inline(always)]
    pub fn count_lines(&self, line: &mut usize) {
        *line += self.newlines_since(self.cursor.match_start());
    }
    //@end
    //@if Less

    /// `yyless`
    #[track_caller]
    #[inline]
    pub fn less(&mut self, length: usize, text: &mut &Text, leng: &mut usize, line: &mut usize) {
        (*text, *leng) = (&text[..length], length);
        *line = line.saturating_sub(self.newlines_since(self.cursor.start + length));
        self.cursor.position = self.cursor.start + length;
        self.cursor.from = self.cursor.from.min(self.cursor.position);
    }
    //@end
    //@if Input

    /// `input`
    pub fn read_character(&mut self, line: &mut usize) -> Option<Character> {
        let character = self.next_character()?;
        *line += usize::from(COUNTS_LINES && character == Character::from(b'\n'));
        Some(character)
    }

    fn next_character(&mut self) -> Option<Character> {
        //@if Unput
        if let Some(character) = self.put_back.pop() {
            return Some(character);
        }
        //@end
        if self.cursor.position == self.input.text().len() {
            self.discard_before(self.cursor.start);
            if !self.input.read_more() && !self.input.take_invalid_byte() {
                return None;
            }
        }
        let character = first_character(&self.input.text()[self.cursor.position..])?;
        self.cursor.position += width_of(character);
        Some(self.input.invalid_byte_before(self.cursor.position).map_or(character, replacement))
    }
    //@end
    //@if Trace

    /// Shows a match as flex does.
    pub fn trace(&self, rule: u32) {
        let text = &as_bytes(self.input.text())[self.matched()];
        let text = alloc::string::String::from_utf8_lossy(text);
        let message = match RULE_LINES.get(rule as usize) {
            Some(0) => alloc::format!("--accepting default rule (\"{text}\")\n"),
            Some(line) => alloc::format!("--accepting rule at line {line} (\"{text}\")\n"),
            None => alloc::format!("--EOF (start condition {})\n", self.cursor.condition as usize),
        };
        let _ = std::io::Write::write_all(&mut std::io::stderr(), message.as_bytes());
    }
    //@end
}
