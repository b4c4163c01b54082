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
pub type Step<'input> = Result<Option<YyLexToken<'input>>, Failure<ScanError<'input>>>;

/// What `?` converts to in an action. An error type itself cannot be made from every error.
pub struct Failure<Error>(pub Error);
//@if !Positions

//@ /// What spans are made of: an offset in bytes.
//@ pub type Place = usize;
//@end

#[inline(always)]
pub fn token<'input>(token: YyLexToken<'input>) -> Step<'input> {
    Ok(Some(token))
}

#[derive(Clone, Copy)]
pub struct EndRule {
    pub rule: u32,
    /// Whether it runs until it calls `yyterminate`, and not just once.
    pub repeats: bool,
}

//@if Clone
//@ #[derive(Clone)]
//@end
pub struct Engine<'input> {
    pub input: Input<'input>,
    pub cursor: Cursor,
    pub failures: Failures,
    /// The start conditions that have had an empty match, or their `<<EOF>>`, at `empty_at`.
    pub matched_empty: Vec<StartCondition>,
    empty_at: usize,
    //@if Positions
    pub locator: Locator,
    //@end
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
            //@if Positions
            locator: Locator::new(0),
            //@end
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
    pub fn note_empty_match(&mut self) {
        self.matched_empty.push(self.cursor.condition);
        self.empty_at = self.input.offset(self.cursor.position);
        self.cursor.needs_tables = true;
    }

    /// Ends the scanning after [`END`].
    #[inline(always)]
    pub fn finish(&mut self) -> Step<'input> {
        let end = self.cursor.terminate();
        self.input.take_error().map_or(end, |error| Err(Failure(error)))
    }

    pub fn discard_before(&mut self, index: usize) {
        //@if Positions
        self.locator.pass(&self.input, self.input.offset(index));
        //@end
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

    /// The span of `yytext`, and of what `input` has read after it.
    #[inline(always)]
    pub fn text_span(&mut self) -> Range<Place> {
        let span = self.input.offset(self.cursor.start)..self.input.offset(self.cursor.position);
        //@if Positions
        let span = self.locator.span(&self.input, span);
        //@end
        span
    }

    /// The span of the token or error that an action has just given.
    #[inline(always)]
    pub fn item_span(&mut self) -> Range<Place> {
        let span = self.text_span();
        //@if KeepStart
        // After `unput` the match can start before the start that was kept.
        let span =
            self.cursor.kept_start.take().map_or(span.start, |it| it.min(span.start))..span.end;
        //@end
        span
    }

    /// The indexes of `yytext`.
    #[inline(always)]
    pub fn matched(&self) -> Range<usize> {
        self.cursor.start..self.cursor.position
    }

    /// The error of the default rule.
    #[inline]
    pub fn unmatched(&self) -> Step<'input> {
        let found = first_character(&self.input.text()[self.cursor.match_start()..]);
        let invalid = self.input.invalid_byte_before(self.cursor.position).map(replacement);
        Err(Failure(ScanError::from_unmatched(invalid.or(found).unwrap_or_default())))
    }
}

/// The rule and end of what the DFA found: that may be a keyword, or no match at all.
#[inline(always)]
pub fn final_match(text: &[u8], from: usize, rule: u32, end: usize) -> (u32, usize) {
    match rule {
        UNMATCHED => (UNMATCHED, from + width(text[from])),
        //@if Keywords
        _ => (keyword_or_identifier(rule, text, from, end), end),
        //@else
        //@ _ => (rule, end),
        //@end
    }
}
