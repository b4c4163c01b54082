//! Chooses between the plain machine and the register machine.

use ryacc_spec::Span;

use super::plain::{self, Machine};
use super::registers::{Step, translate};
use crate::shared::{Console, RunError, RunOptions};

/// Translating takes some 150 bytes an instruction, which is too much for longer code.
const MAX_TRANSLATED: usize = 3_000_000;

/// Runs the code of a plain `machine`, on the register machine if that will do. `steps` and `flat`
/// are what [`translate`] needs, and `spans` has the source of each instruction.
pub fn run<'code>(
    machine: impl Machine,
    steps: impl FnOnce() -> Vec<Step<'code>>,
    flat: Option<i64>,
    spans: &[Span],
    options: RunOptions,
    console: &mut Console<'_>,
) -> Result<(), RunError> {
    if !options.watches_steps()
        && spans.len() <= MAX_TRANSLATED
        && let Some(code) = translate(&steps(), flat)
        // The plain machine knows better which instruction to blame for a frame that cannot fit.
        && code.largest_frame() < options.max_memory.cells()
    {
        return code.run(spans, options.max_memory, console);
    }
    plain::run(machine, spans, options, console)
}
