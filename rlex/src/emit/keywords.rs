//! Builds a perfect hash table of the keywords of each identifier rule, by hash and displace.
//!
//! One product `h(w)` gives a word both a bucket `b(w)` and a first slot `s(w)`. Each bucket gets a
//! displacement `d` such that no two words share `slot(w) = s(w) ⊕ d[b(w)]`.

use super::list;
use crate::automata::RuleId;
use crate::machine::{Keyword, Keywords};
use crate::skeleton::keywords::{KeywordHash, pack};

pub fn lookups(keywords: &Keywords) -> String {
    if keywords.by_identifier.is_empty() {
        return String::new();
    }
    let mut text = String::from(
        "
/// The rule of the keyword in `text[from..end]`, or else `identifier`, which has matched that text.
#[inline(always)]
fn keyword_or_identifier(identifier: u32, text: &[u8], from: usize, end: usize) -> u32 {
    match identifier {
",
    );
    for identifier in keywords.by_identifier.keys() {
        text += &format!(
            "        {identifier} => KEYWORDS_{identifier}.rule_or(identifier, text, from, end),\n"
        );
    }
    text += "        _ => identifier,\n    }\n}\n";
    text.extend(
        keywords.by_identifier.iter().map(|(&identifier, keywords)| table(identifier, keywords)),
    );
    text
}

fn table(identifier: RuleId, keywords: &[Keyword]) -> String {
    let packed = |keyword: &Keyword| {
        let (letters, cases): (Vec<u8>, Vec<u8>) = keyword.letters.iter().copied().unzip();
        let cases = cases.iter().rfold(0, |bits, &case| bits << 8 | u128::from(case));
        (pack(&letters), cases)
    };
    let (words, cases): (Vec<u128>, Vec<u128>) = keywords.iter().map(packed).unzip();
    let ignores_case = keywords.iter().any(Keyword::ignores_case);
    let (hash, Placement { displacements, slots }) = perfect_hash(&words, ignores_case);
    let column =
        |value: &dyn Fn(usize) -> String| list(slots.iter().map(|it| it.map_or("0".into(), value)));
    let cases = if ignores_case { column(&|it| format!("{:#x}", cases[it])) } else { "[]".into() };
    format!(
        "
/// The keywords that rule {identifier} matches too, each in the slot that its hash gives it.
const KEYWORDS_{identifier}: KeywordTable = KeywordTable {{
    hash: KeywordHash {{ ignores_case: {ignores_case}, multipliers: {:?}, slots: {} }},
    displacements: &{},
    words: &{},
    cases: &{cases},
    rules: &{},
}};
",
        hash.multipliers,
        hash.slots,
        list(displacements),
        column(&|index| format!("{:#x}", words[index])),
        column(&|index| keywords[index].rule.to_string()),
    )
}

struct Placement {
    displacements: Vec<usize>,
    /// The index of the word in each slot.
    slots: Vec<Option<usize>>,
}

/// Tries one hash function after another, and now and then a larger table.
fn perfect_hash(words: &[u128], ignores_case: bool) -> (KeywordHash, Placement) {
    const TRIES_PER_SIZE: usize = 64;
    let mut seed = 0x9e37_79b9_7f4a_7c15_u64;
    let mut multiplier = || {
        seed = (seed ^ seed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).wrapping_add(1);
        seed | 1
    };
    let smallest = (words.len() + words.len() / 4 + 1).next_power_of_two();
    let attempt = |tries: usize| {
        let slots = smallest << (tries / TRIES_PER_SIZE);
        let hash = KeywordHash { ignores_case, multipliers: [multiplier(), multiplier()], slots };
        place(words, &hash).map(|placement| (hash, placement))
    };
    (0..).find_map(attempt).expect("the words differ, so some function tells them apart")
}

/// Finds each bucket a displacement, the fullest bucket first.
fn place(words: &[u128], hash: &KeywordHash) -> Option<Placement> {
    let mut buckets = vec![Vec::new(); hash.slots];
    for (index, &word) in words.iter().enumerate() {
        let (bucket, slot) = hash.of(word);
        buckets[bucket].push((slot, index));
    }
    let mut order: Vec<usize> = (0..hash.slots).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut displacements, mut slots) = (vec![0; hash.slots], vec![None; hash.slots]);
    for bucket in order {
        let is_free =
            |shift: &usize| buckets[bucket].iter().all(|(slot, _)| slots[slot ^ shift].is_none());
        displacements[bucket] = (0..hash.slots).find(is_free)?;
        for &(slot, index) in &buckets[bucket] {
            if slots[slot ^ displacements[bucket]].replace(index).is_some() {
                return None;
            }
        }
    }
    Some(Placement { displacements, slots })
}
