//! What the limits of both generators have in common.

use std::{panic, thread};

use crate::{Diagnostic, Diagnostics, Help};

/// A limit that the user can raise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Size,
    Length,
    Nesting,
    Rules,
    States,
    NfaStates,
    DfaStates,
}

impl Limit {
    /// The name of its flag, and of its `%option` if it has one.
    pub fn option(self) -> &'static str {
        match self {
            Limit::Size => "max-size",
            Limit::Length => "max-length",
            Limit::Nesting => "max-nesting",
            Limit::Rules => "max-rules",
            Limit::States => "max-states",
            Limit::NfaStates => "max-nfa-states",
            Limit::DfaStates => "max-dfa-states",
        }
    }

    /// The error for passing the limit.
    pub fn exceeded(self, message: impl Into<String>) -> Diagnostic {
        crate::error("limit-exceeded", message).help(Help::RaiseLimit(self))
    }
}

/// Does `work` for a tool that has none of the generators' options, so that no help names one.
pub fn without_options<T>(report: &mut Diagnostics, work: impl FnOnce(&mut Diagnostics) -> T) -> T {
    let mut found = Diagnostics::new();
    let result = work(&mut found);
    for mut diagnostic in found {
        diagnostic.helps.retain(|help| !matches!(help, Help::RaiseLimit(_)));
        report.push(diagnostic);
    }
    result
}

/// Does `work`, which recurses up to `nesting` deep. Past the `usual` depth it gets a stack of its own.
pub fn with_stack(
    nesting: usize,
    usual: usize,
    work: &mut (dyn FnMut() + Send),
) -> Result<(), Box<Diagnostic>> {
    const BYTES_PER_LEVEL: usize = 16 << 10;
    if nesting <= usual {
        work();
        return Ok(());
    }
    on_stack(nesting.saturating_mul(BYTES_PER_LEVEL), work)
}

/// Does `work` on a stack with so many `bytes` to spare.
pub fn on_stack(bytes: usize, work: &mut (dyn FnMut() + Send)) -> Result<(), Box<Diagnostic>> {
    // WebAssembly has no threads, and traps where a stack ends.
    if cfg!(target_family = "wasm") {
        work();
        return Ok(());
    }
    let bytes = bytes.saturating_add(2 << 20);
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work) {
            Ok(worker) => worker.join().map_err(|payload| panic::resume_unwind(payload)),
            Err(error) => {
                let message = format!("there is no stack for such deep nesting: {error}");
                Err(crate::error("no-stack", message).help("lower `max-nesting`").into())
            }
        }
    })
}
