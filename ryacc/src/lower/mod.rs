//! From a spec as written to a plain [`Grammar`], keeping where each symbol and rule came from.
//!
//! The steps: declare the symbols; turn mid-rule actions and applied rules into nonterminals of
//! their own; substitute `%inline` rules; remove what is useless; number the rest.

mod draft;
mod expand;
mod inline;
mod library;
mod number;
mod symbols;
mod useless;

use ryacc_spec::{Diagnostics, Source};

pub use draft::*;
pub use library::{Builtin, Library};

use crate::grammar::{Grammar, SymbolId};
use crate::limits::Limits;
use crate::syntax::Spec;

pub struct Lowered<'a> {
    pub grammar: Grammar,
    pub draft: Draft<'a>,
    /// For each symbol of the grammar, its entry in the draft.
    pub entries: Vec<EntryId>,
    /// For each rule of the grammar, the productions that it is made of.
    pub origins: Vec<Origin>,
    pub useless_entries: Vec<EntryId>,
    pub useless_rules: Vec<FlatRule>,
}

impl<'a> Lowered<'a> {
    pub fn entry(&self, symbol: SymbolId) -> &Entry<'a> {
        &self.draft[self.entries[symbol.index()]]
    }
}

pub fn lower<'a>(
    source: &Source,
    spec: &'a Spec,
    limits: Limits,
    report: &mut Diagnostics,
) -> Option<Lowered<'a>> {
    let symbols = symbols::declare(source, spec, report);
    let draft = expand::expand(spec, symbols, limits, report);
    if report.has_errors() {
        return None;
    }
    let rules = inline::substitute(&draft, !spec.explicit_precedence_only, limits, report)?;
    let useful = useless::find_useful(&draft, &rules, report)?;
    Some(number::number(draft, rules, &useful))
}
