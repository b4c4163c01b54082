//! The LR parser as the textbook has it, with the error recovery of POSIX. It reads a table and no
//! generated code, so it defines what a generated parser must do.
//!
//! A configuration is a stack of states and the rest of the input. With `s` on top and `a` next:
//!
//! ```text
//! ACTION(s, a) = shift t          (… s, a w)         ⊢  (… s t, w)
//! ACTION(s, a) = reduce A → X₁…Xₙ  (… r s₁…sₙ, a w)  ⊢  (… r GOTO(r, A), a w)
//! ```
//!
//! After an error it pops states until one shifts `error`, shifts that, and discards tokens until
//! one fits. It reports no further error before it has shifted three tokens.
//!
//! The interpreter holds no values. Its caller keeps a stack beside it, and follows each [`Step`].

use crate::automaton::StateId;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::table::{Action, Table};

/// After an error, so many tokens must be shifted before the next is reported.
const QUIET_TOKENS: usize = 3;

/// The two functions that steer an LR parser, by whichever method they were made.
pub trait ParseTable {
    /// `input` is all that is left, so a table may look as far ahead as it likes.
    fn action(&self, state: StateId, input: &[SymbolId]) -> Action;

    fn goto(&self, state: StateId, nonterminal: SymbolId) -> Option<StateId>;

    /// Whether a parser reads a token in `state`. One that has not read it cannot discard it.
    fn needs_lookahead(&self, _state: StateId) -> bool {
        true
    }
}

impl ParseTable for Table {
    fn action(&self, state: StateId, input: &[SymbolId]) -> Action {
        self.action(state, input.first().copied().unwrap_or(SymbolId::END))
    }

    fn goto(&self, state: StateId, nonterminal: SymbolId) -> Option<StateId> {
        self.automaton[state].target(nonterminal)
    }

    fn needs_lookahead(&self, state: StateId) -> bool {
        self.rows[state.index()].only_rule.is_none()
    }
}

/// What the parser has just done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It pushed the next token. `$end` is pushed too, but the input stays at its end.
    Shift(SymbolId),
    /// It replaced the rule's right side by its left side.
    Reduce(RuleId),
    /// The input is a sentence, or has been made one by recovery. This is the last step.
    Accept,
    /// The next token has no action. A caller that wants no recovery stops here.
    Error { is_reported: bool },
    /// It popped a symbol, in search of a state that shifts `error`.
    Pop,
    /// It pushed `error`, which takes no input.
    ShiftError,
    /// It skipped the next token, which does not fit after `error`.
    Discard(SymbolId),
    /// It cannot recover. This is the last step.
    Abort,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Parsing,
    Recovering,
    Finished,
}

/// An iterator of [`Step`]s. It has no end if the table reduces endlessly, or if rules that take
/// `$end` make recovery go round in a circle; so bound it where the grammar is anyone's.
pub struct Interpreter<'a, T: ?Sized = Table> {
    grammar: &'a Grammar,
    table: &'a T,
    input: &'a [SymbolId],
    position: usize,
    stack: Vec<StateId>,
    phase: Phase,
    /// The tokens still to be shifted before errors are reported again.
    quiet: usize,
    has_lookahead: bool,
    checks_lookahead: bool,
    /// The stack as it was before the reductions on this lookahead: the first `intact` states of
    /// today's, and then `reduced` from its end.
    intact: usize,
    reduced: Vec<StateId>,
}

impl<'a, T: ParseTable + ?Sized> Interpreter<'a, T> {
    /// Parses `input`, which has no `$end`, for the first start symbol.
    pub fn new(grammar: &'a Grammar, table: &'a T, input: &'a [SymbolId]) -> Self {
        Self::with_stack(grammar, table, vec![StateId(0)], input)
    }

    /// Starts from any configuration. It aborts if a reduction would empty the stack.
    pub fn with_stack(
        grammar: &'a Grammar,
        table: &'a T,
        stack: Vec<StateId>,
        input: &'a [SymbolId],
    ) -> Self {
        Self {
            grammar,
            table,
            input,
            position: 0,
            intact: stack.len(),
            stack,
            phase: Phase::Parsing,
            quiet: 0,
            has_lookahead: false,
            checks_lookahead: false,
            reduced: Vec::new(),
        }
    }

    /// `parse.lac full`: never reduces on a token that would not be shifted in the end.
    pub fn checking_lookahead(self, checks_lookahead: bool) -> Self {
        Self { checks_lookahead, ..self }
    }

    /// The states, from the bottom up.
    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    /// The same as they were when the lookahead was read.
    pub fn stack_at_lookahead(&self) -> Vec<StateId> {
        self.stack[..self.intact].iter().chain(self.reduced.iter().rev()).copied().collect()
    }

    pub fn state(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    /// How many tokens have been shifted or discarded.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn lookahead(&self) -> SymbolId {
        self.input.get(self.position).copied().unwrap_or(SymbolId::END)
    }

    /// Runs to the first error, and tells whether there is none.
    pub fn accepts(self) -> bool {
        self.take_while(|step| !matches!(step, Step::Error { .. })).last() == Some(Step::Accept)
    }

    /// The tokens that could have stood in place of the lookahead. Reductions that the lookahead
    /// has caused are undone first, so default reductions and LALR hide none and add none.
    pub fn expected(&self) -> Vec<SymbolId> {
        let tokens = self.grammar.tokens();
        tokens.filter(|&token| token != SymbolId::ERROR && self.would_shift(token)).collect()
    }

    /// `yyerrok`: the next error is reported, however soon it comes.
    pub fn end_recovery(&mut self) {
        self.quiet = 0;
    }

    /// `yyclearin`: skips the lookahead, if one has been read.
    pub fn clear_lookahead(&mut self) {
        if self.has_lookahead && self.position < self.input.len() {
            self.advance();
        }
    }

    /// `YYERROR`, right after a [`Step::Reduce`]: drops its left side, and starts to recover.
    pub fn raise_error(&mut self) {
        self.stack.pop();
        self.start_recovery();
    }

    fn parse(&mut self) -> Step {
        let (state, token) = (self.state(), self.lookahead());
        if self.table.needs_lookahead(state) {
            if !std::mem::replace(&mut self.has_lookahead, true) {
                self.remember_stack();
            }
            if self.checks_lookahead && !self.would_shift(token) {
                return self.error();
            }
        }
        match self.table.action(state, &self.input[self.position..]) {
            Action::Shift(target) => {
                self.stack.push(target);
                self.advance();
                self.quiet = self.quiet.saturating_sub(1);
                Step::Shift(token)
            }
            Action::Reduce(rule) if self.grammar[rule].lhs == self.grammar.accept() => Step::Accept,
            Action::Reduce(rule) => self.reduce(rule).unwrap_or(Step::Abort),
            Action::Error => self.error(),
        }
    }

    fn reduce(&mut self, rule: RuleId) -> Option<Step> {
        let height = self.stack.len().checked_sub(self.grammar[rule].rhs.len())?;
        let target = self.table.goto(*self.stack[..height].last()?, self.grammar[rule].lhs)?;
        while self.intact > height {
            self.intact -= 1;
            self.reduced.push(self.stack[self.intact]);
        }
        self.stack.truncate(height);
        self.stack.push(target);
        Some(Step::Reduce(rule))
    }

    fn error(&mut self) -> Step {
        let (quiet, token) = (self.quiet, self.lookahead());
        self.start_recovery();
        if quiet < QUIET_TOKENS {
            Step::Error { is_reported: quiet == 0 }
        } else if self.position < self.input.len() {
            self.advance();
            Step::Discard(token)
        } else {
            Step::Abort
        }
    }

    fn start_recovery(&mut self) {
        (self.phase, self.quiet) = (Phase::Recovering, QUIET_TOKENS);
    }

    fn recover(&mut self) -> Step {
        let step = match self.table.action(self.state(), &[SymbolId::ERROR]) {
            Action::Shift(target) => {
                self.stack.push(target);
                self.phase = Phase::Parsing;
                Step::ShiftError
            }
            _ if self.stack.len() == 1 => return Step::Abort,
            _ => {
                self.stack.pop();
                Step::Pop
            }
        };
        self.remember_stack();
        step
    }

    fn advance(&mut self) {
        self.position = self.input.len().min(self.position + 1);
        self.has_lookahead = false;
    }

    fn remember_stack(&mut self) {
        self.intact = self.stack.len();
        self.reduced.clear();
    }

    fn would_shift(&self, token: SymbolId) -> bool {
        let stack = self.stack_at_lookahead();
        let input = if token == SymbolId::END { &[] } else { std::slice::from_ref(&token) };
        let mut trial = Interpreter::with_stack(self.grammar, self.table, stack, input);
        let outcome = trial.find(|step| !matches!(step, Step::Reduce(_)));
        matches!(outcome, Some(Step::Shift(_) | Step::Accept))
    }
}

impl<T: ParseTable + ?Sized> Iterator for Interpreter<'_, T> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let step = match self.phase {
            Phase::Parsing => self.parse(),
            Phase::Recovering => self.recover(),
            Phase::Finished => return None,
        };
        if matches!(step, Step::Accept | Step::Abort) {
            self.phase = Phase::Finished;
        }
        Some(step)
    }
}
