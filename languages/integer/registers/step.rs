//! Stack code, in terms that suit both machines.

use std::ops::Range;

use crate::integer::{Binary, Bounds, Unary};

/// How an instruction names the frame of the running routine, or of one around it.
#[derive(Clone, Copy, Debug)]
pub enum Frame {
    /// So many static links away.
    Outward(u32),
    /// By its level in the display.
    Level(u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub frame: Frame,
    pub offset: i64,
}

/// What one instruction does.
#[derive(Clone, Debug)]
pub enum Step<'text> {
    Constant(i64),
    Load(Place),
    /// Pops a value into a variable, and prints it if `echo` is set.
    Store {
        place: Place,
        echo: bool,
    },
    Address(Place),
    /// address, index → the element's address
    Index(Bounds),
    /// address → value
    Dereference,
    /// address, value →
    Assign,
    Duplicate,
    Discard,
    Unary(Unary),
    Binary(Binary),
    Jump(i64),
    JumpIfZero(i64),
    /// Starts a routine. The range has the offsets of its parameters and variables.
    Enter {
        level: Option<u32>,
        variables: Range<i64>,
    },
    /// After `Enter`, takes one of the arguments that the call `named`.
    Parameter,
    /// Arguments are either `pushed` or `named`. Without a `parent`, the callee's level decides.
    Call {
        target: i64,
        parent: Option<Frame>,
        pushed: u32,
        named: Vec<Place>,
    },
    Return {
        with_value: bool,
    },
    /// → value
    Read,
    /// address →
    ReadInto,
    Write,
    WriteCharacter,
    WriteText(&'text str),
    Nothing,
    Stop,
    /// Something that only the plain machine does.
    Irregular,
}
