//! Finite transducers: automata whose moves also write.

use ryacc_spec::Source;

use super::{Machine, alphabet};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::EMPTY;
use crate::pushdown::{Pushdown, Style, Transition};
use crate::view::{Document, Table, joined};

impl Machine {
    /// The same moves with their output, if any of them has some.
    pub fn transducer(&self) -> Option<Pushdown> {
        let finals = (0..self.names.len()).filter(|&state| self.nfa.states[state].accept.is_some());
        let entries = self.nfa.starts[0]
            .iter()
            .map(|it| Transition { to: it.index(), ..Transition::default() });
        self.translates.then(|| Pushdown {
            states: self.names.clone(),
            symbols: self.letters.iter().map(|letter| letter.label.clone()).collect(),
            transitions: self.transitions.clone(),
            entries: entries.collect(),
            finals: Some(finals.collect()),
            translates: true,
            style: Style::Finite,
        })
    }

    pub fn spell(&self, word: &Source) -> Vec<(String, Option<usize>)> {
        alphabet::spell(&self.letters, word)
    }

    /// The table whose cells are `target/output`.
    pub fn transducer_table(&self, budget: &Budget) -> Result<Document> {
        let has_empty_moves = self.transitions.iter().any(|transition| transition.read.is_none());
        let labels = self.letters.iter().map(|letter| letter.label.as_str());
        let mut table =
            Table::new([""].into_iter().chain(labels).chain(has_empty_moves.then_some(EMPTY)));
        budget.spend(ENTRY * self.names.len() * table.header.len(), || {
            "writing the transducer".to_owned()
        })?;
        let mut cells = vec![vec![Vec::new(); table.header.len() - 1]; self.names.len()];
        for Transition { from, read, to, output, .. } in &self.transitions {
            let output = match &output[..] {
                [] => EMPTY.to_owned(),
                [only] if !only.contains([',', '|', '{', '}']) => only.clone(),
                _ => format!("\"{}\"", output.join(" ")),
            };
            cells[*from][read.unwrap_or(self.letters.len())]
                .push(format!("{}/{output}", self.names[*to]));
        }
        for (state, (name, cells)) in self.names.iter().zip(cells).enumerate() {
            let is_start = self.nfa.starts[0].iter().any(|start| start.index() == state);
            let head = super::show::marked(name, is_start, self.nfa.states[state].accept.is_some());
            let cell = |moves: Vec<String>| {
                if moves.is_empty() { "-".to_owned() } else { joined(moves, ",") }
            };
            table.row([head].into_iter().chain(cells.into_iter().map(cell)));
        }
        let mut document = Document::default();
        document.heading("Finite transducer").table(table);
        Ok(document)
    }
}
