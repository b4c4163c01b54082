//! The commands for a compiler's later phases: intermediate code, symbols, memory and registers.

use std::ffi::OsStr;
use std::path::Path;

use super::{Run, only_for, options};
use crate::array::{Array, Order};
use crate::calls::{self, Binding, Passing};
use crate::failure::{Failure, Result};
use crate::layout::layout;
use crate::registers::{Allocation, Code};
use crate::symbols::{Organisation, SymbolTable};
use crate::translate::{Basis, Form, Numbered, Program, evaluate, phases, translate};
use crate::view::{Document, Figure, listed};

const DEFAULT_BUCKETS: usize = 7;

impl Run<'_> {
    pub(super) fn translate(
        &mut self,
        form: Form,
        text: &OsStr,
        from: Option<Basis>,
    ) -> Result<()> {
        only_for(from.is_some(), "--from", form == Form::Accumulator, "`accumulator`")?;
        let source = self.text(text)?;
        let numbered;
        let program = match Program::read(&source) {
            Err(_) if Numbered::is_likely(&source) => {
                numbered = Numbered::read(&source)?;
                Program::of_code(numbered.code())
            }
            program => program?,
        };
        let code =
            || Ok(Document::of_lines(translate(&program, form, from.unwrap_or(Basis::Triples))));
        self.write_either(code, || Ok(Figure::Tree(program.tree())))
    }

    pub(super) fn evaluate(&mut self, postfix: &OsStr) -> Result<()> {
        self.write(evaluate(&self.text(postfix)?, self.budget)?)
    }

    pub(super) fn phases(&mut self, statement: &OsStr, reals: Option<&str>) -> Result<()> {
        let reals =
            Vec::from_iter(reals.unwrap_or_default().split([',', ' ']).filter(|it| !it.is_empty()));
        let (document, tree) = phases(&self.text(statement)?, &reals, self.budget)?;
        self.write_either(|| Ok(document), || Ok(Figure::Tree(tree)))
    }

    pub(super) fn symbols(
        &mut self,
        organisation: Organisation,
        names: &OsStr,
        buckets: Option<usize>,
    ) -> Result<()> {
        only_for(buckets.is_some(), "--buckets", organisation == Organisation::Hash, "`hash`")?;
        let source = self.text(names)?;
        let table = SymbolTable::new(
            &source,
            organisation,
            buckets.unwrap_or(DEFAULT_BUCKETS),
            self.budget,
        )?;
        let none = || Failure::Trouble("only the organisation `tree` can be drawn".to_owned());
        self.write_either(
            || Ok(table.document()),
            || table.tree().map(Figure::Tree).ok_or_else(none),
        )
    }

    pub(super) fn layout(&mut self, file: &Path, aligns: bool) -> Result<()> {
        let (document, graph) = layout(&self.read(file)?, aligns, self.budget)?;
        self.write_either(|| Ok(document), || Ok(Figure::Graph(graph)))
    }

    pub(super) fn calls(&mut self, file: &Path, passing: Passing, binding: Binding) -> Result<()> {
        self.write(calls::run(&self.read(file)?, passing, binding, self.budget)?)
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

    pub(super) fn array(&mut self, arguments: &options::Array) -> Result<()> {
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
