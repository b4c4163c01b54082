//! The warnings about a spec's style. Most are for `-Wall`.

use ryacc_spec::{Diagnostics, Edit};

use crate::limits::MAX_SUGGESTIONS;
use crate::lower::BnfSymbol;
use crate::syntax::{Alternative, Kind, NameKind, Spec};
use crate::warnings::{Category, Warnings};

pub fn report(spec: &Spec, symbols: &[BnfSymbol], warnings: &Warnings, report: &mut Diagnostics) {
    let is_character = |symbol: &BnfSymbol| {
        symbol.name.is_some_and(|name| matches!(name.kind, NameKind::Character(_)))
    };
    let has_characters = symbols.iter().any(is_character);
    for symbol in symbols {
        if warnings.shows(Category::DanglingAlias) {
            dangling_alias(symbol, report);
        } else if has_characters {
            string_for_character(spec, symbol, report);
        }
    }
    for definition in &spec.definitions {
        for alternative in &definition.alternatives {
            if warnings.shows(Category::EmptyRule) {
                unmarked_empty_rule(alternative, report);
            }
            if warnings.shows(Category::MidRuleValues) {
                unused_mid_rule_values(alternative, report);
            }
        }
    }
}

fn dangling_alias(symbol: &BnfSymbol, report: &mut Diagnostics) {
    if symbol.name.is_some_and(|name| matches!(name.kind, NameKind::String(_))) {
        let alias = &symbol.shown;
        let warning = Category::DanglingAlias
            .warning("dangling-alias", format!("{alias} is the alias of no token"));
        report.push(warning.at(symbol.span, "").help(format!("name it: `%token NAME {alias}`")));
    }
}

fn string_for_character(spec: &Spec, symbol: &BnfSymbol, report: &mut Diagnostics) {
    if let Some(NameKind::String(text)) = symbol.name.map(|name| &name.kind)
        && let Ok(character) = text.parse::<char>()
    {
        let string = &symbol.shown;
        let message =
            format!("{string} is a token of its own, and not `Token::Char({character:?})`");
        let help = format!("write `{character:?}`, or name the token: `%token NAME {string}`");
        let warning =
            Category::Other.warning("string-for-character", message).at(symbol.span, "").help(help);
        let uses = spec.tokens.iter().take_while(|_| report.len() < MAX_SUGGESTIONS);
        let uses = uses.filter(|token| matches!(&token.kind, Kind::String(other) if other == text));
        let edits: Vec<_> =
            uses.map(|token| Edit::replace(token.span, format!("{character:?}"))).collect();
        report.push(if edits.is_empty() {
            warning
        } else {
            warning.fix(format!("write `{character:?}`"), edits)
        });
    }
}

fn unmarked_empty_rule(alternative: &Alternative, report: &mut Diagnostics) {
    if alternative.symbols().is_empty() && alternative.empty.is_none() {
        let warning = Category::EmptyRule.warning("empty-rule", "an empty rule without `%empty`");
        report.push(
            warning
                .at(alternative.span, "")
                .fix("write `%empty`", [Edit::insert(alternative.opener.end, " %empty")]),
        );
    }
}

fn unused_mid_rule_values(alternative: &Alternative, report: &mut Diagnostics) {
    for (element, is_used) in alternative.symbols().iter().zip(alternative.used_values()) {
        let has_type = element.action().is_some_and(|action| action.tag.is_some());
        if !is_used && (has_type || element.sets_value()) {
            let warning = Category::MidRuleValues
                .warning("unused-midrule-value", "no later action uses this value");
            report.push(warning.at(element.span(), ""));
        }
    }
}
