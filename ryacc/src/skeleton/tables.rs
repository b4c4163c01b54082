//! Stand-ins for the tables that `emit::tables` writes, and what each means.

use super::lookup::{Comb, Table};

/// The kinds of token, counting the last, which is for what no rule knows.
pub const KINDS: usize = 3;
/// A *target* below this is a row of the action table. Any other is this plus a reduction's *code*.
pub const ROWS: usize = 2;
/// An action below this shifts and is a target. Any other is this plus a reduction's code.
pub const SHIFTS: usize = 4;
/// The states before this one reduce without a lookahead, and their numbers are their codes.
/// The others are in the order of their rows.
pub const FIRST_READER: usize = 1;
pub const STATES: usize = 3;
/// The code that stands for a syntax error.
pub const REJECT: usize = 1;

pub const HAS_EMPTY_RULES: bool = true;
/// False if every row only shifts or rejects, as those of an LR(0) grammar do.
pub const REDUCES_ON_LOOKAHEAD: bool = true;
pub const RECOVERS: bool = true;
/// Whether an action uses `yyerror` or `yyclearin`.
pub const HAS_REQUESTS: bool = true;
pub const CHECKS_LOOKAHEAD: bool = true;
/// Whether the parser checks lookaheads or traces, for which `run` has no time.
pub const GOES_STEP_BY_STEP: bool = true;
pub const TRACES_UNASKED: bool = true;

/// By row and kind: the action, and the state that takes it.
pub const ACTION: Table<1> = Table(b"");
pub const ACTOR: Table<1> = Table(b"");
/// By nonterminal and state: a target.
pub const GOTO: Table<1> = Table(b"");
/// The same, for a large grammar.
pub const ACTIONS: Comb<1, 1> = Comb { rows: Table(b""), cells: Table(b"") };
pub const GOTOS: Comb<1, 1> = Comb { rows: Table(b""), cells: Table(b"") };
/// By code: the length of the rule's right side, and its left side.
pub const RULE: Table<1> = Table(b"");
/// By state: the stack of values that the symbol leading to it is on, from 1.
pub const VALUE_STACK: Table<1> = Table(b"");
/// By ASCII character: its kind.
pub const ASCII_KIND: Table<1> = Table(b"");
/// By state: its number in reports.
pub const STATE_NUMBER: Table<1> = Table(b"");

pub static TOKEN_NAMES: [&str; KINDS] = ["end of file", "error", "invalid token"];
/// By code: the rule as a trace shows it.
pub static RULES: [&str; 1] = [""];

/// The kinds of node in a tree, by token and by nonterminal. A mid-rule action has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind;
pub static TOKEN_NODES: [Kind; 1] = [Kind];
pub static RULE_NODES: [Option<Kind>; 1] = [None];

impl Kind {
    pub fn name(self) -> &'static str {
        ""
    }
}
