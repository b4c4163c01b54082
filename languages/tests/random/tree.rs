//! Programs as trees. PL/0 uses a part of what Mila does.

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Pl0,
    /// Mila without routines and arrays, which compiles to flat code.
    Lecture,
    Mila,
}

#[derive(Default)]
pub struct Block {
    pub constants: Vec<(String, i64)>,
    /// With the bounds of each dimension.
    pub variables: Vec<(String, Vec<(i64, i64)>)>,
    pub routines: Vec<Routine>,
    pub body: Vec<Statement>,
}

pub struct Routine {
    pub name: String,
    pub parameters: Vec<String>,
    pub is_function: bool,
    pub block: Block,
}

/// A name and its indices.
pub struct Designator(pub String, pub Vec<Expression>);

pub enum Statement {
    Assign(Designator, Expression),
    Increase(Designator, Expression),
    Read(Designator),
    Write(Expression),
    Call(String, Vec<Expression>),
    If(Expression, Vec<Statement>, Option<Vec<Statement>>),
    While(Expression, Vec<Statement>),
    For { counter: String, first: Expression, last: Expression, step: i64, body: Vec<Statement> },
    Break,
    Continue,
    Exit,
}

/// Operators are kept in their spelling.
pub enum Expression {
    Number(i64),
    Value(Designator),
    Call(String, Vec<Expression>),
    Unary(&'static str, Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
}
