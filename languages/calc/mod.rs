//! The calculator. It has no machine: the grammar's actions evaluate.
//!
//! `calc.l` and `calc.y` are the one for real numbers, `integer.l` and `integer.y` a minimal one.

mod reals;

mod scanner {
    include!(concat!(env!("OUT_DIR"), "/calc_l.rs"));
}
mod parser {
    include!(concat!(env!("OUT_DIR"), "/calc_y.rs"));
}
mod integer_scanner {
    include!(concat!(env!("OUT_DIR"), "/integer_l.rs"));
}
mod integer_parser {
    include!(concat!(env!("OUT_DIR"), "/integer_y.rs"));
}

use std::ops::Range;

use ryacc_spec::{Diagnostic, Diagnostics, Source};

use crate::shared::{self, parse_error};
use reals::Variables;

macro_rules! explain {
    ($line:expr, $error:expr) => {
        parse_error!($line, $error, syntax_error($error.span(), $error.found(), $error.expected()))
    };
}

pub enum Calculator {
    Real(Variables),
    Integer,
}

impl Calculator {
    pub fn new(is_integer: bool) -> Self {
        if is_integer { Self::Integer } else { Self::Real(Variables::default()) }
    }

    /// What a line prints, if anything.
    pub fn evaluate(&mut self, line: &Source, report: &mut Diagnostics) -> Option<String> {
        match self {
            Self::Real(variables) => parser::parse(scanner::Scanner::new(line.text()), variables)
                .map_err(|error| report.push(explain!(line, error)))
                .ok()?
                .map(reals::format),
            Self::Integer => integer_parser::parse(integer_scanner::Scanner::new(line.text()))
                .map_err(|error| report.push(explain!(line, error)))
                .ok()?
                .map(|value| value.to_string()),
        }
    }

    pub fn tokens(&self, source: &Source, report: &mut Diagnostics) -> String {
        let text = source.text();
        match self {
            Self::Real(_) => shared::token_table(source, scanner::Scanner::new(text), report),
            Self::Integer => {
                shared::token_table(source, integer_scanner::Scanner::new(text), report)
            }
        }
    }
}

/// The parsers get one line at a time, so the end of their input is that of the line.
fn syntax_error(span: Range<usize>, found: Option<&str>, expected: &[&str]) -> Diagnostic {
    let rename = |token| if token == "end of file" { "end of line" } else { token };
    let expected: Vec<&str> = expected.iter().copied().map(rename).collect();
    let label = match &expected[..] {
        [] => String::new(),
        [only] => format!("expected {only}"),
        [most @ .., last] => format!("expected {} or {last}", most.join(", ")),
    };
    let found = found.map_or("end of line", rename);
    Diagnostic::error(format!("syntax error, unexpected {found}")).at(span, label)
}
