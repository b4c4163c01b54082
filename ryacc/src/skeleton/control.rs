//! What a reduction can tell the driver, and what the driver keeps for actions to ask about.

use core::error::Error;

use super::mark::Mark;
use super::{Box, Vec, out_of_step};

/// An action's error, unless `api.error.type` names another type.
pub type Failure = Box<dyn Error + Send + Sync>;

/// Why a reduction did not come to its end.
#[derive(Clone, Copy)]
pub enum Exit {
    /// The lookahead has no action.
    Reject,
    Accept,
    /// `YYERROR`
    Error,
    /// `YYABORT`
    Abort,
    /// `?`, whose error is the last of the `messages`.
    Fail,
}

/// The next target, unless the reduction ended early.
pub type Reduced = Result<usize, Exit>;

pub struct Control<F = Failure> {
    pub(super) mark: Mark,
    /// The tokens shifted so far, if the grammar recovers from errors.
    pub(super) shifts: u64,
    /// Errors are not reported before `shifts` reaches this.
    pub(super) quiet_until: u64,
    pub(super) errors: usize,
    /// Whether an action has used `yyerror` or `yyclearin` since the driver last looked.
    pub(super) has_request: bool,
    pub(super) clears_lookahead: bool,
    pub(super) messages: Vec<F>,
    //@if rule_table
    exit: Option<Exit>,
    //@end
}

impl<F> Control<F> {
    pub(super) fn new() -> Self {
        Self {
            mark: Mark::default(),
            shifts: 0,
            quiet_until: 0,
            errors: 0,
            has_request: false,
            clears_lookahead: false,
            messages: Vec::new(),
            //@if rule_table
            exit: None,
            //@end
        }
    }

    pub fn recovering(&self) -> bool {
        self.shifts < self.quiet_until
    }
}
//@if rule_table

/// A rule's own function gives a bare target, which comes back in a register, or else this.
const EXITED: usize = usize::MAX;

impl<F> Control<F> {
    #[cold]
    pub fn leave(&mut self, exit: Exit) -> usize {
        self.exit = Some(exit);
        EXITED
    }

    #[inline(always)]
    pub fn unless_left(&mut self, target: usize) -> Reduced {
        if target == EXITED {
            Err(self.exit.take().unwrap_or_else(|| out_of_step()))
        } else {
            Ok(target)
        }
    }
}
//@end
