//! Translates the specs of grmtools, for lrlex and lrpar, into ours.
//!
//! The scanner gives tokens without values. The grammar's actions keep their code, and get what
//! lrpar gave them from the module in `skeleton.rs`.

mod action;
mod cursor;
mod grammar;
mod header;
mod lrlex;
mod lrpar;
mod names;
mod pattern;
mod scanner;
#[cfg(test)]
mod skeleton;

use ryacc_spec::{Diagnostic, Diagnostics, Edit, Source, Span, warning};

use crate::format;
use names::Names;

/// What became of one file.
#[derive(Default)]
pub struct Imported {
    /// `None` after an error in either file of the pair.
    pub text: Option<String>,
    /// Errors, and a warning for each thing that needs a person, at their places in the old file.
    pub report: Diagnostics,
}

/// Imports a scanner and a grammar, which share their tokens. Either may be missing.
///
/// `parser_module` is the module beside the scanner's that is to hold the parser.
pub fn import(
    scanner: Option<&Source>,
    grammar: Option<&Source>,
    parser_module: &str,
) -> (Imported, Imported) {
    let (mut new_scanner, mut new_grammar) = (Imported::default(), Imported::default());
    let old_scanner = scanner.map(lrlex::read).transpose();
    let old_scanner = old_scanner.map_err(|error| new_scanner.report.push(*error));
    let old_grammar = grammar.map(lrpar::read).transpose();
    let old_grammar = old_grammar.map_err(|error| new_grammar.report.push(*error));
    if let (Ok(old_scanner), Ok(old_grammar)) = (old_scanner, old_grammar) {
        let names = Names::new(old_scanner.as_ref(), old_grammar.as_ref());
        let scanner = old_scanner
            .map(|old| scanner::write(&old, &names, parser_module, &mut new_scanner.report));
        let grammar = old_grammar.map(|old| grammar::write(&old, &names, &mut new_grammar.report));
        if !new_scanner.report.has_errors() && !new_grammar.report.has_errors() {
            new_scanner.text = scanner.map(|text| tidy(text, format::scanner));
            new_grammar.text = grammar.map(|text| tidy(text, format::grammar));
        }
    }
    (new_scanner, new_grammar)
}

/// A spec that the formatter refuses is still worth having: the generator will say what is wrong.
fn tidy(text: String, format: fn(&Source) -> Result<Vec<Edit>, Diagnostics>) -> String {
    let source = Source::new("", &text);
    format(&source).map_or(text, |edits| source.edited(&edits))
}

/// A warning of something that the translation could not keep.
fn needs_a_person(message: impl Into<String>, place: Span, help: impl Into<String>) -> Diagnostic {
    warning("needs-a-person", message).at(place, "").help(help.into())
}
