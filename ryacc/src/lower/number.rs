//! Numbers the useful symbols and rules as bison does: tokens by their first appearance, and
//! nonterminals by their first rule.

use super::{Bnf, BnfId, BnfSymbol, Description, InlinedRule, Lowered, SymbolKind};
use crate::grammar::{Grammar, Symbol, SymbolId};

pub fn number<'a>(bnf: Bnf<'a>, rules: Vec<InlinedRule>, useful: &[bool]) -> Lowered<'a> {
    let (mut bnf_ids, mut useless_symbols) = (Vec::new(), Vec::new());
    for (index, symbol) in bnf.symbols.iter().enumerate() {
        if symbol.is_token() {
            bnf_ids.push(BnfId::new(index));
        } else if !useful[index]
            && !symbol.is_inline
            && !matches!(symbol.kind, SymbolKind::Template)
        {
            useless_symbols.push(BnfId::new(index));
        }
    }
    let token_count = bnf_ids.len();
    bnf_ids.append(&mut in_order_of_definition(&bnf));
    bnf_ids.retain(|symbol| useful[symbol.index()]);

    let (mut symbols, mut ids) = (Vec::new(), vec![SymbolId::END; bnf.symbols.len()]);
    for &symbol in &bnf_ids {
        let BnfSymbol { ref shown, precedence, span, .. } = bnf[symbol];
        ids[symbol.index()] = SymbolId::new(symbols.len());
        symbols.push(Symbol { name: shown.clone(), precedence, span });
    }

    let (mut numbered, mut substitutions, mut useless_rules) = (Vec::new(), Vec::new(), Vec::new());
    for rule in rules {
        if useful[rule.lhs.index()] && rule.rhs.iter().all(|symbol| useful[symbol.index()]) {
            numbered.push(rule.numbered(&bnf, &|symbol| ids[symbol.index()]));
            substitutions.push(rule.substitution);
        } else {
            useless_rules.push(rule);
        }
    }
    let grammar = Grammar::new(symbols, token_count, numbered);
    let descriptions = bnf.descriptions.iter().filter_map(|Description { text, symbols, span }| {
        let symbols: Vec<_> =
            symbols.iter().filter(|id| useful[id.index()]).map(|id| ids[id.index()]).collect();
        (!symbols.is_empty()).then(|| Description { text: text.clone(), symbols, span: *span })
    });
    let descriptions = descriptions.collect();
    Lowered { grammar, bnf, bnf_ids, substitutions, descriptions, useless_symbols, useless_rules }
}

/// A mid-rule action's production comes before its rule's, but its symbol after that rule's left side.
fn in_order_of_definition(bnf: &Bnf) -> Vec<BnfId> {
    let mut seen = vec![false; bnf.symbols.len()];
    let mut order = Vec::new();
    for production in bnf.productions.iter().filter(|production| !production.is_mid_rule) {
        if !std::mem::replace(&mut seen[production.lhs.symbol.index()], true) {
            order.push(production.lhs.symbol);
        }
        for occurrence in &production.occurrences {
            if let SymbolKind::MidRule(_) = bnf[occurrence.symbol].kind {
                order.push(occurrence.symbol);
            }
        }
    }
    order
}
