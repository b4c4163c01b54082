//! Warns of what the table has no use for: rules that lose every conflict, and precedence that
//! settles none.

use std::collections::HashMap;

use ryacc_spec::Diagnostics;

use crate::Analysis;
use crate::grammar::Associativity;
use crate::precedence::Resolution;
use crate::syntax::{Name, Role, directive_of};
use crate::warnings::Category;

pub fn rules(analysis: &Analysis, report: &mut Diagnostics) {
    let grammar = analysis.grammar();
    let reduced = analysis.table.reduced_rules(grammar);
    for rule in grammar.rule_ids().filter(|rule| !reduced[rule.index()]) {
        let warning = Category::Other
            .warning("rule-useless-in-parser", "rule useless in parser due to conflicts");
        let label = format!("`{}` is never reduced", grammar.show_rule(rule, None));
        report.push(warning.at(grammar[rule].span, label));
    }
}

pub fn precedence(analysis: &Analysis, report: &mut Diagnostics) {
    let grammar = analysis.grammar();
    let mut uses_level = vec![false; grammar.token_count];
    let mut uses_associativity = uses_level.clone();
    for row in &analysis.table.rows {
        for &Resolution { token, rule, .. } in &row.resolutions {
            let is_tie = grammar[token].precedence == grammar.rule_precedence(rule);
            let uses = if is_tie { &mut uses_associativity } else { &mut uses_level };
            uses[token.index()] = true;
            if let Some(of_rule) = grammar[rule].precedence {
                uses[of_rule.index()] = true;
            }
        }
    }
    let declarations = analysis.spec.symbols.iter();
    let declarations: HashMap<&str, _> = declarations
        .filter(|declaration| matches!(declaration.role, Role::Operator(_)))
        .map(|declaration| (declaration.name.text.as_str(), declaration.name.span))
        .collect();
    for token in grammar.tokens().filter(|token| !uses_associativity[token.index()]) {
        let Some(precedence) = grammar[token].precedence else { continue };
        let has_associativity = precedence.associativity != Associativity::Unspecified;
        let (what, instead) = match (uses_level[token.index()], has_associativity) {
            (true, false) => continue,
            (true, true) => ("associativity", "%precedence"),
            (false, true) => ("precedence and associativity", "%token"),
            (false, false) => ("precedence", "%token"),
        };
        let entry = analysis.lowered.symbol(token);
        let declared = |name: Option<&Name>| declarations.get(name?.text.as_str());
        let span = declared(entry.name).or_else(|| declared(entry.alias));
        let warning = Category::Precedence
            .warning("useless-precedence", format!("useless {what} for {}", entry.shown));
        let directive = directive_of(precedence.associativity);
        report.push(
            warning
                .at(*span.unwrap_or(&entry.span), "it settles no conflict")
                .help(format!("`{instead}` would do in place of `{directive}`")),
        );
    }
}
