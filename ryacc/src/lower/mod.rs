//! From a spec as written to a plain [`Grammar`], keeping where each symbol and rule came from.
//!
//! The steps: declare the symbols; turn mid-rule actions, groups and applied rules into nonterminals
//! of their own; substitute `%inline` rules and groups; remove what is useless; number the rest.

mod annotations;
mod bnf;
mod expand;
mod inline;
mod library;
mod number;
mod symbols;
mod terms;
mod useless;

use ryacc_spec::{Diagnostics, Source};

pub use bnf::*;
pub use library::{Builtin, Library, NAMES as LIBRARY};

use crate::grammar::{Grammar, SymbolId};
use crate::limits::Limits;
pub use crate::syntax::Description;
use crate::syntax::Spec;

pub struct Lowered<'a> {
    pub grammar: Grammar,
    pub bnf: Bnf<'a>,
    /// For each symbol of the grammar, its number in the BNF.
    pub bnf_ids: Vec<BnfId>,
    /// For each rule of the grammar, the productions that it is made of.
    pub substitutions: Vec<Substitution>,
    /// `%describe`, in the order of the spec, without the useless symbols.
    pub descriptions: Vec<Description<SymbolId>>,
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
    let bnf = to_bnf(source, spec, limits, report);
    if report.has_errors() { None } else { to_grammar(bnf, spec, limits, report) }
}

/// The symbols and productions of any spec, a faulty one too. An undefined symbol stands for `error`.
pub fn to_bnf<'a>(
    source: &Source,
    spec: &'a Spec,
    limits: Limits,
    report: &mut Diagnostics,
) -> Bnf<'a> {
    let mut unheard = Diagnostics::new();
    let report = if spec.is_guessed { &mut unheard } else { report };
    let mut table = symbols::declare(source, spec, report);
    let productions = expand::expand(source, spec, &mut table, limits, report);
    let descriptions = annotations::attach(spec, &mut table, report);
    Bnf { symbols: table.symbols, productions, descriptions }
}

/// The grammar, if there is a start symbol that derives a sentence. Earlier errors do not matter, so
/// an editor can ask about a spec that has some.
pub fn to_grammar<'a>(
    bnf: Bnf<'a>,
    spec: &Spec,
    limits: Limits,
    report: &mut Diagnostics,
) -> Option<Lowered<'a>> {
    let rules = inline::substitute(&bnf, !spec.explicit_precedence_only, limits, report)?;
    let useful = useless::find_useful(&bnf, &rules, report)?;
    Some(number::number(bnf, rules, &useful))
}
