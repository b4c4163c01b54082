//! Postfix code on a stack: an operand is pushed, and an operator replaces its operands.

use ryacc_spec::{Diagnostic, Source, Span};

use super::intermediate::{Word, words};
use crate::budget::{Budget, ENTRY};
use crate::failure::{Failure, Result};
use crate::value::Value;
use crate::view::{Document, Table, counted, joined};

const SHAPE: &str = "postfix has each operator after its operands and no parentheses: `a b + c *`";

/// Each step, and last the value; or the expression, if it has names. Without any space, each
/// character is a word.
pub fn evaluate(source: &Source, budget: &Budget) -> Result<Document> {
    let text = source.text().trim();
    let is_compact =
        !text.contains([' ', '\t', '\n', ',']) && text.contains(['+', '-', '*', '/', '^', '@']);
    let spaced = is_compact.then(|| Source::new(source.name(), &joined(text.chars(), " ")));
    let source = spaced.as_ref().unwrap_or(source);
    let fail = |message: String, span: Span| {
        Failure::at(source, Diagnostic::error(message).at(span, "").help(SHAPE))
    };
    if let Some(at) = source.text().find(['(', ')']) {
        return Err(fail("postfix has no parentheses".to_owned(), Span::new(at, at + 1)));
    }
    let mut words = words(source, SHAPE)?.concat();
    // A sign that clings to a number, with a space before it, is part of the number.
    words.dedup_by(|next, sign| {
        let is_signed = source.slice(sign.1) == "-"
            && sign.1.end == next.1.start
            && source.slice(next.1).starts_with(|it: char| it.is_ascii_digit())
            && (sign.1.start == 0 || source.text()[..sign.1.start].ends_with(' '));
        if is_signed {
            *sign = (Word::Operand(source.slice(sign.1.to(next.1))), sign.1.to(next.1));
        }
        is_signed
    });

    let (mut table, mut stack) = (Table::new(["read", "stack"]), Vec::<Value>::new());
    for &(word, span) in &words {
        let count = match word {
            Word::Operand(_) | Word::Reference(_) => 0,
            Word::Operator(operator) if operator.is_unary() => 1,
            Word::Operator(_) | Word::Becomes(_) => 2,
        };
        let Some(height) = stack.len().checked_sub(count) else {
            let (needed, held) = (counted(count, "operand"), stack.len());
            return Err(fail(format!("this takes {needed}, but the stack holds {held}"), span));
        };
        let operands = stack.split_off(height);
        stack.push(match word {
            Word::Operand(text) | Word::Reference(text) => Value::read(text),
            Word::Operator(operator) => Value::apply(operator, &operands)?,
            Word::Becomes(sign) => {
                Value::Symbolic(format!("{} {sign} {}", operands[0], operands[1]), 0)
            }
        });
        let size = stack.iter().map(|value| ENTRY + value.size()).sum();
        budget.spend(size, || format!("tracing an evaluation of {} steps", words.len()))?;
        table.row([source.slice(span).to_owned(), joined(&stack, ", ")]);
    }
    let [result] = &stack[..] else {
        let end = words.last().map_or(Span::default(), |(_, span)| *span);
        return Err(fail(
            format!("at the end the stack holds {}, not one", counted(stack.len(), "value")),
            end,
        ));
    };
    let mut document = Document::default();
    document.table(table).heading("Result").line(result.to_string());
    Ok(document)
}
