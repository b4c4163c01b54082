//! One assignment on its way through all the phases of a compiler.

use std::collections::HashMap;

use ryacc_spec::Source;

use super::Operator;
use super::syntax::{self, Kind, Program};
use crate::budget::{Budget, ENTRY};
use crate::failure::{Failure, Result};
use crate::value::Value;
use crate::view::{Block, Document, Table, Tree, joined};

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Name,
    Constant,
    Apply(Operator),
    ToReal,
    ToInteger,
}

struct Node {
    operation: Operation,
    label: String,
    children: Vec<usize>,
    is_real: bool,
}

/// A typed tree. Optimising it works out whatever has only constants under it.
struct Assignment {
    nodes: Vec<Node>,
    target: usize,
    value: usize,
    is_optimised: bool,
}

/// The document, and the tree with its conversions.
pub fn phases(source: &Source, reals: &[&str], budget: &Budget) -> Result<(Document, Tree)> {
    let program = Program::read(source)?;
    budget.spend(40 * ENTRY * program.nodes.len(), || "compiling the statement".to_owned())?;
    let (mut names, mut tokens) = (HashMap::new(), Vec::new());
    let mut symbols = Table::new(["entry", "name", "type"]);
    for (text, is_name) in syntax::tokens(source) {
        if is_name && !names.contains_key(text) {
            names.insert(text, format!("id{}", names.len() + 1));
            let kind = if reals.contains(&text) { "real" } else { "integer" };
            symbols.row([names[text].clone(), text.to_owned(), kind.to_owned()]);
        }
        tokens.push(names.get(text).cloned().unwrap_or(text.to_owned()));
    }
    if let Some(stray) = reals.iter().find(|name| !names.contains_key(*name)) {
        return Err(Failure::Trouble(format!(
            "`--real` names `{stray}`, which is not in the statement"
        )));
    }
    let typed = Assignment::new(&program, &names, reals, false)?;
    let optimised = Assignment::new(&program, &names, reals, true)?;
    let mut untyped = program.tree();
    for node in &mut untyped.nodes {
        node.label = names.get(node.label.as_str()).unwrap_or(&node.label).clone();
    }

    let mut document = Document::default();
    document
        .heading("Lexical analysis")
        .line(joined(tokens, " "))
        .heading("Symbol table")
        .table(symbols);
    document.heading("Syntax analysis").push(Block::Tree(untyped));
    document.heading("Semantic analysis").push(Block::Tree(typed.tree()));
    document.heading("Three-address code").lines(typed.three_address());
    document.heading("Optimised code").lines(optimised.three_address());
    document.heading("Register code").lines(optimised.register_code());
    Ok((document, typed.tree()))
}

impl Assignment {
    fn new(
        program: &Program,
        names: &HashMap<&str, String>,
        reals: &[&str],
        is_optimised: bool,
    ) -> Result<Self> {
        let unfit = || {
            Failure::Impossible("`phases` takes one assignment of names, numbers and operators, such as `p = z + r * 60`".to_owned())
        };
        let mut this = Self { nodes: Vec::new(), target: 0, value: 0, is_optimised };
        // Children come before their parents, and the assignment comes last.
        let (last, parts) = program.nodes.split_last().ok_or_else(unfit)?;
        let mut typed: Vec<usize> = Vec::new();
        for syntax::Node { kind, children } in parts {
            typed.push(match *kind {
                Kind::Variable(name) | Kind::Target(name) => {
                    this.add(Operation::Name, &names[name], Vec::new(), reals.contains(&name))
                }
                Kind::Constant(text) => {
                    this.add(Operation::Constant, text, Vec::new(), text.contains('.'))
                }
                Kind::Apply(operator) if operator.is_arithmetic() => {
                    let is_real = children.iter().any(|&child| this.nodes[typed[child]].is_real);
                    let operands =
                        children.iter().map(|&it| this.converted(typed[it], is_real)).collect();
                    let label =
                        if operator == Operator::Negate { "-" } else { operator.names().symbol };
                    let gives_real = is_real && operator.binding() > Operator::Equal.binding();
                    this.add(Operation::Apply(operator), label, operands, gives_real)
                }
                _ => return Err(unfit()),
            });
        }
        let (Kind::Assign, &[target, value]) = (last.kind, &last.children[..]) else {
            return Err(unfit());
        };
        this.target = typed[target];
        this.value = this.converted(typed[value], this.nodes[this.target].is_real);
        Ok(this)
    }

    fn converted(&mut self, node: usize, to_real: bool) -> usize {
        match (self.nodes[node].is_real, to_real) {
            (false, true) => self.add(Operation::ToReal, "inttoreal", vec![node], true),
            (true, false) => self.add(Operation::ToInteger, "realtoint", vec![node], false),
            _ => node,
        }
    }

    fn add(
        &mut self,
        operation: Operation,
        label: &str,
        children: Vec<usize>,
        is_real: bool,
    ) -> usize {
        self.nodes.push(match self.folded(operation, &children).filter(|_| self.is_optimised) {
            Some(value) => Node {
                operation: Operation::Constant,
                label: value.to_string(),
                children: Vec::new(),
                is_real,
            },
            None => Node { operation, label: label.to_owned(), children, is_real },
        });
        self.nodes.len() - 1
    }

    /// The value of an operation on constants. One that would fail is left for the run.
    fn folded(&self, operation: Operation, children: &[usize]) -> Option<Value> {
        let constant = |&child: &usize| {
            let Node { operation, label, .. } = &self.nodes[child];
            Some(Value::read(label))
                .filter(|it| *operation == Operation::Constant && it.number().is_some())
        };
        let values: Vec<Value> = children.iter().map(constant).collect::<Option<_>>()?;
        match (operation, &values[..]) {
            (Operation::Apply(operator), &[Value::Integer(left), Value::Integer(right)]) => {
                operator.on_integers(left, right).map(Value::Integer)
            }
            (Operation::Apply(operator), _) => Value::apply(operator, &values).ok(),
            (Operation::ToReal, [only]) => only.number().map(Value::Real),
            (Operation::ToInteger, [only]) => only.number().map(|it| Value::Integer(it as i64)),
            _ => None,
        }
    }

    fn tree(&self) -> Tree {
        let mut tree = Tree::default();
        for Node { label, children, .. } in &self.nodes {
            let node = tree.branch(label, children.clone());
            tree.nodes[node].terminal = children.is_empty();
        }
        tree.roots = vec![tree.branch(":=", vec![self.target, self.value])];
        tree
    }

    /// Each operation gets a temporary. Optimised, the last one stores straight into the target.
    fn three_address(&self) -> Vec<String> {
        let (mut lines, mut places) = (Vec::new(), Vec::<String>::new());
        let target = &self.nodes[self.target].label;
        for (index, Node { operation, label, children, .. }) in self.nodes.iter().enumerate() {
            let right = match (operation, &children[..]) {
                (_, &[left, right]) => format!("{} {label} {}", places[left], places[right]),
                (Operation::Apply(_), &[only]) => format!("{label} {}", places[only]),
                (_, &[only]) => format!("{label}({})", places[only]),
                _ => {
                    places.push(label.clone());
                    continue;
                }
            };
            let is_last = self.is_optimised && index == self.value;
            places.push(if is_last { target.clone() } else { format!("t{}", lines.len() + 1) });
            lines.push(format!("{} = {right}", places[index]));
        }
        if !self.is_optimised || lines.is_empty() {
            lines.push(format!("{target} = {}", places[self.value]));
        }
        lines
    }

    /// `OP source, destination`, with `F` for reals and `#` before a constant.
    fn register_code(&self) -> Vec<String> {
        enum Task {
            Compute(usize, usize),
            Emit(String),
        }
        let suffix = |node: usize| if self.nodes[node].is_real { "F" } else { "" };
        let direct = |node: usize| match self.nodes[node].operation {
            Operation::Name => Some(self.nodes[node].label.clone()),
            Operation::Constant => Some(format!("#{}", self.nodes[node].label)),
            _ => None,
        };
        let store = format!("MOV{} R1, {}", suffix(self.target), self.nodes[self.target].label);
        let (mut tasks, mut lines) =
            (vec![Task::Emit(store), Task::Compute(self.value, 1)], Vec::new());
        while let Some(task) = tasks.pop() {
            let (node, register) = match task {
                Task::Compute(node, register) => (node, register),
                Task::Emit(line) => {
                    lines.push(line);
                    continue;
                }
            };
            let Node { operation, children, .. } = &self.nodes[node];
            let name = match operation {
                Operation::Apply(operator) => {
                    format!("{}{}", operator.names().accumulator, suffix(children[0]))
                }
                Operation::ToReal => "CVTIF".to_owned(),
                Operation::ToInteger => "CVTFI".to_owned(),
                Operation::Name | Operation::Constant => format!("MOV{}", suffix(node)),
            };
            let emit = |source: String| Task::Emit(format!("{name} {source}, R{register}"));
            let (here, next) =
                (|it| Task::Compute(it, register), |it| Task::Compute(it, register + 1));
            let steps = match children[..] {
                [left, right] => match (direct(left), direct(right)) {
                    (_, Some(right)) => vec![here(left), emit(right)],
                    (Some(_), None) => {
                        vec![next(right), here(left), emit(format!("R{}", register + 1))]
                    }
                    (None, None) => {
                        vec![here(left), next(right), emit(format!("R{}", register + 1))]
                    }
                },
                [only] => vec![here(only), emit(format!("R{register}"))],
                _ => Vec::from_iter(direct(node).map(emit)),
            };
            tasks.extend(steps.into_iter().rev());
        }
        lines
    }
}
