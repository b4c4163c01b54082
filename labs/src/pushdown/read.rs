//! A pushdown automaton from the lines of its transition function.

use std::collections::{HashMap, HashSet};

use ryacc_spec::{Diagnostic, Source, Span};

use super::{Pushdown, Style, Transition};
use crate::failure::{Failure, Result};
use crate::grammar::{EMPTY, sentence};
use crate::reading::{generated, pasted_character, refusal};
use crate::signs::resembles_empty;

generated!("moves");

const SHAPE: &str = "an automaton has lines such as `start q Z`, `final p`, `top right` and \
                     `δ(q, a, Z) = {(q, AZ), (p, ε)}`, one for each symbol";

#[derive(Default)]
pub struct Written {
    /// Each with its stack.
    starts: Vec<(Span, Option<Span>)>,
    finals: Vec<Span>,
    style: Style,
    moves: Vec<Move>,
}

pub struct Move {
    from: Span,
    read: Span,
    pop: Span,
    to: Span,
    push: Span,
    output: Option<Span>,
}

#[derive(Default)]
struct Names<'a> {
    all: Vec<String>,
    indexes: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn index(&mut self, name: &'a str) -> usize {
        *self.indexes.entry(name).or_insert_with(|| {
            self.all.push(name.to_owned());
            self.all.len() - 1
        })
    }
}

/// Cuts strings into symbols: at spaces if any string has one, and otherwise into characters.
struct Cutter<'a> {
    source: &'a Source,
    has_spaces: bool,
    /// The input symbols and the bottom of the stack, which may be longer, as `id` and `Z0` are.
    whole: HashSet<&'a str>,
}

fn unquoted(word: &str) -> &str {
    word.strip_prefix('\'').and_then(|it| it.strip_suffix('\'')).unwrap_or(word)
}

fn is_empty(text: &str) -> bool {
    ["", "e", EMPTY].contains(&text) || resembles_empty(text)
}

impl<'a> Cutter<'a> {
    fn symbols(&self, span: Span) -> Vec<&'a str> {
        const LONGEST_NAME: usize = 32;
        let mut rest = self.source.slice(span);
        if is_empty(rest) {
            return Vec::new();
        } else if self.has_spaces {
            return rest.split_whitespace().map(unquoted).collect();
        }
        let mut symbols = Vec::new();
        while !rest.is_empty() {
            let first = rest.ceil_char_boundary(1);
            let is_mark = |it: char| it == '\'' || ('₀'..='₉').contains(&it);
            let letter = rest.len() - rest[first..].trim_start_matches(is_mark).len();
            let quoted = rest.strip_prefix('\'').and_then(|it| it.find('\'')).map(|at| at + 2);
            let is_whole = |&end: &usize| rest.get(..end).is_some_and(|it| self.whole.contains(it));
            let length = quoted.or((letter..LONGEST_NAME).rfind(is_whole)).unwrap_or(letter);
            symbols.push(unquoted(&rest[..length]));
            rest = &rest[length..];
        }
        symbols
    }
}

impl Pushdown {
    /// The automaton, and notes on how it was read.
    pub fn read(source: &Source) -> Result<(Self, Vec<String>)> {
        let mut written = Written::default();
        parser::parse(scanner::Scanner::new(source.text()), &mut written)
            .map_err(refusal!(source, SHAPE))?;
        let Written { mut starts, finals, style, mut moves } = written;
        let fail = |message: &str, span: Span| {
            Failure::at(source, Diagnostic::error(message).at(span, "").help(SHAPE))
        };
        let first = moves
            .first()
            .ok_or_else(|| fail("the automaton has no transition", Span::default()))?;
        let mut notes = Vec::new();
        if starts.is_empty() {
            starts.push((first.from, Some(first.pop)));
            notes.push("with no line `start`, it starts with the state and the stack of the first transition".to_owned());
        }
        // The lecture also writes `-` for nothing. It is a symbol if it is ever on the stack.
        if !moves.iter().any(|it| source.slice(it.pop).contains('-')) {
            let fields =
                moves.iter_mut().flat_map(|it| [Some(&mut it.read), it.output.as_mut()]).flatten();
            for field in fields.filter(|field| source.slice(**field) == "-") {
                *field = Span::default();
                notes.extend(["`-` is read as ε; `'-'` is a symbol".to_owned()]);
            }
            notes.dedup();
        }
        let bottoms = || starts.iter().filter_map(|&(_, stack)| stack);
        let strings = || moves.iter().flat_map(|it| [it.pop, it.push]).chain(bottoms());
        let fields = strings().chain(moves.iter().map(|it| it.read));
        if let Some(error) = fields.filter_map(|span| pasted_character(source, span)).next() {
            return Err(Failure::at(source, error));
        }
        let whole = moves.iter().map(|it| it.read).chain(bottoms()).map(|span| source.slice(span));
        let has_spaces = strings().any(|span| source.slice(span).contains(' '));
        let cutter =
            Cutter { source, has_spaces, whole: whole.filter(|it| !is_empty(it)).collect() };
        if !has_spaces && strings().any(|span| cutter.symbols(span).len() > 1) {
            notes.push(
                "no string of the stack has a space, so each character is a symbol".to_owned(),
            );
        }

        let (mut states, mut symbols) = (Names::default(), Names::default());
        let mut stack = |span: Span| {
            let mut string: Vec<usize> =
                cutter.symbols(span).into_iter().map(|it| symbols.index(it)).collect();
            if style == Style::TopRight {
                string.reverse();
            }
            string
        };
        let mut automaton = Self {
            style,
            translates: moves.iter().any(|it| it.output.is_some()),
            ..Self::default()
        };
        for &(state, bottom) in &starts {
            let (to, push) = (states.index(source.slice(state)), stack(bottom.unwrap_or_default()));
            automaton.entries.push(Transition { to, push, ..Transition::default() });
        }
        for Move { from, read, pop, to, push, output } in &moves {
            if source.slice(*read).contains(' ') {
                return Err(fail("a transition reads one symbol at most", *read));
            }
            let output = source.slice(output.unwrap_or_default());
            let output = output.split_whitespace().filter(|it| !is_empty(it));
            let output = output.map(|it| unquoted(it).to_owned()).collect();
            let [from, to] = [from, to].map(|state| states.index(source.slice(*state)));
            let [pop, push] = [*pop, *push].map(&mut stack);
            let read = stack(*read).first().copied();
            automaton.transitions.push(Transition { from, read, pop, to, push, output });
        }
        let known = |&span: &Span| {
            states
                .indexes
                .get(source.slice(span))
                .copied()
                .ok_or_else(|| fail("no transition has this state", span))
        };
        let finals: Vec<usize> = finals.iter().map(known).collect::<Result<_>>()?;
        let finals = Some(finals).filter(|finals| !finals.is_empty());
        Ok((Self { states: states.all, symbols: symbols.all, finals, ..automaton }, notes))
    }

    /// The symbols of a word, each with its index if some transition reads it.
    pub fn spell(&self, word: &Source) -> Vec<(String, Option<usize>)> {
        let mut read: Vec<usize> = self.transitions.iter().filter_map(|it| it.read).collect();
        read.sort_unstable();
        read.dedup();
        let names: Vec<&str> = read.iter().map(|&symbol| self.symbols[symbol].as_str()).collect();
        let symbols = sentence::split_loosely(word.text(), &names).into_iter();
        symbols.map(|(text, name)| (text, name.map(|name| read[name]))).collect()
    }
}
