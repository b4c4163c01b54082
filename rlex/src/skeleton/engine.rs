//! Finds one match after another.
//!
//! The states written as code take the common case. For anything else (the end of the text in hand,
//! backing up far, or something that an action left pending) they leave the match to the tables.

use super::alloc::vec::Vec;
use super::core::ops::Range;
use super::*;

/// Stands in for a rule when the scanner has ended.
pub const END: u32 = u32::MAX;
/// Stands in for a rule when there is nothing to do but to match again.
pub const AGAIN: u32 = u32::MAX - 1;

/// What running the actions gives: a token, an error, or the end.
pub type Step<Token> = Result<Option<Token>, Failure>;

#[inline(always)]
pub fn token<Token>(token: Token) -> Step<Token> {
    Ok(Some(token))
}

#[derive(Clone, Copy)]
pub struct EndRule {
    pub rule: u32,
    /// Whether it runs until it calls `yyterminate`, and not just once.
    pub repeats: bool,
}

pub struct Engine<'input> {
    pub input: Input<'input>,
    pub cursor: Cursor,
    pub failures: Failures,
    /// The start conditions that have had an empty match, or their `<<EOF>>`, at `empty_at`.
    pub matched_empty: Vec<StartCondition>,
    empty_at: usize,
    //@if Reject
    pub rejection: Rejection,
    //@end
    //@if Unput
    /// What `unput` has put back. The last comes first.
    pub put_back: Vec<Character>,
    //@end
    //@if Buffers
    pub buffers: Buffers<'input>,
    //@end
    //@if Echo
    pub output: Output<'input>,
    //@end
}

impl<'input> Engine<'input> {
    #[inline]
    pub fn new(input: Input<'input>) -> Self {
        Self {
            input,
            cursor: Cursor::default(),
            failures: Failures::default(),
            matched_empty: Vec::new(),
            empty_at: 0,
            //@if Reject
            rejection: Rejection::default(),
            //@end
            //@if Unput
            put_back: Vec::new(),
            //@end
            //@if Buffers
            buffers: Buffers::default(),
            //@end
            //@if Echo
            output: Output::default(),
            //@end
        }
    }

    /// Matches, and gives the rule's number.
    #[inline(always)]
    pub fn next_match(&mut self, line: &mut usize) -> u32 {
        //@if Direct
        if !self.cursor.needs_tables {
            let (text, condition) = (as_bytes(self.input.text()), self.cursor.condition as usize);
            self.cursor.position = skip(text, self.cursor.position, condition);
            self.cursor.open();
            let entry = entry(condition, HAS_ANCHORS && self.follows_newline(), false);
            let rule = match_directly(text, &mut self.cursor.position, entry);
            if rule != UNDECIDED {
                self.close(entry);
                return rule;
            }
        }
        //@end
        self.match_slowly(line)
    }

    /// Ends a match at the position.
    #[inline(always)]
    fn close(&mut self, entry: usize) {
        //@if Reject
        self.rejection.note_match(entry, self.cursor.position - self.cursor.match_start());
        //@end
        if USES_MORE {
            self.cursor.more = false;
        }
    }

    /// Makes the text up to `end` the current match.
    #[inline(always)]
    fn take(&mut self, entry: usize, end: usize) {
        self.cursor.open();
        self.cursor.position = end;
        self.close(entry);
    }

    //@if Direct
    #[cold]
    #[inline(never)]
    //@end
    fn match_slowly(&mut self, line: &mut usize) -> u32 {
        //@if Reject
        if let Some(rule) = self.next_best_match() {
            return rule;
        }
        //@end
        self.failures.forget_before(self.cursor.position);
        //@if Unput
        self.insert_put_back();
        //@end
        //@if Buffers
        self.switch_buffers(line);
        //@end
        if self.cursor.finished {
            return END;
        }
        self.discard_before(self.cursor.next_start());
        if self.empty_at != self.input.offset(self.cursor.position) {
            self.matched_empty.clear();
        }
        let rule = self.match_by_tables();
        self.cursor.needs_tables = !self.failures.is_empty() || !self.matched_empty.is_empty();
        rule.unwrap_or_else(|| self.end_rule())
    }

    /// `None` at the end of the input.
    #[inline(always)]
    fn match_by_tables(&mut self) -> Option<u32> {
        let from = self.cursor.position;
        let was_empty = self.matched_empty.contains(&self.cursor.condition);
        let entry = entry(self.cursor.condition as usize, self.at_line_start(), was_empty);
        self.cursor.line_start = None;
        if from == self.input.text().len() && !self.input.read_more() {
            let is_invalid = self.input.take_invalid_byte();
            self.take(entry, from + usize::from(is_invalid));
            return is_invalid.then_some(UNMATCHED);
        }
        let mut search = Search::new(TABLES.starts[entry], from);
        while search.advance(&TABLES, as_bytes(self.input.text()), &self.failures)
            && self.input.read_more()
        {}
        let text = as_bytes(self.input.text());
        let (rule, end) = search.finish(&TABLES, text, &mut self.failures);
        let (rule, end) = final_match(text, from, rule, end);
        self.take(entry, end);
        Some(rule)
    }

    fn end_rule(&mut self) -> u32 {
        self.cursor.needs_tables = true;
        //@if Stream
        if self.input.has_failed() {
            return END;
        }
        //@end
        if let Some(EndRule { rule, repeats }) = END_RULES[self.cursor.condition as usize] {
            let has_run = self.matched_empty.contains(&self.cursor.condition);
            if !has_run {
                self.note_empty_match();
            }
            if repeats || !has_run {
                return rule;
            }
        }
        //@if Buffers
        if self.buffers.is_nested() {
            self.pop_buffer();
            return AGAIN;
        }
        //@end
        END
    }

    /// Notes a match that takes no text, so that the same one does not follow for ever.
    #[cold]
    fn note_empty_match(&mut self) {
        self.matched_empty.push(self.cursor.condition);
        self.empty_at = self.input.offset(self.cursor.position);
        self.cursor.needs_tables = true;
    }

    /// Ends the scanning after [`END`].
    #[inline(always)]
    pub fn finish<Token>(&mut self) -> Step<Token> {
        let end = self.cursor.terminate();
        self.input.take_error().map_or(end, |error| Err(Failure(error)))
    }

    fn discard_before(&mut self, index: usize) {
        let count = self.input.discard_before(index);
        if count > 0 {
            let Cursor { start, from, position, .. } = &mut self.cursor;
            for index in [start, from, position] {
                *index = index.saturating_sub(count);
            }
            self.failures = Failures::default();
        }
    }

    #[inline(always)]
    fn follows_newline(&self) -> bool {
        let before = as_bytes(self.input.text()).get(self.cursor.position.wrapping_sub(1));
        core::matches!(before, None | Some(b'\n'))
    }

    /// `YY_AT_BOL`
    pub fn at_line_start(&self) -> bool {
        self.cursor.line_start.unwrap_or(self.follows_newline())
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.input.offset(self.cursor.start)..self.input.offset(self.cursor.position)
    }

    /// The indexes of `yytext`.
    #[inline(always)]
    pub fn matched(&self) -> Range<usize> {
        self.cursor.start..self.cursor.position
    }

    pub fn copy_of_text(&self) -> OwnedText {
        self.input.text()[self.matched()].into()
    }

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

    /// `yyless`
    #[track_caller]
    #[inline]
    pub fn less(&mut self, length: usize, text: &mut &Text, leng: &mut usize, line: &mut usize) {
        (*text, *leng) = (&text[..length], length);
        *line = line.saturating_sub(self.newlines_since(self.cursor.start + length));
        self.cursor.position = self.cursor.start + length;
        self.cursor.from = self.cursor.from.min(self.cursor.position);
    }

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

    /// The error of the default rule.
    #[inline]
    pub fn unmatched<Token>(&self) -> Step<Token> {
        let found = first_character(&self.input.text()[self.cursor.match_start()..]);
        let invalid = self.input.invalid_byte_before(self.cursor.position).map(replacement);
        Err(Failure(LexError::from_unmatched(invalid.or(found).unwrap_or_default())))
    }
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

/// The rule and end of what the DFA found: that may be a keyword, or no match at all.
#[inline(always)]
pub fn final_match(text: &[u8], from: usize, rule: u32, end: usize) -> (u32, usize) {
    match rule {
        UNMATCHED => (UNMATCHED, from + width(text[from])),
        _ => (keyword_or_identifier(rule, text, from, end), end),
    }
}
