//! Numbers the useful symbols and rules as bison does: tokens by their first appearance, and
//! nonterminals by their first rule.

use super::{Class, Draft, EntryId, FlatRule, Lowered};
use crate::grammar::{Grammar, Rule, Symbol, SymbolId};

pub fn number<'a>(draft: Draft<'a>, rules: Vec<FlatRule>, useful: &[bool]) -> Lowered<'a> {
    let all = || (0..draft.entries.len()).map(EntryId::new);
    let mut entries: Vec<EntryId> = all().filter(|&entry| draft[entry].is_token()).collect();
    let token_count = entries.len();
    entries.extend(in_order_of_definition(&draft));
    entries.retain(|entry| useful[entry.index()]);
    let mut ids = vec![SymbolId::END; draft.entries.len()];
    for (index, entry) in entries.iter().enumerate() {
        ids[entry.index()] = SymbolId::new(index);
    }

    let is_useful = |rule: &FlatRule| {
        useful[rule.lhs.index()] && rule.rhs.iter().all(|entry| useful[entry.index()])
    };
    let (rules, useless_rules): (Vec<_>, Vec<_>) = rules.into_iter().partition(is_useful);
    let symbols = entries.iter().map(|&entry| &draft[entry]).map(|entry| Symbol {
        name: entry.shown.clone(),
        precedence: entry.precedence,
        span: entry.span,
    });
    let id = |entry: &EntryId| ids[entry.index()];
    let numbered = rules.iter().map(|rule| Rule {
        lhs: id(&rule.lhs),
        rhs: rule.rhs.iter().map(id).collect(),
        precedence: rule.precedence.as_ref().map(id),
        span: draft.productions[rule.origin.production].span,
    });
    let grammar = Grammar::new(symbols.collect(), token_count, numbered.collect());
    let is_symbol =
        |entry: EntryId| !draft[entry].is_inline && !matches!(draft[entry].class, Class::Template);
    let useless_entries =
        all().filter(|&entry| !useful[entry.index()] && is_symbol(entry)).collect();
    let origins = rules.into_iter().map(|rule| rule.origin).collect();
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
