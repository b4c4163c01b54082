//! Finds the nonterminals that take part in no sentence: those that derive no string of tokens, and
//! then those that the start symbols do not reach.

use ryacc_spec::{Diagnostics, error};

use super::{Bnf, BnfId, InlinedRule, SymbolKind};
use crate::first::derive_only;
use crate::grammar::SymbolId;
use crate::warnings::Category;

/// For each symbol, whether it stays in the grammar. Tokens always do.
pub fn find_useful(
    bnf: &Bnf,
    rules: &[InlinedRule],
    report: &mut Diagnostics,
) -> Option<Vec<bool>> {
    let productive = productive(bnf, rules);
    let mut is_sound = productive[BnfId::ACCEPT.index()];
    for start in
        bnf.productions.iter().take_while(|production| production.lhs.symbol == BnfId::ACCEPT)
    {
        let symbol = start.occurrences[0].symbol;
        if !productive[symbol.index()] {
            let error = error(
                "no-sentence",
                format!("the start symbol `{}` derives no sentence", bnf[symbol].shown),
            );
            report.push(error.at(bnf[symbol].span, "").note(NEVER_ENDS));
            is_sound = false;
        }
    }
    if !is_sound {
        return None;
    }
    let useful = reachable(bnf, rules, &productive);
    warn(bnf, rules, &productive, &useful, report);
    Some(useful)
}

const NEVER_ENDS: &str = "each of its rules needs a nonterminal that never ends in tokens alone";

fn productive(bnf: &Bnf, rules: &[InlinedRule]) -> Vec<bool> {
    let bare = |rule: &InlinedRule| rule.numbered(bnf, &|symbol| SymbolId(symbol.0));
    let tokens = bnf.symbols.iter().map(|symbol| symbol.is_token()).collect();
    derive_only(tokens, &rules.iter().map(bare).collect::<Vec<_>>())
}

fn reachable(bnf: &Bnf, rules: &[InlinedRule], productive: &[bool]) -> Vec<bool> {
    let mut uses: Vec<Vec<BnfId>> = vec![Vec::new(); bnf.symbols.len()];
    for rule in rules.iter().filter(|rule| rule.rhs.iter().all(|symbol| productive[symbol.index()]))
    {
        uses[rule.lhs.index()].extend(&rule.rhs);
    }
    let mut reached: Vec<bool> = bnf.symbols.iter().map(|symbol| symbol.is_token()).collect();
    let mut pending = vec![BnfId::ACCEPT];
    while let Some(symbol) = pending.pop() {
        reached[symbol.index()] = true;
        pending.append(&mut uses[symbol.index()]);
    }
    reached
}

fn warn(
    bnf: &Bnf,
    rules: &[InlinedRule],
    productive: &[bool],
    useful: &[bool],
    report: &mut Diagnostics,
) {
    for (index, symbol) in bnf.symbols.iter().enumerate().filter(|&(index, _)| !useful[index]) {
        let why = match symbol.kind {
            SymbolKind::Undefined => "it is declared, but has no rules and no uses",
            SymbolKind::Nonterminal | SymbolKind::Instance { .. } if symbol.is_inline => continue,
            SymbolKind::Nonterminal | SymbolKind::Instance { .. } if !productive[index] => {
                NEVER_ENDS
            }
            SymbolKind::Nonterminal => "the start symbol does not lead to it",
            _ => continue,
        };
        let warning = Category::Other.warning(
            "useless-nonterminal",
            format!("nonterminal `{}` is useless in the grammar", symbol.shown),
        );
        report.push(warning.at(symbol.span, "").note(why));
    }
    for rule in rules.iter().filter(|rule| useful[rule.lhs.index()]) {
        if let Some(&dead) = rule.rhs.iter().find(|symbol| !productive[symbol.index()]) {
            let span = bnf.productions[rule.substitution.production].span;
            let warning =
                Category::Other.warning("useless-rule", "this rule is useless in the grammar");
            report.push(
                warning.at(span, format!("`{}` derives no string of tokens", bnf[dead].shown)),
            );
        }
    }
}
