//! What a [`Model`]'s actions log when the interpreter runs them: the oracle of generated parsers.

use std::fmt::Write;
use std::ops::Range;

use ryacc::grammar::{RuleId, SymbolId};
use ryacc::interpreter::{Interpreter, Step};
use ryacc::table::Table;

use crate::model::{Effect, Model, mix};

/// So many recoveries at one token are taken for a circle.
const MAX_RECOVERIES: usize = 12;

#[derive(Default)]
struct Entry {
    value: u64,
    /// None if the symbol covers no token.
    span: Option<Range<usize>>,
}

struct Actions<'a> {
    model: &'a Model,
    with_spans: bool,
    stack: Vec<Entry>,
    log: String,
}

/// The log that [`Model`] describes; none if yacc's recovery would go round in circles.
pub fn log(model: &Model, table: &Table, tokens: &[SymbolId], with_spans: bool) -> Option<String> {
    let mut parser = Interpreter::new(&model.grammar, table, tokens)
        .checking_lookahead(model.defines.contains("lac"));
    let mut actions = Actions { model, with_spans, stack: Vec::new(), log: String::new() };
    let mut recoveries = vec![0; tokens.len() + 1];
    loop {
        let at = parser.position();
        match parser.next().unwrap() {
            Step::Shift(_) => {
                actions.stack.push(Entry { value: at as u64, span: Some(2 * at + 1..2 * at + 2) });
            }
            Step::Reduce(rule) => actions.reduce(rule, &mut parser),
            Step::Error { is_reported: true } => {
                let expected: Vec<_> = parser.expected().iter().map(SymbolId::to_string).collect();
                write!(actions.log, "e{at}[{}] ", expected.join(",")).unwrap();
            }
            Step::Error { is_reported: false } | Step::Discard(_) => {}
            Step::Pop => _ = actions.stack.pop(),
            Step::ShiftError => {
                actions.stack.push(Entry::default());
                // The span of `error` has a test of its own.
                actions.with_spans = false;
                recoveries[at] += 1;
                if recoveries[at] == MAX_RECOVERIES {
                    return None;
                }
            }
            Step::Accept => return Some(actions.log + "ok"),
            Step::Abort => return Some(actions.log + "failed"),
        }
    }
}

impl Actions<'_> {
    fn reduce(&mut self, id: RuleId, parser: &mut Interpreter) {
        let (rule, effect) = (&self.model.grammar[id], self.model.effects[id.index()]);
        let popped = self.stack.split_off(self.stack.len() - rule.rhs.len());
        let span = popped
            .iter()
            .filter_map(|entry| entry.span.clone())
            .reduce(|first, last| first.start..last.end);
        let typed = popped
            .iter()
            .zip(&rule.rhs)
            .filter(|(_, symbol)| self.model.types[symbol.index()].is_some());
        let values: Vec<u64> = typed.map(|(entry, _)| entry.value).collect();
        let mut value = popped.first().map_or(0, |first| first.value);
        if effect != Effect::NoAction {
            value = mix(id.index(), &values);
            write!(self.log, "r{id}={value}").unwrap();
            if self.with_spans {
                let before = self.stack.iter().rev().find_map(|entry| entry.span.clone());
                let end = before.map_or(0, |span| span.end);
                write!(self.log, "@{:?}", span.clone().unwrap_or(end..end)).unwrap();
            }
            self.log.push(' ');
        }
        match effect {
            Effect::ErrOk => parser.end_recovery(),
            Effect::ClearIn => parser.clear_lookahead(),
            Effect::SometimesError if value.is_multiple_of(5) => return parser.raise_error(),
            _ => {}
        }
        self.stack.push(Entry { value, span });
    }
}

/// Whether two logs agree. The second may lack spans that the first has.
pub fn agree(log: &str, expected: &str) -> bool {
    let (words, expected): (Vec<&str>, Vec<&str>) =
        (log.split(' ').collect(), expected.split(' ').collect());
    words.len() == expected.len()
        && words
            .iter()
            .zip(expected)
            .all(|(word, expected)| *word == expected || word.split('@').next() == Some(expected))
}
