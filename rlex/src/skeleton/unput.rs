//! `unput`. The text goes into the window after the action, so `yytext` and its span stay whole.

use super::*;

impl Engine<'_> {
    /// `unput`, in an action whose `yytext` has `leng` bytes.
    pub fn unput(&mut self, character: Character, leng: usize, line: &mut usize) {
        let is_newline = character == Character::from(b'\n');
        *line = line.saturating_sub(usize::from(COUNTS_LINES && is_newline));
        let read = &self.input.text()[self.cursor.start..self.cursor.position];
        if read.len() > leng && self.put_back.is_empty() && last_character(read) == Some(character)
        {
            // It undoes an `input`.
            self.cursor.position -= width_of(character);
        } else {
            self.put_back.push(character);
            self.cursor.needs_tables = true;
        }
    }

    /// Writes the text that was put back before the position, and before that what must precede it:
    /// the text that `yymore` keeps, or else a character that tells `^` whether a line starts.
    pub fn insert_put_back(&mut self) {
        if self.put_back.is_empty() {
            return;
        }
        //@if Positions
        let [start, end] =
            [self.cursor.start, self.cursor.position].map(|it| self.input.offset(it));
        self.locator.remember(&self.input, start, end);
        //@end
        let kept = &self.input.text()[self.cursor.next_start()..self.cursor.position];
        let kept_length = kept.len();
        let mut new = OwnedText::new();
        new.push(if self.at_line_start() { b'\n' } else { b' ' }.into());
        append(&mut new, kept);
        new.extend(self.put_back.drain(..).rev());
        let moved = self.input.put_before(self.cursor.position, &new);
        if moved > 0 {
            self.failures = Failures::default();
        }
        self.cursor.start = self.cursor.position + moved - (new.len() - 1);
        self.cursor.position = self.cursor.start + kept_length;
    }
}
