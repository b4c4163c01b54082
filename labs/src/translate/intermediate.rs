//! Reads triples and quads back into three-address code.

use std::collections::{HashMap, HashSet};

use ryacc_spec::{Diagnostic, Source, Span};

use super::Operator;
use super::three_address::{Instruction, Operand};
use crate::failure::{Failure, Result};
use crate::reading::{generated, refusal};

generated!("intermediate");

const SHAPE: &str = "a triple is `(3) *, (1), b` and a quad is `*, t1, b, t2`, one a line";

#[derive(Clone, Copy, PartialEq)]
pub enum Word<'a> {
    Operand(&'a str),
    /// `(3)`: a line's number, or the result of that line.
    Reference(&'a str),
    Operator(Operator),
    Becomes(&'a str),
}

pub fn words<'a>(source: &'a Source, shape: &str) -> Result<Vec<Vec<(Word<'a>, Span)>>> {
    parser::parse(scanner::Scanner::new(source.text())).map_err(refusal!(source, shape))
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Apply(Operator),
    Assign,
    Store,
    JumpIfFalse(usize),
    Jump(usize),
    Parameter,
    Call(usize),
}

struct Line {
    operation: Operation,
    /// Names and constants. The result of triple 3 is called `(3)`.
    operands: Vec<String>,
    /// The name of its result, and that of the variable which keeps it if one must.
    result: Option<(String, String)>,
}

/// Triples or quads, with jumps that name the index of a line.
pub struct Numbered(Vec<Line>);

impl Numbered {
    /// Whether the text begins as triples and quads do, with `(1) +` or `+,`.
    pub fn is_likely(source: &Source) -> bool {
        let first = source.text().trim_start().lines().next().unwrap_or_default();
        let line = Source::new("", first);
        let tokens: Vec<_> =
            scanner::Scanner::new(line.text()).map_while(|(token, _)| token.ok()).collect();
        let is_label = |token: &&parser::Token| matches!(token, parser::Token::REFERENCE(_));
        let operation = tokens.iter().find(|token| !is_label(token));
        let is_operation = match operation {
            Some(parser::Token::OPERAND(word)) => {
                ["jif", "ju", "param", "call"].contains(&word.to_lowercase().as_str())
            }
            other => other.is_some(),
        };
        is_operation && (first.contains(',') || tokens.first().is_some_and(|it| is_label(&it)))
    }

    pub fn read(source: &Source) -> Result<Self> {
        let fail = |message: &str, span: Span| {
            Failure::at(source, Diagnostic::error(message).at(span, "").help(SHAPE))
        };
        let mut rows = words(source, SHAPE)?;
        let mut labels = Vec::new();
        for (row, place) in rows.iter_mut().zip(1..) {
            let label = if let (Word::Reference(label), true) = (row[0].0, row.len() > 1) {
                label.parse().ok()
            } else {
                None
            };
            row.drain(..usize::from(label.is_some()));
            labels.push(label.unwrap_or(place));
        }
        let are_quads = rows.iter().any(|row| row.len() == 4)
            || rows.iter().any(|row| {
                row.len() == 3 && matches!(row[0].0, Word::Operator(it) if it.is_unary())
            });
        labels.extend(labels.last().map(|last: &usize| last.saturating_add(1)));
        let places: HashMap<usize, usize> = labels.iter().copied().zip(0..).collect();

        let (mut lines, mut defined) = (Vec::new(), HashSet::new());
        for (row, label) in rows.iter().zip(&labels) {
            let span = row[0].1.to(row[row.len() - 1].1);
            let mut fields = Vec::new();
            for &(word, span) in &row[1..] {
                match word {
                    Word::Operand("_") | Word::Operator(Operator::Minus) => {}
                    Word::Operand(text) => fields.push(text.to_owned()),
                    Word::Reference(label) => fields.push(format!("({label})")),
                    _ => return Err(fail("an operand must stand here", span)),
                }
            }
            let number = |at: usize| {
                fields.get(at).and_then(|it| it.trim_matches(['(', ')']).parse::<usize>().ok())
            };
            let target = |at| {
                number(at)
                    .and_then(|it| places.get(&it).copied())
                    .ok_or_else(|| fail("this jump names no line", span))
            };
            let (operation, count) =
                match (row[0].0, source.slice(row[0].1).to_lowercase().as_str()) {
                    (Word::Operator(operator), _) => {
                        (Operation::Apply(operator), 2 - usize::from(operator.is_unary()))
                    }
                    (Word::Becomes("*="), _) => (Operation::Store, 2),
                    (Word::Becomes(_), _) => (Operation::Assign, 2),
                    (_, "jif") => (Operation::JumpIfFalse(target(1)?), 1),
                    (_, "ju") => (Operation::Jump(target(0)?), 0),
                    (_, "param") => (Operation::Parameter, 1),
                    (_, "call") => (Operation::Call(number(1).unwrap_or(0)), 1),
                    _ => return Err(fail("an operator must stand here", row[0].1)),
                };
            let has_result = matches!(operation, Operation::Apply(_) | Operation::Call(_));
            if fields.len() < count + usize::from(has_result && are_quads) {
                return Err(fail("this line has too few fields", span));
            }
            // Of `@, a, t, 0` and `@, a, 0, t`, the result is the field that is not 0.
            let place = fields[count..].iter().rfind(|it| *it != "0").filter(|_| are_quads);
            let name = place.cloned().unwrap_or(format!("({label})"));
            fields.truncate(count);
            if fields.iter().any(|it| it.starts_with('(') && !defined.contains(it)) {
                return Err(fail("this names the result of no earlier line", span));
            }
            let is_number = name.starts_with(|it: char| it == '(' || it.is_ascii_digit());
            let variable = if is_number {
                format!("t{}", name.trim_matches(['(', ')']))
            } else {
                name.clone()
            };
            defined.extend(has_result.then(|| name.clone()));
            lines.push(Line {
                operation,
                operands: fields,
                result: has_result.then_some((name, variable)),
            });
        }
        Ok(Self(lines))
    }

    /// For each line, whether its result must be kept in a variable. It need not if it has the
    /// name of a temporary, and one use at most, before anything else can have changed.
    fn kept(&self) -> Vec<bool> {
        let target = |line: &Line| match line.operation {
            Operation::Jump(target) | Operation::JumpIfFalse(target) => Some(target),
            _ => None,
        };
        let targets: HashSet<usize> = self.0.iter().filter_map(target).collect();
        let (mut kept, mut uses) = (vec![false; self.0.len()], HashMap::<&str, Vec<usize>>::new());
        // The last line up to which a result may wait.
        let mut reach = usize::MAX;
        for (index, line) in self.0.iter().enumerate().rev() {
            if let Some((name, variable)) = &line.result {
                let uses = uses.remove(name.as_str()).unwrap_or_default();
                let is_temporary = variable.ends_with(|it: char| it.is_ascii_digit());
                kept[index] = !is_temporary || uses.len() > 1 || uses.iter().any(|&it| it > reach);
            }
            line.operands.iter().for_each(|name| uses.entry(name).or_default().push(index));
            if targets.contains(&index) {
                reach = index.saturating_sub(1);
            } else if kept[index]
                || (line.result.is_none() && line.operation != Operation::Parameter)
            {
                reach = index;
            }
        }
        kept
    }

    pub fn code(&self) -> Vec<Instruction<'_>> {
        let (mut code, mut places, mut results) = (Vec::new(), Vec::new(), HashMap::new());
        let mut parameters = 0;
        for (line, is_kept) in self.0.iter().zip(self.kept()) {
            places.push(code.len());
            let operand = |at: usize| {
                let text = line.operands[at].as_str();
                let is_constant = text.starts_with(|it: char| it == '#' || it.is_ascii_digit());
                let plain = if is_constant {
                    Operand::Constant(text.trim_start_matches('#'))
                } else {
                    Operand::Variable(text)
                };
                results.get(text).copied().unwrap_or(plain)
            };
            code.push(match line.operation {
                Operation::Apply(operator) if operator.is_unary() => {
                    Instruction::Unary(operator, operand(0))
                }
                Operation::Apply(operator) => Instruction::Binary(operator, operand(0), operand(1)),
                Operation::Store => Instruction::Store { value: operand(0), address: operand(1) },
                // Some books put the variable first.
                Operation::Assign if line.operands[1].starts_with('(') => {
                    Instruction::Assign { value: operand(1), target: &line.operands[0] }
                }
                Operation::Assign => {
                    let value = operand(0);
                    results.remove(line.operands[1].as_str());
                    Instruction::Assign { value, target: &line.operands[1] }
                }
                Operation::JumpIfFalse(target) => Instruction::JumpIfFalse(operand(0), target),
                Operation::Jump(target) => Instruction::Jump(target),
                Operation::Parameter => {
                    parameters += 1;
                    Instruction::Parameter(operand(0))
                }
                Operation::Call(count) => {
                    let count = count.min(parameters);
                    parameters -= count;
                    Instruction::Call(&line.operands[0], count)
                }
            });
            if let Some((name, variable)) = &line.result {
                let value = Operand::Result(code.len() - 1);
                results.insert(
                    name.as_str(),
                    if is_kept { Operand::Variable(variable) } else { value },
                );
                code.extend(is_kept.then_some(Instruction::Assign { value, target: variable }));
            }
        }
        places.push(code.len());
        super::three_address::patch(&mut code, |line| places[line]);
        code
    }
}
