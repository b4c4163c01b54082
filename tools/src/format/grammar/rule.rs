//! A rule's words, divided into the lines that it gets.

use ryacc::syntax::{Definition, Kind};

use super::take_before;
use crate::format::page::{WIDTH, width};
use crate::format::words::{Word, joined};

pub struct Rule<'a> {
    words: &'a [Word<'a>],
    /// What stands before the `:`.
    pub head: &'a [Word<'a>],
    pub clauses: Vec<Clause<'a>>,
}

/// A `:`, `|` or `;`, and all up to the next.
pub struct Clause<'a> {
    /// The mark first.
    pub symbols: &'a [Word<'a>],
    /// The final action, and what follows it, such as a `%prec` or a comment.
    pub action: &'a [Word<'a>],
    /// Comments on lines of their own, which are about the next clause.
    pub comments: &'a [Word<'a>],
}

impl<'a> Rule<'a> {
    pub fn new(definition: &Definition, words: &'a [Word<'a>]) -> Self {
        let mut rest = words;
        let head = take_before(&mut rest, definition.alternatives[0].opener.start);
        let mut clauses = Vec::new();
        for (index, alternative) in definition.alternatives.iter().enumerate() {
            let next = definition.alternatives.get(index + 1);
            let words = take_before(&mut rest, next.map_or(usize::MAX, |next| next.opener.start));
            let action = alternative.final_action().map(|action| action.span.start);
            let parts = words.chunk_by(|_, word| !word.is(';'));
            clauses.extend(parts.map(|words| Clause::new(words, action)));
        }
        Self { words, head, clauses }
    }

    /// The rule's cells, if it is written on one line and fits there.
    pub fn as_row(&self) -> Option<Vec<String>> {
        let breaks = self.words[1..].iter().any(Word::starts_line);
        if breaks || self.words.iter().any(Word::has_several_lines) {
            return None;
        }
        let clauses = self.clauses.iter().flat_map(|clause| [clause.symbols, clause.action]);
        let cells = [self.head].into_iter().chain(clauses).filter(|words| !words.is_empty());
        let cells: Vec<String> = cells.map(joined).collect();
        (width(&cells.join(" ")) <= WIDTH).then_some(cells)
    }

    /// The width of the name, if the first alternative is written beside it and a `;` ends the rule.
    pub fn hanging_name(&self) -> Option<usize> {
        let [name] = self.head else { return None };
        let is_closed = self.words.last().is_some_and(|last| last.is(';'));
        let is_below =
            |word: &Word| word.starts_line() && !word.is_block() && !word.is_line_marker();
        let is_beside = !self.clauses[0].symbols.iter().take(2).any(is_below);
        (is_closed && is_beside).then(|| width(name.text))
    }
}

impl<'a> Clause<'a> {
    /// `action` is the offset of the alternative's final action.
    fn new(words: &'a [Word<'a>], action: Option<usize>) -> Self {
        let last_token = words.iter().rposition(|word| !word.is_comment()).unwrap_or(0);
        // The first comment of an empty alternative stands for its symbols: `/* nothing */`.
        let is_own = |index: usize| {
            index <= last_token
                || !words[index].starts_line()
                || index == 1 && !words[0].is(';') && !words[1].is_line_marker()
        };
        let length = (0..words.len()).take_while(|&index| is_own(index)).count();
        let (own, comments) = words.split_at(length);

        let mut start = own.iter().position(|word| Some(word.span.start) == action);
        // An action begins with its `<type>`, or with the `=` of the first yaccs.
        while let Some(at) = start
            && matches!(own[at - 1].kind, Some(Kind::Tag | Kind::Punct('=')))
            && own[at - 2].text != "%merge"
        {
            start = Some(at - 1);
        }
        let (symbols, action) = own.split_at(start.unwrap_or(own.len()));
        Self { symbols, action, comments }
    }
}
