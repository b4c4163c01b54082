//! The fetch-and-execute cycle of a plain machine, with its trace and its count of steps.

use std::fmt::Write;

use ryacc_spec::Span;

use crate::shared::{Console, Fault, RunError, RunOptions};

/// The trace shows so many cells from the top of the stack.
const TRACED_CELLS: usize = 24;

/// Where a machine goes after an instruction.
pub enum Flow {
    Next,
    Jump(i64),
    Stop,
}

pub trait Machine {
    fn execute(&mut self, at: usize, console: &mut Console<'_>) -> Result<Flow, Fault>;

    /// An instruction as the listing has it.
    fn show(&self, at: usize) -> String;

    fn stack(&self) -> &[i64];

    /// What `--frames` adds to the trace after an instruction.
    fn frames(&self, at: usize) -> Vec<String>;
}

/// Runs from instruction 0. `spans` has the source of each instruction.
pub fn run(
    mut machine: impl Machine,
    spans: &[Span],
    options: RunOptions,
    console: &mut Console<'_>,
) -> Result<(), RunError> {
    let max_steps = options.max_steps.unwrap_or(u64::MAX);
    let mut at = 0;
    for _ in 0..max_steps {
        match step(&mut machine, at, spans.len(), options.trace, console) {
            Ok(Some(next)) => at = next,
            Ok(None) => return Ok(()),
            Err(fault) => return Err(fault.at(spans[at])),
        }
    }
    Err(Fault::StepLimit(max_steps).at(spans[at]))
}

/// Executes one of `count` instructions, and gives the next.
#[inline(always)]
fn step(
    machine: &mut impl Machine,
    at: usize,
    count: usize,
    is_traced: bool,
    console: &mut Console<'_>,
) -> Result<Option<usize>, Fault> {
    let next = machine.execute(at, console)?;
    if is_traced {
        trace(machine, at, console)?;
    }
    let next = match next {
        Flow::Next => at as i64 + 1,
        Flow::Jump(target) => target,
        Flow::Stop => return Ok(None),
    };
    if (next as usize) < count { Ok(Some(next as usize)) } else { Err(no_instruction(next, count)) }
}

#[cold]
fn no_instruction(address: i64, count: usize) -> Fault {
    let last = count - 1;
    Fault::Other(format!("bad address: there is no instruction {address}; the last is {last}"))
}

#[cold]
fn trace(machine: &impl Machine, at: usize, console: &mut Console<'_>) -> Result<(), Fault> {
    let stack = machine.stack();
    let hidden = stack.len().saturating_sub(TRACED_CELLS);
    let mut cells = String::from(if hidden > 0 { " …" } else { "" });
    for cell in &stack[hidden..] {
        write!(cells, " {cell}").expect("a String takes all");
    }
    console.trace(format_args!("{:<20} |{cells}", machine.show(at)))?;
    machine.frames(at).iter().try_for_each(|line| console.trace(format_args!("         {line}")))
}
