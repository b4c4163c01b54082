//! Runs a tree by walking it. It shares nothing with the compilers and the machines.

use std::collections::HashMap;

use super::tree::{Block, Designator, Expression, Routine, Statement};

/// A `for` whose body resets its counter never ends.
const MAX_STATEMENTS: usize = 5000;

enum Escape {
    Break,
    Continue,
    Exit,
    /// Words that the error's message must have.
    Fault(&'static str),
    Endless,
}

/// One activation of a block.
struct Frame<'tree> {
    block: &'tree Block,
    routine: Option<&'tree Routine>,
    parent: usize,
}

/// A frame, a name and its indices.
type Location = (usize, String, Vec<i64>);

struct Oracle<'tree> {
    frames: Vec<Frame<'tree>>,
    memory: HashMap<Location, i64>,
    input: std::slice::Iter<'tree, i64>,
    output: String,
    statements: usize,
}

/// The output and the fault, if the program ends.
pub fn run(program: &Block, input: &[i64]) -> Option<(String, Option<&'static str>)> {
    let frames = vec![Frame { block: program, routine: None, parent: 0 }];
    let (memory, output, statements) = Default::default();
    let mut oracle = Oracle { frames, memory, input: input.iter(), output, statements };
    match oracle.execute(&program.body, 0) {
        Err(Escape::Endless) => None,
        Err(Escape::Fault(fault)) => Some((oracle.output, Some(fault))),
        _ => Some((oracle.output, None)),
    }
}

impl<'tree> Oracle<'tree> {
    fn execute(&mut self, statements: &[Statement], frame: usize) -> Result<(), Escape> {
        statements.iter().try_for_each(|statement| self.statement(statement, frame))
    }

    fn statement(&mut self, statement: &Statement, frame: usize) -> Result<(), Escape> {
        self.statements += 1;
        match statement {
            _ if self.statements > MAX_STATEMENTS => return Err(Escape::Endless),
            Statement::Assign(target, value) => {
                let (target, value) = (self.locate(target, frame)?, self.evaluate(value, frame)?);
                self.memory.insert(target, value);
            }
            Statement::Increase(target, by) => {
                let target = self.locate(target, frame)?;
                let sum = operate(self.get(&target), "+", self.evaluate(by, frame)?)?;
                self.memory.insert(target, sum);
            }
            Statement::Read(target) => {
                let target = self.locate(target, frame)?;
                self.memory.insert(target, *self.input.next().ok_or(Escape::Fault("exhausted"))?);
            }
            Statement::Write(value) => {
                let value = self.evaluate(value, frame)?;
                self.output += &format!("{value}\n");
            }
            Statement::Call(name, arguments) => _ = self.call(name, arguments, frame)?,
            Statement::If(test, then, otherwise) => match self.evaluate(test, frame)? {
                0 => self.execute(otherwise.as_deref().unwrap_or_default(), frame)?,
                _ => self.execute(then, frame)?,
            },
            Statement::While(test, body) => {
                while self.evaluate(test, frame)? != 0 && self.round(body, frame)? {}
            }
            Statement::For { counter, first, last, step, body } => {
                let counter = self.locate(&Designator(counter.clone(), Vec::new()), frame)?;
                let (first, last) = (self.evaluate(first, frame)?, self.evaluate(last, frame)?);
                self.memory.insert(counter.clone(), first);
                let remaining =
                    |value: i64| (i128::from(last) - i128::from(value)) * i128::from(*step);
                while remaining(first) >= 0
                    && self.round(body, frame)?
                    && remaining(self.get(&counter)) > 0
                {
                    self.memory.insert(counter.clone(), self.get(&counter) + step);
                }
            }
            Statement::Break => return Err(Escape::Break),
            Statement::Continue => return Err(Escape::Continue),
            Statement::Exit => return Err(Escape::Exit),
        }
        Ok(())
    }

    /// Whether the loop goes on.
    fn round(&mut self, body: &[Statement], frame: usize) -> Result<bool, Escape> {
        match self.execute(body, frame) {
            Ok(()) | Err(Escape::Continue) => Ok(true),
            Err(Escape::Break) => Ok(false),
            Err(other) => Err(other),
        }
    }

    fn evaluate(&mut self, expression: &Expression, frame: usize) -> Result<i64, Escape> {
        match expression {
            Expression::Number(value) => Ok(*value),
            Expression::Value(variable) => self.locate(variable, frame).map(|at| self.get(&at)),
            Expression::Call(name, arguments) => self.call(name, arguments, frame),
            Expression::Unary(operator, value) => match (*operator, self.evaluate(value, frame)?) {
                ("-", value) => operate(0, "-", value),
                ("not", value) => operate(0, "=", value),
                (_, value) => Ok(value.rem_euclid(2)),
            },
            Expression::Binary(left, operator, right) => {
                operate(self.evaluate(left, frame)?, operator, self.evaluate(right, frame)?)
            }
        }
    }

    fn call(&mut self, name: &str, arguments: &[Expression], frame: usize) -> Result<i64, Escape> {
        let values: Result<Vec<_>, _> =
            arguments.iter().map(|each| self.evaluate(each, frame)).collect();
        let mut parent = frame;
        let routine: &'tree Routine = loop {
            match self.frames[parent].block.routines.iter().find(|routine| routine.name == name) {
                Some(routine) => break routine,
                None => parent = self.frames[parent].parent,
            }
        };
        let callee = self.frames.len();
        self.frames.push(Frame { block: &routine.block, routine: Some(routine), parent });
        for (parameter, value) in routine.parameters.iter().zip(values?) {
            self.memory.insert((callee, parameter.clone(), Vec::new()), value);
        }
        match self.execute(&routine.block.body, callee) {
            Ok(()) | Err(Escape::Exit) => Ok(self.get(&(callee, name.to_owned(), Vec::new()))),
            Err(other) => Err(other),
        }
    }

    fn locate(
        &mut self,
        Designator(name, indices): &Designator,
        frame: usize,
    ) -> Result<Location, Escape> {
        let mut owner = frame;
        let bounds: &[(i64, i64)] = loop {
            let Frame { block, routine, parent } = self.frames[owner];
            if let Some((_, bounds)) = block.variables.iter().find(|(known, _)| known == name) {
                break bounds;
            }
            if block.constants.iter().any(|(known, _)| known == name)
                || routine.is_some_and(|own| own.name == *name || own.parameters.contains(name))
            {
                break &[];
            }
            owner = parent;
        };
        let index = |(index, &(low, high))| match self.evaluate(index, frame)? {
            index if low <= index && index <= high => Ok(index),
            _ => Err(Escape::Fault("out of bounds")),
        };
        Ok((owner, name.clone(), indices.iter().zip(bounds).map(index).collect::<Result<_, _>>()?))
    }

    fn get(&self, location: &Location) -> i64 {
        let constants = &self.frames[location.0].block.constants;
        let constant =
            constants.iter().find(|(name, _)| *name == location.1).map(|(_, value)| value);
        *constant.or(self.memory.get(location)).unwrap_or(&0)
    }
}

fn operate(left: i64, operator: &str, right: i64) -> Result<i64, Escape> {
    let (left, right) = (i128::from(left), i128::from(right));
    let exact = match operator {
        "/" | "div" | "%" | "mod" if right == 0 => return Err(Escape::Fault("division by zero")),
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" | "div" => left / right,
        "%" | "mod" => left % right,
        "and" => left & right,
        "or" => left | right,
        "xor" => left ^ right,
        "<>" => (left != right).into(),
        relation => {
            let order = ['<', '=', '>'][(left.cmp(&right) as i8 + 1) as usize];
            relation.contains(order).into()
        }
    };
    exact.try_into().map_err(|_| Escape::Fault("overflow"))
}
