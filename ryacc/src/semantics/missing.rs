//! The values of the tokens that repair inserts.

use ryacc_spec::rust::Code;
use ryacc_spec::{Diagnostics, Span};

use super::{Input, TypeId, TypedSymbol, or_report};
use crate::grammar::SymbolId;
use crate::warnings::Category;

pub struct Missing {
    pub token: SymbolId,
    pub value_type: TypeId,
    /// The block of its `%missing`. Without one, the value is the type's default.
    pub code: Option<Span>,
}

impl Missing {
    pub fn function(&self) -> String {
        format!("yymissing{}", self.token)
    }
}

/// One for each token with a value that a rule has, if the parser repairs.
pub fn all(input: Input, symbols: &[TypedSymbol], report: &mut Diagnostics) -> Vec<Missing> {
    let grammar = &input.lowered.grammar;
    let mut is_used = vec![false; symbols.len()];
    grammar.rules.iter().flat_map(|rule| &rule.rhs).for_each(|&symbol| is_used[symbol] = true);
    let mut all = Vec::new();
    for token in grammar.tokens().filter(|&token| token > SymbolId::ERROR) {
        let (TypedSymbol { written, value_type }, repairs) =
            (&symbols[token], input.settings.repairs);
        if let Some(span) = written.missing {
            or_report(input.rust().action(&Code { spans: vec![span], masks: Vec::new() }), report);
            let help = match value_type {
                None => Some(format!("give the token a type: `%token <T> {}`", written.shown)),
                Some(_) => (!repairs).then(|| "add `%define parse.recovery repair`".to_owned()),
            };
            let warning = Category::Other.warning("no-effect", "this `%missing` is never used");
            report.extend(help.map(|help| warning.at(span, "").help(help)));
        }
        let value_type = value_type.filter(|_| repairs && is_used[token]);
        all.extend(value_type.map(|value_type| Missing {
            token,
            value_type,
            code: written.missing,
        }));
    }
    all
}
