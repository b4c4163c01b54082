//! The automaton as a graph for Graphviz.

use std::fmt::{self, Write};

use super::markup::escape_dot;
use super::outline::{Outline, dotted};
use super::{Details, Rendered, Subject, Text};
use crate::automaton::StateId;
use crate::automaton::lr0::Closure;
use crate::conflicts::listed;
use crate::grammar::{RuleId, SymbolId};

pub fn render(subject: Subject, details: Details) -> Rendered {
    let mut out = Text::new(subject.limits);
    let outcome = graph(subject, details, &mut out);
    out.finish(outcome)
}

fn graph(subject: Subject, details: Details, out: &mut Text) -> fmt::Result {
    let (grammar, automaton) = (subject.grammar, &subject.table.automaton);
    writeln!(out, "digraph \"{}\" {{", escape_dot(subject.source.name()))?;
    writeln!(out, "  node [shape=box, fontname=monospace]\n  edge [fontname=monospace]")?;
    let mut closure = Closure::new(grammar);
    for id in automaton.ids() {
        let (state, outline) = (&automaton[id], Outline::new(grammar, subject.table, id));
        write!(out, "\n  {id} [label=\"State {id}\\l\\l")?;
        for &item in if details.itemsets { closure.of(&state.kernel) } else { &state.kernel } {
            let lhs = grammar.name(grammar[item.rule].lhs);
            let line = format!("{} {lhs}: {}\n", item.rule, dotted(grammar, item));
            out.write_str(&escape_dot(&line))?;
        }
        let color = if outline.conflicts.is_empty() { "" } else { ", color=red, penwidth=2" };
        writeln!(out, "{}\"{color}]", escape_dot(&actions(subject, id, &outline)))?;
        for edge in state.transitions() {
            let style = if grammar.is_token(edge.symbol) { "" } else { ", style=dashed" };
            let name = escape_dot(grammar.name(edge.symbol));
            writeln!(out, "  {id} -> {} [label=\"{name}\"{style}]", edge.target)?;
        }
    }
    writeln!(out, "}}")
}

/// The lines for what a state does other than follow an edge.
fn actions(subject: Subject, id: StateId, outline: &Outline) -> String {
    let (grammar, row) = (subject.grammar, &subject.table.rows[id.index()]);
    let names = |tokens: &[SymbolId]| listed(tokens.iter().map(|&token| grammar.name(token)));
    let reduce = |rule: RuleId| match grammar[rule].lhs == grammar.accept() {
        true => "accept".to_owned(),
        false => format!("reduce {rule}"),
    };
    let mut lines = Vec::new();
    for (rule, tokens) in &outline.reductions {
        lines.push(format!("{} on {}", reduce(*rule), names(tokens)));
    }
    if !row.errors.is_empty() {
        lines.push(format!("error on {}", names(&row.errors)));
    }
    lines.extend(row.default.map(|rule| format!("{} by default", reduce(rule))));
    let tokens: Vec<_> = outline.conflicts.iter().map(|conflict| conflict.token).collect();
    if !tokens.is_empty() {
        lines.push(format!("conflict on {}", names(&tokens)));
    }
    if lines.is_empty() { String::new() } else { format!("\n{}\n", lines.join("\n")) }
}
