//! An action's tokens, with as much of Rust's structure as rewriting them needs.

use super::{Dialect, Kind, Token, significant};
use crate::Span;

pub struct Code<'a> {
    text: &'a str,
    pub tokens: Vec<Token>,
    /// For an opening bracket the index of the one that closes it, and for any other token its own.
    closers: Vec<usize>,
}

impl<'a> Code<'a> {
    pub fn new(text: &'a str, span: Span) -> Self {
        let tokens: Vec<Token> = significant(text, span, Dialect::Rust).collect();
        let (mut closers, mut open): (Vec<usize>, _) = ((0..tokens.len()).collect(), Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::Punct('(' | '[' | '{') => open.push(index),
                Kind::Punct(')' | ']' | '}') => closers[open.pop().unwrap_or(index)] = index,
                _ => {}
            }
        }
        Self { text, tokens, closers }
    }

    /// The text of a token. Past either end it is empty.
    pub fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text(self.text))
    }

    pub fn before(&self, index: usize, distance: usize) -> &'a str {
        self.word(index.wrapping_sub(distance))
    }

    /// The closing brace, if the code is one block with at most a `;` after it.
    pub fn block_end(&self) -> Option<usize> {
        let close = *self.closers.first().filter(|&&close| close > 0 && self.word(0) == "{")?;
        matches!([self.word(close + 1), self.word(close + 2)], ["" | ";", ""]).then_some(close)
    }

    pub fn words(&self) -> impl Iterator<Item = &'a str> {
        (0..self.tokens.len()).map(|index| self.word(index))
    }

    /// The `)` of the call whose function is named at `index`.
    pub fn call_end(&self, index: usize) -> Option<usize> {
        (self.word(index + 1) == "(").then(|| self.closers[index + 1]).filter(|&it| it > index + 1)
    }

    /// Whether the name at `index` stands alone: it is no field, method, macro or part of a path.
    pub fn is_plain_name(&self, index: usize) -> bool {
        let is_member = match (self.before(index, 2), self.before(index, 1)) {
            (":", ":") | (_, "fn") => true,
            (first, second) => second == "." && first != ".",
        };
        let (first, second) = (self.word(index + 1), self.word(index + 2));
        let is_qualifier = first == ":" || first == "!" && second != "=";
        self.tokens[index].kind == Kind::Word && !is_member && !is_qualifier
    }

    /// Whether the variable at `index` is assigned to.
    pub fn is_assigned(&self, index: usize) -> bool {
        match (self.word(index + 1), self.word(index + 2)) {
            ("=", second) => second != "=" && second != ">",
            ("+" | "-", "=") => true,
            _ => self.before(index, 2) == "&" && self.before(index, 1) == "mut",
        }
    }

    /// The indices of the `return`s that leave the code itself, and no function within it.
    pub fn own_returns(&self) -> Vec<usize> {
        let (mut returns, mut index) = (Vec::new(), 0);
        while index < self.tokens.len() {
            returns.extend((self.word(index) == "return").then_some(index));
            index = self.inner_function_end(index).map_or(index, |last| last.max(index)) + 1;
        }
        returns
    }

    /// If a closure, a function or an async block starts at `index`, its last token.
    fn inner_function_end(&self, index: usize) -> Option<usize> {
        let block_after = |index| self.closers.get(self.find(index, &["{", ";"])).copied();
        match self.word(index) {
            "fn" if self.word(index + 1) != "(" => block_after(index).or(Some(self.tokens.len())),
            "async" if [self.word(index + 1), self.word(index + 2)].contains(&"{") => {
                block_after(index)
            }
            "|" if self.starts_expression(index) => {
                let body = self.find(index + 1, &["|"]) + 1;
                if (self.word(body), self.word(body + 1)) == ("-", ">") {
                    return block_after(body);
                }
                // In `| A | B => …` the bars belong to a pattern, and this ends before the arrow.
                (self.word(body - 1) == "|").then(|| self.find(body, &[",", ";"]) - 1)
            }
            _ => None,
        }
    }

    fn starts_expression(&self, index: usize) -> bool {
        match self.before(index, 1) {
            "" | "(" | "[" | "{" | "," | ";" | "=" | ":" | "&" => true,
            "move" | "mut" | "return" | "async" => true,
            previous => previous == ">" && self.before(index, 2) == "=",
        }
    }

    /// The first of `words`, `=>` or an unmatched closing bracket, outside inner brackets.
    fn find(&self, mut index: usize, words: &[&str]) -> usize {
        loop {
            let word = self.word(index);
            let is_arrow = word == "=" && self.word(index + 1) == ">";
            if words.contains(&word) || is_arrow || matches!(word, "" | ")" | "]" | "}") {
                return index;
            }
            index = self.closers[index] + 1;
        }
    }
}
