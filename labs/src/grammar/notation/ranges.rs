//! `0..9`, `[a-z]` and `0 | 1 | ... | 9` as the alternatives that they stand for.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::{Alternative, Bracket, Part, Written};
use crate::grammar::Remarks;
use crate::signs::resembles_range;

/// Both ends are digits, or small letters, or capitals.
fn between(first: u8, last: u8) -> Option<RangeInclusive<char>> {
    let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
    let alike = kinds.iter().any(|is| is(&first) && is(&last));
    (alike && first < last).then_some(first.into()..=last.into())
}

/// The range that `text` begins with, and its length. `E..F` of two nonterminals is none.
pub fn at_start(text: &str, lefts: &HashSet<&str>) -> Option<(RangeInclusive<char>, usize)> {
    let (first, last, length) = match *text.as_bytes() {
        [b'[', first, b'-', last, b']', ..] => (first, last, 5),
        [first, b'.', b'.', b'.', last, ..] => (first, last, 5),
        [first, b'.', b'.', last, ..] => (first, last, 4),
        [b'0', b'-', b'9'] | [b'a', b'-', b'z'] | [b'A', b'-', b'Z'] => {
            (text.as_bytes()[0], text.as_bytes()[2], 3)
        }
        _ => return None,
    };
    let range = between(first, last)?;
    let has_rule = |end: &char| lefts.contains(end.to_string().as_str());
    let goes_on =
        last.is_ascii_digit() && text[length..].starts_with(|it: char| it.is_ascii_digit());
    (!(goes_on || has_rule(range.start()) && has_rule(range.end()))).then_some((range, length))
}

pub fn expand(written: &mut Written, lefts: &HashSet<&str>, remarks: &mut Remarks) {
    let mut any = false;
    let mut groups = Vec::new();
    let first_group = written.groups.len();
    for choices in written.choices_mut() {
        any |= fill_gaps(choices, lefts);
        for mut alternative in std::mem::take(choices) {
            let mut ranges = take_ranges(&mut alternative.parts, lefts).into_iter();
            let Some((at, first)) = ranges.next() else {
                choices.push(alternative);
                continue;
            };
            any = true;
            // Only one range multiplies the rule. Any other becomes a nonterminal.
            for (at, terminals) in ranges {
                alternative.parts[at] =
                    Part::Group(first_group + groups.len(), terminals[0].span());
                groups.push(terminals);
            }
            for terminal in first {
                alternative.parts[at] = terminal;
                choices.push(alternative.clone());
            }
        }
    }
    for terminals in groups {
        let start = terminals[0].span().start;
        let line = written.lines.partition_point(|line| line.span.start <= start) - 1;
        let choices = terminals.into_iter().map(Alternative::from).collect();
        written.groups.push(super::Group { bracket: Bracket::Choice, line, choices });
    }
    if any {
        remarks.note("a range is read as one alternative for each of its characters");
    }
}

/// The one character of a terminal such as `0` or `"0"`.
fn end_of_range(part: Part, lefts: &HashSet<&str>) -> Option<u8> {
    match part {
        Part::Word(word, _) if word.len() == 1 && !lefts.contains(word) => Some(word.as_bytes()[0]),
        Part::Quoted(text, _) if text.len() == 3 => Some(text.as_bytes()[1]),
        _ => None,
    }
}

/// Leaves one part in the place of each range, and gives that place with the range's terminals.
fn take_ranges<'a>(
    parts: &mut Vec<Part<'a>>,
    lefts: &HashSet<&str>,
) -> Vec<(usize, Vec<Part<'a>>)> {
    let (all, mut ranges) = (std::mem::take(parts), Vec::new());
    let mut rest = &all[..];
    while let Some(&part) = rest.first() {
        let spaced = match *rest {
            [first, Part::Word(dots, _), last, ..] if resembles_range(dots) => {
                end_of_range(first, lefts).zip(end_of_range(last, lefts))
            }
            _ => None,
        };
        let spaced = spaced.and_then(|(first, last)| between(first, last));
        rest = &rest[if spaced.is_some() { 3 } else { 1 }..];
        let range = spaced.or_else(|| match part {
            Part::Word(word, _) if !lefts.contains(word) => {
                at_start(word, lefts).filter(|it| it.1 == word.len()).map(|it| it.0)
            }
            _ => None,
        });
        let terminal = |character| Part::Character(character, part.span());
        ranges.extend(range.map(|range| (parts.len(), range.map(terminal).collect())));
        parts.push(part);
    }
    ranges
}

/// Puts what is left out in the place of each alternative `...`. Says whether there was any.
fn fill_gaps(choices: &mut Vec<Alternative>, lefts: &HashSet<&str>) -> bool {
    let (all, mut any) = (std::mem::take(choices), false);
    let end = |at: usize| match all.get(at)?.parts[..] {
        [only] => end_of_range(only, lefts),
        _ => None,
    };
    for (at, alternative) in all.iter().enumerate() {
        if let [Part::Word(dots, span)] = alternative.parts[..]
            && resembles_range(dots)
            && let Some((first, last)) = end(at.wrapping_sub(1)).zip(end(at + 1))
            && let Some(mut range) = between(first, last)
        {
            range.next_back();
            choices.extend(range.skip(1).map(|it| Part::Character(it, span).into()));
            any = true;
        } else {
            choices.push(alternative.clone());
        }
    }
    any
}
