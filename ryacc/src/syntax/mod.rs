//! A `.y` file as it is written, and its reader.

mod brackets;
mod declarations;
mod lexer;
mod literals;
mod reader;
mod references;
mod rules;
mod sections;
mod spec;
mod terms;

use ryacc_spec::code::{self, Reading};
use ryacc_spec::{Diagnostics, Source, rust};

pub use declarations::DIRECTIVES;
pub use lexer::{Kind, Token};
pub use references::{Reference, Referent};
pub use spec::*;

use crate::limits::Limits;

/// Reads all that it can, and reports the rest.
pub fn read(source: &Source, limits: Limits, report: &mut Diagnostics) -> Reading<Spec> {
    let read_as =
        |dialect, report: &mut Diagnostics| sections::read(source, dialect, limits, report);
    code::read_either(
        rust::Reader { source, max_nesting: limits.nesting },
        report,
        read_as,
        Spec::code,
    )
}
