//! The grammar, its automaton and its conflicts as JSON, for other programs to read.

use std::fmt::{self, Write};

use ryacc_spec::Span;
use serde_json::{Value, json};

use super::{Rendered, Subject, Text};
use crate::automaton::{Conflict, Item, StateId, Transition};
use crate::conflicts::{Ambiguity, Example, Explanation, Reading, Tree, advice};
use crate::grammar::{RuleId, SymbolId, Verdict};
use crate::precedence::Resolution;
use crate::syntax::directive_of;
use crate::table::Action;

/// Goes up when a field changes its meaning or goes away, not when one is added.
const VERSION: u32 = 1;

pub fn render(subject: Subject, explanations: &[Explanation]) -> Rendered {
    let mut out = Text::new(subject.limits);
    let outcome = object(subject, explanations, &mut out);
    out.finish(outcome)
}

fn object(subject: Subject, explanations: &[Explanation], out: &mut Text) -> fmt::Result {
    let (grammar, table) = (subject.grammar, subject.table);
    let (shift_reduce, reduce_reduce) = Conflict::count(&table.conflicts);
    write!(out, "{{\n  \"version\": {VERSION}")?;
    for (name, value) in [
        ("file", json!(subject.source.name())),
        ("algorithm", json!(subject.algorithm.name())),
        ("shift_reduce", json!(shift_reduce)),
        ("reduce_reduce", json!(reduce_reduce)),
    ] {
        write!(out, ",\n  \"{name}\": {value}")?;
    }
    let symbols = grammar.tokens().chain(grammar.nonterminals());
    array(out, "symbols", symbols.map(|id| symbol(subject, id)))?;
    array(out, "rules", grammar.rule_ids().map(|id| rule(subject, id)))?;
    array(out, "states", table.automaton.ids().map(|id| state(subject, id)))?;
    array(out, "conflicts", explanations.iter().map(|each| conflict(subject, each)))?;
    writeln!(out, "\n}}")
}

/// An element a line. Each becomes text at once: all of them as `Value`s would take 20 times the room.
fn array(out: &mut Text, name: &str, elements: impl Iterator<Item = Value>) -> fmt::Result {
    write!(out, ",\n  \"{name}\": [")?;
    let mut is_empty = true;
    for element in elements {
        write!(out, "{}\n    {element}", if is_empty { "" } else { "," })?;
        is_empty = false;
    }
    write!(out, "{}]", if is_empty { "" } else { "\n  " })
}

fn numbers(symbols: impl IntoIterator<Item = SymbolId>) -> Vec<u32> {
    symbols.into_iter().map(|symbol| symbol.0).collect()
}

/// `null` for what the spec does not spell out, such as `$end`.
fn location(subject: Subject, span: Span) -> Value {
    let (line, column) = subject.source.line_column(span.start);
    if span == Span::default() { Value::Null } else { json!({ "line": line, "column": column }) }
}

fn symbol(subject: Subject, id: SymbolId) -> Value {
    let symbol = &subject.grammar[id];
    let precedence = symbol.precedence.map(|precedence| {
        let associativity = directive_of(precedence.associativity).trim_start_matches('%');
        json!({ "level": precedence.level, "associativity": associativity })
    });
    json!({
        "name": symbol.name,
        "kind": if subject.grammar.is_token(id) { "token" } else { "nonterminal" },
        "type": subject.provenance[id].tag.map(|tag| subject.source.slice(tag)),
        "precedence": precedence,
        "location": location(subject, symbol.span),
    })
}

fn rule(subject: Subject, id: RuleId) -> Value {
    let rule = &subject.grammar[id];
    json!({
        "lhs": rule.lhs.0,
        "rhs": numbers(rule.rhs.iter().copied()),
        "precedence_of": rule.precedence.map(|token| token.0),
        "location": location(subject, rule.span),
    })
}

fn item(item: Item) -> Value {
    json!({ "rule": item.rule.0, "dot": item.dot })
}

fn state(subject: Subject, id: StateId) -> Value {
    let (state, row) = (&subject.table.automaton[id], &subject.table.rows[id.index()]);
    let pairs = |edges: &[Transition]| -> Value {
        edges.iter().map(|edge| json!([edge.symbol.0, edge.target.0])).collect()
    };
    let reductions = state.reductions.iter().map(
        |reduction| json!({ "rule": reduction.rule.0, "lookahead": numbers(reduction.lookahead.iter()) }),
    );
    json!({
        "kernel": state.kernel.iter().copied().map(item).collect::<Value>(),
        "shifts": pairs(&state.shifts),
        "gotos": pairs(&state.gotos),
        "reductions": reductions.collect::<Value>(),
        "errors": numbers(row.errors.iter().copied()),
        "default": row.default.map(|rule| rule.0),
        "solved": row.resolutions.iter().map(resolution).collect::<Value>(),
    })
}

fn resolution(resolution: &Resolution) -> Value {
    let action = match resolution.verdict {
        Verdict::Shift => "shift",
        Verdict::Reduce => "reduce",
        Verdict::Error => "error",
    };
    json!({ "token": resolution.token.0, "rule": resolution.rule.0, "action": action })
}

fn conflict(subject: Subject, explanation: &Explanation) -> Value {
    let group = &explanation.group;
    let places =
        group.places.iter().map(|(state, token)| json!({ "state": state.0, "token": token.0 }));
    let action = match group.winner {
        Action::Shift(_) => "shift",
        Action::Reduce(_) => "reduce",
        Action::Error => "error",
    };
    json!({
        "kind": group.kind.name(),
        "count": group.count(),
        "rules": group.rules.iter().map(|rule| rule.0).collect::<Value>(),
        "places": places.collect::<Value>(),
        "action": action,
        "only_in_lalr": explanation.is_only_in_lalr,
        "example": explanation.example.as_ref().map(example),
        "advice": advice(subject.grammar, subject.provenance, explanation),
    })
}

fn example(example: &Example) -> Value {
    let reading = |reading: &Reading| {
        json!({
            "item": item(reading.item),
            "before": numbers(reading.before.iter().copied()),
            "after": numbers(reading.after.iter().copied()),
            "derivation": reading.tree.as_ref().map(tree),
        })
    };
    json!({
        "ambiguous": example.is_ambiguous(),
        "search_reached_limit": example.ambiguity == Ambiguity::Unknown,
        "readings": example.readings.each_ref().map(reading),
    })
}

fn tree(root: &Tree) -> Value {
    match root {
        Tree::Leaf(symbol) => json!(symbol.0),
        Tree::Dot => json!("•"),
        Tree::Node(rule, children) => {
            let mut node = json!({ "rule": rule.0 });
            // The children are assigned, since `json!` would copy the whole subtree at each level.
            node["children"] = children.iter().map(tree).collect();
            node
        }
    }
}
