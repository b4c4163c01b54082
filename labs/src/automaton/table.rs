//! An automaton from its transition table.

use std::collections::HashMap;

use rlex::automata::{RuleId, StateId};
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::Machine;
use super::alphabet::{self, Letter};
use crate::budget::Budget;
use crate::failure::{Failure, Result};
use crate::grammar::{EMPTY, has_arrow};
use crate::reading::{pasted_character, refusal, rendered};
use crate::signs::resembles_empty;
use crate::view::counted;

crate::reading::generated!("transitions");

const SHAPE: &str =
    "a table has a line of symbols, then for each state a line such as `-> * A  B,C  -`";

pub type Name<'a> = (&'a str, Span);

/// A state, with what a transducer writes on the way there.
pub type Target<'a> = (Name<'a>, Option<&'a str>);

#[derive(Clone, Copy, Default)]
pub struct Marks {
    start: bool,
    accepts: bool,
}

pub struct Row<'a> {
    marks: Marks,
    state: Name<'a>,
    cells: Vec<Vec<Target<'a>>>,
}

impl Machine {
    /// A grammar has an arrow after a name on its first line, or else `=` or `:` on its first two.
    pub fn is_table(source: &Source) -> bool {
        let is_comment =
            |line: &str| line.is_empty() || line.starts_with('#') || line.starts_with("//");
        let lines = Vec::from_iter(
            source.text().lines().map(str::trim).filter(|line| !is_comment(line)).take(2),
        );
        let has_other_arrow =
            |line: &&str| line.trim_start_matches(['=', ':']).contains(['=', ':', '\u{fffd}']);
        let lacks_arrow = |line: &&str| {
            !has_arrow(&line.replace(['–', '—', '−'], "-")) || line.starts_with(['-', '→'])
        };
        lines.first().is_some_and(lacks_arrow) && !lines.iter().all(has_other_arrow)
    }

    /// The automaton, and the rendered warnings about the table.
    pub fn from_table(source: &Source, budget: &Budget) -> Result<(Self, String)> {
        let parsed = parser::parse(scanner::Scanner::new(source.text()));
        let (mut header, rows) = parsed.map_err(refusal!(source, SHAPE))?;
        let is_corner = |word| ["δ", "state", "states", "Q", "\\"].contains(&word);
        if is_corner(header[0].0) && rows.first().is_some_and(|row| row.cells.len() < header.len())
        {
            header.remove(0);
        }
        alphabet::check_size(header.len())?;
        let (mut machine, mut report) = (Self::default(), Diagnostics::new());
        let names = rows
            .iter()
            .flat_map(|row| row.cells.iter().flatten().map(|(name, _)| name).chain([&row.state]));
        report.extend(
            header.iter().chain(names).filter_map(|&(_, span)| pasted_character(source, span)),
        );
        if rows.is_empty() {
            report.push(
                Diagnostic::error("the table has no state").at(source.line_span(1), "").help(SHAPE),
            );
        }
        if !report.has_errors() {
            let columns: Vec<_> =
                header.iter().map(|&name| machine.add_column(name, budget, &mut report)).collect();
            let states = machine.add_states(&rows, columns.len(), &mut report);
            for (from, row) in (0..).map(StateId).zip(&rows) {
                machine.add_row(from, row, &columns, &states, &mut report);
            }
        }
        if report.has_errors() {
            return Err(Failure::diagnosed(source, &report));
        }
        Ok((machine, rendered(source, &report)))
    }

    /// The column's letter; none for ε. A class such as `[0-9]` is one column.
    fn add_column(
        &mut self,
        (name, span): Name,
        budget: &Budget,
        report: &mut Diagnostics,
    ) -> Option<usize> {
        if name == EMPTY {
            return None;
        }
        if resembles_empty(name) {
            let warning = Diagnostic::warning(format!("`{name}` is read as a symbol")).at(span, "");
            report.push(warning.help("the column of empty moves is headed `ε`"));
        }
        let is_class = name.len() > 2 && name.starts_with('[') && name.ends_with(']');
        let class =
            is_class.then(|| Self::from_pattern(name, Default::default(), budget).ok()).flatten();
        let letter = match class.as_ref().map(|(class, _)| &class.letters[..]) {
            Some([only]) => only.clone(),
            _ => Letter::named(name),
        };
        let overlaps = |a: &Letter, b: &Letter| a.characters.iter().any(|&(first, _)| b.has(first));
        let clash = |old: &&Letter| {
            old.label == letter.label || overlaps(old, &letter) || overlaps(&letter, old)
        };
        if let Some(old) = self.letters.iter().find(clash) {
            report.push(
                Diagnostic::error(format!("this column overlaps `{}`", old.label)).at(span, ""),
            );
        }
        self.letters.push(letter);
        Some(self.letters.len() - 1)
    }

    fn add_states<'a>(
        &mut self,
        rows: &[Row<'a>],
        columns: usize,
        report: &mut Diagnostics,
    ) -> HashMap<&'a str, StateId> {
        let mut states: HashMap<&str, StateId> = HashMap::new();
        for Row { marks, state: (name, span), cells } in rows {
            let state = self.add_state((*name).to_owned());
            self.nfa.states[state].accept = marks.accepts.then_some(RuleId(0));
            if states.insert(name, state).is_some() {
                report.push(Diagnostic::error(format!("`{name}` already has a row")).at(*span, ""));
            }
            if cells.len() != columns {
                let (cells, columns) = (counted(cells.len(), "cell"), counted(columns, "column"));
                let error =
                    Diagnostic::error(format!("this row has {cells}, but the table has {columns}"));
                report.push(error.at(*span, "").help("write `-` in an empty cell").note(SHAPE));
            }
        }
        let marked = (0..).map(StateId).zip(rows).filter(|(_, row)| row.marks.start);
        let starts: Vec<StateId> = marked.map(|(state, _)| state).collect();
        self.nfa.starts.push(if starts.is_empty() { vec![StateId(0)] } else { starts });
        states
    }

    fn add_row(
        &mut self,
        from: StateId,
        row: &Row,
        columns: &[Option<usize>],
        states: &HashMap<&str, StateId>,
        report: &mut Diagnostics,
    ) {
        for (&column, cell) in columns.iter().zip(&row.cells) {
            for &((name, span), output) in cell {
                let Some(&to) = states.get(name) else {
                    report.push(
                        Diagnostic::error(format!("the state `{name}` has no row")).at(span, ""),
                    );
                    continue;
                };
                self.translates |= output.is_some();
                let symbols = output.unwrap_or_default().split_whitespace();
                let symbols =
                    symbols.filter(|it| !["e", EMPTY].contains(it) && !resembles_empty(it));
                self.add_transition(from, column, to, symbols.map(str::to_owned).collect());
            }
        }
    }
}
