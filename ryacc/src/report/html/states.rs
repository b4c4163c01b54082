//! The states, each with its items, its actions, and links to its neighbours.

use std::fmt::{self, Write};

use super::{Writer, state_link, state_links};
use crate::automaton::{Item, StateId, Transition};
use crate::conflicts::{Shortest, counted};
use crate::grammar::{RuleId, SymbolId};
use crate::report::markup::escape_html;
use crate::report::outline::Outline;
use crate::report::text::explain_resolution;

/// A longer list is folded. If it is of actions, it stands in the page as numbers until it is opened:
/// PostgreSQL's grammar has half a million transitions, more than a browser can hold as links.
const LONGEST_OPEN_LIST: usize = 12;

impl Writer<'_> {
    pub fn states(&mut self) -> fmt::Result {
        let automaton = &self.subject.table.automaton;
        let (shortest, predecessors) =
            (Shortest::new(self.grammar, automaton), automaton.predecessors());
        let mut groups_in = vec![Vec::new(); automaton.states.len()];
        for (index, explanation) in self.explanations.iter().enumerate() {
            let states = explanation.group.states();
            states.iter().for_each(|state| groups_in[state.index()].push(index));
        }
        writeln!(self.out, "<h2 id=states>States</h2>")?;
        for id in automaton.ids() {
            let groups = &groups_in[id.index()];
            let class = if groups.is_empty() { "" } else { " conflict" };
            writeln!(self.out, "<section class='card state{class}' id=state-{id}>")?;
            self.heading(id, &shortest, &predecessors[id.index()])?;
            self.kernel(id)?;
            self.actions(id, groups)?;
            writeln!(self.out, "</section>")?;
        }
        Ok(())
    }

    fn heading(&mut self, id: StateId, shortest: &Shortest, from: &[StateId]) -> fmt::Result {
        const SHOWN: usize = 10;
        if !shortest.reaches(id) {
            return writeln!(self.out, "<h3>State {id} <small>unreachable</small></h3>");
        } else if from.is_empty() {
            return writeln!(self.out, "<h3>State {id} <small>at the start</small></h3>");
        }
        let automaton = &self.subject.table.automaton;
        let path =
            shortest.path_back(id).filter_map(|id| automaton[id].accessing_symbol(self.grammar));
        let mut names: Vec<&str> =
            path.take(SHOWN + 1).map(|symbol| self.names[symbol.index()].as_str()).collect();
        if let Some(earliest) = names.get_mut(SHOWN) {
            *earliest = "…";
        }
        names.reverse();
        let (path, from) = (names.join(" "), state_links(from));
        writeln!(
            self.out,
            "<h3>State {id} <small>after <code>{path}</code> · from {from}</small></h3>"
        )
    }

    /// The items that have come furthest say most about the state, so they come first.
    fn kernel(&mut self, id: StateId) -> fmt::Result {
        let mut kernel = self.subject.table.automaton[id].kernel.clone();
        kernel.sort_by_key(|item| std::cmp::Reverse(item.dot));
        let (open, folded) = kernel.split_at(kernel.len().min(LONGEST_OPEN_LIST));
        self.items(open)?;
        if !folded.is_empty() {
            write!(
                self.out,
                "\n<details><summary>{}</summary>",
                counted(folded.len(), "more item")
            )?;
            self.items(folded)?;
            write!(self.out, "</details>")?;
        }
        writeln!(self.out)
    }

    fn items(&mut self, items: &[Item]) -> fmt::Result {
        for (index, &item) in items.iter().enumerate() {
            let line = self.item(item);
            write!(self.out, "{}{line}", if index == 0 { "<pre>" } else { "\n" })?;
        }
        write!(self.out, "</pre>")
    }

    fn actions(&mut self, id: StateId, groups: &[usize]) -> fmt::Result {
        let (table, outline) =
            (self.subject.table, Outline::new(self.grammar, self.subject.table, id));
        let row = &table.rows[id.index()];
        write!(self.out, "<dl>")?;
        for &index in groups {
            let group = &self.explanations[index].group;
            let here = group.places.iter().filter(|place| place.0 == id).map(|place| place.1);
            let link = format!("<a class=bad href=#conflict-{0}>conflict {0}</a>", index + 1);
            self.on_tokens(&link, &here.collect::<Vec<_>>())?;
        }
        self.transitions("shift", &table.automaton[id].shifts, "token")?;
        for (rule, tokens) in &outline.reductions {
            self.on_tokens(&self.reduction(*rule), tokens)?;
        }
        self.on_tokens("error", &row.errors)?;
        if let Some(rule) = row.default {
            write!(self.out, "<dt>{}<dd class=faint>by default", self.reduction(rule))?;
        }
        self.transitions("go to", &table.automaton[id].gotos, "nonterminal")?;
        if !row.resolutions.is_empty() {
            let count = counted(row.resolutions.len(), "conflict");
            write!(
                self.out,
                "<dt>settled<dd><details><summary>{count}, by precedence</summary><pre>"
            )?;
            for resolution in &row.resolutions {
                writeln!(
                    self.out,
                    "{}",
                    escape_html(&explain_resolution(self.grammar, resolution))
                )?;
            }
            write!(self.out, "</pre></details>")?;
        }
        writeln!(self.out, "</dl>")
    }

    fn reduction(&self, rule: RuleId) -> String {
        if self.grammar[rule].lhs == self.grammar.accept() {
            return "accept".to_owned();
        }
        let lhs = &self.names[self.grammar[rule].lhs.index()];
        format!("reduce <a href=#rule-{rule}>{rule} {lhs}</a>")
    }

    fn on_tokens(&mut self, action: &str, tokens: &[SymbolId]) -> fmt::Result {
        let entries: Vec<_> = tokens.iter().map(|&token| (token, None)).collect();
        self.list(action, &entries, "token")
    }

    fn transitions(&mut self, action: &str, edges: &[Transition], noun: &str) -> fmt::Result {
        let entries: Vec<_> = edges.iter().map(|edge| (edge.symbol, Some(edge.target))).collect();
        self.list(action, &entries, noun)
    }

    /// `report.js` unfolds `data-list` into what a short list is from the start.
    fn list(
        &mut self,
        action: &str,
        entries: &[(SymbolId, Option<StateId>)],
        noun: &str,
    ) -> fmt::Result {
        if entries.is_empty() {
            return Ok(());
        }
        write!(self.out, "<dt>{action}<dd>")?;
        if entries.len() <= LONGEST_OPEN_LIST {
            return entries.iter().try_for_each(|(symbol, target)| {
                let arrow = target.map(|target| format!(" → {}", state_link(target)));
                let name = &self.names[symbol.index()];
                write!(self.out, "<span>{name}{}</span> ", arrow.unwrap_or_default())
            });
        }
        write!(self.out, "<details data-list='")?;
        for (symbol, target) in entries {
            write!(self.out, " {symbol}")?;
            target.iter().try_for_each(|target| write!(self.out, ":{target}"))?;
        }
        write!(self.out, "'><summary>on {}</summary></details>", counted(entries.len(), noun))
    }
}
