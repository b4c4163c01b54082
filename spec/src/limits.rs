//! What the limits of both generators have in common.

use std::{panic, thread};

use crate::{Diagnostic, Diagnostics};

const RAISE: &str = "raise the limit with";

/// The help for a limit that `--max-OPTION` raises.
pub fn how_to_raise(option: &str) -> String {
    format!("{RAISE} `--max-{option} {}`", if option == "size" { "MIB" } else { "N" })
}

/// Does `work` for a tool that has none of the generators' options, so that no help names one.
pub fn without_options<T>(report: &mut Diagnostics, work: impl FnOnce(&mut Diagnostics) -> T) -> T {
    let mut found = Diagnostics::new();
    let result = work(&mut found);
    for mut diagnostic in found {
        diagnostic.helps.retain(|help| !help.starts_with(RAISE));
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
    let bytes = nesting.saturating_mul(BYTES_PER_LEVEL).saturating_add(2 << 20);
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work) {
            Ok(worker) => worker.join().map_err(|payload| panic::resume_unwind(payload)),
            Err(error) => {
                let message = format!("there is no stack for nesting {nesting} deep: {error}");
                Err(Diagnostic::error(message).help("lower `max-nesting`").into())
            }
        }
    })
}
