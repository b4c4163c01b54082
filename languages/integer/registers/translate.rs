//! From stack code to register code, by running the stack symbolically.
//!
//! Throughout, `None` means that the code is not regular enough to be translated.

use std::collections::HashMap;

use super::code::{
    Branch, Call, Cell, Code, Element, GROUP, Operation, Return, SINK, Site, Triple, ZERO, groups,
};
use super::operands::{Operand, Operands};
use super::routines::{Layout, MAIN, Routines};
use super::step::{Frame, Place, Step};
use super::superinstructions;
use crate::integer::Bounds;

/// Translates the code that can be reached. A listing without frames gives the number of its
/// variables as `flat`; they are at level 0.
pub fn translate<'a>(steps: &'a [Step<'a>], flat: Option<i64>) -> Option<Code<'a>> {
    let mut labels = vec![None; steps.len()];
    for step in steps {
        if let Step::Jump(target) | Step::JumpIfZero(target) = *step {
            *labels.get_mut(usize::try_from(target).ok()?)? = Some(0);
        }
    }
    let mut translator = Translator {
        steps,
        labels,
        code: Code { cells: vec![0; usize::from(SINK) + 1], ..Code::default() },
        constants: HashMap::from([(0, ZERO)]),
        routines: Routines::new(steps, flat)?,
        operands: Operands::default(),
        routine: MAIN,
        at: 0,
    };
    translator.emit_call(MAIN, &[], SINK);
    // Each routine is found at its first call, so this list grows on the way.
    while translator.routine < translator.routines.layouts.len() {
        translator.body()?;
        translator.routine += 1;
    }
    let Translator { mut code, labels, routines, .. } = translator;
    for target in code.operations.iter_mut().filter_map(Operation::target) {
        *target = labels[*target as usize]?;
    }
    superinstructions::shorten_jumps(&mut code.operations);
    code.routines = routines.finish()?;
    code.link();
    Some(code)
}

struct Translator<'a> {
    steps: &'a [Step<'a>],
    /// For each instruction that a jump goes to, its first operation.
    labels: Vec<Option<u32>>,
    code: Code<'a>,
    constants: HashMap<i64, Cell>,
    routines: Routines<'a>,
    operands: Operands,
    /// The routine and the instruction being translated.
    routine: usize,
    at: usize,
}

impl<'a> Translator<'a> {
    /// Translates on from the routine's heading until nothing further can be reached. Jumps must
    /// stay in that stretch, and happen between statements, when there are no operands.
    fn body(&mut self) -> Option<()> {
        self.layout().routine.start = self.code.operations.len() as u32;
        let first = self.layout().body;
        let mut last = first;
        self.at = first;
        while self.at <= last {
            let step = self.steps.get(self.at)?;
            if let Some(label) = &mut self.labels[self.at] {
                *label = self.code.operations.len() as u32;
                require(self.operands.depth() == 0)?;
            }
            self.step(step)?;
            if let Step::Jump(target) | Step::JumpIfZero(target) = *step {
                require(target as usize >= first && self.operands.depth() == 0)?;
                last = last.max(target as usize);
            }
            self.at += 1;
            match step {
                Step::Jump(_) | Step::Return { .. } | Step::Stop => {
                    self.operands = Operands::default();
                }
                _ => last = last.max(self.at),
            }
        }
        Some(())
    }

    fn step(&mut self, step: &'a Step<'a>) -> Option<()> {
        match *step {
            Step::Constant(value) => {
                let cell = match self.constants.get(&value) {
                    Some(&cell) => cell,
                    None => self.code.new_cell(value)?,
                };
                self.constants.insert(value, cell);
                self.operands.push(Operand::Constant(cell));
            }
            Step::Load(place) => self.load(self.address(place)?)?,
            Step::Store { place, echo } => {
                let value = self.operands.pop_value()?;
                let stored = self.store(self.address(place)?, value)?;
                if echo {
                    self.emit(Operation::Write(stored));
                }
            }
            Step::Address(place) => self.operands.push(self.address(place)?),
            Step::Index(bounds) => self.index(bounds)?,
            Step::Dereference => {
                let address = self.operands.pop()?;
                self.load(address)?;
            }
            Step::Assign => self.assign()?,
            Step::Duplicate => {
                let address = self.operands.pop()?;
                require(matches!(address, Operand::Address { .. } | Operand::Element { .. }))?;
                self.operands.push(address);
                self.operands.push(address);
            }
            Step::Discard => _ = self.operands.pop()?,
            Step::Unary(operator) => {
                let from = self.operands.pop_value()?;
                self.compute(|to| Operation::Unary { operator, to, from })?;
            }
            Step::Binary(operator) => {
                let (right, left) = (self.operands.pop_value()?, self.operands.pop_value()?);
                self.compute(|to| Operation::binary(operator, Triple { to, left, right }))?;
            }
            Step::Jump(target) => self.emit(Operation::Jump(target as u32)),
            Step::JumpIfZero(target) => self.jump_if_zero(target as u32)?,
            Step::Call { target, parent, pushed, ref named } => {
                self.call(target, parent, pushed as usize, named)?;
            }
            Step::Return { with_value } => {
                require(with_value == self.layout().has_result)?;
                let from = if with_value { self.operands.pop_value()? } else { ZERO };
                let exit = Return { from, routine: self.routine as u32, ..Return::default() };
                self.emit(if self.routine == MAIN {
                    Operation::Stop
                } else {
                    Operation::Return(exit)
                });
            }
            Step::Read => self.compute(|to| Operation::Read { to })?,
            Step::ReadInto => {
                self.compute(|to| Operation::Read { to })?;
                self.assign()?;
            }
            Step::Write => self.consume(Operation::Write)?,
            Step::WriteCharacter => self.consume(Operation::WriteCharacter)?,
            Step::WriteText(text) => {
                self.emit(Operation::WriteText(self.code.texts.len() as u32));
                self.code.texts.push(text);
            }
            Step::Stop => self.emit(Operation::Stop),
            Step::Nothing => {}
            Step::Enter { .. } | Step::Parameter | Step::Irregular => return None,
        }
        Some(())
    }

    fn address(&self, Place { frame, offset }: Place) -> Option<Operand> {
        Some(Operand::Address { routine: self.routines.owner(self.routine, frame)?, offset })
    }

    fn index(&mut self, bounds: Bounds) -> Option<()> {
        let (cells, stride) = (bounds.cells()?, bounds.stride);
        let index = self.operands.pop_value()?;
        let (base, offset) = match self.operands.pop()? {
            Operand::Address { routine, offset } => {
                let base = self.routines.layouts[routine].array(offset, cells, &mut self.code)?;
                (base, offset as u32)
            }
            Operand::Element { address, cells: room } if cells <= room => (address, 0),
            _ => return None,
        };
        let (low, count) = (bounds.low.try_into().ok()?, cells / stride);
        let to = self.temporary(self.operands.depth())?;
        let element = Element { base, index, offset, low, count, stride };
        self.emit(Operation::Index { to, element });
        self.operands.push(Operand::Element { address: to, cells: stride });
        Some(())
    }

    fn load(&mut self, address: Operand) -> Option<()> {
        match address {
            Operand::Address { routine, offset } => {
                let cell = self.routines.layouts[routine].scalar(offset, &mut self.code)?;
                self.operands.push(Operand::Variable(cell));
            }
            Operand::Element { address, .. } => match self.producer(address) {
                Some(last @ &mut Operation::Index { to, element }) if element.stride == 1 => {
                    *last = Operation::LoadElement { to, element };
                    self.operands.push(Operand::Temporary(to));
                }
                _ => self.compute(|to| Operation::Load { to, address })?,
            },
            _ => return None,
        }
        Some(())
    }

    fn assign(&mut self) -> Option<()> {
        let (value, address) = (self.operands.pop_value()?, self.operands.pop()?);
        self.store(address, value).map(drop)
    }

    /// Gives a cell in which the value is afterwards.
    fn store(&mut self, address: Operand, from: Cell) -> Option<Cell> {
        match address {
            Operand::Address { routine, offset } => {
                let to = self.routines.layouts[routine].scalar(offset, &mut self.code)?;
                self.copy_variables()?;
                match self.producer(from).and_then(Operation::destination) {
                    Some(destination) => *destination = to,
                    None => self.emit(Operation::Move { to, from }),
                }
                Some(to)
            }
            Operand::Element { address, .. } => {
                match self.producer(address) {
                    Some(last @ &mut Operation::Index { element, .. }) if element.stride == 1 => {
                        *last = Operation::StoreElement { from, element };
                    }
                    _ => self.emit(Operation::Store { address, from }),
                }
                Some(from)
            }
            _ => None,
        }
    }

    fn jump_if_zero(&mut self, target: u32) -> Option<()> {
        let left = self.operands.pop_value()?;
        if let Some(last) = self.producer(left)
            && let Some(jump) = superinstructions::jump_unless(*last, target)
        {
            *last = jump;
        } else {
            self.emit(Operation::JumpIfEqual(Branch { left, right: ZERO, target }));
        }
        Some(())
    }

    fn call(
        &mut self,
        target: i64,
        parent: Option<Frame>,
        pushed: usize,
        named: &[Place],
    ) -> Option<()> {
        let callee = self.routines.callee(self.routine, target, parent, pushed, &mut self.code)?;
        require(self.routines.layouts[callee].named == named.len())?;
        named.iter().try_for_each(|&place| self.load(self.address(place)?))?;
        let mut arguments = vec![ZERO; self.routines.layouts[callee].routine.parameters];
        for (index, argument) in arguments.iter_mut().enumerate().rev() {
            // The first group of parameters is set before the further arguments are read.
            if index >= GROUP {
                self.copy_variable(self.operands.depth().checked_sub(1)?)?;
            }
            *argument = self.operands.pop_value()?;
        }
        self.copy_variables()?;
        for depth in self.operands.take_unpreserved() {
            self.routines.layouts[self.routine].preserve(depth);
        }
        let mut to = SINK;
        if self.routines.layouts[callee].has_result {
            to = self.temporary(self.operands.depth())?;
            self.operands.push(Operand::Temporary(to));
        }
        self.emit_call(callee, &arguments, to);
        Some(())
    }

    fn emit_call(&mut self, routine: usize, arguments: &[Cell], to: Cell) {
        let (has_arguments, site) = (!arguments.is_empty(), self.code.sites.len() as u32);
        let (arguments, more) = groups(arguments, ZERO);
        self.code.sites.push(Site { routine, more_arguments: more.collect() });
        self.emit(Operation::Call(Call { to, arguments, has_arguments, site, ..Call::default() }));
    }

    /// Saves the values of the variables among the operands, before they can change.
    fn copy_variables(&mut self) -> Option<()> {
        self.operands.take_uncopied().try_for_each(|depth| self.copy_variable(depth))
    }

    fn copy_variable(&mut self, depth: usize) -> Option<()> {
        if let Operand::Variable(from) = *self.operands.at(depth) {
            let to = self.temporary(depth)?;
            self.emit(Operation::Move { to, from });
            *self.operands.at(depth) = Operand::Temporary(to);
        }
        Some(())
    }

    /// The last operation, if all it does is compute `cell` for an operand that was just popped.
    fn producer(&mut self, cell: Cell) -> Option<&mut Operation> {
        let depth = self.operands.depth();
        let mut popped = self.layout().temporaries.iter().skip(depth).take(2);
        require(popped.any(|&(temporary, _)| temporary == cell))?;
        let last = self.code.operations.last_mut()?;
        (*last.destination()? == cell).then_some(last)
    }

    /// Emits an operation that has a result, and pushes that.
    fn compute(&mut self, operation: impl FnOnce(Cell) -> Operation) -> Option<()> {
        let to = self.temporary(self.operands.depth())?;
        self.emit(operation(to));
        self.operands.push(Operand::Temporary(to));
        Some(())
    }

    fn consume(&mut self, operation: impl FnOnce(Cell) -> Operation) -> Option<()> {
        self.operands.pop_value().map(|cell| self.emit(operation(cell)))
    }

    fn temporary(&mut self, depth: usize) -> Option<Cell> {
        self.routines.layouts[self.routine].temporary(depth, &mut self.code)
    }

    fn layout(&mut self) -> &mut Layout {
        &mut self.routines.layouts[self.routine]
    }

    fn emit(&mut self, operation: Operation) {
        self.code.operations.push(operation);
        self.code.origins.push(self.at);
    }
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}
