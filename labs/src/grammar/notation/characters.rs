//! Typographic characters as the plain ones that they stand for.

use std::collections::BTreeMap;

use ryacc_spec::{Source, lookalike};

use crate::grammar::Remarks;
use crate::signs::resembled_sign;
use crate::view::listed;

/// The text with `E’` as `E'`, `−` as `-` and so on. Comments and what is in quotes stay.
pub fn plain(source: &Source, remarks: &mut Remarks) -> Source {
    let text = source.text();
    // Such a file is in some code page, and the reader must still see where.
    if source.undecoded(0..text.len()).is_some() {
        return source.clone();
    }
    let (lacks_bars, has_typeset_left) =
        (!text.contains('|'), text.lines().any(|line| line.trim_start().starts_with('⟨')));
    let stand_in = |character: char| match character {
        '×' | '≤' | '≥' => None,
        '″' => Some("''"),
        'ʹ' | 'ʼ' | '\u{f0a2}' => Some("'"),
        '\u{f0ae}' | '\u{f0e0}' | '➔' | '➝' | '↦' => Some("→"),
        '⟨' if has_typeset_left => Some("<"),
        '⟩' if has_typeset_left => Some(">"),
        _ if lacks_bars && resembled_sign(character) == Some('|') => Some("|"),
        _ => lookalike(character).map(|(_, plain)| plain),
    };

    let (mut result, mut replaced) = (String::new(), BTreeMap::new());
    for line in text.split_inclusive('\n') {
        let mut rest = line;
        while let Some(character) = rest.chars().next() {
            let length = kept_length(&line[..line.len() - rest.len()], rest);
            match stand_in(character).filter(|_| length.is_none()) {
                Some(plain) => {
                    result += plain;
                    replaced.insert(character, plain);
                }
                None => result += &rest[..length.unwrap_or(character.len_utf8())],
            }
            rest = &rest[length.unwrap_or(character.len_utf8())..];
        }
    }
    replaced.retain(|_, plain| !plain.trim().is_empty());
    if !replaced.is_empty() {
        let pairs = replaced.iter().map(|(found, plain)| format!("`{found}` is read as `{plain}`"));
        remarks.note(listed(pairs, "and"));
    }
    Source::new(source.name(), &result)
}

/// The length of the comment or the quoted terminal that `rest` begins with.
fn kept_length(before: &str, rest: &str) -> Option<usize> {
    if (rest.starts_with('#') || rest.starts_with("//")) && before.trim_end().is_empty() {
        return Some(rest.len());
    }
    let quote = rest.chars().next().filter(|it| ['\'', '"'].contains(it))?;
    let begins_word = before.is_empty() || before.ends_with([' ', '\t', '|', '(', '[', '{', '→']);
    let mut escaped = false;
    let closes = |it: char| {
        let was_escaped = std::mem::replace(&mut escaped, false);
        escaped = it == '\\' && !was_escaped;
        it == quote && !was_escaped
    };
    begins_word.then(|| rest[1..].find(closes))?.map(|at| at + 2)
}
