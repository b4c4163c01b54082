//! Finds the nonterminals that take part in no sentence: those that derive no string of tokens, and
//! then those that the start symbols do not reach.

use ryacc_spec::{Diagnostic, Diagnostics};

use super::{Class, Draft, EntryId, FlatRule};
use crate::first::derive_only;
use crate::grammar::SymbolId;
use crate::warnings::Category;

/// For each entry, whether it stays in the grammar. Tokens always do.
pub fn find_useful(
    draft: &Draft,
    rules: &[FlatRule],
    report: &mut Diagnostics,
) -> Option<Vec<bool>> {
    let productive = productive(draft, rules);
    for start in
        draft.productions.iter().take_while(|production| production.lhs.entry == EntryId::ACCEPT)
    {
        let entry = start.slots[0].entry;
        if !productive[entry.index()] {
            let error = Diagnostic::error(format!(
                "the start symbol `{}` derives no sentence",
                draft[entry].shown
            ));
            report.push(error.at(draft[entry].span, "").note(NEVER_ENDS));
        }
    }
    if report.has_errors() {
        return None;
    }
    let useful = reachable(draft, rules, &productive);
    warn(draft, rules, &productive, &useful, report);
    Some(useful)
}

const NEVER_ENDS: &str = "each of its rules needs a nonterminal that never ends in tokens alone";

fn productive(draft: &Draft, rules: &[FlatRule]) -> Vec<bool> {
    let bare = |rule: &FlatRule| rule.numbered(draft, &|entry| SymbolId(entry.0));
    let tokens = draft.entries.iter().map(|entry| entry.is_token()).collect();
    derive_only(tokens, &rules.iter().map(bare).collect::<Vec<_>>())
}

fn reachable(draft: &Draft, rules: &[FlatRule], productive: &[bool]) -> Vec<bool> {
    let mut uses: Vec<Vec<EntryId>> = vec![Vec::new(); draft.entries.len()];
    for rule in rules.iter().filter(|rule| rule.rhs.iter().all(|entry| productive[entry.index()])) {
        uses[rule.lhs.index()].extend(&rule.rhs);
    }
    let mut reached: Vec<bool> = draft.entries.iter().map(|entry| entry.is_token()).collect();
    let mut pending = vec![EntryId::ACCEPT];
    while let Some(entry) = pending.pop() {
        reached[entry.index()] = true;
        pending.append(&mut uses[entry.index()]);
    }
    reached
}

fn warn(
    draft: &Draft,
    rules: &[FlatRule],
    productive: &[bool],
    useful: &[bool],
    report: &mut Diagnostics,
) {
    for (index, entry) in draft.entries.iter().enumerate().filter(|&(index, _)| !useful[index]) {
        let why = match entry.class {
            Class::Undefined => "it is declared, but has no rules and no uses",
            Class::Nonterminal | Class::Instance { .. } if entry.is_inline => continue,
            Class::Nonterminal | Class::Instance { .. } if !productive[index] => NEVER_ENDS,
            Class::Nonterminal => "the start symbol does not lead to it",
            _ => continue,
        };
        let warning = Category::Other.warning(
            "useless-nonterminal",
            format!("nonterminal `{}` is useless in the grammar", entry.shown),
        );
        report.push(warning.at(entry.span, "").note(why));
    }
    for rule in rules.iter().filter(|rule| useful[rule.lhs.index()]) {
        if let Some(&dead) = rule.rhs.iter().find(|entry| !productive[entry.index()]) {
            let span = draft.productions[rule.origin.production].span;
            let warning =
                Category::Other.warning("useless-rule", "this rule is useless in the grammar");
            report.push(
                warning.at(span, format!("`{}` derives no string of tokens", draft[dead].shown)),
            );
        }
    }
}
