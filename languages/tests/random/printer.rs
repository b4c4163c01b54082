//! Writes a tree as source text, with only the parentheses that precedence needs.

use super::tree::{Block, Designator, Dialect, Expression, Routine, Statement};

const COMPARISON: u8 = 0;
const SUM: u8 = 1;
const TERM: u8 = 2;
const FACTOR: u8 = 3;

impl Dialect {
    pub fn program(self, program: &Block) -> String {
        match self {
            Self::Pl0 => format!("{}.", self.block(program)),
            Self::Lecture => self.block(program),
            Self::Mila => format!("program random;\n{}.", self.block(program)),
        }
    }

    fn block(self, block: &Block) -> String {
        let mut text = String::new();
        for (name, value) in &block.constants {
            text += &format!("const {name} = {value};\n");
        }
        for (name, bounds) in &block.variables {
            let arrays = bounds.iter().map(|(low, high)| format!("array [{low} .. {high}] of "));
            text += &match self {
                Self::Mila => format!("var {name}: {}integer;\n", arrays.collect::<String>()),
                _ => format!("var {name};\n"),
            };
        }
        for routine in &block.routines {
            text += &format!("{};\n{};\n", heading(routine), self.block(&routine.block));
        }
        text + &self.compound(&block.body)
    }

    fn compound(self, statements: &[Statement]) -> String {
        let statements: Vec<_> = statements.iter().map(|each| self.statement(each)).collect();
        format!("begin\n{}\nend", statements.join(";\n"))
    }

    fn statement(self, statement: &Statement) -> String {
        match statement {
            Statement::Assign(target, value) => {
                format!("{} := {}", designator(target), whole(value))
            }
            Statement::Increase(target, by) => {
                format!("inc({}, {})", designator(target), whole(by))
            }
            Statement::Read(target) => format!("read {}", designator(target)),
            Statement::Write(value) => format!("write {}", whole(value)),
            Statement::Call(name, _) if self == Self::Pl0 => format!("call {name}"),
            Statement::Call(name, arguments) => format!("{name}({})", list(arguments)),
            Statement::If(test, then, otherwise) => {
                let otherwise =
                    otherwise.as_ref().map(|body| format!(" else {}", self.compound(body)));
                format!(
                    "if {} then {}{}",
                    whole(test),
                    self.compound(then),
                    otherwise.unwrap_or_default()
                )
            }
            Statement::While(test, body) => {
                format!("while {} do {}", whole(test), self.compound(body))
            }
            Statement::For { counter, first, last, step, body } => {
                let direction = if *step > 0 { "to" } else { "downto" };
                let (first, last, body) = (whole(first), whole(last), self.compound(body));
                format!("for {counter} := {first} {direction} {last} do {body}")
            }
            Statement::Break => "break".to_owned(),
            Statement::Continue => "continue".to_owned(),
            Statement::Exit => "exit".to_owned(),
        }
    }
}

fn heading(Routine { name, parameters, is_function, .. }: &Routine) -> String {
    let parameters = match parameters.join(", ") {
        names if names.is_empty() => names,
        names => format!("({names}: integer)"),
    };
    match is_function {
        true => format!("function {name}{parameters}: integer"),
        false => format!("procedure {name}{parameters}"),
    }
}

fn designator(Designator(name, indices): &Designator) -> String {
    if indices.is_empty() { name.clone() } else { format!("{name}[{}]", list(indices)) }
}

fn list(expressions: &[Expression]) -> String {
    expressions.iter().map(whole).collect::<Vec<_>>().join(", ")
}

fn whole(expression: &Expression) -> String {
    operand(expression, COMPARISON)
}

fn operand(expression: &Expression, needed: u8) -> String {
    let (text, precedence) = match expression {
        Expression::Number(value) => (value.to_string(), FACTOR),
        Expression::Value(variable) => (designator(variable), FACTOR),
        Expression::Call(name, arguments) => (format!("{name}({})", list(arguments)), FACTOR),
        Expression::Unary("-", value) => (format!("-{}", operand(value, TERM)), SUM),
        Expression::Unary("not", value) => (format!("not {}", operand(value, FACTOR)), FACTOR),
        Expression::Unary(operator, value) => (format!("{operator} {}", whole(value)), COMPARISON),
        Expression::Binary(left, operator, right) => {
            let precedence = match *operator {
                "*" | "/" | "%" | "div" | "mod" | "and" => TERM,
                "+" | "-" | "or" | "xor" => SUM,
                _ => COMPARISON,
            };
            let (left, right) = (operand(left, precedence), operand(right, precedence + 1));
            (format!("{left} {operator} {right}"), precedence)
        }
    };
    if precedence < needed { format!("({text})") } else { text }
}
