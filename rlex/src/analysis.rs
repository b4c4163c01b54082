//! All that can be known of a spec without understanding its code, and scanning by that alone.

use std::ops::Range;

use crate::automata::RuleId;
use crate::machine::{Keywords, Machine, Packed};
use crate::rules::Rules;
use crate::skeleton::tables::{Failures, Run, UNMATCHED, entry};
use crate::syntax::Spec;

pub struct Analysis {
    pub spec: Spec,
    pub rules: Rules,
    pub machine: Machine,
}

impl Analysis {
    /// The matches in `text` from the start condition with this index. Rule 0 is the default rule.
    /// It runs no action, but the same table engine as generated scanners.
    pub fn scan(
        &self,
        text: &[u8],
        condition: usize,
    ) -> impl Iterator<Item = (RuleId, Range<usize>)> {
        let packed = Packed::of(&self.machine.dfa);
        let (mut from, mut was_empty, mut failures) = (0, false, Failures::default());
        std::iter::from_fn(move || {
            let unmatched = self.first_character_length(text.get(from..)?)?;
            let tables = packed.tables();
            let at_line_start = from == 0 || text[from - 1] == b'\n';
            let mut run = Run::new(tables.starts[entry(condition, at_line_start, was_empty)], from);
            failures.forget_before(from);
            run.advance(&tables, text, &failures);
            let (rule, length) = match run.finish(&tables, text, &mut failures) {
                (UNMATCHED, _) => (UNMATCHED, unmatched),
                (host, end) => {
                    let rule = keyword_or_host(&self.machine.keywords, host, &text[from..end]);
                    (rule, tables.head_length(self.machine.cuts[rule as usize], &text[from..end]))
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

fn keyword_or_host(keywords: &Keywords, host: RuleId, text: &[u8]) -> RuleId {
    let mut of_host = keywords.by_host.get(&host).into_iter().flatten();
    let keyword = of_host.find(|keyword| {
        keyword.letters.len() == text.len()
            && keyword.letters.iter().zip(text).all(|(&(letter, case), byte)| byte | case == letter)
    });
    keyword.map_or(host, |keyword| keyword.rule)
}
