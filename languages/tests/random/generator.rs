//! Makes random programs that compile. Few names are used, so that they often hide each other.

use fastrand::Rng;

use super::tree::{Block, Designator, Dialect, Expression, Routine, Statement};

/// A global variable that every call and every round of a `while` counts down.
const FUEL: &str = "fuel";
const NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const RELATIONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];

#[derive(Clone)]
enum Kind {
    Constant,
    Variable(Vec<(i64, i64)>),
    Routine { parameters: usize, is_function: bool },
}

pub struct Generator {
    rng: Rng,
    dialect: Dialect,
    /// Later declarations hide earlier ones.
    visible: Vec<(String, Kind)>,
    /// The functions being generated, whose names are variables too.
    results: Vec<String>,
    routines: usize,
    loops: usize,
}

impl Generator {
    pub fn program(seed: u64, dialect: Dialect) -> Block {
        let (rng, visible, results) = (Rng::with_seed(seed), Vec::new(), Vec::new());
        let mut generator = Self { rng, dialect, visible, results, routines: 0, loops: 0 };
        let mut program = generator.block(&[], if dialect == Dialect::Lecture { 0 } else { 3 });
        program.variables.push((FUEL.to_owned(), Vec::new()));
        program.body.insert(0, Statement::Assign(scalar(FUEL), Expression::Number(40)));
        program.body.push(Statement::Write(Expression::Value(scalar(FUEL))));
        program
    }

    fn block(&mut self, parameters: &[String], depth: usize) -> Block {
        let outer = self.visible.len();
        let mut block = Block::default();
        let mut names = NAMES.map(str::to_owned);
        self.rng.shuffle(&mut names);
        self.visible.extend(parameters.iter().map(|name| (name.clone(), Kind::Variable(vec![]))));
        let fresh = names.into_iter().filter(|name| !parameters.contains(name));
        for (index, name) in fresh.take(self.rng.usize(1..5)).enumerate() {
            // The first is a plain variable, so that there always is one.
            let choice = if index == 0 { 0 } else { self.rng.u8(..4) };
            if choice == 1 {
                block.constants.push((name.clone(), self.rng.i64(0..9)));
                self.visible.push((name, Kind::Constant));
                continue;
            }
            let rank = if choice > 1 && self.is_mila() { choice - 1 } else { 0 };
            let bounds: Vec<_> = (0..rank).map(|_| (self.rng.i64(-3..=0), 3)).collect();
            block.variables.push((name.clone(), bounds.clone()));
            self.visible.push((name, Kind::Variable(bounds)));
        }
        for _ in 0..self.rng.usize(0..=depth) {
            block.routines.push(self.routine(depth - 1));
        }
        block.body = self.statements(3);
        block.body.extend(self.statements(1));
        self.visible.truncate(outer);
        block
    }

    fn routine(&mut self, depth: usize) -> Routine {
        self.routines += 1;
        let name = format!("r{}", self.routines);
        let count = if self.is_mila() { self.rng.usize(..6) } else { 0 };
        let parameters: Vec<_> = NAMES[..count].iter().map(|&name| name.to_owned()).collect();
        let is_function = self.is_mila() && self.rng.bool();
        self.visible.push((name.clone(), Kind::Routine { parameters: count, is_function }));
        let outer = self.results.len();
        self.results.extend(is_function.then(|| name.clone()));
        let mut block = self.block(&parameters, depth);
        self.results.truncate(outer);
        let (test, body) = fuelled(0, std::mem::take(&mut block.body));
        block.body = vec![Statement::If(test, body, None)];
        Routine { name, parameters, is_function, block }
    }

    fn statements(&mut self, depth: usize) -> Vec<Statement> {
        (0..self.rng.usize(1..4)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let is_pl0 = self.dialect == Dialect::Pl0;
        match self.rng.u8(..20) {
            0..3 if depth > 0 => {
                let otherwise = self.rng.bool().then(|| self.statements(depth - 1));
                Statement::If(self.condition(), self.statements(depth - 1), otherwise)
            }
            3 if depth > 0 => {
                let (test, body) = fuelled(self.rng.i64(10..40), self.loop_body(depth));
                Statement::While(test, body)
            }
            4 if depth > 0 && !is_pl0 => Statement::For {
                counter: self
                    .choose(|kind| matches!(kind, Kind::Variable(b) if b.is_empty()))
                    .unwrap()
                    .0,
                first: self.small(),
                last: self.small(),
                step: if self.rng.bool() { 1 } else { -1 },
                body: self.loop_body(depth),
            },
            5 if self.loops > 0 && !is_pl0 => Statement::Break,
            6 if self.loops > 0 && !is_pl0 => Statement::Continue,
            7 if depth < 2 && !is_pl0 && self.rng.bool() => Statement::Exit,
            8 if !is_pl0 => Statement::Increase(self.variable(1), self.expression(1)),
            9 => Statement::Read(self.variable(1)),
            10..14 if let Some((name, arguments)) = self.call(false, 2) => {
                Statement::Call(name, arguments)
            }
            10..17 => Statement::Write(self.expression(3)),
            _ => Statement::Assign(self.variable(2), self.expression(3)),
        }
    }

    fn loop_body(&mut self, depth: usize) -> Vec<Statement> {
        self.loops += 1;
        let body = self.statements(depth - 1);
        self.loops -= 1;
        body
    }

    fn condition(&mut self) -> Expression {
        match (self.rng.u8(..4), self.dialect) {
            (0, Dialect::Pl0) => Expression::Unary("odd", Box::new(self.expression(2))),
            (0, _) => self.expression(2),
            _ => binary(self.expression(2), self.pick(&RELATIONS), self.expression(1)),
        }
    }

    fn expression(&mut self, depth: usize) -> Expression {
        let is_pl0 = self.dialect == Dialect::Pl0;
        let Some(below) = depth.checked_sub(1) else {
            return match self.rng.u8(..100) {
                0 => Expression::Number(self.rng.i64(0..) >> self.rng.u8(..40)),
                1..10
                    if let Some((name, _)) = self.choose(|kind| matches!(kind, Kind::Constant)) =>
                {
                    Expression::Value(scalar(&name))
                }
                1..40 => Expression::Number(self.rng.i64(0..10)),
                _ => Expression::Value(self.variable(0)),
            };
        };
        match self.rng.u8(..16) {
            0..5 => {
                binary(self.expression(below), self.pick(&["+", "-", "*"]), self.expression(below))
            }
            5 | 6 => {
                let operator = self.pick(if is_pl0 { &["/", "%"] } else { &["/", "div", "mod"] });
                let divisor = match self.rng.u8(..12) {
                    0 => self.expression(below),
                    _ => Expression::Number(self.rng.i64(1..10)),
                };
                binary(self.expression(below), operator, divisor)
            }
            7 => Expression::Unary("-", Box::new(self.expression(below))),
            8 if !is_pl0 => Expression::Unary("not", Box::new(self.expression(below))),
            9 if !is_pl0 => {
                let operator = self.pick(&[&RELATIONS[..], &["and", "or", "xor"]].concat());
                binary(self.expression(below), operator, self.expression(below))
            }
            10..12 if let Some((name, arguments)) = self.call(true, below) => {
                Expression::Call(name, arguments)
            }
            12 | 13 => Expression::Value(self.variable(below)),
            _ => self.expression(0),
        }
    }

    fn small(&mut self) -> Expression {
        binary(self.expression(1), "mod", Expression::Number(4))
    }

    fn call(&mut self, needs_value: bool, depth: usize) -> Option<(String, Vec<Expression>)> {
        let fits = |kind: &Kind| matches!(*kind, Kind::Routine { is_function, .. } if is_function || !needs_value);
        let (name, Kind::Routine { parameters, .. }) = self.choose(fits)? else { unreachable!() };
        Some((name, (0..parameters).map(|_| self.expression(depth)).collect()))
    }

    fn variable(&mut self, depth: usize) -> Designator {
        if self.rng.u8(..4) == 0
            && let Some(result) = self.rng.choice(&self.results)
        {
            return scalar(result);
        }
        let fits = |kind: &Kind| matches!(kind, Kind::Variable(b) if b.is_empty() || depth > 0);
        let Some((name, Kind::Variable(bounds))) = self.choose(fits) else { unreachable!() };
        let index = |_| match self.rng.u8(..3) {
            0 => binary(self.expression(depth - 1), "and", Expression::Number(3)),
            1 if self.rng.u8(..4) == 0 => self.expression(depth - 1),
            _ => Expression::Number(self.rng.i64(0..=3)),
        };
        Designator(name, bounds.iter().map(index).collect())
    }

    fn choose(&mut self, fits: impl Fn(&Kind) -> bool) -> Option<(String, Kind)> {
        let is_hidden =
            |at: usize| self.visible[at + 1..].iter().any(|later| later.0 == self.visible[at].0);
        let fitting: Vec<_> = (0..self.visible.len())
            .filter(|&at| fits(&self.visible[at].1) && !is_hidden(at))
            .collect();
        self.rng.choice(fitting).map(|at| self.visible[at].clone())
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn is_mila(&self) -> bool {
        self.dialect == Dialect::Mila
    }
}

/// A test that the fuel is above `reserve`, and a `body` that first uses some up.
fn fuelled(reserve: i64, mut body: Vec<Statement>) -> (Expression, Vec<Statement>) {
    let fuel = || Expression::Value(scalar(FUEL));
    body.insert(0, Statement::Assign(scalar(FUEL), binary(fuel(), "-", Expression::Number(1))));
    (binary(fuel(), ">", Expression::Number(reserve)), body)
}

fn scalar(name: &str) -> Designator {
    Designator(name.to_owned(), Vec::new())
}

fn binary(left: Expression, operator: &'static str, right: Expression) -> Expression {
    Expression::Binary(Box::new(left), operator, Box::new(right))
}
