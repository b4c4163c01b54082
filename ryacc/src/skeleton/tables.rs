//! The grammar's tables.
//@if never
// These are stand-ins. `emit::tables` puts the real value of each name under its comment.
//@end

use super::lookup::*;

/// The kinds of token, counting the last, which is for a lexical error.
pub const KINDS: usize = 3;
/// The kind of a token that no rule has: that of `YYUNDEF`, or else the last.
pub const UNKNOWN: usize = 2;
/// A *target* below this is a row of the action table. Any other is this plus a reduction's *code*.
pub const ROWS: usize = 2;
/// An action below this shifts and is a target. Any other is this plus a reduction's code.
pub const SHIFTS: usize = 4;
/// The states that can stand on the stack.
pub const STATES: usize = 3;
/// So many of them, the first, reduce without a lookahead, and their numbers are their codes.
/// The others are in the order of their rows.
pub const REDUCE_STATES: usize = 1;
/// The code that stands for a syntax error.
pub const REJECT: usize = 1;
//@if max_depth
/// The most symbols that the stack may hold when a token is read.
pub const MAX_DEPTH: usize = 1;
//@end
//@if dense

/// By row and kind of token: the action.
pub const ACTION: Table<1> = Table(b"");
/// By nonterminal and state: the target after a reduction.
pub const GOTO: Table<1> = Table(b"");
//@else

/// By row and kind of token: the action.
pub const ACTIONS: Comb<1, 1> = Comb { rows: Table(b""), cells: Table(b"") };
/// By nonterminal and state: the target after a reduction.
pub const GOTOS: Comb<1, 1> = Comb { rows: Table(b""), cells: Table(b"") };
//@end
//@if chains
/// By row and kind of token: the state that takes the action, after any unit rules.
pub const ACTING_STATE: Table<1> = Table(b"");
//@end
/// By code: the length of the rule's right side, and its left side.
pub const RULE: Table<1> = Table(b"");
//@if recovers
/// By state: the stack of values that the symbol leading to it is on, from 1.
pub const VALUE_STACK: Table<1> = Table(b"");
//@end
//@if characters
/// By ASCII character: its kind of token.
pub const ASCII_KIND: Table<1> = Table(b"");
//@end
/// By kind of token: its name in messages.
pub static TOKEN_NAMES: [&str; KINDS] = ["end of file", "error", "invalid token"];
//@if state_numbers
/// By state: its number in reports.
pub const STATE_NUMBER: Table<1> = Table(b"");
//@end
//@if helpful
/// The same by target, for the rows and the `REDUCE_STATES` after them.
pub const TARGET_STATE: Table<1> = Table(b"");
//@end
//@if trace

/// Whether the trace is on unless the environment declines it.
pub const TRACES_UNASKED: bool = true;
/// By code: the rule as a trace shows it.
pub static RULES: [&str; 1] = [""];
//@end
//@if tree

//@if never
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Only,
}
//@end
//@insert Kind

/// By kind of node: its symbol, as the grammar writes it.
pub static KIND_NAMES: [&str; 1] = [""];
/// By kind of token: its kind of node.
pub static TOKEN_NODES: [Kind; 2] = [Kind::Only; 2];
/// By nonterminal: its kind of node. A mid-rule action has none.
pub static RULE_NODES: [Option<Kind>; 1] = [None];
//@end
