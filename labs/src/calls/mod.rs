//! Activation records: a small program is run, and its stack is shown at each call.

mod machine;
mod records;

use std::ops::Range;

use ryacc_spec::{Source, Span};

use crate::budget::Budget;
use crate::failure::Result;
use crate::reading::{generated, refusal};
use crate::translate::Operator;
use crate::view::Document;

generated!("program");

const SHAPE: &str = "a program is like `var x; proc p(a, proc q) { a := a + 1; q(); } print x;`";

/// How an argument reaches its parameter.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Passing {
    /// The parameter starts as a copy
    Value,
    /// The parameter is the argument's own place
    Reference,
    /// The parameter is copied back at the return
    Result,
    /// Both copies are made
    ValueResult,
    /// The argument is evaluated anew at each use
    Name,
}

/// Where a procedure that was passed finds its non-local names.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Binding {
    /// Where it is declared
    Deep,
    /// Where it is called
    Shallow,
    /// Where it was passed
    AdHoc,
}

/// A flat tree whose last node is the main block.
#[derive(Default)]
pub struct Program<'a> {
    nodes: Vec<Node<'a>>,
}

struct Node<'a> {
    kind: Kind<'a>,
    children: Vec<usize>,
    span: Span,
}

pub type Parameter<'a> = (&'a str, Role);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Passed as the command line says.
    Plain,
    Reference,
    Procedure,
}

pub enum Kind<'a> {
    /// Its child is its first value.
    Variable(&'a str),
    /// Its child is its length.
    Array(&'a str),
    Procedure(&'a str, Vec<Parameter<'a>>),
    Label(&'a str),
    /// It declares something, and so has an activation record.
    Block,
    Sequence,
    Assign,
    /// A call as a statement.
    Discard,
    Print,
    Return,
    Goto(&'a str),
    If,
    While,
    Number(i64),
    /// Its child is an index.
    Name(&'a str),
    Call(&'a str),
    Apply(Operator),
}

impl<'a> Program<'a> {
    fn add(
        &mut self,
        kind: Kind<'a>,
        children: impl IntoIterator<Item = usize>,
        span: Range<usize>,
    ) -> usize {
        self.nodes.push(Node { kind, children: children.into_iter().collect(), span: span.into() });
        self.nodes.len() - 1
    }

    fn block(&mut self, items: Vec<usize>, span: Range<usize>) -> usize {
        let declares = |&item: &usize| {
            matches!(
                self.nodes[item].kind,
                Kind::Variable(_) | Kind::Array(_) | Kind::Procedure(..) | Kind::Label(_)
            )
        };
        self.add(if items.iter().any(declares) { Kind::Block } else { Kind::Sequence }, items, span)
    }
}

pub fn run(
    source: &Source,
    passing: Passing,
    binding: Binding,
    budget: &Budget,
) -> Result<Document> {
    let mut program = Program::default();
    parser::parse(scanner::Scanner::new(source.text()), &mut program)
        .map_err(refusal!(source, SHAPE))?;
    machine::run(&program, source, passing, binding, budget)
}
