//! Statements and expressions in the intermediate languages of a compiler.
//!
//! The syntax tree gives prefix and postfix code; postfix gives stack code and three-address code;
//! that gives quads, triples and code for a machine with one accumulator.

mod accumulator;
mod evaluate;
mod intermediate;
mod operator;
mod phases;
mod postfix;
mod syntax;
mod three_address;

pub use evaluate::evaluate;
pub use intermediate::Numbered;
pub use operator::Operator;
pub use phases::phases;
pub use syntax::Program;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// Operators after their operands
    Postfix,
    /// Operators before their operands
    Prefix,
    /// Operator, two operands and the result's place
    Quads,
    /// Operator and two operands; a result is known by its triple's number
    Triples,
    /// Code for a stack machine: TA, TC, DR, ST, PLUS, IFJ and so on
    Stack,
    /// Code for a machine with one register: LOAD, STORE, ADD and so on
    Accumulator,
}

/// What accumulator code is generated from.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Basis {
    Triples,
    Quads,
}

/// Intermediate results are kept at this address and those after it.
pub const FIRST_TEMPORARY: usize = 100;

pub fn translate(program: &Program, form: Form, basis: Basis) -> Vec<String> {
    let postfix = postfix::generate(program);
    let code = || program.code.clone().unwrap_or_else(|| three_address::generate(&postfix));
    match (form, basis) {
        (Form::Prefix, _) => program.prefix(),
        (Form::Postfix, _) => postfix::notation(&postfix),
        (Form::Stack, _) => postfix::stack_code(&postfix),
        (Form::Quads, _) => three_address::quads(&code()),
        (Form::Triples, _) => three_address::triples(&code()),
        (Form::Accumulator, Basis::Triples) => accumulator::from_triples(&code()),
        (Form::Accumulator, Basis::Quads) => accumulator::from_quads(&code()),
    }
}

/// Instructions whose jumps are patched when all their targets are known.
#[derive(Default)]
struct Listing {
    /// Each instruction's text, with the label that it jumps to.
    lines: Vec<(String, Option<usize>)>,
    /// The number of the instruction at each label.
    places: std::collections::HashMap<usize, usize>,
}

impl Listing {
    fn add(&mut self, text: impl Into<String>) {
        self.lines.push((text.into(), None));
    }

    fn add_jump(&mut self, text: &str, label: usize) {
        self.lines.push((text.to_owned(), Some(label)));
    }

    fn place(&mut self, label: usize) {
        self.places.insert(label, self.lines.len() + 1);
    }

    /// The instructions are numbered only if some jump needs that.
    fn finish(self) -> Vec<String> {
        let has_jumps = self.lines.iter().any(|(_, label)| label.is_some());
        let patched = self.lines.into_iter().map(|(text, label)| match label {
            Some(label) => format!("{text} {}", self.places[&label]),
            None => text,
        });
        if has_jumps { numbered(patched) } else { patched.collect() }
    }
}

fn numbered(lines: impl Iterator<Item = String>) -> Vec<String> {
    lines.zip(1..).map(|(line, number): (_, usize)| format!("({number}) {line}")).collect()
}

#[cfg(test)]
mod tests;
