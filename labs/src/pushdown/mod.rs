//! Pushdown automata and transducers, and the two that any grammar has.
//!
//! A transition may look at a whole string on top of the stack, as an extended automaton's does. A
//! finite transducer is one that never uses its stack.

mod read;
mod search;
mod show;

use crate::grammar::{Grammar, Kind, Symbol};
pub use search::Outcome;

#[derive(Default)]
pub struct Pushdown {
    pub states: Vec<String>,
    /// The names of the input symbols and the stack symbols.
    pub symbols: Vec<String>,
    pub transitions: Vec<Transition>,
    /// Each leads to a start state, and pushes what the stack holds at first.
    pub entries: Vec<Transition>,
    /// None if it accepts by empty stack.
    pub finals: Option<Vec<usize>>,
    pub translates: bool,
    pub style: Style,
}

/// Both strings of stack symbols have the top first.
#[derive(Clone, Default)]
pub struct Transition {
    pub from: usize,
    pub read: Option<usize>,
    pub pop: Vec<usize>,
    pub to: usize,
    pub push: Vec<usize>,
    pub output: Vec<String>,
}

/// How a configuration is written.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    TopLeft,
    TopRight,
    /// The stack stands before the input, so that together they are a sentential form.
    StackFirst,
    Finite,
}

impl Pushdown {
    /// Its symbols have the indexes that the grammar's have.
    fn with_symbols_of(grammar: &Grammar) -> Self {
        let symbols = &grammar.symbols;
        Self {
            states: vec!["q".to_owned()],
            symbols: symbols.all().map(|symbol| symbols.show(symbol)).collect(),
            translates: symbols.all().any(|symbol| symbols.kind(symbol) == Kind::Output),
            ..Self::default()
        }
    }

    /// It expands the nonterminal on top, matches a terminal there, or emits an output symbol.
    pub fn top_down(grammar: &Grammar) -> Self {
        let mut automaton = Self::with_symbols_of(grammar);
        let popping =
            |symbol: Symbol| Transition { pop: vec![symbol.index()], ..Transition::default() };
        let expansions = grammar.rules().iter().map(|rule| Transition {
            push: rule.right.iter().map(|symbol| symbol.index()).collect(),
            ..popping(rule.left)
        });
        let matches = grammar
            .terminals()
            .into_iter()
            .map(|it| Transition { read: Some(it.index()), ..popping(it) });
        let outputs = grammar.symbols.all().filter(|&it| grammar.symbols.kind(it) == Kind::Output);
        let emissions =
            outputs.map(|it| Transition { output: vec![grammar.symbols.show(it)], ..popping(it) });
        automaton.transitions = expansions.chain(matches).chain(emissions).collect();
        automaton
            .entries
            .push(Transition { push: vec![grammar.start.index()], ..Transition::default() });
        automaton
    }

    /// It shifts a terminal, reduces a right side on top, or accepts the start symbol. A reduction
    /// emits its rule's output symbols, so they must stand at the end.
    pub fn bottom_up(grammar: &Grammar) -> Self {
        let mut automaton = Self::with_symbols_of(grammar);
        let bottom = automaton.symbols.len();
        let mut names = crate::grammar::with_primes("#".to_owned());
        let name = names.find(|name| !automaton.symbols.contains(name));
        automaton.symbols.extend(name);
        automaton.states.push("r".to_owned());

        let pushing =
            |symbol: Symbol| Transition { push: vec![symbol.index()], ..Transition::default() };
        let shifts = grammar
            .terminals()
            .into_iter()
            .map(|it| Transition { read: Some(it.index()), ..pushing(it) });
        let reductions = grammar.rules().iter().map(|rule| {
            let (outputs, handle): (Vec<Symbol>, Vec<Symbol>) =
                rule.right.iter().partition(|&&it| grammar.symbols.kind(it) == Kind::Output);
            Transition {
                pop: handle.iter().rev().map(|symbol| symbol.index()).collect(),
                output: outputs.into_iter().map(|it| grammar.symbols.show(it)).collect(),
                ..pushing(rule.left)
            }
        });
        let acceptance =
            Transition { pop: vec![grammar.start.index(), bottom], to: 1, ..Transition::default() };
        Self {
            transitions: shifts.chain(reductions).chain([acceptance]).collect(),
            entries: vec![Transition { push: vec![bottom], ..Transition::default() }],
            finals: Some(vec![1]),
            style: Style::StackFirst,
            ..automaton
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::grammar::samples;
    use crate::words;

    /// Whether each move is possible, and the last configuration accepts.
    fn is_accepting(
        automaton: &Pushdown,
        run: &[&Transition],
        mut input: &[Option<usize>],
    ) -> bool {
        let (mut state, mut stack) = (0, Vec::new());
        for Transition { from, read, pop, to, push, .. } in run {
            assert!(*from == state && stack.starts_with(pop));
            assert!(read.is_none() || input.split_off_first() == Some(read));
            stack.splice(..pop.len(), push.iter().copied());
            state = *to;
        }
        input.is_empty()
            && automaton.finals.as_ref().map_or(stack.is_empty(), |it| it.contains(&state))
    }

    #[test]
    fn both_automata_of_a_grammar_accept_exactly_its_sentences() {
        let budget = Budget::new(usize::MAX);
        for grammar in samples::random(120) {
            let sentences = words::sentences(&grammar, 3, &budget).unwrap();
            for automaton in [Pushdown::top_down(&grammar), Pushdown::bottom_up(&grammar)] {
                for string in samples::all_strings(&grammar, 3) {
                    let input: Vec<_> = string.iter().map(|symbol| Some(symbol.index())).collect();
                    let accepted = match search::search(&automaton, &input, &budget).unwrap() {
                        Outcome::Accepted(run) => Some(is_accepting(&automaton, &run, &input)),
                        Outcome::Rejected(_) => None,
                    };
                    assert_eq!(
                        accepted,
                        sentences.contains(&string).then_some(true),
                        "{:?}",
                        grammar.notation()
                    );
                }
            }
        }
    }
}
