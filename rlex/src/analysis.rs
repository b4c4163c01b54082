//! All that can be known of a spec without understanding its code, and scanning by that alone.

use std::ops::Range;

use crate::automata::RuleId;
use crate::machine::{Keyword, Machine, Packed};
use crate::rules::{ConditionId, Rules};
use crate::skeleton::tables::{Failures, Search, UNMATCHED, entry};
use crate::syntax::Spec;

pub struct Analysis {
    pub spec: Spec,
    pub rules: Rules,
    pub machine: Machine,
}

/// Finds matches in one text. It runs no action, but the same table engine as generated scanners.
pub struct Matcher<'a> {
    analysis: &'a Analysis,
    text: &'a [u8],
    packed: Packed<'a>,
    /// By identifier rule, and then by length.
    keywords: Vec<Vec<Vec<&'a Keyword>>>,
    failures: Failures,
    /// The place of the latest empty match, and the conditions that have had one there.
    empty: (usize, Vec<ConditionId>),
}

impl Analysis {
    pub fn matcher<'a>(&'a self, text: &'a [u8]) -> Matcher<'a> {
        let mut keywords = vec![Vec::new(); self.rules.matching.len() + 1];
        for (&identifier, of_identifier) in &self.machine.keywords.by_identifier {
            let by_length: &mut Vec<Vec<_>> = &mut keywords[identifier];
            for keyword in of_identifier {
                by_length.resize(by_length.len().max(keyword.letters.len() + 1), Vec::new());
                by_length[keyword.letters.len()].push(keyword);
            }
        }
        let (packed, (failures, empty)) = (Packed::of(&self.machine.dfa), Default::default());
        Matcher { analysis: self, text, packed, keywords, failures, empty }
    }

    /// The matches in `text` from a start condition. Rule 0 is the default rule.
    pub fn scan<'a>(
        &'a self,
        text: &'a [u8],
        condition: ConditionId,
    ) -> impl Iterator<Item = (RuleId, Range<usize>)> {
        let (mut matcher, mut from) = (self.matcher(text), 0);
        std::iter::from_fn(move || {
            let (rule, end) = matcher.find(from, condition)?;
            Some((rule, std::mem::replace(&mut from, end)..end))
        })
    }
}

impl Matcher<'_> {
    /// The rule and the end of the match at `from`, unless the text ends there.
    #[inline]
    pub fn find(&mut self, from: usize, condition: ConditionId) -> Option<(RuleId, usize)> {
        let (text, tables) = (self.text, self.packed.tables());
        text.get(from)?;
        let at_line_start = from == 0 || text[from - 1] == b'\n';
        let was_empty = self.empty.0 == from && self.empty.1.contains(&condition);
        let start = tables.starts[entry(condition.index(), at_line_start, was_empty)];
        let mut search = Search::new(start, from);
        self.failures.forget_before(from);
        search.advance(&tables, text, &self.failures);
        let (identifier, end) = search.finish(&tables, text, &mut self.failures);
        if identifier == UNMATCHED {
            return Some((RuleId(UNMATCHED), from + self.character_length(from)));
        }
        let rule = self.keyword_or_identifier(RuleId(identifier), &text[from..end]);
        let length = tables.head_length(self.analysis.machine.trailing[rule], &text[from..end]);
        if length == 0 {
            if std::mem::replace(&mut self.empty.0, from) != from {
                self.empty.1.clear();
            }
            self.empty.1.push(condition);
        }
        Some((rule, from + length))
    }

    /// A byte that is no part of a character counts as one.
    fn character_length(&self, at: usize) -> usize {
        let chunk = self.text[at..self.text.len().min(at + 4)].utf8_chunks().next();
        let character = chunk.and_then(|chunk| chunk.valid().chars().next());
        character.filter(|_| !self.analysis.rules.bytes).map_or(1, char::len_utf8)
    }

    #[inline]
    fn keyword_or_identifier(&self, identifier: RuleId, text: &[u8]) -> RuleId {
        let Some(candidates) = self.keywords[identifier].get(text.len()) else { return identifier };
        let keyword = candidates.iter().find(|keyword| {
            keyword.letters.iter().zip(text).all(|(&(letter, case), byte)| byte | case == letter)
        });
        keyword.map_or(identifier, |keyword| keyword.rule)
    }
}
