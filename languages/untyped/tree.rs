//! The syntax tree that both parsers build.
//!
//! Nodes live in vectors and refer to each other by index. So dropping a tree needs no recursion,
//! however deeply the program nests, and the walks below need none either.

use std::ops::{Index, Range};

use ryacc_spec::Span;

use super::operator::Operator;
pub use crate::shared::Name;

#[derive(Clone, Copy, Debug)]
pub struct ExpressionId(u32);

#[derive(Clone, Copy, Debug)]
pub struct BlockId(u32);

#[derive(Clone, Copy, Debug)]
pub struct FunctionId(usize);

#[derive(Debug)]
pub enum Expression<'input> {
    Number(f64),
    Text(Box<str>),
    Variable(&'input str),
    Not(ExpressionId),
    Binary(ExpressionId, Operator, ExpressionId),
    /// Boxed, or it would double the size of every node.
    Call(Box<Call<'input>>),
}

#[derive(Debug)]
pub struct Call<'input> {
    pub name: Name<'input>,
    pub arguments: Vec<ExpressionId>,
}

#[derive(Debug)]
pub enum Statement<'input> {
    /// Also stands where a function was defined, or a mistake was skipped.
    Empty,
    Assign(Name<'input>, ExpressionId),
    Read(Name<'input>),
    Write(ExpressionId),
    /// A call whose result, if it has one, is dropped.
    Call(ExpressionId),
    If(ExpressionId, BlockId, Option<BlockId>),
    While(ExpressionId, BlockId),
}

#[derive(Debug)]
pub struct Function<'input> {
    pub name: Name<'input>,
    pub parameters: Vec<Name<'input>>,
    /// Missing if a syntax error broke off the definition.
    pub body: Option<BlockId>,
}

#[derive(Debug, Default)]
pub struct Tree<'input> {
    /// Missing if the parser gave up.
    pub main: Option<BlockId>,
    expressions: Vec<(Expression<'input>, Span)>,
    blocks: Vec<Box<[Statement<'input>]>>,
    functions: Vec<Function<'input>>,
}

impl<'input> Tree<'input> {
    pub fn add(&mut self, expression: Expression<'input>, span: Range<usize>) -> ExpressionId {
        self.expressions.push((expression, span.into()));
        ExpressionId(last_index(&self.expressions))
    }

    pub fn call(
        &mut self,
        name: Name<'input>,
        arguments: Vec<ExpressionId>,
        span: Range<usize>,
    ) -> ExpressionId {
        self.add(Expression::Call(Box::new(Call { name, arguments })), span)
    }

    pub fn block(&mut self, mut statements: Vec<Statement<'input>>) -> BlockId {
        statements.retain(|statement| !matches!(statement, Statement::Empty));
        self.blocks.push(statements.into());
        BlockId(last_index(&self.blocks))
    }

    /// Notes a function as soon as its name is read, so that a syntax error in the rest of its
    /// definition does not make an error of every call.
    pub fn declare(&mut self, name: Name<'input>) -> FunctionId {
        self.functions.push(Function { name, parameters: Vec::new(), body: None });
        FunctionId(self.functions.len() - 1)
    }

    /// Completes a function, and returns the statement that stands in its place.
    pub fn define(
        &mut self,
        id: FunctionId,
        parameters: Vec<Name<'input>>,
        body: BlockId,
    ) -> Statement<'input> {
        let function = &mut self.functions[id.0];
        function.parameters = parameters;
        function.body = Some(body);
        Statement::Empty
    }

    /// In the order of their names in the source.
    pub fn functions(&self) -> &[Function<'input>] {
        &self.functions
    }

    /// Every expression, also those that error recovery cut off from their statements.
    pub fn expressions(&self) -> impl Iterator<Item = (&Expression<'input>, Span)> {
        self.expressions.iter().map(|(expression, span)| (expression, *span))
    }

    pub fn all_statements(&self) -> impl Iterator<Item = &Statement<'input>> {
        self.blocks.iter().flatten()
    }

    pub fn span(&self, expression: ExpressionId) -> Span {
        self.expressions[expression.0 as usize].1
    }

    /// The parts of an expression in the order of evaluation: operands from left to right, then
    /// their operator.
    pub fn postorder(&self, root: ExpressionId) -> Vec<ExpressionId> {
        let (mut order, mut waiting) = (Vec::new(), vec![root]);
        while let Some(id) = waiting.pop() {
            order.push(id);
            waiting.extend(self[id].operands());
        }
        order.reverse();
        order
    }

    /// The statements of a block and of all the blocks within it, in the order of the source.
    pub fn statements_within(&self, block: BlockId) -> Vec<&Statement<'input>> {
        let mut order = Vec::new();
        let mut waiting: Vec<_> = self[block].iter().rev().collect();
        while let Some(statement) = waiting.pop() {
            order.push(statement);
            let blocks = match *statement {
                Statement::If(_, then, otherwise) => [Some(then), otherwise],
                Statement::While(_, body) => [Some(body), None],
                _ => continue,
            };
            waiting.extend(blocks.into_iter().flatten().flat_map(|block| &self[block]).rev());
        }
        order
    }
}

fn last_index<Node>(nodes: &[Node]) -> u32 {
    (nodes.len() - 1).try_into().expect("so many nodes would fill 160 GB")
}

impl Expression<'_> {
    /// From left to right.
    pub fn operands(&self) -> impl Iterator<Item = ExpressionId> {
        let (fixed, arguments): (_, &[_]) = match *self {
            Self::Number(_) | Self::Text(_) | Self::Variable(_) => ([None, None], &[]),
            Self::Not(operand) => ([Some(operand), None], &[]),
            Self::Binary(left, _, right) => ([Some(left), Some(right)], &[]),
            Self::Call(ref call) => ([None, None], &call.arguments),
        };
        fixed.into_iter().flatten().chain(arguments.iter().copied())
    }
}

impl<'input> Statement<'input> {
    /// The variable that the statement itself sets.
    pub fn target(&self) -> Option<Name<'input>> {
        match *self {
            Self::Assign(name, _) | Self::Read(name) => Some(name),
            _ => None,
        }
    }

    /// The expression that the statement itself evaluates.
    pub fn expression(&self) -> Option<ExpressionId> {
        match *self {
            Self::Empty | Self::Read(_) => None,
            Self::Assign(_, id) | Self::Write(id) | Self::Call(id) => Some(id),
            Self::If(condition, ..) | Self::While(condition, _) => Some(condition),
        }
    }
}

impl<'input> Index<ExpressionId> for Tree<'input> {
    type Output = Expression<'input>;

    fn index(&self, id: ExpressionId) -> &Self::Output {
        &self.expressions[id.0 as usize].0
    }
}

impl<'input> Index<BlockId> for Tree<'input> {
    type Output = [Statement<'input>];

    fn index(&self, id: BlockId) -> &Self::Output {
        &self.blocks[id.0 as usize]
    }
}
