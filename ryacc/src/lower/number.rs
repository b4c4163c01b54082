//! Numbers the useful symbols and rules as bison does: tokens by their first appearance, and
//! nonterminals by their first rule.

use super::{Class, Draft, Entry, EntryId, FlatRule, Lowered};
use crate::grammar::{Grammar, Symbol, SymbolId};

pub fn number<'a>(draft: Draft<'a>, rules: Vec<FlatRule>, useful: &[bool]) -> Lowered<'a> {
    let (mut entries, mut useless_entries) = (Vec::new(), Vec::new());
    for (index, entry) in draft.entries.iter().enumerate() {
        if entry.is_token() {
            entries.push(EntryId::new(index));
        } else if !useful[index] && !entry.is_inline && !matches!(entry.class, Class::Template) {
            useless_entries.push(EntryId::new(index));
        }
    }
    let token_count = entries.len();
    entries.append(&mut in_order_of_definition(&draft));
    entries.retain(|entry| useful[entry.index()]);

    let (mut symbols, mut ids) = (Vec::new(), vec![SymbolId::END; draft.entries.len()]);
    for &entry in &entries {
        let Entry { ref shown, precedence, span, .. } = draft[entry];
        ids[entry.index()] = SymbolId::new(symbols.len());
        symbols.push(Symbol { name: shown.clone(), precedence, span });
    }

    let (mut numbered, mut origins, mut useless_rules) = (Vec::new(), Vec::new(), Vec::new());
    for rule in rules {
        if useful[rule.lhs.index()] && rule.rhs.iter().all(|entry| useful[entry.index()]) {
            numbered.push(rule.numbered(&draft, &|entry| ids[entry.index()]));
            origins.push(rule.origin);
        } else {
            useless_rules.push(rule);
        }
    }
    let grammar = Grammar::new(symbols, token_count, numbered);
    Lowered { grammar, draft, entries, origins, useless_entries, useless_rules }
}

/// A mid-rule action's production comes before its rule's, but its symbol after that rule's left side.
fn in_order_of_definition(draft: &Draft) -> Vec<EntryId> {
    let mut seen = vec![false; draft.entries.len()];
    let mut order = Vec::new();
    for production in draft.productions.iter().filter(|production| !production.is_mid_rule) {
        if !std::mem::replace(&mut seen[production.lhs.entry.index()], true) {
            order.push(production.lhs.entry);
        }
        for slot in &production.slots {
            if let Class::MidRule(_) = draft[slot.entry].class {
                order.push(slot.entry);
            }
        }
    }
    order
}
