//! Threaded code (Bell, 1973): each instruction is a function, which ends by calling the next.
//!
//! The optimiser turns those calls into jumps, so an instruction costs one branch where a `match`
//! in a loop costs three or four. Nothing relies on that: the calls all return whenever their
//! fuel is spent, so they cannot overflow the stack.

use std::cell::Cell;

use crate::untyped::code::{Address, Slot};
use crate::untyped::texts::Texts;
use crate::untyped::value::Value;

const FUEL: u32 = if cfg!(debug_assertions) { 100 } else { 2000 };

pub const CHUNK_SLOTS: usize = 4;

/// The stack always reaches so far above the current frame's base. So a slot whose number fits in
/// 16 bits needs no bounds check.
pub const WINDOW: usize = (1 << 16) + CHUNK_SLOTS;

/// Runs the first instruction of the code that it is given, and goes on while it has fuel.
pub type Handler =
    for<'run> fn(&mut ThreadedMachine<'run>, Frame<'run>, &'run [Threaded], u32) -> Pause;

/// An instruction. What its operands mean is up to its handler.
#[derive(Clone, Copy)]
pub struct Threaded {
    pub handler: Handler,
    pub left: u16,
    pub right: u16,
    pub target: u32,
}

/// Why the handlers returned, and how many instructions lie from there to the end of the code.
pub enum Pause {
    OutOfFuel(usize),
    /// The instruction needs the machine's `step`, and has had no effect yet.
    SlowPath(usize),
}

/// What a call must remember for its return.
#[derive(Clone, Copy)]
pub struct Caller {
    /// The address of the call.
    pub address: Address,
    pub base: u32,
    pub target: Option<Slot>,
}

/// What a call needs to know of a routine.
pub struct Callee {
    pub entry: u32,
    pub frame_size: usize,
    /// The start of the frame. Small functions have no more, and so need no loop.
    pub first_chunk: Chunk,
    pub more_chunks: Vec<Chunk>,
}

/// Values for a few slots in a row. Filling a frame by these is faster than `memcpy`.
pub struct Chunk {
    pub start: u16,
    pub values: [Value; CHUNK_SLOTS],
}

/// A program's instructions, at the same addresses, and the tables that they refer to.
#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Threaded>,
    pub constants: Vec<Value>,
    pub callees: Vec<Callee>,
}

/// The machine as handlers see it. Its stack is of cells, so that they can hold a frame as well.
pub struct ThreadedMachine<'run> {
    pub instructions: &'run [Threaded],
    pub constants: &'run [Value],
    pub callees: &'run [Callee],
    pub texts: &'run Texts,
    pub stack: &'run [Cell<Value>],
    pub base: usize,
    pub callers: &'run mut Vec<Caller>,
}

/// The stack from a frame's base on.
#[derive(Clone, Copy)]
pub struct Frame<'run>(&'run [Cell<Value>; WINDOW]);

impl<'run> Frame<'run> {
    #[inline(always)]
    pub fn at(stack: &'run [Cell<Value>], base: usize) -> Option<Self> {
        stack.get(base..)?.first_chunk().map(Self)
    }

    #[inline(always)]
    pub fn get(self, slot: u16) -> Value {
        self.0[usize::from(slot)].get()
    }

    #[inline(always)]
    pub fn set(self, slot: u16, value: Value) {
        self.0[usize::from(slot)].set(value);
    }

    #[inline(always)]
    pub fn fill(self, &Chunk { start, values }: &Chunk) {
        self.0[usize::from(start)..].iter().zip(values).for_each(|(slot, value)| slot.set(value));
    }
}

impl ThreadedMachine<'_> {
    /// Runs from `address` on, and returns that of the next instruction that takes the slow path.
    #[inline]
    pub fn run(&mut self, mut address: usize) -> usize {
        loop {
            let frame = Frame::at(self.stack, self.base).expect("the stack has a window");
            let rest = &self.instructions[address..];
            let pause = (rest[0].handler)(self, frame, rest, FUEL);
            let (Pause::OutOfFuel(left) | Pause::SlowPath(left)) = pause;
            address = self.instructions.len() - left;
            if let Pause::SlowPath(_) = pause {
                return address;
            }
        }
    }
}
