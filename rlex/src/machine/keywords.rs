//! Takes keywords out of the DFA, as a scanner written by hand does with its reserved words.
//!
//! Let `M(w)` be the rules that match the word `w` in one start condition, in order, and `K` the
//! keyword rules. Without `K` the DFA gives `w` to its *identifier rule*, `first(M(w) ∖ K)`, and the
//! scanner then looks `w` up in that rule's table. A rule `k` can be in `K` if for each of its words,
//! in every start condition,
//!
//! ```text
//! first(M(w)) = k   ⇔   first(M(w) ∖ K) is one of the rules whose tables hold w
//! ```
//!
//! With the rules `if`, `else` and `[a-z]+`, the last is the identifier rule of both words, and two
//! states remain of eight. Most states of a typical scanner spell keywords, so this makes it far
//! smaller, and faster.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::automata::{DEAD, Dfa, RuleId, StateId};
use crate::rules::Rules;
use crate::skeleton::keywords::{CASE_BIT, LONGEST_KEYWORD};
use crate::skeleton::tables::entry;

/// Fewer keywords are found sooner by the DFA.
const FEWEST_KEYWORDS: usize = 4;
/// A rule with more words than this, or with deeper groups, stays in the DFA.
const MOST_WORDS_IN_RULE: usize = 256;
const DEEPEST: usize = 40;
/// Past either bound on the search, all keywords stay in the DFA.
const MOST_STEPS: usize = 1_000_000;
const MOST_ROUNDS: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Keywords {
    pub rules: BTreeSet<RuleId>,
    pub by_identifier: BTreeMap<RuleId, Vec<Keyword>>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Keyword {
    pub rule: RuleId,
    /// Each byte, with `CASE_BIT` if it is a lower-case letter whose case is ignored, or else 0.
    pub letters: Vec<(u8, u8)>,
}

/// A word, and the lists of rules that match it: in each start condition, and in each spelling.
struct Candidate<'a> {
    keyword: Keyword,
    matching: BTreeSet<&'a [RuleId]>,
}

impl Keywords {
    /// `dfa` holds all the rules, and its states list every rule that matches.
    pub fn find(rules: &Rules, dfa: &Dfa) -> Self {
        let candidates = candidates(rules, dfa);
        let mut taken: BTreeSet<RuleId> = candidates.iter().map(|it| it.keyword.rule).collect();
        let ignores_case = candidates.iter().any(|it| it.keyword.ignores_case());
        // A rule that must stay can become the identifier rule of others, so repeat until none does.
        for _ in 0..MOST_ROUNDS {
            if taken.len() < FEWEST_KEYWORDS {
                break;
            }
            let mut by_identifier: BTreeMap<RuleId, Vec<Keyword>> = BTreeMap::new();
            let (mut keys, mut staying) = (BTreeSet::new(), BTreeSet::new());
            for candidate in candidates.iter().filter(|it| taken.contains(&it.keyword.rule)) {
                let keyword = &candidate.keyword;
                let is_new =
                    |&identifier: &RuleId| keys.insert((identifier, keyword.key(ignores_case)));
                match candidate
                    .identifiers(&taken)
                    .filter(|identifiers| identifiers.iter().all(is_new))
                {
                    Some(identifiers) => identifiers.into_iter().for_each(|identifier| {
                        by_identifier.entry(identifier).or_default().push(keyword.clone());
                    }),
                    None => _ = staying.insert(keyword.rule),
                }
            }
            if staying.is_empty() {
                return Self { rules: taken, by_identifier };
            }
            taken = &taken - &staying;
        }
        Self::default()
    }
}

impl Keyword {
    pub fn ignores_case(&self) -> bool {
        self.letters.iter().any(|&(_, case)| case != 0)
    }

    /// What a table hashes. No two of its words may have the same.
    fn key(&self, ignores_case: bool) -> Vec<u8> {
        let case = if ignores_case { CASE_BIT } else { 0 };
        self.letters.iter().map(|&(letter, _)| letter | case).collect()
    }
}

impl Candidate<'_> {
    /// The rules that win this word once the `taken` rules are gone, if each of them wins it
    /// exactly where the keyword's rule did.
    fn identifiers(&self, taken: &BTreeSet<RuleId>) -> Option<BTreeSet<RuleId>> {
        let identifier_rule =
            |matching: &[RuleId]| matching.iter().copied().find(|it| !taken.contains(it));
        let wins = |matching: &&&[RuleId]| matching.first() == Some(&self.keyword.rule);
        let (won, lost): (Vec<&&[RuleId]>, Vec<_>) = self.matching.iter().partition(wins);
        let identifiers =
            won.into_iter().map(|it| identifier_rule(it)).collect::<Option<BTreeSet<RuleId>>>()?;
        let is_exact = !lost
            .into_iter()
            .filter_map(|it| identifier_rule(it))
            .any(|it| identifiers.contains(&it));
        is_exact.then_some(identifiers)
    }
}

fn candidates<'a>(rules: &Rules, dfa: &'a Dfa) -> Vec<Candidate<'a>> {
    if rules.matching.iter().any(|rule| rule.rejects) {
        return Vec::new();
    }
    let mut starts = dfa.starts[..entry(rules.conditions.len(), false, false)].to_vec();
    starts.sort_unstable();
    starts.dedup();
    let (mut candidates, mut steps) = (Vec::new(), 0);
    for (number, rule) in rules.numbered().filter(|(_, rule)| rule.pattern.context.is_none()) {
        let Some(mut words) = words(&rule.pattern.head, 0) else { continue };
        let is_wordlike = |word: &Vec<(u8, u8)>| {
            word.len() > 1 && word.iter().any(|(byte, _)| byte.is_ascii_alphabetic())
        };
        if !words.iter().all(is_wordlike) {
            continue;
        }
        words.sort_unstable();
        words.dedup();
        for letters in words {
            let ends = letters.iter().fold(starts.clone(), |states, &it| step(dfa, &states, it));
            let matching = ends.iter().map(|&end| dfa.accepts[end].as_slice());
            steps += starts.len() + matching.clone().map(<[RuleId]>::len).sum::<usize>();
            if steps > MOST_STEPS {
                return Vec::new();
            }
            let matching = matching.collect();
            candidates.push(Candidate { keyword: Keyword { rule: number, letters }, matching });
        }
    }
    candidates
}

fn step(dfa: &Dfa, states: &[StateId], (letter, case): (u8, u8)) -> Vec<StateId> {
    let mut next = Vec::with_capacity(states.len());
    for &state in states {
        for target in [dfa.step(state, letter), dfa.step(state, letter ^ case)] {
            if target != DEAD {
                next.push(target);
            }
        }
    }
    next.sort_unstable();
    next.dedup();
    next
}

/// All the texts of a pattern, if they are few and short.
fn words(pattern: &Hir, depth: usize) -> Option<Vec<Vec<(u8, u8)>>> {
    if pattern.properties().maximum_len()? > LONGEST_KEYWORD || depth > DEEPEST {
        return None;
    }
    let words = |part| words(part, depth + 1);
    let words = match pattern.kind() {
        HirKind::Empty => vec![Vec::new()],
        HirKind::Literal(literal) => vec![literal.0.iter().map(|&byte| (byte, 0)).collect()],
        HirKind::Class(class) => vec![vec![(letter_in_both_cases(class)?, CASE_BIT)]],
        HirKind::Alternation(branches) => {
            branches.iter().map(words).collect::<Option<Vec<_>>>()?.concat()
        }
        HirKind::Concat(parts) => parts.iter().try_fold(vec![Vec::new()], |heads, part| {
            let tails = words(part).filter(|it| heads.len() * it.len() <= MOST_WORDS_IN_RULE)?;
            let joined =
                heads.iter().flat_map(|head| tails.iter().map(|it| [&head[..], it].concat()));
            Some(joined.collect())
        })?,
        HirKind::Repetition(option) if option.max == Some(1) && option.min == 0 => {
            [words(&option.sub)?, vec![Vec::new()]].concat()
        }
        _ => return None,
    };
    (words.len() <= MOST_WORDS_IN_RULE).then_some(words)
}

/// The lower-case letter of a class such as `[Aa]`.
fn letter_in_both_cases(class: &Class) -> Option<u8> {
    let bytes = match class {
        Class::Unicode(characters) => characters.to_byte_class()?,
        Class::Bytes(bytes) => bytes.clone(),
    };
    let [upper, lower] = bytes.ranges() else { return None };
    let is_pair = upper.len() + lower.len() == 2
        && upper.start().is_ascii_uppercase()
        && upper.start() | CASE_BIT == lower.start();
    is_pair.then(|| lower.start())
}
