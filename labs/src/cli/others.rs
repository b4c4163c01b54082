//! The commands for automata, translation, registers and arrays.

use std::ffi::OsStr;
use std::path::Path;

use ryacc_spec::limits::without_options;
use ryacc_spec::{Diagnostics, Source};

use super::{Run, arguments, only_for};
use crate::array::{Array, Order};
use crate::automaton::{Machine, Stages};
use crate::failure::Result;
use crate::grammar::has_sections;
use crate::registers::{Allocation, Code};
use crate::translate::{Basis, Form, Program, translate};
use crate::view::{Document, Figure, listed};

impl Run<'_> {
    pub(super) fn automaton(&mut self, arguments: &arguments::Automaton) -> Result<()> {
        let budget = self.budget;
        let machine = match &arguments.file {
            Some(file) => self.machine_in(&self.read(file)?, &arguments.start)?,
            None => {
                let pattern = arguments.regex.as_deref().unwrap_or_default();
                let (machine, warnings) = Machine::from_pattern(pattern, budget)?;
                self.outcome.stderr += &warnings;
                machine
            }
        };
        let stages = Stages::new(machine, budget)?;
        let word = arguments.run.as_ref().map(|word| self.argument("<word>", word)).transpose()?;
        let run = word.map(|word| stages.run(&word, budget)).transpose()?;
        if run.as_ref().is_some_and(|(_, accepted)| !accepted) {
            self.answer_no();
        }
        let document = || {
            let mut document = stages.document(budget)?;
            if arguments.to_regex {
                document.append(stages.to_pattern(budget)?);
            }
            document.append(run.map(|(trace, _)| trace).unwrap_or_default());
            Ok(document)
        };
        self.write_either(document, || Ok(Figure::Graph(stages.graph(arguments.stage))))
    }

    /// Tells a scanner, a table and a grammar apart by the file's name, or else by its text.
    fn machine_in(&mut self, source: &Source, start: &str) -> Result<Machine> {
        let extension = Path::new(source.name()).extension().and_then(OsStr::to_str);
        let is_scanner = extension == Some("l") || (extension != Some("y") && has_sections(source));
        only_for(start != "INITIAL", "--start", is_scanner, "a `.l` spec")?;
        if is_scanner {
            let mut report = Diagnostics::new();
            let machine = without_options(&mut report, |report| {
                Machine::from_scanner(source, start, report, self.budget)
            })?;
            self.checked(machine, source, &report)
        } else if !matches!(extension, Some("y" | "bnf")) && Machine::is_table(source) {
            let (machine, warnings) = Machine::from_table(source, self.budget)?;
            self.outcome.stderr += &warnings;
            Ok(machine)
        } else {
            Machine::from_grammar(&self.grammar_in(source.clone(), &Default::default())?)
        }
    }

    pub(super) fn translate(
        &mut self,
        form: Form,
        text: &OsStr,
        from: Option<Basis>,
    ) -> Result<()> {
        only_for(from.is_some(), "--from", form == Form::Accumulator, "`accumulator`")?;
        let source =
            if text == "-" { self.read(text.as_ref())? } else { self.argument("<text>", text)? };
        let program = Program::read(&source)?;
        let code =
            || Ok(Document::of_lines(translate(&program, form, from.unwrap_or(Basis::Triples))));
        self.write_either(code, || Ok(Figure::Tree(program.tree())))
    }

    pub(super) fn registers(&mut self, file: &Path, constants: Option<&str>) -> Result<()> {
        let source = self.read(file)?;
        let named: Option<Vec<&str>> = constants.map(|names| names.split([',', ' ']).collect());
        let code = Code::read(&source, named.as_deref())?;
        if named.is_none() && !code.constants.is_empty() {
            let names = listed(&code.constants, "and");
            self.remark(
                "note",
                &format!("taken as constant, being in capitals and never assigned: {names}"),
            );
        }
        let allocation = Allocation::new(code, self.budget)?;
        self.write_either(|| Ok(allocation.document()), || Ok(Figure::Graph(allocation.graph())))
    }

    pub(super) fn array(&mut self, arguments: &arguments::Array) -> Result<()> {
        let array = Array::read(
            &self.argument("<bounds>", &arguments.bounds)?,
            arguments.size,
            arguments.at,
        )?;
        let element = arguments
            .element
            .as_ref()
            .map(|text| array.read_element(&self.argument("<element>", text)?));
        let orders = arguments.by.map_or(vec![Order::Rows, Order::Columns], |order| vec![order]);
        self.write(array.document(&orders, element.transpose()?.as_deref()))
    }
}
