//! Bounds on what is read, far above any grammar that was written by hand.

use ryacc_spec::{Diagnostic, Diagnostics};

/// Of names, literals, punctuation and `$` references. Each takes hundreds of bytes.
pub const MAX_WORDS: usize = 1_000_000;
const MAX_ERRORS: usize = 1000;

/// Of an identifier or a string. Messages and reports repeat a name for each of its uses.
pub const MAX_NAME_BYTES: usize = 1000;
/// The parser repeats a type for each of its uses. This also ends the search for an unclosed `<`.
pub const MAX_TYPE_BYTES: usize = 2000;

/// The reason to stop after so many `words` and the errors in `report`, if there is one.
pub fn passed(words: usize, report: &Diagnostics) -> Option<Diagnostic> {
    if words > MAX_WORDS {
        Some(Diagnostic::error(format!("the spec is longer than {MAX_WORDS} words and signs")))
    } else {
        (report.error_count() >= MAX_ERRORS)
            .then(|| Diagnostic::error(format!("reading stops here, after {MAX_ERRORS} errors")))
    }
}
