//! From a spec as written to a plain [`Grammar`], keeping where each symbol and rule came from.
//!
//! The steps: declare the symbols; turn mid-rule actions and applied rules into nonterminals of
//! their own; substitute `%inline` rules; remove what is useless; number the rest.

mod bnf;
mod expand;
mod inline;
mod library;
mod number;
mod symbols;
mod useless;

use ryacc_spec::{Diagnostics, Source};

pub use bnf::*;
pub use library::{Builtin, Library};

use crate::grammar::{Grammar, SymbolId};
use crate::limits::Limits;
use crate::syntax::Spec;

pub struct Lowered<'a> {
    pub grammar: Grammar,
    pub bnf: Bnf<'a>,
    /// For each symbol of the grammar, its number in the BNF.
    pub bnf_ids: Vec<BnfId>,
    /// For each rule of the grammar, the productions that it is made of.
    pub substitutions: Vec<Substitution>,
    pub useless_symbols: Vec<BnfId>,
    pub useless_rules: Vec<InlinedRule>,
}

impl<'a> Lowered<'a> {
    pub fn symbol(&self, symbol: SymbolId) -> &BnfSymbol<'a> {
        &self.bnf[self.bnf_ids[symbol.index()]]
    }
}

pub fn lower<'a>(
    source: &Source,
    spec: &'a Spec,
    limits: Limits,
    report: &mut Diagnostics,
) -> Option<Lowered<'a>> {
    let symbols = symbols::declare(source, spec, report);
    let bnf = expand::expand(spec, symbols, limits, report);
    if report.has_errors() {
        return None;
    }
    let rules = inline::substitute(&bnf, !spec.explicit_precedence_only, limits, report)?;
    let useful = useless::find_useful(&bnf, &rules, report)?;
    Some(number::number(bnf, rules, &useful))
}
