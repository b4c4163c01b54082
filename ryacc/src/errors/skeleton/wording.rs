//! Tokens, expectations and repairs in words.

use super::alloc::format;
use super::explain::Fate;
use super::guide::{END, Guide, Kind};
use super::{String, Vec};

/// A list of expectations that is longer than this is shortened by the grammar's own names.
const SHORT_LIST: usize = 4;
/// No list names more than this.
const LONG_LIST: usize = 8;

/// `` `;` `` or `a name`.
pub fn token(guide: &Guide, kind: Kind) -> String {
    let word = guide.word(kind);
    if word.is_literal { format!("`{}`", word.text) } else { String::from(&*word.text) }
}

/// The same for a token of the input, which may be a character that no rule has.
pub fn found(guide: &Guide, kind: Kind, character: Option<char>) -> String {
    match character.filter(|_| kind == guide.invalid()) {
        Some(character) if character.is_control() => format!("`{}`", character.escape_default()),
        Some(character) => format!("`{character}`"),
        None => token(guide, kind),
    }
}

/// ``expected an expression, found `)` ``
pub fn expectation(guide: &Guide, fates: &[(Kind, Fate)], found: &str) -> String {
    let mut left: Vec<&(Kind, Fate)> = fates.iter().collect();
    let mut names = Vec::new();
    name_nonterminals(guide, &mut left, &mut names, 1, |fate| fate.declared);
    name_sets(guide, &mut left, &mut names, true);
    if names.len() + left.len() > SHORT_LIST {
        name_sets(guide, &mut left, &mut names, false);
    }
    if names.len() + left.len() > SHORT_LIST {
        name_nonterminals(guide, &mut left, &mut names, 2, |fate| fate.undeclared);
    }
    // What closes is most likely what is missing, so it must not be cut off.
    let (closing, others): (Vec<_>, Vec<_>) = left.iter().partition(|it| it.1.opener.is_some());
    let mut tokens: Vec<&(Kind, Fate)> = [closing, others].concat();
    if names.len() + tokens.len() > LONG_LIST {
        tokens.sort_by_key(|it| (it.1.opener.is_none(), !guide.word(it.0).uses));
    }
    let (ends, tokens): (Vec<Kind>, _) =
        tokens.iter().map(|it| it.0).partition(|&kind| kind == END);
    for kind in tokens.into_iter().chain(ends) {
        add(&mut names, token(guide, kind));
    }
    if names.is_empty() {
        return format!("unexpected {}", without_article(found));
    }
    format!("expected {}, found {found}", list(names, LONG_LIST, "or", "others"))
}

/// Replaces tokens by the nonterminal that at least `least` of them start.
fn name_nonterminals(
    guide: &Guide,
    left: &mut Vec<&(Kind, Fate)>,
    names: &mut Vec<String>,
    least: usize,
    heading: fn(&Fate) -> Option<u32>,
) {
    let mut headings: Vec<u32> = left.iter().filter_map(|it| heading(&it.1)).collect();
    headings.sort_unstable();
    for same in headings.chunk_by(|a, b| a == b).filter(|same| same.len() >= least) {
        left.retain(|it| heading(&it.1) != Some(same[0]));
        add(names, String::from(&*guide.phrases[same[0] as usize].text));
    }
}

/// Replaces tokens by their set. If only `-` can come, "an operator" would mislead, so most of it must.
fn name_sets(
    guide: &Guide,
    left: &mut Vec<&(Kind, Fate)>,
    names: &mut Vec<String>,
    declared: bool,
) {
    for set in guide.phrases.iter().filter(|it| it.is_set && it.is_declared == declared) {
        let is_member = |kind: &Kind| set.tokens.binary_search(kind).is_ok();
        let count = left.iter().filter(|it| is_member(&it.0)).count();
        if count > SHORT_LIST || count > 1 && 2 * count > set.tokens.len() {
            left.retain(|it| !is_member(&it.0));
            add(names, String::from(&*set.text));
        }
    }
}

fn add(names: &mut Vec<String>, name: String) {
    if !names.contains(&name) {
        names.push(name);
    }
}

/// `a, b or c`, or `a, b or 7 others` if there are more than `most`.
fn list(mut names: Vec<String>, most: usize, conjunction: &str, rest: &str) -> String {
    if names.len() > most {
        let cut = names.len() - (most - 1);
        names.truncate(most - 1);
        names.push(format!("{cut} {rest}"));
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} {conjunction} {last}", names.join(", ")) }
}

pub fn without_article(name: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| name.strip_prefix(article)).unwrap_or(name)
}

//@if repair
/// What a repair does at one place.
#[derive(Default)]
pub struct Part {
    /// In words.
    pub deleted: Vec<String>,
    pub inserted: Vec<Kind>,
    /// The phrase for what the first inserted token starts.
    pub heading: Option<u32>,
}

/// ``missing `;` ``, ``stray `)` `` or ``did you mean `==`?``.
pub fn repair(guide: &Guide, parts: &[Part]) -> String {
    const MOST_PARTS: usize = 3;
    if let ([_], [_], &[kind]) = (parts, &parts[0].deleted[..], &parts[0].inserted[..]) {
        return format!("did you mean {}?", token(guide, kind));
    }
    let mut words: Vec<String> = parts.iter().take(MOST_PARTS).map(|it| part(guide, it)).collect();
    if parts.len() > MOST_PARTS {
        words.push(String::from("more"));
    }
    words.join(", then ")
}

fn part(guide: &Guide, Part { deleted, inserted, heading }: &Part) -> String {
    let mut missing: Vec<String> = inserted.iter().map(|&kind| token(guide, kind)).collect();
    // Any operand would have done as well as the one that was inserted.
    let phrase = heading.map(|heading| &guide.phrases[heading as usize]);
    if let Some(phrase) = phrase.filter(|phrase| phrase.operands.contains(&inserted[0])) {
        missing[0] = String::from(&*phrase.text);
    }
    let all = |names: &[String]| {
        let names = names.iter().map(|name| String::from(without_article(name)));
        list(names.collect(), SHORT_LIST, "and", "more tokens")
    };
    match (deleted.is_empty(), missing.is_empty()) {
        (true, _) => format!("missing {}", all(&missing)),
        (_, true) => format!("stray {}", all(deleted)),
        _ => format!("{} in place of {}", all(deleted), all(&missing)),
    }
}
//@end
