//! The typed side of a grammar: the types of its symbols, and what its actions mean.

mod actions;
mod final_expression;
mod inherited;
mod references;
mod rust_type;
mod types;

use std::collections::HashSet;

use ryacc_spec::{Diagnostic, Diagnostics, Span, code};

pub use actions::{Action, Meaning, Uses, Yield, location_name, value_name};
pub use references::{Place, Value};
pub use rust_type::RustType;
pub use types::{Parameter, TypeId, Types};

use crate::Analysis;
use crate::grammar::{RuleId, SymbolId};
use crate::lower::{BnfId, Body, Occurrence, Production};
use crate::warnings::Category;
use references::Resolver;

pub struct Semantics {
    pub types: Types,
    /// By production; none for those that no rule of the grammar uses.
    pub meanings: Vec<Option<Meaning>>,
    pub initial_actions: Vec<Action>,
}

/// The error to give if the spec's code or declarations are not Rust.
pub fn foreign_code(analysis: &Analysis) -> Option<Diagnostic> {
    let error = analysis.not_rust.clone().or_else(|| types::c_declaration(analysis))?;
    if !error.helps.is_empty() {
        return Some(error);
    }
    Some(error.help(
        "if this is a grammar for C: `--check` analyses it as it is, `--tree` generates a parser that builds a \
         syntax tree, and for actions of your own, write its code and types in Rust",
    ))
}

impl Semantics {
    /// The spec's code is Rust. The result is only fit for use if no error was reported.
    pub fn new(analysis: &Analysis, report: &mut Diagnostics) -> Self {
        let mut found = Diagnostics::new();
        let semantics = Self::build(analysis, &mut found);
        // A rule with parameters has its mistakes once for each use.
        let mut seen = HashSet::new();
        report.extend(
            found.into_iter().filter(|fault| seen.insert((fault.span(), fault.message.clone()))),
        );
        for span in analysis.spec.code().into_iter().flat_map(|code| code.spans) {
            report.extend(code::stray_character(analysis.source, span));
        }
        report.extend(ignored_directives(analysis));
        semantics
    }

    fn build(analysis: &Analysis, report: &mut Diagnostics) -> Self {
        let (lowered, grammar) = (&analysis.lowered, analysis.grammar());
        let types = Types::new(analysis, report);
        let resolver = Resolver::new(analysis, &types);
        let start_type = |&rule: &RuleId| types.of(lowered.bnf_ids[grammar[rule].rhs[0].index()]);
        let mut start_types: Vec<_> = grammar.start_rules().iter().map(start_type).collect();
        start_types.dedup();

        let mut is_used = vec![false; lowered.bnf.productions.len()];
        for origin in &lowered.substitutions {
            for production in origin.productions() {
                is_used[production] = true;
            }
        }
        let productions = lowered.bnf.productions.iter().zip(is_used);
        let meanings = productions.map(|(production, is_used)| {
            is_used.then(|| actions::meaning(&resolver, production, &start_types, report))
        });
        let meanings = meanings.collect();

        let mut initial_actions = Vec::new();
        for action in &analysis.spec.initial_actions {
            let lhs = Occurrence { symbol: BnfId::ACCEPT, name: None, span: action.span };
            let production = Production::new(lhs, Vec::new(), Body::Code(action), action.span);
            match actions::meaning(&resolver, &production, &start_types, &mut Diagnostics::new()) {
                Meaning::Code(plain)
                    if action.references.is_empty() && !plain.uses.exit && !plain.uses.control =>
                {
                    initial_actions.push(plain)
                }
                _ => report.push(
                    Diagnostic::error("`%initial-action` can use only the parser's parameters")
                        .at(action.span, ""),
                ),
            }
        }
        Self { types, meanings, initial_actions }
    }

    pub fn actions(&self) -> impl Iterator<Item = (usize, &Action)> {
        self.meanings.iter().enumerate().filter_map(|(production, meaning)| match meaning {
            Some(Meaning::Code(action)) => Some((production, action)),
            _ => None,
        })
    }

    /// Whether reducing by the rule changes nothing but the state: one symbol, and its value passes.
    pub fn is_transparent(&self, analysis: &Analysis, rule: RuleId) -> bool {
        let (lowered, origin) = (&analysis.lowered, &analysis.lowered.substitutions[rule.index()]);
        let [only] = lowered.grammar[rule].rhs[..] else { return false };
        let type_of = |symbol: SymbolId| self.types.of(lowered.bnf_ids[symbol.index()]);
        origin.inlined.is_empty()
            && matches!(
                self.meanings[origin.production],
                Some(Meaning::Plain(Yield::First | Yield::Nothing))
            )
            && type_of(only) == type_of(lowered.grammar[rule].lhs)
    }
}

fn ignored_directives(analysis: &Analysis) -> impl Iterator<Item = Diagnostic> {
    let has_code = |span: &&Span| {
        code::significant(analysis.source.text(), **span, code::Dialect::Rust).count() > 2
    };
    analysis.spec.destructors.iter().filter(has_code).map(|&span| {
        Category::Other
            .warning("unused-destructor", "this `%destructor` never runs")
            .at(span, "")
            .help("values are dropped: implement `Drop` for the type")
    })
}
