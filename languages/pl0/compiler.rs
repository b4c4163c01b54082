//! What the grammar's actions call: declarations, checks of names, and code generation.
//!
//! There is no tree. Code is emitted as rules are reduced, and forward jumps are patched later.

use std::ops::Range;

use ryacc_spec::{Diagnostics, Source};

use super::code::{HEADER_CELLS, Instruction, Operator, Program};
use super::symbols::{Kind, Names, Symbol};
use crate::integer::{Binary, Unary};
use crate::shared::Name;

/// A forward jump that waits for its target.
#[must_use]
pub struct Patch(usize);

/// A block whose end has not been reached.
struct Block {
    /// The symbol of the procedure that it is the body of.
    procedure: Option<usize>,
    /// The jump over its procedures.
    jump: usize,
    frame_size: i64,
}

pub struct Compiler<'input> {
    program: Program,
    names: Names<'input>,
    blocks: Vec<Block>,
    /// The procedure whose heading was just read.
    heading: Option<usize>,
    /// Where the last whole declaration of a procedure ended, for numbering syntax errors.
    pub procedure_end: Option<usize>,
    pub report: &'input mut Diagnostics,
}

/// Code.
impl<'input> Compiler<'input> {
    pub fn new(report: &'input mut Diagnostics) -> Self {
        let (program, names, blocks) = Default::default();
        Self { program, names, blocks, heading: None, procedure_end: None, report }
    }

    pub fn finish(self, source: &Source) -> Program {
        self.report.extend(self.names.exact.into_errors(source).map(|error| error.tag("E11")));
        self.program
    }

    /// The address of the next instruction.
    pub fn here(&self) -> i64 {
        self.program.code.len() as i64
    }

    pub fn emit(&mut self, instruction: Instruction, span: Range<usize>) {
        self.program.code.push(instruction);
        self.program.spans.push(span.into());
    }

    pub fn unary(&mut self, operator: Unary, span: Range<usize>) {
        self.emit(Instruction::Operate(Operator::Unary(operator)), span);
    }

    pub fn binary(&mut self, operator: Binary, span: Range<usize>) {
        self.emit(Instruction::Operate(Operator::Binary(operator)), span);
    }

    pub fn forward(&mut self, jump: fn(i64) -> Instruction, span: Range<usize>) -> Patch {
        self.emit(jump(0), span);
        Patch(self.program.code.len() - 1)
    }

    /// At an `else`: the test jumps here, and the branch before it jumps over what follows.
    pub fn otherwise(&mut self, test: Patch, span: Range<usize>) -> Patch {
        let skip = self.forward(Instruction::Jump, span);
        self.patch(test);
        skip
    }

    /// Makes the jump go to the next instruction.
    pub fn patch(&mut self, Patch(index): Patch) {
        let here = self.here();
        if let Instruction::Jump(target) | Instruction::JumpIfZero(target) =
            &mut self.program.code[index]
        {
            *target = here;
        }
    }
}

/// Blocks and declarations.
impl<'input> Compiler<'input> {
    pub fn open_block(&mut self, span: Range<usize>) {
        let Patch(jump) = self.forward(Instruction::Jump, span);
        self.blocks.push(Block { procedure: self.heading.take(), jump, frame_size: HEADER_CELLS });
        self.names.open();
    }

    /// Between a block's declarations and its statement.
    pub fn start_body(&mut self, span: Range<usize>) {
        let &mut Block { procedure, jump, frame_size: size } = self.block();
        self.patch(Patch(jump));
        let address = self.here();
        let span = procedure.map_or(span, |procedure| {
            let symbol = &mut self.program.symbols[procedure];
            symbol.kind = Kind::Procedure { address, size };
            symbol.span.range()
        });
        self.emit(Instruction::Reserve(size), span);
    }

    pub fn close_block(&mut self, span: Range<usize>) {
        self.emit(Instruction::Return, span.end..span.end);
        self.blocks.pop();
        self.names.close();
    }

    /// After a syntax error in declarations.
    pub fn skip(&mut self, span: Range<usize>) {
        self.names.exact.skip(span.into());
    }

    pub fn declare_constant(&mut self, name: Name<'input>, value: i64) {
        self.declare(name, Kind::Constant(value));
    }

    pub fn declare_variable(&mut self, name: Name<'input>) {
        let offset = self.block().frame_size;
        self.block().frame_size += 1;
        self.declare(name, Kind::Variable { offset });
    }

    /// Until the procedure's statement starts, calls go to the jump that leads there.
    pub fn declare_procedure(&mut self, name: Name<'input>) {
        self.heading = Some(self.program.symbols.len());
        self.declare(name, Kind::Procedure { address: self.here(), size: 0 });
    }

    fn declare(&mut self, name: Name<'input>, kind: Kind) {
        let level = self.level();
        let symbols = &mut self.program.symbols;
        match self.names.exact.find_in_innermost(name.text) {
            Some(first) => self.report.push(name.declared_twice(symbols[first].span)),
            None => self.names.declare(name.text, symbols.len()),
        }
        symbols.push(Symbol { name: name.text.to_owned(), span: name.span, level, kind });
    }

    fn block(&mut self) -> &mut Block {
        self.blocks.last_mut().expect("the grammar opens a block first")
    }

    fn level(&self) -> u32 {
        self.blocks.len() as u32 - 1
    }
}

/// Uses of names.
impl<'input> Compiler<'input> {
    pub fn load(&mut self, name: Name<'input>) {
        self.apply(name, "E21", "has no value", |kind, level| match kind {
            Kind::Constant(value) => Some(Instruction::Literal(value)),
            Kind::Variable { offset } => Some(Instruction::Load { level, offset }),
            Kind::Procedure { .. } => None,
        });
    }

    pub fn store(&mut self, name: Name<'input>) {
        self.apply(name, "E12", "cannot be assigned to", |kind, level| match kind {
            Kind::Variable { offset } => Some(Instruction::Store { level, offset }),
            _ => None,
        });
    }

    pub fn call(&mut self, name: Name<'input>) {
        self.apply(name, "E15", "cannot be called", |kind, level| match kind {
            Kind::Procedure { address, .. } => Some(Instruction::Call { level, target: address }),
            _ => None,
        });
    }

    /// Emits the instruction that `choose` has for the name's kind and its distance in levels. If
    /// it has none, reports error `number`.
    fn apply(
        &mut self,
        name: Name<'input>,
        number: &str,
        complaint: &str,
        choose: impl Fn(Kind, u32) -> Option<Instruction>,
    ) {
        let Some(index) = self.names.find(name.text) else {
            return self.names.exact.miss(name);
        };
        let Symbol { kind, level, span, .. } = self.program.symbols[index];
        match choose(kind, self.level() - level) {
            Some(instruction) => self.emit(instruction, name.span.range()),
            None => self.report.push(name.misused(kind.describe(), complaint, span).tag(number)),
        }
    }
}
