//! The syntax tree of the text to translate.

use std::collections::{BTreeSet, HashMap, HashSet};

use ryacc_spec::Source;

use super::Operator;
use super::three_address::{Instruction, Operand};
use crate::failure::{Failure, Result};
use crate::reading::syntax_error;
use crate::view::{Tree, joined};

crate::reading::generated!("statements");

/// A flat tree: nodes know their children by index.
#[derive(Default)]
pub struct Program<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) statements: Vec<usize>,
    /// The triples or quads that it was given as, whose order is kept.
    pub(super) code: Option<Vec<Instruction<'a>>>,
}

pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub children: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Variable(&'a str),
    /// A variable whose address is meant: it is assigned to, or has an index.
    Target(&'a str),
    Constant(&'a str),
    Apply(Operator),
    /// An expression that stands as a statement.
    Evaluate,
    Assign,
    /// A condition, a statement, and perhaps another for `else`.
    If,
    While,
    /// One statement, then another.
    Sequence,
    Call(&'a str),
    /// The statements that take the place of `if` and `while` in code. Each names a label.
    JumpIfFalse(usize),
    Jump(usize),
    Label(usize),
}

/// The text of each token, and whether it is a name.
pub fn tokens(source: &Source) -> impl Iterator<Item = (&str, bool)> {
    let tokens = scanner::Scanner::new(source.text());
    tokens.map(|(token, span)| (&source.text()[span], matches!(token, Ok(parser::Token::NAME(_)))))
}

impl<'a> Program<'a> {
    pub fn read(source: &'a Source) -> Result<Self> {
        let mut program = Self::default();
        let scans = |text: &str| scanner::Scanner::new(text).all(|(token, _)| token.is_ok());
        program.statements = parser::parse(scanner::Scanner::new(source.text()), &mut program)
            .map_err(|error| {
                Failure::at(
                    source,
                    syntax_error(source, error.span(), error.found(), &error, scans),
                )
            })?;
        Ok(program)
    }

    /// The trees of three-address code.
    pub fn of_code(code: Vec<Instruction<'a>>) -> Self {
        let operands = code.iter().flat_map(|instruction| instruction.operands());
        let used: HashSet<Operand> = operands.collect();
        let targets: BTreeSet<usize> = code.iter().filter_map(|it| it.target()).collect();
        let labels: HashMap<usize, usize> = targets.into_iter().zip(1..).collect();
        let (mut program, mut results, mut parameters) = (Self::default(), Vec::new(), Vec::new());
        for index in 0..=code.len() {
            let label = labels.get(&index).map(|&label| program.add(Kind::Label(label), []));
            program.statements.extend(label);
            let Some(&instruction) = code.get(index) else { break };
            let is_indexed =
                matches!(instruction, Instruction::Binary(it, ..) if !it.is_arithmetic());
            let mut children = Vec::new();
            for operand in instruction.operands() {
                children.push(match operand {
                    Operand::Variable(name) if is_indexed && children.is_empty() => {
                        program.add(Kind::Target(name), [])
                    }
                    Operand::Variable(name) => program.add(Kind::Variable(name), []),
                    Operand::Constant(text) => program.add(Kind::Constant(text), []),
                    Operand::Result(index) => results[index],
                });
            }
            let node = match instruction {
                Instruction::Binary(operator, ..) | Instruction::Unary(operator, _) => {
                    program.apply(operator, children)
                }
                Instruction::Copy(_) | Instruction::Parameter(_) => children[0],
                Instruction::Call(name, count) => {
                    program.add(Kind::Call(name), parameters.split_off(parameters.len() - count))
                }
                Instruction::Assign { target, .. } => program.assign(target, children[0]),
                Instruction::Store { .. } => program.add(Kind::Assign, [children[1], children[0]]),
                Instruction::JumpIfFalse(_, target) => {
                    program.add(Kind::JumpIfFalse(labels[&target]), children)
                }
                Instruction::Jump(target) => program.add(Kind::Jump(labels[&target]), []),
            };
            results.push(node);
            if let Instruction::Parameter(_) = instruction {
                parameters.push(node);
            } else if !used.contains(&Operand::Result(index)) {
                let statement = if instruction.has_result() {
                    program.add(Kind::Evaluate, [node])
                } else {
                    node
                };
                program.statements.push(statement);
            }
        }
        Self { code: Some(code), ..program }
    }

    fn add(&mut self, kind: Kind<'a>, children: impl Into<Vec<usize>>) -> usize {
        self.nodes.push(Node { kind, children: children.into() });
        self.nodes.len() - 1
    }

    fn apply(&mut self, operator: Operator, operands: impl Into<Vec<usize>>) -> usize {
        self.add(Kind::Apply(operator), operands)
    }

    fn assign(&mut self, name: &'a str, value: usize) -> usize {
        let target = self.add(Kind::Target(name), []);
        self.add(Kind::Assign, [target, value])
    }

    /// The address of an element of the array at `base`.
    fn element(&mut self, base: usize, indexes: Vec<usize>) -> usize {
        indexes.into_iter().fold(base, |base, index| self.apply(Operator::Element, [base, index]))
    }

    /// Makes an element stand for its value.
    fn fetched(&mut self, element: usize) -> usize {
        self.nodes[element].kind = Kind::Apply(Operator::Index);
        element
    }

    fn block(&mut self, statements: Vec<usize>) -> usize {
        let all =
            statements.into_iter().reduce(|first, next| self.add(Kind::Sequence, [first, next]));
        all.expect("a block has a statement")
    }

    /// The tree as it is drawn. Every label has a fixed number of children.
    pub fn tree(&self) -> Tree {
        let mut tree = Tree::default();
        // Children come before their parents, so each is known when it is needed.
        let mut drawn: Vec<usize> = Vec::new();
        for Node { kind, children } in &self.nodes {
            let children: Vec<usize> = children.iter().map(|&child| drawn[child]).collect();
            drawn.push(match *kind {
                Kind::Variable(text) | Kind::Target(text) | Kind::Constant(text) => tree.leaf(text),
                Kind::Evaluate => children[0],
                Kind::Apply(operator) => tree.branch(operator.names().symbol, children),
                Kind::Assign => tree.branch(":=", children),
                Kind::If => {
                    tree.branch(if children.len() == 2 { "if" } else { "if-else" }, children)
                }
                Kind::While => tree.branch("while", children),
                Kind::Sequence => tree.branch(";", children),
                Kind::Call(name) => tree.branch(format!("{name}/{}", children.len()), children),
                Kind::JumpIfFalse(label) => tree.branch(format!("IFJ L{label}"), children),
                Kind::Jump(label) => tree.leaf(format!("JU L{label}")),
                Kind::Label(label) => tree.leaf(format!("L{label}:")),
            });
        }
        tree.roots = self.statements.iter().map(|&statement| drawn[statement]).collect();
        tree
    }

    /// A line for each statement.
    pub fn prefix(&self) -> Vec<String> {
        let tree = self.tree();
        let order = tree.preorder();
        let statements = order.chunk_by(|_, &(_, depth)| depth > 0);
        statements
            .map(|nodes| joined(nodes.iter().map(|&(it, _)| &tree.nodes[it].label), " "))
            .collect()
    }
}
