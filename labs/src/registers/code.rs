//! Three-address code as a flow graph: what each instruction reads and writes, and what may follow.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use crate::failure::{Failure, Result};
use crate::reading::syntax_error;
use crate::view::joined;

crate::reading::generated!("code");

/// An index into [`Code::variables`].
pub type Variable = usize;

pub struct Code<'a> {
    pub variables: Vec<&'a str>,
    /// The names that need no register.
    pub constants: Vec<&'a str>,
    pub instructions: Vec<Instruction>,
}

pub struct Instruction {
    pub text: String,
    pub defines: Option<Variable>,
    pub uses: BTreeSet<Variable>,
    pub successors: Vec<usize>,
}

/// The code as it is written.
#[derive(Default)]
pub struct Listing<'a> {
    lines: Vec<Line<'a>>,
    /// Each with the index of the instruction after it.
    labels: Vec<(&'a str, Span, usize)>,
    /// The names that the next instruction reads.
    mentioned: Vec<&'a str>,
}

struct Line<'a> {
    span: Span,
    defines: Option<&'a str>,
    uses: Vec<&'a str>,
    flow: Flow<'a>,
}

#[derive(Clone, Copy)]
enum Flow<'a> {
    Next,
    Jump(&'a str, Span),
    Branch(&'a str, Span),
    Return,
}

impl<'a> Listing<'a> {
    fn label(&mut self, name: &'a str, span: Range<usize>) {
        self.labels.push((name, span.into(), self.lines.len()));
    }

    fn mention(&mut self, name: &'a str) {
        self.mentioned.push(name);
    }

    fn add(&mut self, span: Range<usize>, defines: Option<&'a str>, flow: Flow<'a>) {
        let uses = std::mem::take(&mut self.mentioned);
        self.lines.push(Line { span: span.into(), defines, uses, flow });
    }

    /// For each instruction, those that may run next.
    fn successors(&self, report: &mut Diagnostics) -> Vec<Vec<usize>> {
        let mut places = HashMap::new();
        for &(name, span, place) in &self.labels {
            if places.insert(name, place).is_some() {
                report.push(
                    Diagnostic::error(format!("the label `{name}` is already used")).at(span, ""),
                );
            }
        }
        let mut place = |name: &str, span: Span| {
            let missing = || Diagnostic::error(format!("there is no label `{name}`")).at(span, "");
            report.extend((!places.contains_key(name)).then(missing));
            places.get(name).copied()
        };
        let successors = |(index, line): (usize, &Line)| {
            let next = match line.flow {
                Flow::Next => [Some(index + 1), None],
                Flow::Jump(label, span) => [place(label, span), None],
                Flow::Branch(label, span) => [Some(index + 1), place(label, span)],
                Flow::Return => [None, None],
            };
            next.into_iter().flatten().filter(|&next| next < self.lines.len()).collect()
        };
        self.lines.iter().enumerate().map(successors).collect()
    }
}

impl<'a> Code<'a> {
    /// Unless `constants` names them, they are the names in capitals that nothing assigns to.
    pub fn read(source: &'a Source, constants: Option<&[&str]>) -> Result<Self> {
        let (mut listing, mut report) = (Listing::default(), Diagnostics::new());
        let scans = |text: &str| scanner::Scanner::new(text).all(|(token, _)| token.is_ok());
        parser::parse_with(scanner::Scanner::new(source.text()), &mut listing, |error, _| {
            report.push(syntax_error(source, error.span(), error.found(), &error, scans));
        });
        let successors = listing.successors(&mut report);
        if listing.lines.is_empty() && !report.has_errors() {
            report.push(Diagnostic::error("the code has no instruction").at(0..0, ""));
        }
        if report.has_errors() {
            return Err(Failure::diagnosed(source, &report));
        }

        let assigned: BTreeSet<&str> =
            listing.lines.iter().filter_map(|line| line.defines).collect();
        let is_constant = |name: &&str| {
            let named =
                constants.map_or(!name.contains(char::is_lowercase), |all| all.contains(name));
            named && !assigned.contains(name)
        };
        let names: BTreeSet<&str> =
            listing.lines.iter().flat_map(|line| &line.uses).chain(&assigned).copied().collect();
        let (constants, variables): (Vec<&str>, Vec<&str>) =
            names.into_iter().partition(is_constant);
        let indexes: BTreeMap<&str, Variable> = variables.iter().copied().zip(0..).collect();
        let instruction = |(line, successors): (&Line, Vec<usize>)| Instruction {
            text: joined(source.slice(line.span).split_ascii_whitespace(), " "),
            defines: line.defines.map(|name| indexes[name]),
            uses: line.uses.iter().filter_map(|name| indexes.get(name).copied()).collect(),
            successors,
        };
        let instructions = listing.lines.iter().zip(successors).map(instruction).collect();
        Ok(Self { variables, constants, instructions })
    }
}
