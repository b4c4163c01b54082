//! Warns of what the table has no use for: rules that lose every conflict, and precedence that
//! settles none.

use ryacc_spec::Diagnostics;

use crate::grammar::{Associativity, Grammar};
use crate::precedence::Resolution;
use crate::provenance::Provenance;
use crate::syntax::directive_of;
use crate::table::Table;
use crate::warnings::Category;

pub fn rules(grammar: &Grammar, table: &Table, report: &mut Diagnostics) {
    let reduced = table.reduced_rules(grammar);
    for rule in grammar.rule_ids().filter(|rule| !reduced[rule.index()]) {
        let warning = Category::Other
            .warning("rule-useless-in-parser", "rule useless in parser due to conflicts");
        let label = format!("`{}` is never reduced", grammar.show_rule(rule, None));
        report.push(warning.at(grammar[rule].span, label));
    }
}

pub fn precedence(
    grammar: &Grammar,
    table: &Table,
    provenance: &Provenance,
    report: &mut Diagnostics,
) {
    let mut uses_level = vec![false; grammar.token_count];
    let mut uses_associativity = uses_level.clone();
    for row in &table.rows {
        for &Resolution { token, rule, .. } in &row.resolutions {
            let is_tie = grammar[token].precedence == grammar.rule_precedence(rule);
            let uses = if is_tie { &mut uses_associativity } else { &mut uses_level };
            uses[token.index()] = true;
            if let Some(of_rule) = grammar[rule].precedence {
                uses[of_rule.index()] = true;
            }
        }
    }
    for token in grammar.tokens().filter(|token| !uses_associativity[token.index()]) {
        let Some(precedence) = grammar[token].precedence else { continue };
        let has_associativity = precedence.associativity != Associativity::Unspecified;
        let (what, instead) = match (uses_level[token.index()], has_associativity) {
            (true, false) => continue,
            (true, true) => ("associativity", "%precedence"),
            (false, true) => ("precedence and associativity", "%token"),
            (false, false) => ("precedence", "%token"),
        };
        let span = provenance[token].precedence.unwrap_or(grammar[token].span);
        let warning = Category::Precedence
            .warning("useless-precedence", format!("useless {what} for {}", grammar.name(token)));
        let directive = directive_of(precedence.associativity);
        report.push(
            warning
                .at(span, "it settles no conflict")
                .help(format!("`{instead}` would do in place of `{directive}`")),
        );
    }
}
