//! Which tokens open and close, as the rules show it.
//!
//! A bracket closes the mirrored one before it in its rule: `'(' expr ')'`. A keyword closes the keyword
//! that its rule starts with if it is the rule's last token and comes after a nonterminal: `DO block END`,
//! `REPEAT block UNTIL expr`. If the rule starts with none, the keywords that stand just before its left
//! side open it: `FUNCTION NAME body` with `body: parameters block END`.

use std::collections::BTreeSet;

use super::skeleton::{Kind, State, Word};
use crate::automaton::StateId;
use crate::grammar::{Grammar, Rule, SymbolId};
use crate::table::Table;

const BRACKETS: [(char, char); 7] =
    [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('«', '»'), ('⟨', '⟩'), ('|', '|')];

/// In one rule: the positions of a token that closes, and of the symbol at which the pair starts.
type Closing = (usize, usize);

pub struct Pairs {
    pub pairs: Vec<(Kind, Kind)>,
    /// Each state that a closing token leads to, with the number of symbols that it encloses.
    pub closings: Vec<(State, u32)>,
}

pub fn find(grammar: &Grammar, table: &Table, words: &[Word]) -> Pairs {
    let finder = Finder::new(grammar, words);
    let mut pairs = BTreeSet::new();
    let mut of_rule = Vec::new();
    for rule in &grammar.rules {
        let mut closings = finder.brackets(rule);
        pairs.extend(closings.iter().map(|&(close, open)| (rule.rhs[open].0, rule.rhs[close].0)));
        if let Some((close, openers)) = finder.keywords(rule) {
            pairs.extend(openers.iter().map(|opener| (opener.0, rule.rhs[close].0)));
            closings.push((close, 0));
        }
        of_rule.push(closings);
    }
    let closing = |state: StateId| {
        // If the token may as well be something else here, it is not due.
        let mut enclosed = table.automaton[state].kernel.iter().map(|item| {
            let closings = &of_rule[item.rule.index()];
            closings
                .iter()
                .find(|it| it.0 + 1 == item.dot as usize)
                .map(|(close, open)| close - open - 1)
        });
        Some((state.0, enclosed.try_fold(usize::MAX, |least, it| Some(least.min(it?)))? as u32))
    };
    let closings = table.automaton.ids().filter_map(closing).collect();
    Pairs { pairs: pairs.into_iter().collect(), closings }
}

struct Finder<'a> {
    grammar: &'a Grammar,
    words: &'a [Word],
    /// By nonterminal: the keywords that stand just before it, in rules that end with it.
    introducers: Vec<Vec<SymbolId>>,
}

impl<'a> Finder<'a> {
    fn new(grammar: &'a Grammar, words: &'a [Word]) -> Self {
        let mut finder =
            Self { grammar, words, introducers: vec![Vec::new(); grammar.symbols.len()] };
        for rule in &grammar.rules {
            let Some((last, before)) = rule.rhs.split_last() else { continue };
            let keyword =
                before.iter().rev().take(3).find(|&&symbol| finder.is_keyword(symbol, before));
            finder.introducers[last.index()].extend(keyword);
        }
        finder
    }

    fn word(&self, symbol: SymbolId) -> Option<&Word> {
        self.grammar.is_token(symbol).then(|| &self.words[symbol.index()])
    }

    /// A token with no alias may be a name or a number. It is taken for a keyword if it starts a rule
    /// that goes on, and makes none by itself.
    fn is_keyword(&self, symbol: SymbolId, string: &[SymbolId]) -> bool {
        let is_word =
            |word: &Word| !word.is_punctuation && (word.is_literal || string[0] == symbol);
        symbol > SymbolId::ERROR && self.word(symbol).is_some_and(is_word)
    }

    fn brackets(&self, rule: &Rule) -> Vec<Closing> {
        let (mut open, mut closings) = (Vec::<(usize, &str)>::new(), Vec::new());
        for (at, &symbol) in rule.rhs.iter().enumerate() {
            let Some(word) = self.word(symbol).filter(|word| word.is_punctuation) else { continue };
            match open.iter().rposition(|(_, opener)| mirrors(opener, &word.text)) {
                Some(index) => closings.extend(open.drain(index..).next().map(|it| (at, it.0))),
                None => open.push((at, &word.text)),
            }
        }
        closings
    }

    /// The position of the keyword that closes the rule, and those that may open it.
    fn keywords(&self, rule: &Rule) -> Option<(usize, Vec<SymbolId>)> {
        let is_word =
            |&symbol: &SymbolId| self.word(symbol).is_some_and(|word| !word.is_punctuation);
        let close = rule.rhs.iter().rposition(is_word).filter(|&close| close > 0)?;
        let (before, after) = (&rule.rhs[..close], &rule.rhs[close + 1..]);
        // `ELSE` is not due, since the rule is whole without it.
        let siblings = self.grammar.rules_of(rule.lhs).iter().map(|&id| &self.grammar[id].rhs);
        if rule.rhs[close] <= SymbolId::ERROR
            || self.grammar.is_token(before[close - 1])
            || after.len() > 1
            || siblings.clone().any(|sibling| sibling == before)
        {
            return None;
        }
        let starts_with_keyword = self.is_keyword(before[0], before);
        let openers =
            if starts_with_keyword { &before[..1] } else { &self.introducers[rule.lhs.index()] };
        let is_closed = starts_with_keyword || after.is_empty() && before[0] != rule.lhs;
        (is_closed && !openers.is_empty()).then(|| (close, openers.to_vec()))
    }
}

/// `(` and `)`, `[|` and `|]`, `${` and `}`.
fn mirrors(opener: &str, closer: &str) -> bool {
    BRACKETS.iter().any(|&(open, close)| opener.contains(open) && closer.contains(close))
}
