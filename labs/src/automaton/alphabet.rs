//! The columns of a transition table: symbols, or classes of characters that behave alike.

use std::collections::{BTreeSet, HashMap};

use ryacc_spec::Source;

use crate::budget::Budget;
use crate::failure::{Failure, Result};
use crate::grammar::{EMPTY, sentence};

/// A class's label is cut after so many characters.
const MAX_LABEL: usize = 40;
const SURROGATES: Range = (0xd800, 0xdfff);
const LAST_CHARACTER: u32 = char::MAX as u32;

/// The first and the last of some code points.
pub type Range = (u32, u32);

#[derive(Clone)]
pub struct Letter {
    pub label: String,
    /// In lex's syntax, as one operand.
    pub pattern: String,
    /// Sorted. None for a symbol whose name is longer than a character.
    pub characters: Vec<Range>,
}

/// What the code points of a class are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Character,
    Byte,
}

impl Letter {
    pub fn named(name: &str) -> Self {
        let characters: Vec<u32> = name.chars().map(u32::from).collect();
        if let [only] = characters[..] {
            return Self::class(vec![(only, only)], Unit::Character);
        }
        let pattern: String =
            characters.iter().map(|&it| spelled(it, Unit::Character, "\\\"")).collect();
        Self { label: name.to_owned(), pattern: format!("\"{pattern}\""), characters: Vec::new() }
    }

    pub fn class(characters: Vec<Range>, unit: Unit) -> Self {
        let plain = match characters[..] {
            [(first, last)] if first == last => Some(spelled(first, unit, "")),
            _ => None,
        };
        if let Some(label) = plain.filter(|text| text.chars().count() == 1 && text != EMPTY) {
            let pattern = spelled(characters[0].0, unit, "\\\"[](){}|*+?./^$<>%∅");
            return Self { label, pattern, characters };
        }
        let pattern = bracketed(&characters, unit);
        let label = match pattern.char_indices().nth(MAX_LABEL) {
            Some((end, _)) => format!("{}…]", &pattern[..end]),
            None => pattern.clone(),
        };
        Self { label, pattern, characters }
    }

    pub fn has(&self, character: u32) -> bool {
        self.characters.iter().any(|&(first, last)| (first..=last).contains(&character))
    }
}

fn spelled(code: u32, unit: Unit, special: &str) -> String {
    match char::from_u32(code).filter(|it| it.is_ascii() || unit == Unit::Character) {
        Some('\n') => r"\n".to_owned(),
        Some('\t') => r"\t".to_owned(),
        Some(it) if special.contains(it) => format!("\\{it}"),
        Some(it) if it.is_ascii_graphic() || (!it.is_ascii() && it.escape_debug().len() == 1) => {
            it.to_string()
        }
        Some(it) if !it.is_ascii() => format!("\\u{{{code:x}}}"),
        _ => format!("\\x{code:02x}"),
    }
}

/// `[a-z_]`, or `[^\n]` for a class that reaches the last character.
fn bracketed(ranges: &[Range], unit: Unit) -> String {
    let others = complement(ranges);
    let negated =
        ranges.last().is_some_and(|&(_, last)| last == LAST_CHARACTER) && !others.is_empty();
    let mut text = String::from(if negated { "[^" } else { "[" });
    for &(first, last) in if negated { &others } else { ranges } {
        let [low, high] = [first, last].map(|code| spelled(code, unit, "\\[]^-"));
        text += &match last - first {
            0 => low,
            1 => low + &high,
            _ => format!("{low}-{high}"),
        };
    }
    text + "]"
}

fn complement(ranges: &[Range]) -> Vec<Range> {
    let firsts = [0].into_iter().chain(ranges.iter().map(|&(_, last)| last + 1));
    let ends = ranges.iter().map(|&(first, _)| first).chain([LAST_CHARACTER + 1]);
    let gaps =
        firsts.zip(ends).filter(|(first, end)| first < end).map(|(first, end)| (first, end - 1));
    gaps.filter(|&gap| gap != SURROGATES).collect()
}

/// Cuts the code points into the fewest classes such that each set is a union of classes.
/// Gives each class with the indexes of the sets that contain it.
pub fn partition(sets: &[Vec<Range>], budget: &Budget) -> Result<Vec<(Vec<Range>, Vec<usize>)>> {
    let cuts: BTreeSet<u32> =
        sets.iter().flatten().flat_map(|&(first, last)| [first, last + 1]).collect();
    let cuts = Vec::from_iter(cuts);
    let mut owners = vec![Vec::new(); cuts.len()];
    for (index, set) in sets.iter().enumerate() {
        for &(first, last) in set {
            let [from, to] = [first, last + 1].map(|code| cuts.partition_point(|&cut| cut < code));
            budget.spend(to - from, || "finding the automaton's alphabet".to_owned())?;
            for owners in owners[from..to].iter_mut().filter(|owners| owners.last() != Some(&index))
            {
                owners.push(index);
            }
        }
    }
    let mut classes: Vec<(Vec<Range>, Vec<usize>)> = Vec::new();
    let mut class_of = HashMap::new();
    for (piece, owners) in cuts.windows(2).zip(&owners).filter(|(_, owners)| !owners.is_empty()) {
        let class = *class_of.entry(owners).or_insert_with(|| {
            classes.push((Vec::new(), owners.clone()));
            classes.len() - 1
        });
        match classes[class].0.last_mut() {
            Some((_, last)) if *last + 1 == piece[0] => *last = piece[1] - 1,
            _ => classes[class].0.push((piece[0], piece[1] - 1)),
        }
    }
    Ok(classes)
}

pub fn check_size(letters: usize) -> Result<()> {
    let message =
        || format!("the transition table would have {letters} columns, and 256 is the most");
    if letters > 256 { Err(Failure::Impossible(message())) } else { Ok(()) }
}

/// The symbols of a word, each with its letter if it has one.
pub fn spell(letters: &[Letter], source: &Source) -> Vec<(String, Option<usize>)> {
    let text = source.text().strip_suffix('\n').unwrap_or_default();
    let letter_of =
        |character: char| letters.iter().position(|letter| letter.has(character.into()));
    if letters.iter().all(|letter| !letter.characters.is_empty()) {
        // Spaces and ε are characters only for an automaton that reads them.
        let skipped = |&it: &char| (it == ' ' || EMPTY.contains(it)) && letter_of(it).is_none();
        let characters = text.chars().filter(|it| !skipped(it));
        return characters
            .map(|it| (spelled(it.into(), Unit::Character, ""), letter_of(it)))
            .collect();
    }
    let names: Vec<&str> = letters.iter().map(|letter| letter.label.as_str()).collect();
    let in_class = |(text, letter): (String, Option<usize>)| {
        let letter = letter.or_else(|| letter_of(text.parse().ok()?));
        (text, letter)
    };
    sentence::split_loosely(text, &names).into_iter().map(in_class).collect()
}
