//! Runs the program on standard input, such as `let x = 2; print x * (3 + 4);`.

use std::collections::HashMap;
use std::process::ExitCode;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/parser_y.rs"));
}
mod scanner {
    include!(concat!(env!("OUT_DIR"), "/scanner_l.rs"));
}

pub enum Statement<'a> {
    Let(&'a str, Expr<'a>),
    Print(Expr<'a>),
}

pub enum Expr<'a> {
    Number(f64),
    Name(&'a str, scanner::Position),
    Binary(Box<Self>, char, Box<Self>),
}

impl Expr<'_> {
    fn binary(left: Self, operator: char, right: Self) -> Self {
        Self::Binary(Box::new(left), operator, Box::new(right))
    }

    fn value(&self, variables: &HashMap<&str, f64>) -> Result<f64, String> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Name(name, at) => {
                let value = variables.get(name).copied();
                value.ok_or_else(|| format!("{at}: error: `{name}` has no value"))
            }
            Self::Binary(left, operator, right) => {
                let (left, right) = (left.value(variables)?, right.value(variables)?);
                Ok(match operator {
                    '+' => left + right,
                    '-' => left - right,
                    '*' => left * right,
                    _ => left / right,
                })
            }
        }
    }
}

/// Gives what the program prints, or its errors. The parser repairs each, and so finds them all.
fn run(file: &str, text: &str) -> Result<Vec<f64>, String> {
    let (tokens, mut errors) = (scanner::Scanner::new(text), Vec::new());
    let program = parser::parse_with(tokens, |error| errors.push(error.render(file, text)));
    let Some(program) = program.filter(|_| errors.is_empty()) else {
        return Err(errors.join("\n"));
    };
    let (mut variables, mut printed) = (HashMap::new(), Vec::new());
    let in_file = |error| format!("{file}:{error}");
    for statement in program {
        match statement {
            Statement::Let(name, expr) => {
                variables.insert(name, expr.value(&variables).map_err(in_file)?);
            }
            Statement::Print(expr) => printed.push(expr.value(&variables).map_err(in_file)?),
        }
    }
    Ok(printed)
}

fn main() -> ExitCode {
    let text = std::io::read_to_string(std::io::stdin()).map_err(|error| error.to_string());
    match text.and_then(|text| run("<stdin>", &text)) {
        Ok(printed) => printed.iter().for_each(|value| println!("{value}")),
        Err(errors) => {
            eprintln!("{errors}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::run;

    #[test]
    fn a_program_prints_its_values() {
        let printed = run("test", "let x = 2; print x * (3 + 4); print 9 - 4 / x;");
        assert_eq!(printed, Ok(vec![14.0, 7.0]));
    }

    #[test]
    fn every_syntax_error_is_found() {
        let errors = run("test", "let x = 2\nprint x;\nprint (x + 1;").unwrap_err();
        assert!(errors.contains("test:1:10: error: missing `;`"), "{errors}");
        assert!(errors.contains("test:3:13: error: missing `)`"), "{errors}");
    }

    #[test]
    fn a_name_knows_its_place() {
        let error = run("test", "\nprint 1 + y;").unwrap_err();
        assert_eq!(error, "test:2:11: error: `y` has no value");
    }
}
