//! The syntax tree. Names borrow from the text.

pub use crate::scanner::Position;

pub type Span = std::ops::Range<Position>;
pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Debug, PartialEq)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum StatementKind<'a> {
    Assign(Vec<Expr<'a>>, Vec<Expr<'a>>),
    Call(Expr<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Expr<'a>, Block<'a>),
    Repeat(Block<'a>, Expr<'a>),
    /// The branches of `if` and of each `elseif`, and that of `else`.
    If(Vec<(Expr<'a>, Block<'a>)>, Option<Block<'a>>),
    NumericFor {
        name: Name<'a>,
        range: Box<Steps<'a>>,
        body: Block<'a>,
    },
    GenericFor {
        names: Vec<Name<'a>>,
        values: Vec<Expr<'a>>,
        body: Block<'a>,
    },
    /// `function a.b:c() … end` has the path `a`, `b` and the method `c`.
    Function {
        path: Vec<Name<'a>>,
        method: Option<Name<'a>>,
        function: Function<'a>,
    },
    LocalFunction(Name<'a>, Function<'a>),
    Local(Vec<(Name<'a>, Option<Attribute>)>, Vec<Expr<'a>>),
    Return(Vec<Expr<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Steps<'a> {
    pub from: Expr<'a>,
    pub to: Expr<'a>,
    pub step: Option<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum ExprKind<'a> {
    Nil,
    Bool(bool),
    Varargs,
    Number(Number),
    /// Escapes can give any bytes.
    String(Vec<u8>),
    Name(&'a str),
    Function(Function<'a>),
    Table(Vec<Field<'a>>),
    /// It keeps only the first value of a call, so it is not the same as what it holds.
    Parenthesized(Box<Expr<'a>>),
    Index(Box<Expr<'a>>, Box<Expr<'a>>),
    Member(Box<Expr<'a>>, Name<'a>),
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
    MethodCall(Box<Expr<'a>>, Name<'a>, Vec<Expr<'a>>),
    Unary(Unary, Box<Expr<'a>>),
    Binary(Box<Expr<'a>>, Binary, Box<Expr<'a>>),
}

impl<'a> ExprKind<'a> {
    pub fn at(self, span: Span) -> Expr<'a> {
        Expr { kind: self, span }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Expr<'a>, Expr<'a>),
    Named(Name<'a>, Expr<'a>),
    Positional(Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Not,
    Length,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
