//! Where the scanner stands, and what an action can change while it holds `yytext`.

use super::alloc::vec::Vec;
use super::*;

/// Its indexes are into the input's text.
#[derive(Clone, Default)]
pub struct Cursor {
    /// The start of `yytext`.
    pub start: usize,
    /// The start of the last match. After `yymore` it lies within `yytext`.
    pub from: usize,
    /// Where the next match begins.
    pub position: usize,
    pub condition: StartCondition,
    /// Whether something rare is pending, so that the next match must take the slow way.
    pub needs_tables: bool,
    pub more: bool,
    pub finished: bool,
    /// What `yy_set_bol` has said of the next match.
    pub line_start: Option<bool>,
    //@if KeepStart
    /// Where the span of the next item starts.
    pub kept_start: Option<Place>,
    //@end
    //@if Stack
    stack: Vec<StartCondition>,
    //@end
}

impl Cursor {
    /// Starts a match at the position.
    #[inline(always)]
    pub fn open(&mut self) {
        if !(USES_MORE && self.more) {
            self.start = self.position;
        }
        if USES_MORE {
            self.from = self.position;
        }
    }

    #[inline(always)]
    pub fn match_start(&self) -> usize {
        if USES_MORE { self.from } else { self.start }
    }

    /// Where the next `yytext` will start.
    pub fn next_start(&self) -> usize {
        if self.more { self.start } else { self.position }
    }

    /// `BEGIN`
    #[inline(always)]
    pub fn begin(&mut self, condition: StartCondition) {
        self.condition = condition;
    }
    //@if More

    /// `yymore`
    #[inline(always)]
    pub fn keep_text(&mut self) {
        self.more = true;
    }
    //@end
    //@if KeepStart

    /// `yy_keep_start`
    #[inline(always)]
    pub fn keep_start(&mut self, start: Place) {
        self.kept_start = Some(start);
    }
    //@end
    //@if LineStart

    /// `yy_set_bol`
    pub fn set_line_start(&mut self, at_line_start: bool) {
        (self.line_start, self.needs_tables) = (Some(at_line_start), true);
    }
    //@end

    /// `yyterminate`
    #[inline(always)]
    pub fn terminate<'input>(&mut self) -> Step<'input> {
        (self.finished, self.needs_tables) = (true, true);
        Ok(None)
    }
    //@if Stack

    /// `yy_push_state`
    pub fn push_state(&mut self, condition: StartCondition) {
        self.stack.push(core::mem::replace(&mut self.condition, condition));
    }

    /// `yy_pop_state`
    pub fn pop_state<'input>(&mut self) -> Result<(), Failure<ScanError<'input>>> {
        self.condition = self.stack.pop().ok_or_else(underflow)?;
        Ok(())
    }

    /// `yy_top_state`
    pub fn top_state(&self) -> StartCondition {
        self.stack.last().copied().unwrap_or(self.condition)
    }
    //@end
}
