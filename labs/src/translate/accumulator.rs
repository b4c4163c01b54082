//! Code for a machine with one register, generated from triples or from quads.

use std::collections::HashSet;

use super::three_address::{Instruction, Operand, temporaries};
use super::{FIRST_TEMPORARY, Listing};

enum Task<'a> {
    /// Bring an operand into the accumulator.
    Compute(Operand<'a>),
    /// Store the accumulator in a new temporary.
    Save,
    /// An instruction on the last temporary that is saved and not yet used.
    UseSaved(&'static str),
    Emit(String),
    Jump(&'static str, usize),
}

/// Triples form trees, and each is translated from its root. So the generator is free to choose
/// which operand comes first, and stores a result only when it must.
pub fn from_triples(code: &[Instruction]) -> Vec<String> {
    let mut used: HashSet<usize> = (code.iter().flat_map(|instruction| instruction.operands()))
        .filter_map(|operand| if let Operand::Result(index) = operand { Some(index) } else { None })
        .collect();
    // A call's parameters are part of its tree.
    let (mut open, mut parameters) = (Vec::new(), vec![Vec::new(); code.len()]);
    for (index, instruction) in code.iter().enumerate() {
        match instruction {
            Instruction::Parameter(_) => open.push(index),
            Instruction::Call(_, count) => parameters[index] = open.split_off(open.len() - count),
            _ => {}
        }
        used.extend(&parameters[index]);
    }
    let mut listing = Listing::default();
    let (mut saved, mut next_temporary) = (Vec::new(), FIRST_TEMPORARY);
    for index in 0..code.len() {
        listing.place(index);
        let mut tasks = Vec::from_iter(
            (!used.contains(&index)).then_some(Task::Compute(Operand::Result(index))),
        );
        while let Some(task) = tasks.pop() {
            match task {
                Task::Compute(Operand::Result(index)) => {
                    tasks.extend(plan(code[index]).into_iter().rev());
                    tasks.extend(
                        parameters[index]
                            .iter()
                            .rev()
                            .map(|&it| Task::Compute(Operand::Result(it))),
                    );
                }
                Task::Compute(plain) => listing.add(format!("LOAD {}", plain.addressed(&[]))),
                Task::Save => {
                    listing.add(format!("STORE {next_temporary}"));
                    saved.push(next_temporary);
                    next_temporary += 1;
                }
                Task::UseSaved(name) => {
                    listing.add(format!("{name} {}", saved.pop().expect("it was saved")))
                }
                Task::Emit(text) => listing.add(text),
                Task::Jump(name, target) => listing.add_jump(name, target),
            }
        }
    }
    listing.place(code.len());
    listing.finish()
}

/// The decision table: what to do for one triple, by the kinds of its operands.
fn plan(instruction: Instruction) -> Vec<Task> {
    use Task::*;
    let on = |name: &str, plain: Operand| Emit(format!("{name} {}", plain.addressed(&[])));
    match instruction {
        Instruction::Binary(operator, left, right) => {
            let name = operator.names().accumulator;
            let is_triple = |operand| matches!(operand, Operand::Result(_));
            match (is_triple(left), is_triple(right), operator.commutes()) {
                (_, false, _) => vec![Compute(left), on(name, right)],
                (false, true, true) => vec![Compute(right), on(name, left)],
                (true, true, true) => vec![Compute(left), Save, Compute(right), UseSaved(name)],
                (_, true, false) => vec![Compute(right), Save, Compute(left), UseSaved(name)],
            }
        }
        Instruction::Unary(operator, only) => {
            vec![Compute(only), Emit(operator.names().accumulator.to_owned())]
        }
        Instruction::Copy(only) => vec![Compute(only)],
        Instruction::Assign { value, target } => {
            vec![Compute(value), Emit(format!("STORE {target}"))]
        }
        Instruction::Store { value, address } => {
            vec![Compute(address), Save, Compute(value), UseSaved("STOREI")]
        }
        Instruction::Parameter(only) => vec![Compute(only), Emit("PARAM".to_owned())],
        Instruction::Call(name, _) => vec![Emit(format!("CALL {name}"))],
        Instruction::JumpIfFalse(condition, target) => {
            vec![Compute(condition), Jump("JIF", target)]
        }
        Instruction::Jump(target) => vec![Jump("JU", target)],
    }
}

/// Quads are translated one by one. The generator only remembers what the accumulator holds.
pub fn from_quads(code: &[Instruction]) -> Vec<String> {
    let targets: HashSet<usize> =
        code.iter().filter_map(|instruction| instruction.target()).collect();
    let mut generator =
        Generator { listing: Listing::default(), temporaries: temporaries(code), held: None };
    for (index, &instruction) in code.iter().enumerate() {
        // Another path joins here, with anything in the accumulator.
        generator.held.take_if(|_| targets.contains(&index));
        generator.listing.place(index);
        generator.translate(instruction);
        if instruction.has_result() {
            generator.held = Some(Operand::Result(index));
        }
    }
    generator.listing.place(code.len());
    generator.listing.finish()
}

struct Generator<'a> {
    listing: Listing,
    temporaries: Vec<usize>,
    held: Option<Operand<'a>>,
}

impl<'a> Generator<'a> {
    fn translate(&mut self, instruction: Instruction<'a>) {
        match instruction {
            Instruction::Binary(operator, mut left, mut right) => {
                if operator.commutes() && self.held == Some(right) {
                    std::mem::swap(&mut left, &mut right);
                }
                self.load(left);
                self.emit(operator.names().accumulator, right);
            }
            Instruction::Unary(operator, only) => {
                self.load(only);
                self.listing.add(operator.names().accumulator);
            }
            Instruction::Copy(only) => self.load(only),
            Instruction::Assign { value, target } => {
                self.load(value);
                self.emit("STORE", Operand::Variable(target));
                self.held = Some(Operand::Variable(target));
            }
            Instruction::Store { value, address } => {
                self.load(value);
                self.emit("STOREI", address);
                self.held = None;
            }
            Instruction::Parameter(only) => {
                self.load(only);
                self.listing.add("PARAM");
                self.held = None;
            }
            Instruction::Call(name, _) => {
                self.save();
                self.listing.add(format!("CALL {name}"));
            }
            Instruction::JumpIfFalse(condition, target) => {
                self.load(condition);
                self.listing.add_jump("JIF", target);
                self.held.take_if(|held| matches!(held, Operand::Result(_)));
            }
            Instruction::Jump(target) => self.listing.add_jump("JU", target),
        }
    }

    /// A result that the accumulator alone holds is stored before it is lost.
    fn save(&mut self) {
        if let Some(result @ Operand::Result(_)) = self.held.take() {
            self.emit("STORE", result);
        }
    }

    fn load(&mut self, operand: Operand<'a>) {
        if self.held != Some(operand) {
            self.save();
            self.emit("LOAD", operand);
            self.held = Some(operand);
        }
    }

    fn emit(&mut self, name: &str, operand: Operand) {
        self.listing.add(format!("{name} {}", operand.addressed(&self.temporaries)));
    }
}
