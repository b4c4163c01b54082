//! Errors at run time.

use std::fmt;

use ryacc_spec::{Diagnostic, Span};

use super::memory::Memory;

const RAISING: &str = "`--max-memory MIB` raises the limit";

/// Why a machine stopped early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    DivisionByZero,
    Overflow,
    /// Calls nested deeper than this.
    CallDepth(usize),
    /// Some share of `--max-memory` is used up; the message tells which.
    OutOfMemory(String),
    /// The value of `--max-steps` was reached.
    StepLimit(u64),
    InputExhausted,
    /// What was read where an integer was wanted.
    NotAnInteger(String),
    /// A fault that only one machine knows, as its message.
    Other(String),
    /// Nobody reads the output any more. The run ends quietly.
    OutputClosed,
    /// Input or output failed, which is not the program's fault.
    Io(String),
}

impl Fault {
    #[cold]
    pub fn out_of_cells(memory: Memory) -> Self {
        Self::OutOfMemory(format!("out of memory: the machine has {} cells", memory.cells()))
    }

    /// Blames the fault on a part of the source.
    pub fn at(self, span: impl Into<Span>) -> RunError {
        RunError { fault: self, span: span.into() }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero => write!(out, "division by zero"),
            Self::Overflow => write!(out, "arithmetic overflow"),
            Self::CallDepth(limit) => write!(out, "the call depth exceeds {limit}"),
            Self::StepLimit(steps) => write!(out, "stopped after {steps} steps"),
            Self::InputExhausted => write!(out, "the input is exhausted"),
            Self::NotAnInteger(word) => write!(out, "the input `{word}` is not a number"),
            Self::OutputClosed => write!(out, "the output is closed"),
            Self::OutOfMemory(message) | Self::Other(message) | Self::Io(message) => {
                out.write_str(message)
            }
        }
    }
}

impl std::error::Error for Fault {}

/// A fault and the source of the instruction that met it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunError {
    pub fault: Fault,
    pub span: Span,
}

impl RunError {
    pub fn diagnostic(&self) -> Diagnostic {
        let error = Diagnostic::error(self.fault.to_string()).at(self.span, "while running this");
        match self.fault {
            Fault::CallDepth(_) => {
                error.note(RAISING).help("check that the recursion has a case that ends it")
            }
            Fault::OutOfMemory(_) => error.note(RAISING),
            Fault::StepLimit(_) => error.note("`--max-steps` sets this limit"),
            Fault::NotAnInteger(_) => error.note("expected a whole number that fits in 64 bits"),
            _ => error,
        }
    }
}
