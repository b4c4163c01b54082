//! Constants, variables, array types and routines, and the frames that hold them.

use std::ops::Range;

use ryacc_spec::{Diagnostic, Span};

use super::{Compiler, Patch};
use crate::integer::{Binary, Bounds};
use crate::mila::code::{HEADER_CELLS, Instruction, Variable};
use crate::shared::{Memory, Name};

/// A value known at compile time; `None` after an error in it.
pub type Constant = Option<i64>;

#[derive(Clone, Copy)]
pub enum Shape {
    Integer,
    /// The index of its first dimension.
    Array(usize),
}

#[derive(Clone, Copy)]
pub struct Dimension {
    pub bounds: Bounds,
    pub element: Shape,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Constant(Constant),
    Variable(Variable, Shape),
    /// The routine's index.
    Routine(usize),
}

#[derive(Clone, Copy)]
pub struct Symbol {
    pub kind: Kind,
    pub span: Span,
}

pub struct Heading<'input> {
    pub name: Name<'input>,
    pub parameters: Vec<Name<'input>>,
    pub is_function: bool,
}

pub struct Routine<'input> {
    pub name: Name<'input>,
    pub parameters: usize,
    pub is_function: bool,
    pub address: i64,
    /// While the function is being compiled, the variable that its name stands for.
    pub result: Option<Variable>,
    has_body: bool,
}

#[derive(Default)]
pub struct Block {
    /// `None` for the main program, and after a broken heading.
    pub routine: Option<usize>,
    /// The cells that its parameters and variables take so far.
    cells: i64,
    /// Where its `BBEG` is.
    entry: usize,
    forward: Vec<usize>,
}

/// Constants and variables.
impl<'input> Compiler<'input> {
    pub fn declare_constant(&mut self, name: Name<'input>, value: Constant) {
        self.declare(name, Kind::Constant(value));
    }

    pub fn fold(
        &mut self,
        left: Constant,
        operator: Binary,
        right: Constant,
        span: impl Into<Span>,
    ) -> Constant {
        let error = |fault| Diagnostic::error(format!("{fault} in a constant")).at(span, "");
        operator.apply(left?, right?).map_err(|fault| self.report.push(error(fault))).ok()
    }

    pub fn declare_variables(&mut self, names: Vec<Name<'input>>, shape: Shape) {
        let cells = self.cells(shape).into();
        for name in names {
            let variable = self.allocate(cells);
            if (variable.offset..variable.offset + cells).contains(&(Memory::MOST.cells() as i64)) {
                self.report.push(too_large(name.error("does not fit in memory")));
            }
            self.declare(name, Kind::Variable(variable, shape));
        }
    }

    pub fn array(
        &mut self,
        (low, high): (Constant, Constant),
        element: Shape,
        span: impl Into<Span>,
    ) -> Shape {
        let (low, high) = low.zip(high).unwrap_or_default();
        let mut bounds = Bounds { low, high, stride: self.cells(element) };
        if bounds.cells().is_none() {
            let error = match low <= high {
                true => too_large(Diagnostic::error("this array does not fit in memory")),
                false => Diagnostic::error(format!("the range {low} .. {high} is empty")),
            };
            self.report.push(error.at(span, ""));
            bounds = Bounds { low, high: low, stride: 1 };
        }
        self.dimensions.push(Dimension { bounds, element });
        Shape::Array(self.dimensions.len() - 1)
    }

    /// Takes the next cells of the innermost frame.
    pub(super) fn allocate(&mut self, cells: i64) -> Variable {
        let offset = HEADER_CELLS + self.block().cells;
        self.block().cells += cells;
        Variable { level: self.blocks.len() as u32, offset }
    }

    fn cells(&self, shape: Shape) -> u32 {
        match shape {
            Shape::Integer => 1,
            Shape::Array(first) => self.dimensions[first].bounds.cells().expect("it was checked"),
        }
    }

    fn declare(&mut self, name: Name<'input>, kind: Kind) {
        match self.scopes.find_in_innermost(name.text) {
            Some(first) => self.report.push(name.declared_twice(first.span)),
            None => self.scopes.declare(name.text, Symbol { kind, span: name.span }),
        }
    }
}

/// Routines and blocks.
impl<'input> Compiler<'input> {
    pub fn declare_forward(&mut self, heading: &Heading<'input>) {
        let routine = self.declare_routine(heading);
        self.block().forward.push(routine);
    }

    pub fn open_routine(&mut self, heading: Heading<'input>) {
        let routine = self.announced(&heading).unwrap_or_else(|| self.declare_routine(&heading));
        self.scopes.open();
        self.blocks.push(Block { routine: Some(routine), ..Block::default() });
        self.declare_variables(heading.parameters, Shape::Integer);
        self.routines[routine].result = heading.is_function.then(|| self.allocate(1));
        self.routines[routine].has_body = true;
    }

    /// After repair has skipped some text, which may have been meant to declare names.
    pub fn skip(&mut self, span: Range<usize>) {
        self.scopes.skip(span.into());
    }

    /// Between a block's declarations and its `begin`.
    pub fn start_body(&mut self, span: impl Into<Span>) {
        for routine in std::mem::take(&mut self.block().forward) {
            if let Routine { name, has_body: false, .. } = self.routines[routine]
                && !self.scopes.has_skipped()
            {
                self.report.push(name.error("is declared `forward`, but has no body"));
            }
        }
        let mut span = span.into();
        match self.block().routine {
            Some(routine) => {
                self.routines[routine].address = self.here();
                span = self.routines[routine].name.span;
            }
            None => self.patch(Patch(0)),
        }
        // The loops of the body still add variables, so the frame's size is filled in at its end.
        self.block().entry = self.program.code.len();
        self.emit(Instruction::Enter { level: 0, size: 0 }, span);
    }

    pub fn end_body(&mut self, span: impl Into<Span>) {
        self.exit(span);
        let level = self.blocks.len() as u32;
        let &mut Block { routine, cells, entry, .. } = self.block();
        self.program.code[entry] = Instruction::Enter { level, size: HEADER_CELLS + cells - 1 };
        if let Some(routine) = routine {
            self.routines[routine].result = None;
        }
        if level > 1 {
            self.blocks.pop();
            self.scopes.close();
        }
    }

    pub(super) fn block(&mut self) -> &mut Block {
        self.blocks.last_mut().expect("the main program's block is never closed")
    }

    fn declare_routine(&mut self, heading: &Heading<'input>) -> usize {
        self.declare(heading.name, Kind::Routine(self.routines.len()));
        self.routines.push(Routine {
            name: heading.name,
            parameters: heading.parameters.len(),
            is_function: heading.is_function,
            address: 0,
            result: None,
            has_body: false,
        });
        self.routines.len() - 1
    }

    /// The routine that an earlier `forward` declared under this heading's name.
    fn announced(&mut self, heading: &Heading<'input>) -> Option<usize> {
        let Kind::Routine(index) = self.scopes.find_in_innermost(heading.name.text)?.kind else {
            return None;
        };
        let routine = Some(&self.routines[index]).filter(|routine| !routine.has_body)?;
        if (routine.parameters, routine.is_function)
            != (heading.parameters.len(), heading.is_function)
        {
            let error = heading.name.error("does not match its `forward` declaration");
            self.report.push(error.at(routine.name.span, "declared here"));
        }
        Some(index)
    }
}

fn too_large(error: Diagnostic) -> Diagnostic {
    error.note(format!("the machine can have at most {} cells", Memory::MOST.cells()))
}
