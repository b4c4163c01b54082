//! The languages' meaning, written as plainly as possible. It shares no code with the product.

use std::collections::HashMap;

#[derive(Clone, Debug)]
pub enum Expression {
    Number(f64),
    Text(&'static str),
    Variable(&'static str),
    Not(Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
    Call(usize, Vec<Expression>),
}

#[derive(Debug)]
pub enum Statement {
    Assign(&'static str, Expression),
    Read(&'static str),
    Write(Expression),
    Call(usize, Vec<Expression>),
    If(Expression, Vec<Statement>, Option<Vec<Statement>>),
    While(Expression, Vec<Statement>),
}

pub struct Function {
    pub parameters: &'static [&'static str],
    pub body: Vec<Statement>,
}

pub struct Program {
    pub functions: Vec<Function>,
    pub main: Vec<Statement>,
}

/// The name that stands for `?REVERSIO?` and `$RETURN`.
pub const RESULT: &str = "result";

/// Words of the error that a run ends with.
pub type Failure = &'static str;

/// The oracle gave up on a program that runs too long.
pub const TOO_LONG: Failure = "too long";

/// The output, and the error if there is one.
pub fn run(program: &Program, input: &str) -> (String, Option<Failure>) {
    let scopes = vec![HashMap::new()];
    let mut oracle =
        Oracle { program, scopes, input: input.lines(), output: String::new(), fuel: 5000 };
    let failure = oracle.block(&program.main).err();
    (oracle.output, failure)
}

#[derive(Clone)]
enum Value {
    Number(f64),
    Text(String),
}

impl Value {
    fn number(&self) -> Option<f64> {
        let text = match self {
            Self::Number(number) => return Some(*number),
            Self::Text(text) => text.replace(',', "."),
        };
        let is_digits = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_digit());
        let is_plain = text.strip_prefix(['+', '-']).unwrap_or(&text).splitn(2, '.').all(is_digits);
        text.parse().ok().filter(|number: &f64| is_plain && number.is_finite())
    }

    fn text(&self) -> String {
        match self {
            Self::Number(number) => (number + 0.0).to_string().replace('.', ","),
            Self::Text(text) => text.clone(),
        }
    }

    fn is_true(&self) -> bool {
        self.number() != Some(0.0) && !self.text().is_empty()
    }
}

struct Oracle<'run> {
    program: &'run Program,
    /// The globals, and then the locals of each call.
    scopes: Vec<HashMap<&'static str, Value>>,
    input: std::str::Lines<'run>,
    output: String,
    fuel: usize,
}

impl Oracle<'_> {
    fn block(&mut self, statements: &[Statement]) -> Result<(), Failure> {
        statements.iter().try_for_each(|statement| self.statement(statement))
    }

    fn statement(&mut self, statement: &Statement) -> Result<(), Failure> {
        match statement {
            Statement::Assign(name, value) => {
                let value = self.evaluate(value)?;
                self.scopes.last_mut().unwrap().insert(name, value);
            }
            Statement::Read(name) => {
                let line = self.input.next().ok_or("input is exhausted")?;
                self.scopes.last_mut().unwrap().insert(name, Value::Text(line.into()));
            }
            Statement::Write(value) => {
                let value = self.evaluate(value)?;
                self.output += &value.text();
            }
            Statement::Call(function, arguments) => _ = self.call(*function, arguments)?,
            Statement::If(condition, then, otherwise) => {
                let is_true = self.evaluate(condition)?.is_true();
                self.block(if is_true { then } else { otherwise.as_deref().unwrap_or(&[]) })?;
            }
            Statement::While(condition, body) => {
                while self.evaluate(condition)?.is_true() {
                    self.block(body)?;
                }
            }
        }
        Ok(())
    }

    fn call(
        &mut self,
        function: usize,
        arguments: &[Expression],
    ) -> Result<Option<Value>, Failure> {
        let Function { parameters, body } = &self.program.functions[function];
        let mut locals = HashMap::new();
        for (&name, argument) in parameters.iter().zip(arguments) {
            locals.insert(name, self.evaluate(argument)?);
        }
        if self.scopes.len() > 20 {
            return Err(TOO_LONG);
        }
        self.scopes.push(locals);
        self.block(body)?;
        Ok(self.scopes.pop().unwrap().remove(RESULT))
    }

    fn evaluate(&mut self, expression: &Expression) -> Result<Value, Failure> {
        self.fuel = self.fuel.checked_sub(1).ok_or(TOO_LONG)?;
        match expression {
            Expression::Number(number) => Ok(Value::Number(*number)),
            Expression::Text(text) => Ok(Value::Text(text.to_string())),
            Expression::Variable(name) => {
                let local = self.scopes.last().unwrap().get(name);
                local.or(self.scopes[0].get(name)).cloned().ok_or("was never set")
            }
            Expression::Not(operand) => {
                Ok(Value::Number((!self.evaluate(operand)?.is_true()).into()))
            }
            Expression::Binary(left, operator, right) => {
                binary(&self.evaluate(left)?, operator, &self.evaluate(right)?)
            }
            Expression::Call(function, arguments) => {
                self.call(*function, arguments)?.ok_or("has no result")
            }
        }
    }
}

fn binary(left: &Value, operator: &str, right: &Value) -> Result<Value, Failure> {
    let numbers = left.number().zip(right.number());
    let order = match numbers {
        Some((left, right)) => left.partial_cmp(&right).unwrap(),
        None => left.text().cmp(&right.text()),
    };
    let number = match (operator, numbers) {
        ("&", _) => (left.is_true() && right.is_true()).into(),
        ("|", _) => (left.is_true() || right.is_true()).into(),
        ("=", _) => order.is_eq().into(),
        ("<>", _) => order.is_ne().into(),
        ("<", _) => order.is_lt().into(),
        ("<=", _) => order.is_le().into(),
        (">", _) => order.is_gt().into(),
        (">=", _) => order.is_ge().into(),
        ("+", None) if left.text().len() > 500 || right.text().len() > 500 => return Err(TOO_LONG),
        ("+", None) => return Ok(Value::Text(left.text() + &right.text())),
        (_, None) => return Err("is not a number"),
        ("/" | "%", Some((_, 0.0))) => return Err("division by zero"),
        ("^", Some((0.0, ..0.0))) => return Err("division by zero"),
        ("+", Some((left, right))) => left + right,
        ("-", Some((left, right))) => left - right,
        ("*", Some((left, right))) => left * right,
        ("/", Some((left, right))) => left / right,
        ("%", Some((left, right))) => left % right,
        ("^", Some((left, 2.0))) => left * left,
        (_, Some((left, right))) => left.powf(right),
    };
    match number {
        _ if number.is_nan() => Err("no fractional power"),
        _ if number.is_infinite() => Err("overflow"),
        _ => Ok(Value::Number(number)),
    }
}
