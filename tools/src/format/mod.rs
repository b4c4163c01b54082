//! Lays specs out in one style. Only white space changes, so the result is a list of edits, and
//! all else in the file keeps its bytes.

mod block;
mod edits;
mod grammar;
mod outline;
mod page;
mod scanner;
mod words;

use ryacc_spec::code::{Dialect, Reading};
use ryacc_spec::{Diagnostics, Edit, Source, error};

pub use edits::edited_bytes;
use outline::Outline;

/// The edits that format a `.y` file, in order, or why it cannot be read.
pub fn grammar(source: &Source) -> Result<Vec<Edit>, Diagnostics> {
    let read = |source: &Source, report: &mut Diagnostics| {
        ryacc::syntax::read(source, ryacc::limits::Limits::DEFAULT, report)
    };
    format(source, read, grammar::lay_out, outline::of_grammar)
}

/// The edits that format a `.l` file, in order, or why it cannot be read.
pub fn scanner(source: &Source) -> Result<Vec<Edit>, Diagnostics> {
    let read = |source: &Source, report: &mut Diagnostics| {
        rlex::syntax::read(source, &rlex::Options::default(), report)
    };
    format(source, read, scanner::lay_out, outline::of_scanner)
}

fn format<Spec>(
    source: &Source,
    read: impl Fn(&Source, &mut Diagnostics) -> Reading<Spec>,
    lay_out: impl Fn(&str, &Spec, Dialect) -> String,
    outline: impl Fn(&str, &Spec, Dialect) -> Outline,
) -> Result<Vec<Edit>, Diagnostics> {
    let read = |source: &Source| {
        let mut report = Diagnostics::new();
        let Reading { spec, not_rust } = read(source, &mut report);
        let dialect = if not_rust.is_some() { Dialect::C } else { Dialect::Rust };
        if report.has_errors() { Err(report) } else { Ok((spec, dialect)) }
    };
    let (spec, dialect) = read(source)?;
    let edits = edits::between(source, &lay_out(source.text(), &spec, dialect));

    // The result is read again, so that a fault of the layout can never reach the user's file.
    let means_the_same = |edits: &Vec<Edit>| {
        let result = Source::new(source.name(), &source.edited(edits));
        read(&result).is_ok_and(|(new_spec, new_dialect)| {
            outline(result.text(), &new_spec, new_dialect) == outline(source.text(), &spec, dialect)
        })
    };
    edits.filter(|edits| edits.is_empty() || means_the_same(edits)).ok_or_else(|| {
        let message = format!("formatting could change what {} means", source.name());
        let mut report = Diagnostics::new();
        report.push(error("cannot-format", message).note("it is left as it is"));
        report
    })
}
