//! The machine. [`Machine::step`] defines what each instruction does.
//!
//! For speed, `threading` gives the code a second form, whose `handlers` know only the usual
//! cases. Threaded code runs them until one meets anything else, and one `step` deals with that.

mod handlers;
mod threaded;
mod threading;
mod trace;

use std::cell::Cell;
use std::ops::ControlFlow;

use super::code::{Address, Condition, Instruction, Program, Routine, Slot};
use super::operator::Operator;
use super::texts::Texts;
use super::value::Value;
use crate::shared::{Console, Fault, Memory, RunError, RunOptions, amount};
use threaded::{Caller, Code, ThreadedMachine, WINDOW};

pub fn run(
    program: &Program,
    options: RunOptions,
    console: &mut Console<'_>,
) -> Result<(), RunError> {
    let mut machine = Machine::new(program, options.max_memory);
    let ended = if options.watches_steps() {
        machine.run_step_by_step(options, console)
    } else {
        machine.run_at_full_speed(console)
    };
    ended.map_err(|fault| fault.at(program.spans[machine.address]))
}

struct Machine<'program> {
    program: &'program Program,
    /// The instruction to run next; after a fault, the one to blame.
    address: usize,
    /// Where on the stack the current frame starts.
    base: usize,
    stack: Vec<Value>,
    callers: Vec<Caller>,
    texts: Texts,
    max_call_depth: usize,
    /// How many slots all frames together may have.
    max_slots: usize,
}

impl<'program> Machine<'program> {
    /// Half of the `memory` is for frames, and half for text.
    fn new(program: &'program Program, memory: Memory) -> Self {
        let main = program.main();
        let mut stack = main.initial.clone();
        stack.resize(main.frame_size + WINDOW, Value::UNSET);
        Self {
            program,
            address: main.entry as usize,
            base: 0,
            stack,
            callers: Vec::new(),
            texts: program.texts.for_run(memory.bytes() / 2),
            max_call_depth: memory.call_depth(),
            max_slots: memory.cells() / 2,
        }
    }

    fn run_at_full_speed(&mut self, console: &mut Console<'_>) -> Result<(), Fault> {
        let code = threading::thread(self.program);
        loop {
            self.run_threaded(&code);
            if self.step(console)?.is_break() {
                return Ok(());
            }
        }
    }

    /// Runs up to the next instruction that needs [`Machine::step`].
    #[inline]
    fn run_threaded(&mut self, code: &Code) {
        let mut machine = ThreadedMachine {
            instructions: &code.instructions,
            constants: &code.constants,
            callees: &code.callees,
            texts: &self.texts,
            stack: Cell::from_mut(&mut self.stack[..]).as_slice_of_cells(),
            base: self.base,
            callers: &mut self.callers,
        };
        self.address = machine.run(self.address);
        self.base = machine.base;
    }

    fn run_step_by_step(
        &mut self,
        options: RunOptions,
        console: &mut Console<'_>,
    ) -> Result<(), Fault> {
        let limit = options.max_steps.unwrap_or(u64::MAX);
        for _ in 0..limit {
            if options.trace {
                self.trace(console)?;
            }
            if self.step(console)?.is_break() {
                return Ok(());
            }
        }
        Err(Fault::StepLimit(limit))
    }

    #[inline(always)]
    fn step(&mut self, console: &mut Console<'_>) -> Result<ControlFlow<()>, Fault> {
        let mut next = self.address + 1;
        match self.program.code[self.address] {
            Instruction::Move { target, source } => self.set(target, self.get(source)),
            Instruction::Constant { target, value } => self.set(target, value),
            Instruction::Load { target, local, global } => {
                self.set(target, self.load(local, global)?);
            }
            Instruction::Not { target, source } => self.set(target, (!self.is_true(source)).into()),
            Instruction::Binary { operator, target, left, right } => {
                let value = self.binary(operator, left, right)?;
                self.set(target, value);
            }
            Instruction::Jump { when, to } if self.holds(when) => next = to as usize,
            Instruction::Jump { .. } => {}
            Instruction::Call { function, arguments, target } => {
                let callee = &self.program.routines[function as usize];
                self.enter(callee, arguments, target)?;
                next = callee.entry as usize;
            }
            Instruction::Return { result } => next = self.leave(result)?,
            Instruction::Read { target } => {
                let top = self.top();
                let line = self.texts.add(&console.read_line()?, &self.stack[..top])?;
                self.set(target, line);
            }
            Instruction::Write { source } => console.write(self.texts.spell(self.get(source)))?,
            Instruction::Halt => return Ok(ControlFlow::Break(())),
        }
        self.address = next;
        Ok(ControlFlow::Continue(()))
    }

    fn get(&self, slot: Slot) -> Value {
        self.stack[self.base + slot as usize]
    }

    fn set(&mut self, slot: Slot, value: Value) {
        self.stack[self.base + slot as usize] = value;
    }

    /// Where the current frame ends. Nothing above it is alive.
    fn top(&self) -> usize {
        self.base + self.program.routine_at(self.address).frame_size
    }

    fn load(&self, local: Option<Slot>, global: Slot) -> Result<Value, Fault> {
        let local = local.and_then(|slot| self.get(slot).if_set());
        local.or(self.stack[global as usize].if_set()).ok_or_else(|| {
            let name = &self.program.main().variables[global as usize];
            Fault::Other(format!("the variable `{name}` was never set"))
        })
    }

    fn is_true(&self, slot: Slot) -> bool {
        self.texts.is_true(self.get(slot))
    }

    fn holds(&self, condition: Condition) -> bool {
        match condition {
            Condition::Always => true,
            Condition::Is(truth, slot) => self.is_true(slot) == truth,
            Condition::Holds(left, comparison, right) => {
                comparison.holds(self.texts.compare(self.get(left), self.get(right)))
            }
        }
    }

    fn binary(&mut self, operator: Operator, left: Slot, right: Slot) -> Result<Value, Fault> {
        let truth = match operator {
            Operator::And => self.is_true(left) && self.is_true(right),
            Operator::Or => self.is_true(left) || self.is_true(right),
            Operator::Compare(comparison) => self.holds(Condition::Holds(left, comparison, right)),
            _ => return self.arithmetic(operator, self.get(left), self.get(right)),
        };
        Ok(truth.into())
    }

    fn arithmetic(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value, Fault> {
        let number = |value| self.texts.number(value).ok_or(value);
        match number(left).and_then(|left| Ok((left, number(right)?))) {
            Ok((left, right)) => operator.apply(left, right).map(Value::from),
            Err(_) if operator == Operator::Add => {
                let top = self.top();
                self.texts.join(left, right, &self.stack[..top])
            }
            Err(text) => {
                Err(Fault::Other(format!("the text {} is not a number", self.texts.quote(text))))
            }
        }
    }

    fn enter(
        &mut self,
        callee: &Routine,
        arguments: Slot,
        target: Option<Slot>,
    ) -> Result<(), Fault> {
        let base = self.base + arguments as usize;
        let depth = self.callers.len();
        if depth >= self.max_call_depth {
            return Err(Fault::CallDepth(self.max_call_depth));
        }
        if base + callee.frame_size > self.max_slots {
            let limit = amount(self.max_slots * size_of::<Value>());
            let message = format!("at call depth {depth}, the stack exceeds {limit}");
            return Err(Fault::OutOfMemory(message));
        }
        if depth == self.callers.capacity() {
            // Threaded code fills the room that there is, so there must be none beyond the limit.
            self.callers.reserve_exact((depth + 1).min(self.max_call_depth - depth));
        }
        if self.stack.len() < base + callee.frame_size + WINDOW {
            // Growing by more than is needed lets the next calls stay in threaded code.
            let length = base + callee.frame_size + 2 * WINDOW;
            self.stack.resize(length.min(self.max_slots + WINDOW), Value::UNSET);
        }
        self.stack[base + callee.parameters..][..callee.initial.len()]
            .copy_from_slice(&callee.initial);
        self.callers.push(Caller {
            address: self.address as Address,
            base: self.base as u32,
            target,
        });
        self.base = base;
        Ok(())
    }

    /// Returns the address at which the caller goes on.
    fn leave(&mut self, result: Slot) -> Result<usize, Fault> {
        let (callee, value) = (self.address, self.get(result));
        let caller = self.callers.pop().expect("only functions return");
        (self.address, self.base) = (caller.address as usize, caller.base as usize);
        match caller.target {
            Some(target) if value.is_set() => self.set(target, value),
            Some(_) => {
                let Routine { name, variables, .. } = self.program.routine_at(callee);
                let result = &variables[result as usize];
                return Err(Fault::Other(format!(
                    "`{name}` has no result: it never set `{result}`"
                )));
            }
            None => {}
        }
        Ok(self.address + 1)
    }
}
