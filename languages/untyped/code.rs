//! The code of a register machine.
//!
//! Each call has a frame of slots: its variables, then constants, then temporaries. Instructions
//! name the slots of the current frame. The main program's variables are the globals, and its
//! frame lies at the bottom of the stack.

use ryacc_spec::Span;

use super::operator::{Comparison, Operator};
use super::texts::Texts;
use super::value::Value;

/// An index into a frame.
pub type Slot = u32;
/// An index into the code.
pub type Address = u32;

/// Only `Load` and `Return` ever meet a variable that is not set.
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Move {
        target: Slot,
        source: Slot,
    },
    /// For a constant that has no slot of its own.
    Constant {
        target: Slot,
        value: Value,
    },
    /// Reads the `local` variable if there is one and it is set, and otherwise the `global`.
    Load {
        target: Slot,
        local: Option<Slot>,
        global: Slot,
    },
    Not {
        target: Slot,
        source: Slot,
    },
    Binary {
        operator: Operator,
        target: Slot,
        left: Slot,
        right: Slot,
    },
    Jump {
        when: Condition,
        to: Address,
    },
    /// The callee's frame starts at the slot `arguments`, which makes those its parameters.
    Call {
        function: u32,
        arguments: Slot,
        target: Option<Slot>,
    },
    Return {
        result: Slot,
    },
    Read {
        target: Slot,
    },
    Write {
        source: Slot,
    },
    Halt,
}

#[derive(Clone, Copy, Debug)]
pub enum Condition {
    Always,
    /// The slot's value has this truth.
    Is(bool, Slot),
    Holds(Slot, Comparison, Slot),
}

/// A function, or the main program.
#[derive(Debug)]
pub struct Routine {
    pub name: String,
    pub entry: Address,
    /// The names of the first slots, parameters first.
    pub variables: Vec<String>,
    pub parameters: usize,
    /// What the slots after the parameters start with: unset variables, then the constants.
    pub initial: Vec<Value>,
    pub frame_size: usize,
}

#[derive(Debug, Default)]
pub struct Program {
    pub code: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    /// The functions and then the main program, in the order of their code.
    pub routines: Vec<Routine>,
    pub texts: Texts,
}

impl Program {
    pub fn main(&self) -> &Routine {
        self.routines.last().expect("there is a main program")
    }

    pub fn routine_at(&self, address: usize) -> &Routine {
        let after = self.routines.partition_point(|routine| routine.entry as usize <= address);
        &self.routines[after - 1]
    }
}
