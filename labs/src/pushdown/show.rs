//! Transitions and runs as the textbook writes them.

use std::collections::HashMap;

use super::search::search;
use super::{Outcome, Pushdown, Style, Transition};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::EMPTY;
use crate::trace::spaced;
use crate::view::{Document, Graph, Shape, counted, joined};

/// Writes strings of symbols, with spaces only if some name is longer than a character.
struct Writer<'a> {
    automaton: &'a Pushdown,
    gap: &'static str,
}

impl Writer<'_> {
    fn string(&self, names: impl IntoIterator<Item = impl ToString>) -> String {
        Some(joined(names, self.gap)).filter(|it| !it.is_empty()).unwrap_or(EMPTY.to_owned())
    }

    fn stack(&self, top_first: &[usize]) -> String {
        let names = top_first.iter().map(|&symbol| &self.automaton.symbols[symbol]);
        if self.automaton.style == Style::TopLeft {
            self.string(names)
        } else {
            self.string(names.rev())
        }
    }

    /// What a transition reads, pops and pushes, and what it emits if the automaton translates.
    fn fields(&self, transition: &Transition) -> ([String; 3], Option<String>) {
        let Transition { read, pop, push, output, .. } = transition;
        let fields = [self.stack(read.as_slice()), self.stack(pop), self.stack(push)];
        (fields, self.automaton.translates.then(|| self.string(output)))
    }
}

impl Pushdown {
    fn writer(&self) -> Writer<'_> {
        let outputs = self.transitions.iter().flat_map(|transition| &transition.output);
        let is_compact = self.symbols.iter().chain(outputs).all(|name| name.chars().count() == 1);
        Writer { automaton: self, gap: if is_compact { "" } else { " " } }
    }

    pub fn document(&self, budget: &Budget) -> Result<Document> {
        let writer = self.writer();
        let (mut lines, mut line_of) = (Vec::<(String, Vec<String>)>::new(), HashMap::new());
        for transition in &self.transitions {
            let size = 4 * ENTRY + transition.pop.len() + transition.push.len();
            budget.spend(size, || "writing the transitions".to_owned())?;
            let ([read, pop, push], output) = writer.fields(transition);
            let head = format!("δ({}, {read}, {pop})", self.states[transition.from]);
            let line = *line_of.entry(head.clone()).or_insert(lines.len());
            lines.extend((line == lines.len()).then(|| (head, Vec::new())));
            let result = [self.states[transition.to].clone(), push].into_iter().chain(output);
            lines[line].1.push(format!("({})", joined(result, ", ")));
        }
        let start = |entry: &Transition| {
            let stack = (!entry.push.is_empty()).then(|| writer.stack(&entry.push));
            joined(["start", &self.states[entry.to]].into_iter().chain(stack.as_deref()), " ")
        };
        let finals = self.finals.iter().map(|it| {
            format!("final {}", joined(it.iter().map(|&state| &self.states[state]), " "))
        });
        let top = format!("top {}", if self.style == Style::TopLeft { "left" } else { "right" });
        let moves =
            lines.iter().map(|(head, results)| format!("{head} = {{{}}}", results.join(", ")));

        let is_extended = self.transitions.iter().any(|transition| transition.pop.len() != 1);
        let title = format!(
            "{} {}, accepting by {}",
            if is_extended { "Extended pushdown" } else { "Pushdown" },
            if self.translates { "transducer" } else { "automaton" },
            if self.finals.is_some() { "final state" } else { "empty stack" },
        );
        let mut document = Document::default();
        document
            .heading(title)
            .lines(self.entries.iter().map(start).chain(finals).chain([top]).chain(moves));
        Ok(document)
    }

    /// An edge is labelled `input, top → new top / output`.
    pub fn graph(&self) -> Graph {
        let starts = self.entries.iter().map(|entry| entry.to).collect();
        let (mut graph, writer) = (Graph { starts, ..Graph::default() }, self.writer());
        for (state, name) in self.states.iter().enumerate() {
            let is_final = self.finals.as_ref().is_some_and(|finals| finals.contains(&state));
            graph.node(name.clone(), if is_final { Shape::DoubleCircle } else { Shape::Circle });
        }
        for transition in &self.transitions {
            let ([read, pop, push], output) = writer.fields(transition);
            let output = output.map(|it| format!(" / {it}")).unwrap_or_default();
            let stack = if self.style == Style::Finite {
                String::new()
            } else {
                format!(", {pop} → {push}")
            };
            let label = graph.edges.entry((transition.from, transition.to)).or_default();
            label.extend([if label.is_empty() { "" } else { "\n" }, &read, &stack, &output]);
        }
        graph
    }

    /// A run on the symbols of a word, each with its index if it has one; and whether it accepts.
    pub fn run(
        &self,
        word: &[(String, Option<usize>)],
        budget: &Budget,
    ) -> Result<(Document, bool)> {
        let input: Vec<Option<usize>> = word.iter().map(|(_, symbol)| *symbol).collect();
        let mut document = Document::default();
        let run = match search(self, &input, budget)? {
            Outcome::Accepted(run) => run,
            Outcome::Rejected(read) => {
                let reason = match word.get(read) {
                    Some((next, _)) => {
                        format!("no run can read `{next}` after {}", counted(read, "symbol"))
                    }
                    None => "some runs read the whole word, but none of them accepts".to_owned(),
                };
                document.heading("Run").lines([reason, "rejected".to_owned()]);
                return Ok((document, false));
            }
        };
        let writer = self.writer();
        let (mut rest, mut stack, mut output, mut lines) =
            (word, Vec::new(), Vec::new(), Vec::new());
        for transition in run {
            rest = &rest[usize::from(transition.read.is_some())..];
            stack.splice(..transition.pop.len(), transition.push.iter().copied());
            output.extend(transition.output.iter().cloned());
            let size = 4 * ENTRY + rest.len() + stack.len() + output.len();
            budget.spend(size, || format!("writing a run of over {} moves", lines.len()))?;

            let mut fields = vec![
                self.states[transition.to].clone(),
                writer.string(rest.iter().map(|it| &it.0)),
            ];
            fields.extend(self.translates.then(|| writer.string(&output)));
            match self.style {
                Style::Finite => {}
                Style::StackFirst => fields.insert(1, writer.stack(&stack)),
                Style::TopLeft | Style::TopRight => fields.push(writer.stack(&stack)),
            }
            lines.push(format!(
                "{} ({})",
                if lines.is_empty() { " " } else { "⊢" },
                fields.join(", ")
            ));
        }
        let output = self.translates.then(|| format!("output: {}", spaced(&output)));
        document
            .heading("Run")
            .lines(lines)
            .lines(output.into_iter().chain(["accepted".to_owned()]));
        Ok((document, true))
    }
}
