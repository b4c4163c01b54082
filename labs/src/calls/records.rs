//! The stack of activation records, and its picture.

use std::ops::Range;

use ryacc_spec::Source;

use super::{Kind, Program};
use crate::view::{Document, Table, joined};

/// An array shows so many of its elements.
const MAX_ELEMENTS: usize = 16;

/// What a name means within a record.
#[derive(Clone)]
pub enum Meaning {
    /// The address of a variable.
    Cell(usize),
    Array(Range<usize>),
    /// An argument passed by name, with the record in which it is evaluated.
    Thunk {
        node: usize,
        record: usize,
    },
    /// With the record that it is declared in, and the one that passed it as an argument.
    Procedure {
        node: usize,
        declared_in: usize,
        passed_in: Option<usize>,
    },
    /// The index of the statement after it.
    Label(usize),
}

/// Its dynamic link is the record under it on the stack.
pub struct Record<'a> {
    /// The node of its procedure or block.
    pub unit: usize,
    /// The node of the call.
    pub call: Option<usize>,
    pub static_link: Option<usize>,
    pub names: Vec<(&'a str, Meaning)>,
    /// The addresses to copy from and to at the return.
    pub results: Vec<(usize, usize)>,
    /// How many cells, tasks and values the machine had when the record was made.
    pub first_cell: usize,
    pub tasks: usize,
    pub values: usize,
}

pub struct Stack<'a> {
    pub program: &'a Program<'a>,
    pub source: &'a Source,
    pub records: Vec<Record<'a>>,
    /// None where nothing has been assigned yet. That reads as 0.
    pub cells: Vec<Option<i64>>,
}

impl Stack<'_> {
    /// A record, and those that its static links lead to.
    pub fn static_chain(&self, record: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(record), |&record| self.records[record].static_link)
    }

    /// The nearest meaning of a name, with its record.
    pub fn find(&self, name: &str, from: usize) -> Option<(usize, Meaning)> {
        self.static_chain(from).find_map(|record| {
            let found = self.records[record].names.iter().find(|(known, _)| *known == name);
            found.map(|(_, meaning)| (record, meaning.clone()))
        })
    }

    pub fn unit_name(&self, unit: usize) -> String {
        match self.program.nodes[unit].kind {
            Kind::Procedure(name, _) => name.to_owned(),
            _ if unit + 1 == self.program.nodes.len() => "main".to_owned(),
            _ => format!("block of line {}", self.line(unit)),
        }
    }

    pub fn line(&self, node: usize) -> usize {
        self.source.line(self.program.nodes[node].span.start)
    }

    /// `x in #1`, for the cell that a reference leads to.
    fn owner(&self, cell: usize) -> String {
        let record = self.records.partition_point(|record| record.first_cell <= cell) - 1;
        let name = self.records[record].names.iter().find_map(|(name, meaning)| match meaning {
            Meaning::Cell(own) if *own == cell => Some((*name).to_owned()),
            Meaning::Array(cells) if cells.contains(&cell) => {
                Some(format!("{name}[{}]", cell - cells.start))
            }
            _ => None,
        });
        format!("{} in #{}", name.unwrap_or("a temporary".to_owned()), record + 1)
    }

    fn contents(&self, index: usize) -> String {
        let record = &self.records[index];
        let value = |cell: usize| self.cells[cell].map_or("?".to_owned(), |it| it.to_string());
        let entry = |(name, meaning): &(&str, Meaning)| {
            Some(match meaning {
                &Meaning::Cell(cell) if cell < record.first_cell => {
                    format!("{name} → {}", self.owner(cell))
                }
                &Meaning::Cell(cell) => format!("{name} = {}", value(cell)),
                Meaning::Array(cells) if cells.start < record.first_cell => {
                    format!("{name} → {}", self.owner(cells.start))
                }
                Meaning::Array(cells) => {
                    let more = (cells.len() > MAX_ELEMENTS).then(|| "…".to_owned());
                    format!(
                        "{name} = [{}]",
                        joined(cells.clone().take(MAX_ELEMENTS).map(value).chain(more), " ")
                    )
                }
                &Meaning::Thunk { node, record } => {
                    format!(
                        "{name} = `{}` in #{}",
                        self.source.slice(self.program.nodes[node].span),
                        record + 1
                    )
                }
                &Meaning::Procedure { node, declared_in, passed_in: Some(_) } => {
                    format!("{name} = {} of #{}", self.unit_name(node), declared_in + 1)
                }
                Meaning::Procedure { .. } | Meaning::Label(_) => return None,
            })
        };
        joined(record.names.iter().filter_map(entry), ", ")
    }

    /// The records from the top down, both chains, and the display.
    pub fn show(&self, title: String) -> Document {
        let number = |record: usize| format!("#{}", record + 1);
        let link = |record: Option<usize>| record.map_or("-".to_owned(), number);
        let mut table =
            Table::new(["", "record of", "dynamic link", "static link", "returns to", "variables"]);
        table.dividers.push(5);
        for (index, record) in self.records.iter().enumerate().rev() {
            let returns =
                record.call.map_or("-".to_owned(), |call| format!("line {}", self.line(call)));
            let (dynamic, fixed) = (link(index.checked_sub(1)), link(record.static_link));
            table.row([
                number(index),
                self.unit_name(record.unit),
                dynamic,
                fixed,
                returns,
                self.contents(index),
            ]);
        }
        let chain: Vec<usize> = self.static_chain(self.records.len() - 1).collect();
        let display = chain
            .iter()
            .rev()
            .zip(1..)
            .map(|(&it, level): (_, usize)| format!("[{level}] = {}", number(it)));
        let mut document = Document::default();
        document.heading(title).table(table).lines([
            format!("dynamic chain: {}", joined((0..self.records.len()).rev().map(number), " → ")),
            format!("static chain: {}", joined(chain.iter().map(|&it| number(it)), " → ")),
            format!("display: {}", joined(display, ", ")),
        ]);
        document
    }
}
