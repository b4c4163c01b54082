//! The code as text, for `compile` and `--trace`.

use std::fmt::Write;

use super::code::{Condition, Instruction, Program, Routine, Slot};
use super::operator::{Comparison, Operator};

pub fn listing(program: &Program) -> String {
    let mut text = String::new();
    for address in 0..program.code.len() {
        let Routine { name, entry, variables, parameters, .. } = program.routine_at(address);
        if *entry as usize == address {
            let parameters = match &variables[..*parameters] {
                [] => String::new(),
                names => format!("({})", names.join(", ")),
            };
            writeln!(text, "{name}{parameters}:").expect("a String takes all");
        }
        writeln!(text, "{}", line(program, address)).expect("a String takes all");
    }
    text
}

/// One instruction. The slot that it sets comes first.
pub fn line(program: &Program, address: usize) -> String {
    let routine = program.routine_at(address);
    let slot = |slot| slot_name(program, routine, slot);
    let (mnemonic, operands) = match program.code[address] {
        Instruction::Move { target, source } => ("move", vec![slot(target), slot(source)]),
        Instruction::Constant { target, value } => {
            ("constant", vec![slot(target), program.texts.quote(value)])
        }
        Instruction::Load { target, local, global } => {
            let name = program.main().variables[global as usize].clone();
            (if local.is_some() { "load" } else { "global" }, vec![slot(target), name])
        }
        Instruction::Not { target, source } => ("not", vec![slot(target), slot(source)]),
        Instruction::Binary { operator, target, left, right } => {
            (operator_name(operator), vec![slot(target), slot(left), slot(right)])
        }
        Instruction::Jump { when, to } => {
            let condition = match when {
                Condition::Always => String::new(),
                Condition::Is(true, source) => format!(" if {}", slot(source)),
                Condition::Is(false, source) => format!(" unless {}", slot(source)),
                Condition::Holds(left, comparison, right) => {
                    format!(" if {} {} {}", slot(left), symbol(comparison), slot(right))
                }
            };
            ("jump", vec![format!("{to}{condition}")])
        }
        Instruction::Call { function, arguments, target } => {
            let callee = &program.routines[function as usize];
            let arguments: Vec<_> = (arguments..).take(callee.parameters).map(slot).collect();
            let call = format!("{}({})", callee.name, arguments.join(", "));
            ("call", target.map(slot).into_iter().chain([call]).collect())
        }
        Instruction::Return { result } => ("return", vec![slot(result)]),
        Instruction::Read { target } => ("read", vec![slot(target)]),
        Instruction::Write { source } => ("write", vec![slot(source)]),
        Instruction::Halt => ("halt", Vec::new()),
    };
    format!("{address:>5}  {mnemonic:<10}{}", operands.join(", ")).trim_end().to_owned()
}

/// A variable's name, a constant's value, or `t0`, `t1`, … for a temporary.
pub fn slot_name(program: &Program, routine: &Routine, slot: Slot) -> String {
    if let Some(name) = routine.variables.get(slot as usize) {
        return name.clone();
    }
    let index = slot as usize - routine.parameters;
    match routine.initial.get(index) {
        Some(&constant) => program.texts.quote(constant),
        None => format!("t{}", index - routine.initial.len()),
    }
}

fn operator_name(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Subtract => "subtract",
        Operator::Multiply => "multiply",
        Operator::Divide => "divide",
        Operator::Remainder => "remainder",
        Operator::Power => "power",
        Operator::And => "and",
        Operator::Or => "or",
        Operator::Compare(comparison) => symbol(comparison),
    }
}

fn symbol(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "<",
        Comparison::Equal => "=",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::NotEqual => "<>",
        Comparison::GreaterOrEqual => ">=",
    }
}
