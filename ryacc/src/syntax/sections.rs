//! Reads a whole file: its declarations, its rules and the code after them.

use ryacc_spec::code::Dialect;
use ryacc_spec::{Diagnostic, Diagnostics, Source};

use super::lexer::{self, Kind};
use super::reader::Reader;
use super::spec::Spec;
use crate::limits::Limits;

/// A spec that is cut short, by a limit or by something left open, comes back empty: most of its
/// names would seem undefined.
pub fn read(source: &Source, dialect: Dialect, limits: Limits, report: &mut Diagnostics) -> Spec {
    let Some(tokens) = lexer::tokenize(source, dialect, limits, report) else {
        return Spec::default();
    };
    let mut reader = Reader::new(source, dialect, limits, tokens, report);
    reader.sections();
    if reader.is_cut_short || reader.ends_in_fault() { Spec::default() } else { reader.spec }
}

impl Reader<'_> {
    fn sections(&mut self) {
        self.declarations();
        let separator = self.take(&Kind::Separator);
        if separator.is_none() && !self.ends_in_fault() {
            let error = Diagnostic::error("missing `%%` before the rules").at(self.span(), "");
            self.report
                .push(error.note("a spec is: declarations, `%%`, rules, and `%%` and code if any"));
        }
        let start = separator.unwrap_or(self.span());
        self.rules();
        self.spec.rules_section = start.to(self.span());
        if self.spec.definitions.is_empty() && !self.report.has_errors() {
            self.report.push(Diagnostic::error("the grammar has no rules").at(start, ""));
        }
        self.take(&Kind::Separator);
        self.spec.epilogue = self.take(&Kind::Epilogue);
    }
}
