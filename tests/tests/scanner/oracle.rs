//! What a scanner must do, found the slow and obvious way: by simulating each rule's own NFA.

use std::cmp::Reverse;
use std::ops::Range;

use rlex::automata::Nfa;
use ryacc_spec::{Diagnostics, Source};

/// There are three start conditions: `INITIAL`, an inclusive one, and an exclusive one.
pub const CONDITIONS: [&str; 3] = ["INITIAL", "SHARED", "ALONE"];

pub struct Rule {
    pub condition: Option<usize>,
    pub at_line_start: bool,
    pub head: String,
    pub context: Option<String>,
    pub begins: Option<usize>,
    pub rejects: bool,
    /// Whether it has no action at all.
    pub silent: bool,
}

pub struct Oracle<'a> {
    rules: Vec<(&'a Rule, Nfa, Nfa)>,
    bytes: bool,
}

impl<'a> Oracle<'a> {
    pub fn new(rules: &'a [Rule], bytes: bool) -> Self {
        // An escape above 0x7f makes a pattern one of bytes, even if it is repeated no times.
        let marker = if bytes { r"\xff{0}" } else { "" };
        let nfa = |pattern: &str| {
            let source = Source::new("pattern", &format!("({pattern}){marker}"));
            let hir = rlex::pattern::parse(&source, &mut Diagnostics::new()).unwrap();
            Nfa::from_pattern(&hir, 100_000).unwrap()
        };
        let with_nfas = |rule: &'a Rule| {
            (rule, nfa(&rule.head), nfa(rule.context.as_deref().unwrap_or("\"\"")))
        };
        Self { rules: rules.iter().map(with_nfas).collect(), bytes }
    }

    /// The rule and the span of every action that runs.
    pub fn scan(&self, text: &str) -> Vec<(usize, Range<usize>)> {
        let (mut log, mut at, mut condition) = (Vec::new(), 0, 0);
        let mut were_empty = Vec::new();
        while at < text.len() {
            let mut length = None;
            for (index, head) in
                self.matches(text.as_bytes(), at, condition, were_empty.contains(&condition))
            {
                let rule = self.rules[index].0;
                log.extend((!rule.silent).then_some((index + 1, at..at + head)));
                were_empty.extend((head == 0).then_some(condition));
                if !rule.rejects {
                    (length, condition) = (Some(head), rule.begins.unwrap_or(condition));
                    break;
                }
            }
            let length = length.unwrap_or_else(|| {
                let length =
                    if self.bytes { 1 } else { text[at..].chars().next().unwrap().len_utf8() };
                log.push((0, at..at + length));
                length
            });
            were_empty.retain(|_| length == 0);
            at += length;
        }
        log
    }

    /// Each match at `at`, the best first, as its rule's index and the length of its head.
    fn matches(
        &self,
        text: &[u8],
        at: usize,
        condition: usize,
        nonempty: bool,
    ) -> Vec<(usize, usize)> {
        let mut matches = Vec::new();
        for (index, (rule, head, context)) in self.rules.iter().enumerate() {
            let is_active = rule.condition.map_or(condition != 2, |own| own == condition);
            if !is_active || rule.at_line_start && at > 0 && text[at - 1] != b'\n' {
                continue;
            }
            for head in prefixes(head, &text[at..]) {
                let wholes = prefixes(context, &text[at + head..]).into_iter().map(|it| head + it);
                let wholes = wholes.filter(|&whole| whole > 0 && (head > 0 || !nonempty));
                matches.extend(wholes.map(|whole| (Reverse(whole), index, Reverse(head))));
            }
        }
        matches.sort();
        matches.dedup_by_key(|&mut (whole, index, _)| (whole, index));
        matches.into_iter().map(|(_, index, Reverse(head))| (index, head)).collect()
    }
}

/// The lengths of the prefixes of `text` that `nfa` accepts.
fn prefixes(nfa: &Nfa, text: &[u8]) -> Vec<usize> {
    let (mut lengths, mut states) = (Vec::new(), nfa.closure(&nfa.starts[0]));
    for length in 0.. {
        lengths.extend((!nfa.accepted(&states).is_empty()).then_some(length));
        match text.get(length) {
            Some(&byte) if !states.is_empty() => states = nfa.step(&states, byte),
            _ => break,
        }
    }
    lengths
}
