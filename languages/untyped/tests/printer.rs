//! Prints the oracle's programs in either syntax, with no more parentheses than they need.

use super::oracle::{Expression, Program, RESULT, Statement};

/// Templates, in which each `_` is a gap.
pub struct Syntax {
    program: &'static str,
    function: &'static str,
    variable: &'static str,
    result: &'static str,
    call: &'static str,
    assign: &'static str,
    read: &'static str,
    write: &'static str,
    branch: &'static str,
    otherwise: &'static str,
    repeat: &'static str,
    statement_end: &'static str,
    decimal_mark: &'static str,
}

pub const IMPERATOR: Syntax = Syntax {
    program: "{\n__}",
    function: "FUNCTIO F_(_) {\n_}\n",
    variable: "?_?",
    result: "REVERSIO",
    call: "F_(_)",
    assign: "_ <- _",
    read: "LECTO(_)",
    write: "SCRIBO(_)",
    branch: "SI (_) ERGO {\n_}_ IS",
    otherwise: " CETERA {\n_}",
    repeat: "DONEC (_) {\n_}",
    statement_end: "\n",
    decimal_mark: ",",
};

pub const JUGA: Syntax = Syntax {
    program: "{\n__} EXIT",
    function: "@f_(_) {\n_}\n",
    variable: "$_",
    result: "RETURN",
    call: "#f_(_)",
    assign: "_ <: _",
    read: "READ(_)",
    write: "WRITE(_)",
    branch: "IFF (_) {\n_}_ FFI",
    otherwise: " THEN {\n_}",
    repeat: "UNTIL (_) {\n_} FINISH",
    statement_end: ";\n",
    decimal_mark: ".",
};

fn fill<const GAPS: usize>(template: &str, parts: [String; GAPS]) -> String {
    let parts = parts.into_iter().chain([String::new()]);
    template.split('_').zip(parts).map(|(fixed, part)| fixed.to_owned() + &part).collect()
}

fn level(expression: &Expression) -> u8 {
    match expression {
        Expression::Binary(_, "&" | "|", _) => 0,
        Expression::Not(_) => 1,
        Expression::Binary(_, "=" | "<>" | "<" | "<=" | ">" | ">=", _) => 2,
        Expression::Binary(_, "+" | "-", _) => 3,
        Expression::Binary(_, "*" | "/" | "%", _) => 4,
        Expression::Binary(..) => 5,
        _ => 6,
    }
}

impl Syntax {
    pub fn program(&self, program: &Program) -> String {
        let functions = program.functions.iter().enumerate().map(|(number, function)| {
            let names: Vec<_> =
                function.parameters.iter().map(|name| self.variable(name)).collect();
            fill(self.function, [number.to_string(), names.join("; "), self.block(&function.body)])
        });
        fill(self.program, [functions.collect(), self.block(&program.main)])
    }

    fn block(&self, statements: &[Statement]) -> String {
        statements.iter().map(|statement| self.statement(statement) + self.statement_end).collect()
    }

    fn statement(&self, statement: &Statement) -> String {
        let whole = |expression| self.expression(expression, 0);
        match statement {
            Statement::Assign(name, value) => {
                fill(self.assign, [self.variable(name), whole(value)])
            }
            Statement::Read(name) => fill(self.read, [self.variable(name)]),
            Statement::Write(value) => fill(self.write, [whole(value)]),
            Statement::Call(function, arguments) => self.call(*function, arguments),
            Statement::If(condition, then, otherwise) => {
                let otherwise =
                    otherwise.iter().map(|block| fill(self.otherwise, [self.block(block)]));
                fill(self.branch, [whole(condition), self.block(then), otherwise.collect()])
            }
            Statement::While(condition, body) => {
                fill(self.repeat, [whole(condition), self.block(body)])
            }
        }
    }

    /// In parentheses if it binds more loosely than `least_level`.
    fn expression(&self, expression: &Expression, least_level: u8) -> String {
        let level = level(expression);
        let text = match expression {
            Expression::Number(number) => number.to_string().replace('.', self.decimal_mark),
            Expression::Text(text) => format!("{text:?}"),
            Expression::Variable(name) => self.variable(name),
            Expression::Not(operand) => format!("!{}", self.expression(operand, level + 1)),
            Expression::Binary(left, operator, right) => {
                let left = self.expression(left, if level == 2 { 3 } else { level });
                format!("{left} {operator} {}", self.expression(right, level + 1))
            }
            Expression::Call(function, arguments) => self.call(*function, arguments),
        };
        if level < least_level { format!("({text})") } else { text }
    }

    fn call(&self, function: usize, arguments: &[Expression]) -> String {
        let arguments: Vec<_> =
            arguments.iter().map(|argument| self.expression(argument, 0)).collect();
        fill(self.call, [function.to_string(), arguments.join("; ")])
    }

    fn variable(&self, name: &str) -> String {
        fill(self.variable, [if name == RESULT { self.result } else { name }.to_owned()])
    }
}
