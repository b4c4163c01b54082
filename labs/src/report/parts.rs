//! The parts of the page that stand still.

use ryacc::report::markup::escape_html;

use super::{Report, block, left_out, remark};
use crate::automaton::{Machine, Stage, Stages};
use crate::budget::Budget;
use crate::classify::{Membership, classify};
use crate::failure::Result;
use crate::grammar::{Word, properties};
use crate::ll::{self, Strength};
use crate::lr::{self, Method};
use crate::transform::{Draft, Step};
use crate::view::{Block, counted, html};
use crate::{sets, words};

/// The list of sentences ends with the length that brings it to so many,
const ENOUGH_SENTENCES: usize = 12;
/// and no sentence is looked for beyond this length.
const MAX_LENGTH: usize = 24;
const MAX_LISTED: usize = 48;

/// A larger LR automaton is folded away until the reader asks for it.
const MAX_OPEN_STATES: usize = 30;

impl Report<'_> {
    pub(super) fn overview(&self) -> String {
        let row = |(class, answer): (String, Membership)| {
            let (style, word, reason) = match &answer {
                Membership::Yes => ("good", "yes", ""),
                Membership::No(reason) => ("bad", "no", reason.as_str()),
                Membership::Unknown(reason) => ("faint", "unknown", reason.as_str()),
            };
            format!(
                "<tr><th>{class}</th><td class=\"{style}\">{word}</td><td>{}</td></tr>\n",
                self.prose(reason)
            )
        };
        let answers = classify(&self.reduced, None, self.budget);
        let rows: String = answers.into_iter().map(row).collect();
        let classes = format!("<table class=\"classes\">\n{rows}</table>");
        let useless = properties::useless_rules(&self.input).map(|text| remark(&text));
        block("overview", &(html::lines(&self.written.listing()) + &classes))
            + &useless.unwrap_or_default()
    }

    pub(super) fn sets(&self, budget: &Budget) -> Result<String> {
        Ok(block("columns", &html::render(&sets::document(&self.input, 1, budget)?)))
    }

    /// The table with the least lookahead that has no collision, if a small one does.
    pub(super) fn top_down_table(&self) -> Option<ll::Table<'_>> {
        let classes = [
            (1, Strength::Strong),
            (2, Strength::Strong),
            (2, Strength::Full),
            (3, Strength::Strong),
        ];
        let table = |(k, strength)| ll::Table::new(&self.reduced, k, strength, &self.share()).ok();
        classes.into_iter().map_while(table).find(|table| table.collisions().is_empty())
    }

    /// The LL(1) table, and if that fails, one with more lookahead that does not.
    pub(super) fn top_down(&self, budget: &Budget) -> Result<String> {
        let mut tables = vec![ll::Table::new(&self.reduced, 1, Strength::Strong, budget)?];
        tables.extend(self.top_down_table().filter(|table| table.k > 1));
        let part = |table: &ll::Table| {
            let name = ll::class_name(table.k, table.strength);
            let (grid, verdict) =
                (html::table(&table.grid(budget)?), self.verdict(&table.verdict()));
            let working = block("columns", &html::render(&table.working()));
            Ok(format!("<h3>{name} table</h3>\n{grid}{verdict}{working}"))
        };
        tables.iter().map(part).collect()
    }

    pub(super) fn bottom_up(&self, method: Method, budget: &Budget) -> Result<String> {
        let table = lr::Table::new(&self.reduced, method, budget)?.with_precedence();
        let shown = table.shown(self.naming);
        let grid = html::table(&shown.grid(budget)?) + &html::lines(&shown.rules());
        let graph = shown.graph(budget)?;
        let states = match graph.nodes.len() {
            _ if method == Method::Slr(1) => remark("The item sets are those of LR(0)."),
            ..=MAX_OPEN_STATES => html::graph(&graph),
            states => folded(&format!("The automaton, of {states} states"), &html::graph(&graph)),
        };
        Ok(states + &block("columns", &grid) + &self.verdict(&shown.verdict(budget)?))
    }

    /// Only a linear grammar has this part.
    pub(super) fn finite_automaton(&self, budget: &Budget) -> Result<String> {
        let Ok(machine) = Machine::from_grammar(&self.input) else { return Ok(String::new()) };
        budget.spend(self.input.steps_to_copy(), || "building the NFA".to_owned())?;
        let stages = Stages::new(machine, budget)?;
        let part = |(stage, title): (Stage, &str)| {
            let both = html::table(&stages.table(stage)) + &html::graph(&stages.graph(stage));
            format!("<h3>{title}</h3>\n{}", block("columns", &both))
        };
        let pattern = self.part(|budget| Ok(html::render(&stages.to_pattern(budget)?)));
        Ok(Stage::TITLES.map(part).concat() + &pattern)
    }

    /// The shortest sentences, all of them up to some length.
    pub(super) fn short_sentences(&self) -> Result<(Vec<Word>, usize)> {
        let budget = self.share();
        let mut found = (words::sentences(&self.reduced, 0, &budget)?, 0);
        while found.0.len() < ENOUGH_SENTENCES && found.1 < MAX_LENGTH {
            let length = found.1 + 1;
            let Ok(sentences) = words::sentences(&self.reduced, length, &budget) else { break };
            found = (sentences, length);
        }
        Ok(found)
    }

    pub(super) fn sentences(&self, budget: &Budget) -> Result<String> {
        let (sentences, length) = self.short_sentences()?;
        let shown = |word: &Word| {
            format!("<li>{}</li>", escape_html(&self.reduced.symbols.show_word(word)))
        };
        let list: String = sentences.iter().take(MAX_LISTED).map(shown).collect();
        let abridged = if sentences.len() > MAX_LISTED { ", which begin" } else { "" };
        let (count, most) = (counted(sentences.len(), "sentence"), counted(length, "symbol"));
        let caption = remark(&format!("{count} of at most {most}{abridged}:"));
        let search = |length| words::ambiguity(&self.reduced, length, &budget.fresh());
        let (mut ambiguity, trees) =
            search(2 * length).or_else(|_| search(length + 2)).or_else(|_| search(length))?;
        // The two trees go side by side, in place of one under the other.
        ambiguity.blocks.truncate(1);
        ambiguity.blocks.extend(trees.map(Block::Tree));
        Ok(format!("{caption}<ul class=\"sentences\">{list}</ul>\n{}", html::render(&ambiguity)))
    }

    /// Each step that changes the grammar, applied to it as it was written.
    pub(super) fn transformations(&self, budget: &Budget) -> Result<String> {
        budget.spend(self.input.steps_to_copy(), || "rewriting the rules".to_owned())?;
        let card = |&(step, title): &(Step, &str)| {
            let budget = budget.fresh();
            let mut draft = Draft::new(&self.input, &budget);
            let body = match draft.apply(step) {
                Ok(_) if draft.finish().notation() == self.input.notation() => {
                    return String::new();
                }
                Ok(collisions) if !collisions.is_empty() => remark("No LL(1) grammar was found."),
                Ok(_) => {
                    html::lines(&draft.finish().notation())
                        + &folded("Steps", &html::lines(&draft.explanations))
                }
                Err(failure) => left_out(failure),
            };
            block("card", &format!("<b>{title}</b>{body}"))
        };
        let cards: String = Step::TITLES.iter().map(card).collect();
        Ok(if cards.is_empty() { cards } else { block("cards", &cards) })
    }

    /// A table's faults, then their count. A long list is folded.
    fn verdict(&self, lines: &[String]) -> String {
        let Some((total, faults)) = lines.split_last() else { return String::new() };
        let items: String =
            faults.iter().map(|fault| format!("<li>{}</li>\n", self.prose(fault))).collect();
        match faults.len() {
            0 => format!("<p class=\"good\">{total}</p>\n"),
            1..=8 => format!("<p>{total}</p>\n<ul>\n{items}</ul>\n"),
            _ => folded(total, &format!("<ul>\n{items}</ul>\n")),
        }
    }
}

fn folded(summary: &str, html: &str) -> String {
    format!("<details><summary>{}</summary>\n{html}</details>\n", escape_html(summary))
}
