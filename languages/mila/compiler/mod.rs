//! What the grammar's actions call: declarations, checks of names, and code generation.
//!
//! There is no tree. Code is emitted as rules are reduced, and forward jumps are patched later.
//! It is code for the display machine, and is flattened at the end if the simple machine will do.

mod declarations;
mod names;
mod statements;

pub use declarations::{Constant, Heading, Shape};
pub use names::Designator;
pub use statements::{Direction, ForLoop};

use ryacc_spec::{Diagnostics, Source, Span};

use super::code::{HEADER_CELLS, Instruction, Program, Variable};
use crate::integer::{Binary, Scopes, Unary};
use declarations::{Block, Dimension, Routine, Symbol};
use statements::Loop;

/// A forward jump that waits for its target.
#[must_use]
pub struct Patch(usize);

pub struct Compiler<'input> {
    source: &'input Source,
    /// Until the end, a call's target is the index of its routine.
    program: Program,
    scopes: Scopes<'input, Symbol>,
    /// The main program and the routines whose end has not been reached, innermost last.
    blocks: Vec<Block>,
    routines: Vec<Routine<'input>>,
    dimensions: Vec<Dimension>,
    loops: Vec<Loop>,
    has_heading: bool,
    report: &'input mut Diagnostics,
}

impl<'input> Compiler<'input> {
    pub fn new(source: &'input Source, report: &'input mut Diagnostics) -> Self {
        let mut compiler = Self {
            source,
            program: Program::default(),
            scopes: Scopes::default(),
            blocks: vec![Block::default()],
            routines: Vec::new(),
            dimensions: Vec::new(),
            loops: Vec::new(),
            has_heading: false,
            report,
        };
        compiler.emit(Instruction::Jump(0), 0..0);
        compiler
    }

    pub fn finish(mut self) -> Option<Program> {
        self.report.extend(self.scopes.into_errors(self.source));
        if self.report.has_errors() {
            return None;
        }
        for instruction in &mut self.program.code {
            if let Instruction::Call { target, .. } = instruction {
                *target = self.routines[*target as usize].address;
            }
        }
        if !self.has_heading && self.routines.is_empty() && self.dimensions.is_empty() {
            flatten(&mut self.program);
        }
        Some(self.program)
    }

    /// Notes that the program starts with `program name;`. The name means nothing.
    pub fn heading(&mut self) {
        self.has_heading = true;
    }

    /// The address of the next instruction.
    pub fn here(&self) -> i64 {
        self.program.code.len() as i64
    }

    pub fn emit(&mut self, instruction: Instruction, span: impl Into<Span>) {
        self.program.code.push(instruction);
        self.program.spans.push(span.into());
    }

    pub fn unary(&mut self, operator: Unary, span: impl Into<Span>) {
        self.emit(Instruction::Unary(operator), span);
    }

    pub fn binary(&mut self, operator: Binary, span: impl Into<Span>) {
        self.emit(Instruction::Binary(operator), span);
    }

    pub fn forward(&mut self, jump: fn(i64) -> Instruction, span: impl Into<Span>) -> Patch {
        self.emit(jump(0), span);
        Patch(self.program.code.len() - 1)
    }

    /// At an `else`: the test jumps here, and the branch before it jumps over what follows.
    pub fn otherwise(&mut self, test: Patch, span: impl Into<Span>) -> Patch {
        let skip = self.forward(Instruction::Jump, span);
        self.patch(test);
        skip
    }

    /// Makes the jump go to the next instruction.
    pub fn patch(&mut self, Patch(index): Patch) {
        let here = self.here();
        if let Instruction::Jump(target) | Instruction::JumpIfFalse(target) =
            &mut self.program.code[index]
        {
            *target = here;
        }
    }

    fn load(&mut self, variable: Variable, span: Span) {
        self.emit(Instruction::Address(variable), span);
        self.emit(Instruction::Dereference, span);
    }
}

/// Drops the first jump and the main program's frame, and numbers the variables from 0.
fn flatten(program: &mut Program) {
    const DROPPED: usize = 2;
    program.is_flat = true;
    program.code.drain(..DROPPED);
    program.spans.drain(..DROPPED);
    for instruction in &mut program.code {
        match instruction {
            Instruction::Jump(target) | Instruction::JumpIfFalse(target) => {
                *target -= DROPPED as i64;
            }
            Instruction::Address(variable) => {
                *instruction = Instruction::FlatAddress(variable.offset - HEADER_CELLS);
            }
            _ => {}
        }
    }
}
