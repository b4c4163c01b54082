//! Postfix code: operands, then their operator; and jumps in place of `if` and `while`.

use super::syntax::{Kind, Program};
use super::{Listing, Operator};

#[derive(Clone, Copy)]
pub enum Postfix<'a> {
    Value(&'a str),
    Address(&'a str),
    Constant(&'a str),
    Apply(Operator),
    /// Ends an argument.
    Parameter,
    /// With the number of its arguments.
    Call(&'a str, usize),
    Store,
    /// Ends an expression that stands as a statement.
    Done,
    JumpIfFalse(usize),
    Jump(usize),
    Label(usize),
}

enum Task<'a> {
    Visit(usize),
    Emit(Postfix<'a>),
}

pub fn generate<'a>(program: &Program<'a>) -> Vec<Postfix<'a>> {
    use {Postfix::*, Task::*};
    let mut tasks: Vec<Task> = program.statements.iter().rev().map(|&node| Visit(node)).collect();
    let (mut code, mut labels) = (Vec::new(), 0);
    let mut new_label = || {
        labels += 1;
        labels
    };
    while let Some(task) = tasks.pop() {
        let node = match task {
            Emit(instruction) => {
                code.push(instruction);
                continue;
            }
            Visit(node) => &program.nodes[node],
        };
        let child = |at: usize| Visit(node.children[at]);
        let children_then = |last: Option<Postfix<'a>>| -> Vec<Task> {
            (0..node.children.len()).map(child).chain(last.map(Emit)).collect()
        };
        let steps = match node.kind {
            Kind::Variable(name) => vec![Emit(Value(name))],
            Kind::Target(name) => vec![Emit(Address(name))],
            Kind::Constant(number) => vec![Emit(Constant(number))],
            Kind::Apply(operator) => children_then(Some(Apply(operator))),
            Kind::Evaluate => children_then(Some(Done)),
            Kind::Assign => children_then(Some(Store)),
            Kind::Sequence => children_then(None),
            Kind::Call(name) => {
                let arguments =
                    (0..node.children.len()).flat_map(|at| [child(at), Emit(Parameter)]);
                arguments.chain([Emit(Call(name, node.children.len()))]).collect()
            }
            Kind::JumpIfFalse(label) => children_then(Some(JumpIfFalse(label))),
            Kind::Jump(label) => vec![Emit(Jump(label))],
            Kind::Label(label) => vec![Emit(Label(label))],
            Kind::If if node.children.len() == 2 => {
                let end = new_label();
                vec![child(0), Emit(JumpIfFalse(end)), child(1), Emit(Label(end))]
            }
            Kind::If => {
                let (other, end) = (new_label(), new_label());
                let mut steps = vec![child(0), Emit(JumpIfFalse(other)), child(1), Emit(Jump(end))];
                steps.extend([Emit(Label(other)), child(2), Emit(Label(end))]);
                steps
            }
            Kind::While => {
                let (test, end) = (new_label(), new_label());
                let mut steps = vec![Emit(Label(test)), child(0), Emit(JumpIfFalse(end)), child(1)];
                steps.extend([Emit(Jump(test)), Emit(Label(end))]);
                steps
            }
        };
        tasks.extend(steps.into_iter().rev());
    }
    code
}

/// A line ends wherever the stack is empty again.
pub fn notation(code: &[Postfix]) -> Vec<String> {
    let (mut lines, mut words) = (Vec::new(), Vec::new());
    for &instruction in code {
        words.extend(match instruction {
            Postfix::Value(it) | Postfix::Address(it) | Postfix::Constant(it) => {
                Some(it.to_owned())
            }
            Postfix::Apply(operator) => Some(operator.names().symbol.to_owned()),
            Postfix::Store => Some(":=".to_owned()),
            Postfix::Call(name, count) => Some(format!("{name}/{count}")),
            Postfix::Parameter | Postfix::Done => None,
            Postfix::JumpIfFalse(label) => Some(format!("L{label} IFJ")),
            Postfix::Jump(label) => Some(format!("L{label} JU")),
            Postfix::Label(label) => Some(format!("L{label}:")),
        });
        if matches!(
            instruction,
            Postfix::Store
                | Postfix::Done
                | Postfix::JumpIfFalse(_)
                | Postfix::Jump(_)
                | Postfix::Label(_)
        ) {
            lines.push(std::mem::take(&mut words).join(" "));
        }
    }
    lines
}

pub fn stack_code(code: &[Postfix]) -> Vec<String> {
    let mut listing = Listing::default();
    for &instruction in code {
        match instruction {
            Postfix::Value(name) => {
                listing.add(format!("TA {name}"));
                listing.add("DR");
            }
            Postfix::Address(name) => listing.add(format!("TA {name}")),
            Postfix::Constant(number) => listing.add(format!("TC {number}")),
            Postfix::Apply(operator) => {
                listing.add(operator.names().stack);
                if operator == Operator::Index {
                    listing.add("DR");
                }
            }
            Postfix::Call(name, _) => listing.add(format!("CALL {name}")),
            Postfix::Store => listing.add("ST"),
            Postfix::Parameter | Postfix::Done => {}
            Postfix::JumpIfFalse(label) => listing.add_jump("IFJ", label),
            Postfix::Jump(label) => listing.add_jump("JU", label),
            Postfix::Label(label) => listing.place(label),
        }
    }
    listing.finish()
}
