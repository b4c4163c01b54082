//! What a spec says of a grammar's symbols and rules, as far as warnings and reports repeat it.

use std::collections::HashMap;

use ryacc_spec::Span;

use crate::grammar::{RuleId, SymbolId};
use crate::lower::{BnfId, Library, Lowered, SymbolKind, Template};
use crate::syntax::{Expected, Name, NameKind, Role, Spec};

#[derive(Clone, Debug)]
pub struct Provenance {
    symbols: Vec<Declaration>,
    /// The `%expect` and `%expect-rr` of the whole spec.
    pub expected: Expected,
    /// Those of each alternative, with every rule that was made from it.
    pub expected_in_rules: Vec<(Expected, RuleId)>,
    /// The spec's `%define lr.type`.
    pub algorithm: Option<Span>,
    /// The names of the nonterminals that were left out of the grammar.
    pub useless_symbols: Vec<String>,
    /// The rules that were left out, each as the names on its left and its right side.
    pub useless_rules: Vec<(String, Vec<String>)>,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    /// The inside of its `<type>`.
    pub tag: Option<Span>,
    /// The number that a token would have in C, if the spec fixes it.
    pub code: Option<usize>,
    /// Where `%left` or one of its kin names it.
    pub precedence: Option<Span>,
    pub is_mid_rule_action: bool,
    /// The option or list of which it is an instance.
    pub library: Option<Library>,
}

impl Provenance {
    pub fn new(spec: &Spec, lowered: &Lowered) -> Self {
        let operators = spec.symbols.iter().filter(|it| matches!(it.role, Role::Operator(_)));
        let operators: HashMap<&str, Span> =
            operators.map(|operator| (operator.name.text.as_str(), operator.name.span)).collect();
        let as_operator = |name: Option<&Name>| operators.get(name?.text.as_str()).copied();
        let declaration = |&id: &BnfId| {
            let symbol = &lowered.bnf[id];
            Declaration {
                tag: symbol.tag,
                code: match (id, symbol.name.map(|name| &name.kind)) {
                    (BnfId::END, _) => Some(0),
                    (BnfId::ERROR, _) => Some(256),
                    (_, Some(&NameKind::Character(character))) => Some(character as usize),
                    _ => symbol.number,
                },
                precedence: as_operator(symbol.name).or_else(|| as_operator(symbol.alias)),
                is_mid_rule_action: matches!(symbol.kind, SymbolKind::MidRule(_)),
                library: match symbol.kind {
                    SymbolKind::Instance { template: Template::Library(it), .. } => Some(it),
                    _ => None,
                },
            }
        };
        let mut expected_in_rules = Vec::new();
        for (rule, substitution) in lowered.grammar.rule_ids().zip(&lowered.substitutions) {
            for production in substitution.productions() {
                let expected = lowered.bnf.productions[production].expected;
                if expected.shift_reduce.or(expected.reduce_reduce).is_some() {
                    expected_in_rules.push((expected, rule));
                }
            }
        }
        let shown = |&id: &BnfId| lowered.bnf[id].shown.clone();
        Self {
            symbols: lowered.bnf_ids.iter().map(declaration).collect(),
            expected: spec.expected,
            expected_in_rules,
            algorithm: spec.defines.iter().find(|it| it.name == "lr.type").map(|it| it.span),
            useless_symbols: lowered.useless_symbols.iter().map(shown).collect(),
            useless_rules: (lowered.useless_rules.iter())
                .map(|rule| (shown(&rule.lhs), rule.rhs.iter().map(shown).collect()))
                .collect(),
        }
    }
}

impl std::ops::Index<SymbolId> for Provenance {
    type Output = Declaration;

    fn index(&self, symbol: SymbolId) -> &Declaration {
        &self.symbols[symbol.index()]
    }
}
