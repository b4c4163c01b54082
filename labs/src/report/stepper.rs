//! A parse to step through. Every step is worked out here; `stepper.js` only shows one at a time.

use ryacc::report::markup::escape_html;
use serde_json::{Value, json};

use super::{Report, remark};
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{Symbol, Word};
use crate::ll;
use crate::lr::{self, Method};
use crate::trace::Trace;
use crate::view::{Card, Table, html, joined, svg};

const CONTROLS: &str = r#"<div class="controls">
<button data-move="first" title="Home">First</button>
<button data-move="back" title="Left arrow">← Back</button>
<button data-move="forward" title="Right arrow">Forward →</button>
<button data-move="last" title="End">Last</button>
<input type="range" min="0" value="0" aria-label="Step">
<output></output>
</div>
"#;

struct Parse {
    method: String,
    /// The items of each state. A top-down parser has none.
    items: Vec<Card>,
    table: Table,
    trace: Trace,
}

impl Report<'_> {
    pub(super) fn steppers(&self, sentence: Option<&[Symbol]>, budget: &Budget) -> Result<String> {
        let sample = if sentence.is_none() { self.sample_sentence()? } else { None };
        let Some(sentence) = sentence.or(sample.as_deref()) else {
            return Ok(remark(
                "No short sentence was found. Name one after the grammar to step through it.",
            ));
        };
        let mut parses =
            Vec::from_iter(self.top_down_parse(sentence, &budget.fresh()).ok().flatten());
        for method in Method::ALL {
            parses.extend(
                self.bottom_up_parse(method, sentence, &budget.fresh())
                    .ok()
                    .filter(|(_, sound)| *sound)
                    .map(|it| it.0),
            );
        }
        let mut warning = String::new();
        if parses.is_empty() {
            parses.push(self.bottom_up_parse(Method::Lalr, sentence, budget)?.0);
            warning = remark(
                "The table has conflicts. As in yacc, a shift goes before a reduction, and an earlier rule before a later.",
            );
        }
        let tabs: String = parses
            .iter()
            .map(|it| format!("<button data-method>{}</button>\n", it.method))
            .collect();
        let panels: String = parses.iter().map(|parse| self.panel(parse)).collect();
        Ok(format!(
            "{warning}<div class=\"bar\"><div class=\"methods\">\n{tabs}</div>\n{CONTROLS}</div>\n{panels}"
        ))
    }

    /// Of the short sentences, the first with the most different terminals.
    fn sample_sentence(&self) -> Result<Option<Word>> {
        let variety =
            |word: &Word| (std::collections::BTreeSet::from_iter(word).len(), word.len().min(4));
        Ok(self.short_sentences()?.0.into_iter().rev().max_by_key(variety))
    }

    fn top_down_parse(&self, sentence: &[Symbol], budget: &Budget) -> Result<Option<Parse>> {
        let Some(table) = self.top_down_table() else { return Ok(None) };
        let (method, trace) =
            (ll::class_name(table.k, table.strength), table.parse(self.written, sentence, budget)?);
        Ok(Some(Parse { method, items: Vec::new(), table: table.grid(budget)?, trace }))
    }

    /// With it, whether the table is free of conflicts.
    fn bottom_up_parse(
        &self,
        method: Method,
        sentence: &[Symbol],
        budget: &Budget,
    ) -> Result<(Parse, bool)> {
        let table = lr::Table::new(&self.reduced, method, budget)?.with_precedence();
        let shown = table.shown(self.naming);
        let (grid, trace) = (shown.grid(budget)?, shown.parse(self.written, sentence, budget)?);
        let parse = Parse {
            method: method.name().to_owned(),
            items: shown.cards(budget)?,
            table: grid,
            trace,
        };
        Ok((parse, table.conflicts().is_empty()))
    }

    fn panel(&self, parse: &Parse) -> String {
        let row =
            |name: &str| format!("<dt>{name}</dt><dd class=\"{}\"></dd>\n", name.to_lowercase());
        let output = parse.trace.output.as_ref().map(|_| "Output");
        let rows: String = ["Stack", "Input", "Rules"].into_iter().chain(output).map(row).collect();
        let (table, tree) =
            (html::table(&parse.table), html::figure(&svg::tree(&parse.trace.tree)));
        format!(
            "<div class=\"stepper\" data-parse=\"{}\">\n<dl>\n{rows}</dl>\n<p class=\"move\" aria-live=\"polite\"></p>\n\
         <div class=\"stage\">{table}<pre class=\"items\"></pre>{tree}</div>\n</div>\n",
            escape_html(&self.data(parse).to_string())
        )
    }

    fn data(&self, Parse { items, trace, .. }: &Parse) -> Value {
        let steps = trace.steps.iter().map(|step| {
            json!({
                "stack": step.stack,
                "read": step.read,
                "rules": step.rules,
                "emitted": step.emitted,
                "nodes": step.nodes,
                "explanation": self.prose(&step.explanation),
                "cells": step.cells,
                "focus": step.focus,
            })
        });
        json!({
            "items": items.iter().map(|card| joined([&card.title].into_iter().chain(&card.lines), "\n")).collect::<Value>(),
            "sentence": trace.sentence,
            "rules": trace.rules.iter().map(usize::to_string).collect::<Value>(),
            "output": trace.output.as_deref().unwrap_or_default(),
            "accepted": trace.rejection.is_none(),
            "steps": steps.collect::<Value>(),
        })
    }
}
