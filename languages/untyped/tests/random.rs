//! Random programs must do the same in the oracle, in both syntaxes, and at both of the machine's
//! speeds.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::oracle::{self, Expression, Function, Program, RESULT, Statement};
use super::printer::{IMPERATOR, JUGA};
use crate::imperator::Imperator;
use crate::juga::Juga;
use crate::shared::invoke;

const INPUT: &str = "4\n2.5\nword\n\n-1\n007\n3\n";
const VARIABLES: [&str; 6] = ["a", "b", "c", "d", "e", RESULT];
const TEXTS: [&str; 12] = ["", "a", "ab", "ž\"\\", "-", "0", "0,0", "3", "03", "1.5", "-2,5", "1,"];
const COMPARISONS: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];

#[test]
fn random_programs_agree_with_the_oracle() {
    let mut endings = BTreeMap::new();
    for seed in 0..1200 {
        let is_juga = seed % 2 == 0;
        let program = Generator::new(seed, is_juga).program();
        let (output, failure) = oracle::run(&program, INPUT);
        *endings.entry(failure).or_insert(0) += 1;
        if failure == Some(oracle::TOO_LONG) {
            continue;
        }
        let text = if is_juga { JUGA } else { IMPERATOR }.program(&program);
        let run = if is_juga { invoke::<Juga> } else { invoke::<Imperator> };
        let outcome = run(&["run"], &text, INPUT);
        let context = format!("seed {seed}\n{text}\n{}", outcome.stderr);
        assert_eq!(
            (&outcome.stdout, outcome.status),
            (&output, failure.is_some().into()),
            "{context}"
        );
        assert!(outcome.stderr.contains(failure.unwrap_or("")), "{failure:?} in {context}");
        assert_eq!(run(&["run", "--max-steps", "1000000"], &text, INPUT), outcome, "{context}");
    }
    // Many programs must reach their end, and the others meet all seven kinds of error.
    assert!(endings[&None] > 300 && endings.len() == 9, "{endings:?}");
}

struct Generator {
    random: Rng,
    has_remainder: bool,
    /// One leaf in so many is text.
    text_rarity: u32,
    /// How many parameters each function has that may be called.
    arities: Vec<usize>,
}

impl Generator {
    fn new(seed: u64, has_remainder: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let text_rarity = [4, 15, 1000][random.usize(..3)];
        Self { random, has_remainder, text_rarity, arities: Vec::new() }
    }

    fn pick<Item: Copy>(&mut self, items: &[Item]) -> Item {
        items[self.random.usize(..items.len())]
    }

    fn one_in(&mut self, many: u32) -> bool {
        self.random.u32(..many) == 0
    }

    fn program(&mut self) -> Program {
        let functions = (0..self.random.usize(..4)).map(|_| self.function()).collect();
        let mut main = Vec::new();
        for name in VARIABLES {
            if !self.one_in(25) {
                main.push(Statement::Assign(name, self.literal()));
            }
        }
        main.extend((0..3).flat_map(|_| self.block(2)));
        main.extend(VARIABLES.map(|name| Statement::Write(Expression::Variable(name))));
        Program { functions, main }
    }

    fn function(&mut self) -> Function {
        let parameters = &VARIABLES[..self.random.usize(..4)];
        let is_recursive = self.one_in(3);
        self.arities.extend(is_recursive.then_some(parameters.len()));
        let mut body = self.block(2);
        if !self.one_in(10) {
            body.push(Statement::Assign(RESULT, self.expression(2)));
        }
        self.arities.extend((!is_recursive).then_some(parameters.len()));
        Function { parameters, body }
    }

    fn block(&mut self, depth: usize) -> Vec<Statement> {
        (0..self.random.usize(..4)).flat_map(|_| self.statements(depth)).collect()
    }

    fn statements(&mut self, depth: usize) -> Vec<Statement> {
        vec![match self.random.u32(..if depth == 0 { 11 } else { 16 }) {
            0 => Statement::Read(self.pick(&VARIABLES)),
            1 if !self.arities.is_empty() => {
                let (function, arguments) = self.call(1);
                Statement::Call(function, arguments)
            }
            1..5 => Statement::Write(self.expression(3)),
            5..11 => Statement::Assign(self.pick(&VARIABLES), self.expression(3)),
            11..14 => {
                let otherwise = self.one_in(2).then(|| self.block(depth - 1));
                Statement::If(self.expression(2), self.block(depth - 1), otherwise)
            }
            _ => return self.counting_loop(depth),
        }]
    }

    fn counting_loop(&mut self, depth: usize) -> Vec<Statement> {
        let counter = ["i", "j"][depth - 1];
        let count = |operator, right| binary(Expression::Variable(counter), operator, right);
        let (step, comparisons) = self.pick(&[("+", ["<", "<="]), ("-", [">", ">="])]);
        let mut condition = count(self.pick(&comparisons), self.leaf());
        if self.one_in(3) {
            condition = binary(condition, "&", self.expression(1));
        }
        let mut body = self.block(depth - 1);
        body.push(Statement::Assign(counter, count(step, Expression::Number(1.0))));
        vec![Statement::Assign(counter, self.literal()), Statement::While(condition, body)]
    }

    fn expression(&mut self, depth: usize) -> Expression {
        let operator = match self.random.u32(..if depth == 0 { 1 } else { 20 }) {
            0..5 => return self.leaf(),
            5 => return Expression::Not(self.expression(depth - 1).into()),
            6..8 if !self.arities.is_empty() => {
                let (function, arguments) = self.call(depth - 1);
                return Expression::Call(function, arguments);
            }
            6..12 => "+",
            12..15 => self.pick(&["-", "*"]),
            15 if self.has_remainder => self.pick(&["/", "^", "%", "%"]),
            15 => self.pick(&["/", "^"]),
            16 => self.pick(&["&", "|"]),
            _ => self.pick(&COMPARISONS),
        };
        binary(self.expression(depth - 1), operator, self.expression(depth - 1))
    }

    fn call(&mut self, depth: usize) -> (usize, Vec<Expression>) {
        let function = self.random.usize(..self.arities.len());
        (function, (0..self.arities[function]).map(|_| self.expression(depth)).collect())
    }

    fn leaf(&mut self) -> Expression {
        if self.one_in(2) { self.literal() } else { Expression::Variable(self.pick(&VARIABLES)) }
    }

    fn literal(&mut self) -> Expression {
        if self.one_in(self.text_rarity) {
            return Expression::Text(self.pick(&TEXTS));
        }
        let scale = if self.one_in(100) { 1e200 } else { self.pick(&[1.0, 1.0, 1.0, 0.25]) };
        Expression::Number(f64::from(self.random.i32(-3..9)) * scale)
    }
}

fn binary(left: Expression, operator: &'static str, right: Expression) -> Expression {
    Expression::Binary(left.into(), operator, right.into())
}
