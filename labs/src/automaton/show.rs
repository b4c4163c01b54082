//! The stages as tables and graphs, and the run on a word.

use ryacc_spec::Source;

use super::alphabet;
use super::stages::{Row, Stage, Stages};
use crate::budget::Budget;
use crate::failure::Result;
use crate::grammar::EMPTY;
use crate::view::{Document, Graph, Shape, Table, braced, counted, joined};

impl Stages {
    pub fn document(&self, budget: &Budget) -> Result<Document> {
        let rules =
            self.machine.rules.iter().map(|(number, pattern)| format!("({number}) {pattern}"));
        let mut document = Document::of_lines(rules);
        let [nfa, dfa, minimal] = Stage::TITLES.map(|(stage, title)| (title, self.table(stage)));
        document.heading(nfa.0).table(nfa.1).heading(dfa.0).table(dfa.1);
        let round = |(number, block_of): (usize, &Vec<_>)| {
            let blocks = self.blocks(block_of).into_iter().filter(|block| !block.is_empty());
            format!("round {number}: {}", joined(blocks.map(braced), " "))
        };
        document
            .heading("Equivalent states")
            .lines(self.rounds(budget)?.iter().enumerate().map(round));
        let total = format!("minimal DFA: {}", counted(minimal.1.rows.len(), "state"));
        document.heading(minimal.0).table(minimal.1).line(total);
        Ok(document)
    }

    fn column_labels(&self) -> impl Iterator<Item = &str> {
        self.machine.letters.iter().map(|letter| letter.label.as_str()).chain([EMPTY])
    }

    pub fn table(&self, stage: Stage) -> Table {
        let rows = self.rows(stage);
        let letters = self.machine.letters.len();
        let columns =
            letters + usize::from(rows.iter().any(|row| !row.targets[letters].is_empty()));
        let members = match stage {
            Stage::Nfa => None,
            Stage::Dfa => Some("NFA states"),
            Stage::Minimal => Some("DFA states"),
        };
        let rule = (!self.machine.rules.is_empty()).then_some("rule");
        let notes = rule.into_iter().chain(members);
        let mut table =
            Table::new([""].into_iter().chain(self.column_labels().take(columns)).chain(notes));
        table.dividers.push(1 + columns);
        for row in &rows {
            let mut cells = vec![marked(&row.name, row.start, row.accept.is_some())];
            cells.extend(row.targets[..columns].iter().map(|targets| match targets.len() {
                0 => "-".to_owned(),
                _ => joined(targets.iter().map(|&target| &rows[target].name), ","),
            }));
            cells.extend(rule.map(|_| joined(row.accept, "")));
            cells.extend(members.map(|_| braced(&row.members)));
            table.row(cells);
        }
        table
    }

    pub fn graph(&self, stage: Stage) -> Graph {
        let mut graph = Graph::default();
        for (from, row) in self.rows(stage).into_iter().enumerate() {
            let shape = if row.accept.is_some() { Shape::DoubleCircle } else { Shape::Circle };
            graph.node(row.name.clone() + &self.accepted_rule(&row, ":"), shape);
            // The subset construction makes sets, and minimisation merges some of them.
            if stage == Stage::Dfa || row.members.len() > 1 {
                graph.nodes[from].lines = set_lines(&row.members);
            }
            graph.starts.extend(row.start.then_some(from));
            for (label, targets) in self.column_labels().zip(&row.targets) {
                targets.iter().for_each(|&to| graph.edge(from, to, label));
            }
        }
        graph
    }

    /// The number of the scanner's rule that a state accepts, after `prefix`; or nothing.
    fn accepted_rule(&self, row: &Row, prefix: &str) -> String {
        let rule = row.accept.filter(|_| !self.machine.rules.is_empty());
        rule.map(|rule| format!("{prefix}{rule}")).unwrap_or_default()
    }

    /// The configurations of the minimal DFA on a word, and whether it accepts.
    pub fn run(&self, word: &Source, budget: &Budget) -> Result<(Document, bool)> {
        let (rows, symbols) =
            (self.rows(Stage::Minimal), alphabet::spell(&self.machine.letters, word));
        budget.spend(symbols.len().saturating_pow(2), || {
            format!("tracing a word of {} symbols", symbols.len())
        })?;
        let mut table = Table::new(["state", "input"]);
        let mut state = rows.iter().find(|row| row.start);
        let mut reason = "the automaton accepts no word".to_owned();
        let mut accepted = false;
        let mut rest = &symbols[..];
        while let Some(row) = state {
            let input = joined(rest.iter().map(|(text, _)| text), " ");
            table.row([row.name.clone(), if rest.is_empty() { EMPTY.to_owned() } else { input }]);
            let Some((text, letter)) = rest.split_off_first() else {
                accepted = row.accept.is_some();
                let rule = self.accepted_rule(row, ", for rule ");
                reason =
                    format!("{} is {}final{rule}", row.name, if accepted { "" } else { "not " });
                break;
            };
            state = letter.and_then(|letter| row.targets[letter].first()).map(|&next| &rows[next]);
            reason = match letter {
                Some(_) => format!("{} has no move on `{text}`", row.name),
                None => format!("`{text}` is not in the alphabet"),
            };
        }
        let mut document = Document::default();
        let verdict = if accepted { "accepted" } else { "rejected" };
        document.heading("Run").table(table).lines([reason, verdict.to_owned()]);
        Ok((document, accepted))
    }
}

/// `→` marks a start state and `*` a final one.
pub fn marked(name: &str, is_start: bool, is_final: bool) -> String {
    format!("{}{} {name}", if is_start { '→' } else { ' ' }, if is_final { '*' } else { ' ' })
}

/// `{1,2,4}`, in lines that fit into a drawn state.
fn set_lines(members: &[String]) -> Vec<String> {
    const PER_LINE: usize = 5;
    const MAX_SHOWN: usize = 20;
    let more = (members.len() > MAX_SHOWN).then(|| "…".to_owned());
    let shown: Vec<&String> = members.iter().take(MAX_SHOWN).chain(&more).collect();
    let lines = joined(shown.chunks(PER_LINE).map(|line| joined(line, ",")), ",\n");
    format!("{{{lines}}}").lines().map(str::to_owned).collect()
}
