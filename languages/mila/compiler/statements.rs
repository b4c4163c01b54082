//! Loops, the ways out of them, and text output.

use ryacc_spec::{Diagnostic, Span};

use super::{Compiler, Patch};
use crate::integer::Binary;
use crate::mila::code::{Instruction, Variable};
use crate::shared::Name;

/// The jumps out of the body of a loop whose end has not been reached.
#[derive(Default)]
pub struct Loop {
    breaks: Vec<Patch>,
    continues: Vec<Patch>,
}

#[derive(Clone, Copy)]
pub enum Direction {
    Up,
    Down,
}

#[derive(Clone, Copy)]
pub struct ForLoop {
    counter: Variable,
    /// The final value is computed once, into a variable that has no name.
    limit: Variable,
    direction: Direction,
    span: Span,
}

impl<'input> Compiler<'input> {
    /// After the code of the loop's condition.
    pub fn open_loop(&mut self, span: impl Into<Span>) {
        let exit = self.forward(Instruction::JumpIfFalse, span);
        self.loops.push(Loop { breaks: vec![exit], continues: Vec::new() });
    }

    pub fn close_while(&mut self, start: i64, span: impl Into<Span>) {
        let breaks = self.end_round();
        self.repeat(start, breaks, span.into());
    }

    pub fn counter(&mut self, name: Name<'input>) -> Variable {
        let designator = self.designator(name);
        self.target(designator).unwrap_or_else(|| self.allocate(1))
    }

    /// Between the code of the first value and that of the final one.
    pub fn start_for(
        &mut self,
        counter: Variable,
        direction: Direction,
        span: impl Into<Span>,
    ) -> ForLoop {
        let (limit, span) = (self.allocate(1), span.into());
        self.emit(Instruction::Address(limit), span);
        ForLoop { counter, limit, direction, span }
    }

    /// The counter is set only now, so the final value may depend on its old one.
    pub fn open_for(&mut self, range: ForLoop) {
        self.emit(Instruction::Store, range.span);
        self.emit(Instruction::Store, range.span);
        self.compare(range, Binary::LessOrEqual, Binary::GreaterOrEqual);
        self.open_loop(range.span);
    }

    /// The counter is tested before it moves, so it cannot overflow.
    pub fn close_for(&mut self, range: ForLoop, body: i64) {
        let ForLoop { counter, direction, span, .. } = range;
        let mut breaks = self.end_round();
        self.compare(range, Binary::Less, Binary::Greater);
        breaks.push(self.forward(Instruction::JumpIfFalse, span));
        self.emit(Instruction::Address(counter), span);
        self.load(counter, span);
        self.emit(Instruction::Constant(1), span);
        self.binary(direction.choose(Binary::Add, Binary::Subtract), span);
        self.emit(Instruction::Store, span);
        self.repeat(body, breaks, span);
    }

    pub fn break_loop(&mut self, span: impl Into<Span>) {
        self.leave_round(span.into(), |innermost| &mut innermost.breaks);
    }

    pub fn continue_loop(&mut self, span: impl Into<Span>) {
        self.leave_round(span.into(), |innermost| &mut innermost.continues);
    }

    /// Leaves the routine, or ends the program.
    pub fn exit(&mut self, span: impl Into<Span>) {
        let span = span.into();
        match self.block().routine.map(|routine| self.routines[routine].result) {
            None => self.emit(Instruction::Stop, span),
            Some(None) => self.emit(Instruction::Return, span),
            Some(Some(result)) => {
                self.load(result, span);
                self.emit(Instruction::ReturnValue, span);
            }
        }
    }

    /// `quoted` is what stands between the apostrophes.
    pub fn write_text(&mut self, quoted: &str, span: impl Into<Span>) {
        let span = span.into();
        self.report.extend(self.source.undecoded(span));
        self.emit(Instruction::WriteText(self.program.texts.len()), span);
        self.program.texts.push(quoted.replace("''", "'"));
    }

    /// Ends a `writeln`. If it ended with a number, that has ended the line.
    pub fn end_line(&mut self, span: impl Into<Span>) {
        if self.program.code.last() != Some(&Instruction::Write) {
            self.emit(Instruction::EndLine, span);
        }
    }

    fn compare(&mut self, range: ForLoop, up: Binary, down: Binary) {
        self.load(range.counter, range.span);
        self.load(range.limit, range.span);
        self.binary(range.direction.choose(up, down), range.span);
    }

    fn leave_round(&mut self, span: Span, jumps: fn(&mut Loop) -> &mut Vec<Patch>) {
        let jump = self.forward(Instruction::Jump, span);
        match self.loops.last_mut() {
            Some(innermost) => jumps(innermost).push(jump),
            None => {
                let message = format!("`{}` is outside of any loop", self.source.slice(span));
                self.report.push(Diagnostic::error(message).at(span, ""));
            }
        }
    }

    /// After the body: `continue` comes here. Gives the jumps that leave the loop.
    fn end_round(&mut self) -> Vec<Patch> {
        let Loop { breaks, continues } = self.loops.pop().expect("the grammar opens a loop first");
        continues.into_iter().for_each(|jump| self.patch(jump));
        breaks
    }

    fn repeat(&mut self, start: i64, breaks: Vec<Patch>, span: Span) {
        self.emit(Instruction::Jump(start), span);
        breaks.into_iter().for_each(|jump| self.patch(jump));
    }
}

impl Direction {
    fn choose(self, up: Binary, down: Binary) -> Binary {
        match self {
            Self::Up => up,
            Self::Down => down,
        }
    }
}
