//! The syntax tree of the text to translate.

use ryacc_spec::Source;

use crate::failure::{Failure, Result};
use crate::reading::syntax_error;
use crate::view::{Tree, joined};

crate::reading::generated!("statements");

/// A flat tree: nodes know their children by index.
#[derive(Default)]
pub struct Program<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) statements: Vec<usize>,
}

pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub children: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Variable(&'a str),
    /// A variable on the left of an assignment.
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Divide,
    Modulo,
    Power,
    Negate,
    Not,
    And,
    Or,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// What an operator is called in notation, by the stack machine, and by the accumulator machine.
pub struct Names {
    pub symbol: &'static str,
    pub stack: &'static str,
    pub accumulator: &'static str,
}

impl Operator {
    pub fn names(self) -> Names {
        let (symbol, stack, accumulator) = match self {
            Self::Plus => ("+", "PLUS", "ADD"),
            Self::Minus => ("-", "MINUS", "SUB"),
            Self::Times => ("*", "TIME", "MUL"),
            Self::Divide => ("/", "DIV", "DIV"),
            Self::Modulo => ("%", "MOD", "MOD"),
            Self::Power => ("^", "POW", "POW"),
            Self::Negate => ("@", "NEG", "CH"),
            Self::Not => ("not", "NOT", "NOT"),
            Self::And => ("and", "AND", "AND"),
            Self::Or => ("or", "OR", "OR"),
            Self::Equal => ("==", "REL EQ", "EQ"),
            Self::Unequal => ("<>", "REL NE", "NE"),
            Self::Less => ("<", "REL LT", "LT"),
            Self::AtMost => ("<=", "REL LE", "LE"),
            Self::Greater => (">", "REL GT", "GT"),
            Self::AtLeast => (">=", "REL GE", "GE"),
        };
        Names { symbol, stack, accumulator }
    }

    pub fn is_unary(self) -> bool {
        matches!(self, Self::Negate | Self::Not)
    }

    pub fn commutes(self) -> bool {
        matches!(
            self,
            Self::Plus | Self::Times | Self::And | Self::Or | Self::Equal | Self::Unequal
        )
    }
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
