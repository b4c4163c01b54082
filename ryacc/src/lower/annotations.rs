//! Gives `%pattern`, `%missing` and `%describe` the symbols that they name.

use std::collections::HashMap;

use ryacc_spec::{Diagnostic, Diagnostics, Span, error};

use super::symbols::SymbolTable;
use super::{BnfId, Description, SymbolKind, Template};
use crate::limits::MAX_SUGGESTIONS;
use crate::syntax::{Name, NameKind, Spec};
use crate::warnings::Category;

/// Needs every symbol in the table, since these directives declare none.
pub fn attach<'a>(
    spec: &'a Spec,
    table: &mut SymbolTable<'a>,
    report: &mut Diagnostics,
) -> Vec<Description<BnfId>> {
    for (name, pattern) in &spec.patterns {
        if let Some(token) = token("%pattern", name, table, report)
            && let Some(first) = table.symbols[token.index()].pattern.replace(pattern)
        {
            report.push(repeated("%pattern", name, first.span));
        }
    }
    for (name, code) in &spec.missing_values {
        if let Some(token) = token("%missing", name, table, report)
            && let Some(first) = table.symbols[token.index()].missing.replace(*code)
        {
            report.push(repeated("%missing", name, first));
        }
    }
    descriptions(spec, table, report)
}

fn descriptions(
    spec: &Spec,
    table: &SymbolTable,
    report: &mut Diagnostics,
) -> Vec<Description<BnfId>> {
    // A rule with parameters stands for all its uses.
    let mut instances: HashMap<BnfId, Vec<BnfId>> = HashMap::new();
    for (index, symbol) in table.symbols.iter().enumerate() {
        if let SymbolKind::Instance { template: Template::User { head, .. }, .. } = symbol.kind {
            instances.entry(head).or_default().push(BnfId::new(index));
        }
    }
    let mut described = HashMap::new();
    let mut resolve = |name: &Name| {
        let id = known(name, table, report)?;
        if table[id].is_inline {
            let message = format!("`{}` is `%inline`, so the parser never expects it", name.text);
            report.push(error("wrong-kind-of-symbol", message).at(name.span, ""));
        } else if let Some(first) =
            described.insert(id, name.span).filter(|_| !table[id].is_token())
        {
            // Only sets of tokens may overlap.
            report.push(repeated("%describe", name, first));
        }
        Some(instances.remove(&id).unwrap_or_else(|| vec![id]))
    };
    let resolved = spec.descriptions.iter().map(|description| {
        let mut symbols: Vec<_> =
            description.symbols.iter().filter_map(&mut resolve).flatten().collect();
        symbols.sort_unstable();
        symbols.dedup();
        Description { text: description.text.clone(), symbols, span: description.span }
    });
    resolved.collect()
}

fn token(
    directive: &str,
    name: &Name,
    table: &SymbolTable,
    report: &mut Diagnostics,
) -> Option<BnfId> {
    let id = known(name, table, report)?;
    let complaint = match id {
        BnfId::END | BnfId::ERROR => "never comes from the scanner",
        _ if table[id].is_token() => return Some(id),
        _ => "is a nonterminal",
    };
    let message =
        format!("`{directive}` takes a token of the input, and `{}` {complaint}", name.text);
    report.push(error("wrong-kind-of-symbol", message).at(name.span, ""));
    None
}

fn known(name: &Name, table: &SymbolTable, report: &mut Diagnostics) -> Option<BnfId> {
    let id = table.find(name).filter(|&id| !matches!(table[id].kind, SymbolKind::Undefined));
    if id.is_none() {
        report.push(match name.kind {
            NameKind::Identifier => table.undefined(name, report.len() < MAX_SUGGESTIONS),
            _ => Category::Other
                .warning("unused-literal", format!("no rule has {}", name.text))
                .at(name.span, ""),
        });
    }
    id
}

fn repeated(directive: &str, name: &Name, first: Span) -> Diagnostic {
    error("redeclared-symbol", format!("`{}` already has a `{directive}`", name.text))
        .at(name.span, "")
        .at(first, "this one")
}
