//! All that can be known of a spec without understanding its code, and scanning by that alone.

use std::ops::Range;

use crate::automata::RuleId;
use crate::machine::{Keywords, Machine, Packed};
use crate::rules::{ConditionId, Rules};
use crate::skeleton::tables::{Failures, Search, UNMATCHED, entry};
use crate::syntax::Spec;

pub struct Analysis {
    pub spec: Spec,
    pub rules: Rules,
    pub machine: Machine,
}

impl Analysis {
    /// The matches in `text` from a start condition. Rule 0 is the default rule.
    /// It runs no action, but the same table engine as generated scanners.
    pub fn scan(
        &self,
        text: &[u8],
        condition: ConditionId,
    ) -> impl Iterator<Item = (RuleId, Range<usize>)> {
        let packed = Packed::of(&self.machine.dfa);
        let (mut from, mut was_empty, mut failures) = (0, false, Failures::default());
        std::iter::from_fn(move || {
            let unmatched = self.first_character_length(text.get(from..)?)?;
            let tables = packed.tables();
            let at_line_start = from == 0 || text[from - 1] == b'\n';
            let mut search = Search::new(
                tables.starts[entry(condition.index(), at_line_start, was_empty)],
                from,
            );
            failures.forget_before(from);
            search.advance(&tables, text, &failures);
            let (rule, length) = match search.finish(&tables, text, &mut failures) {
                (UNMATCHED, _) => (RuleId(UNMATCHED), unmatched),
                (identifier, end) => {
                    let rule = keyword_or_identifier(
                        &self.machine.keywords,
                        RuleId(identifier),
                        &text[from..end],
                    );
                    (rule, tables.head_length(self.machine.trailing[rule], &text[from..end]))
                }
            };
            (from, was_empty) = (from + length, length == 0);
            Some((rule, from - length..from))
        })
    }

    /// A byte that is no part of a character counts as one.
    fn first_character_length(&self, text: &[u8]) -> Option<usize> {
        let chunk = text[..text.len().min(4)].utf8_chunks().next()?;
        Some(chunk.valid().chars().next().filter(|_| !self.rules.bytes).map_or(1, char::len_utf8))
    }
}

fn keyword_or_identifier(keywords: &Keywords, identifier: RuleId, text: &[u8]) -> RuleId {
    let mut of_identifier = keywords.by_identifier.get(&identifier).into_iter().flatten();
    let keyword = of_identifier.find(|keyword| {
        keyword.letters.len() == text.len()
            && keyword.letters.iter().zip(text).all(|(&(letter, case), byte)| byte | case == letter)
    });
    keyword.map_or(identifier, |keyword| keyword.rule)
}
