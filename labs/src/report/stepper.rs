//! A parse to step through. Every step is worked out here; `stepper.js` only shows one at a time.

use ryacc::report::markup::escape_html;
use serde_json::{Value, json};

use super::{Report, block, remark};
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::{Symbol, Word};
use crate::ll;
use crate::lr::{self, Method, Naming};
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
    /// The numbered rules.
    rules: Vec<String>,
    table: Table,
    trace: Trace,
}

impl Report<'_> {
    /// A parse by each method whose table has no conflict; or, if none is left, by LALR(1).
    pub(super) fn steppers(&self, sentence: Option<&[Symbol]>, budget: &Budget) -> Result<String> {
        let sample = if sentence.is_none() { self.sample_sentence()? } else { None };
        let Some(sentence) = sentence.or(sample.as_deref()) else {
            return Ok(remark("No short sentence was found. Name one after the grammar."));
        };
        let top_down =
            self.top_down_table().map(|it| self.top_down_parse(&it, sentence, &budget.fresh()));
        let bottom_up = Method::USUAL.map(|it| self.bottom_up_parse(it, sentence, &budget.fresh()));
        let mut parses: Vec<Parse> = top_down.into_iter().chain(bottom_up).flatten().collect();
        parses.retain(|parse| parse.table.conflicts.is_empty());
        let mut html = String::new();
        if parses.is_empty() {
            parses.push(self.bottom_up_parse(Method::Lalr(1), sentence, budget)?);
            html +=
                &remark("As in yacc, a conflict goes to the shift, or else to the earlier rule.");
        }
        let tab = |parse: &Parse| format!("<button data-method>{}</button>\n", parse.method);
        html += &block("bar", &(block("methods", &joined(parses.iter().map(tab), "")) + CONTROLS));
        html.extend(parses.iter().map(|parse| self.panel(parse)));
        Ok(html)
    }

    /// Of the short sentences, the first with the most different terminals.
    fn sample_sentence(&self) -> Result<Option<Word>> {
        let variety =
            |word: &Word| (std::collections::BTreeSet::from_iter(word).len(), word.len().min(4));
        Ok(self.short_sentences()?.0.into_iter().rev().max_by_key(variety))
    }

    fn top_down_parse(
        &self,
        table: &ll::Table,
        sentence: &[Symbol],
        budget: &Budget,
    ) -> Result<Parse> {
        Ok(Parse {
            method: ll::class_name(table.k, table.strength),
            items: Vec::new(),
            rules: self.written.listing(),
            table: table.grid(budget)?,
            trace: table.parse(self.written, sentence, budget)?,
        })
    }

    fn bottom_up_parse(
        &self,
        method: Method,
        sentence: &[Symbol],
        budget: &Budget,
    ) -> Result<Parse> {
        let table = lr::Table::new(&self.reduced, method, budget)?.with_precedence();
        let shown = table.shown(self.naming);
        Ok(Parse {
            method: method.name(),
            items: shown.cards(budget)?,
            rules: shown.rules(),
            table: shown.grid(budget)?,
            trace: shown.parse(self.written, sentence, budget)?,
        })
    }

    fn panel(&self, parse: &Parse) -> String {
        let row = |it: &str| format!("<dt>{it}</dt><dd class=\"{}\"></dd>\n", it.to_lowercase());
        let output = parse.trace.output.as_ref().map(|_| "Output");
        let rows: String = ["Stack", "Input", "Rules"].into_iter().chain(output).map(row).collect();
        let (table, tree) = (html::table(&parse.table), svg::tree(&parse.trace.tree));
        let rules =
            joined(parse.rules.iter().map(|it| format!("<li>{}</li>", escape_html(it))), "");
        let aside = block("aside", &format!("<ol>{rules}</ol><pre class=\"items\"></pre>"));
        let stage = block("stage", &format!("{table}{aside}{}", html::figure(&tree)));
        let data = escape_html(&self.data(parse).to_string());
        format!(
            "<div class=\"stepper\" data-parse=\"{data}\">\n<dl>\n{rows}</dl>\n\
             <p class=\"move\" aria-live=\"polite\"></p>\n{stage}</div>\n"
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
        let text = |card: &Card| format!("{}\n{}", card.title, card.lines.join("\n"));
        json!({
            "items": items.iter().map(text).collect::<Value>(),
            "hasSymbols": self.naming == Naming::Numbers,
            "sentence": trace.sentence,
            "end": self.written.symbols.show_lookahead(&[], 1),
            "rules": trace.rules.iter().map(usize::to_string).collect::<Value>(),
            "output": trace.output.as_deref().unwrap_or_default(),
            "accepted": trace.rejection.is_none(),
            "steps": steps.collect::<Value>(),
        })
    }
}
