//! From notation as it is written to a grammar: what is a symbol, what is empty, what EBNF means.

use std::collections::{HashMap, HashSet};

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::notation::{Bracket, Part, Written, is_arrow, is_empty_mark, is_one_letter};
use super::{Grammar, Kind, Remarks, Symbol, Symbols, Word, derived_name, slips, write};
use crate::reading::pasted_character;

pub fn lower(mut written: Written, source: &Source, remarks: &mut Remarks) -> Option<Grammar> {
    check(&written, source, &mut remarks.diagnostics);
    if remarks.diagnostics.has_errors() {
        return None;
    }
    let lefts: HashSet<&str> = written.lines.iter().filter_map(|line| line.left).collect();
    slips::warn_of_lookalikes(&written, &lefts, &mut remarks.diagnostics);
    slips::warn_of_double_bar(&written, source, &mut remarks.diagnostics);

    let compact = lefts.iter().all(|left| is_one_letter(left))
        && !written.sequences().any(|parts| has_space(parts, source));
    if compact && split_words(&mut written, first_character) {
        remarks.notes.push("no right side has a space, so each character is a symbol".to_owned());
    }
    split_words(&mut written, |word| first_angled_name(word, &lefts));
    if !lefts.contains("e") && drop_lone_e(&mut written) {
        remarks.notes.push("`e` stands only alone, so it is read as ε".to_owned());
    }
    slips::warn_of_glued_symbols(&written, &lefts, &mut remarks.diagnostics);
    slips::warn_of_trailing_comments(&written, &lefts, &mut remarks.diagnostics);
    Some(assemble(&written, &lefts))
}

fn check(written: &Written, source: &Source, report: &mut Diagnostics) {
    match written.lines.first() {
        None => report.push(Diagnostic::error("the grammar has no rule").at(0..0, "")),
        Some(line) if line.left.is_none() => {
            report.push(
                Diagnostic::error("there is no rule for this line to continue").at(line.span, ""),
            );
        }
        Some(_) => {}
    }
    for line in &written.lines {
        report.extend(pasted_character(source, line.span));
        if line.left.is_some_and(is_empty_mark) {
            report.push(Diagnostic::error("the empty string cannot have a rule").at(line.span, ""));
        }
    }
    for part in written.sequences().flatten() {
        report.extend(match *part {
            Part::Word(word, span) if is_arrow(word) => {
                Some(Diagnostic::error("a second arrow in one rule").at(span, "").help(format!(
                    "start each rule on a new line, or quote the terminal: `'{word}'`"
                )))
            }
            Part::Word(_, span) => pasted_character(source, span),
            Part::Quoted(_, span) => source.undecoded(span),
            Part::Group(..) => None,
        });
    }
}

/// Whether a space stands between two of the parts, or after an opening bracket.
fn has_space(parts: &[Part], source: &Source) -> bool {
    let is_padded = |part: &Part| {
        matches!(part, Part::Group(..)) && source.slice(part.span())[1..].starts_with([' ', '\t'])
    };
    parts.iter().any(is_padded)
        || parts.windows(2).any(|pair| pair[0].span().end < pair[1].span().start)
}

/// Cuts each word into symbols, whose lengths `first_symbol` gives. Says whether any was cut.
fn split_words(written: &mut Written, first_symbol: impl Fn(&str) -> usize) -> bool {
    let mut any = false;
    for sequence in written.sequences_mut() {
        for part in std::mem::take(sequence) {
            let Part::Word(mut word, mut span) = part else {
                sequence.push(part);
                continue;
            };
            while !word.is_empty() {
                let length = if is_empty_mark(word) { word.len() } else { first_symbol(word) };
                sequence
                    .push(Part::Word(&word[..length], Span::new(span.start, span.start + length)));
                (word, span.start) = (&word[length..], span.start + length);
                any |= !word.is_empty();
            }
        }
    }
    any
}

/// A character with its primes.
fn first_character(word: &str) -> usize {
    let first = word.ceil_char_boundary(1);
    word.len() - word[first..].trim_start_matches('\'').len()
}

/// `<digit><number>` is two symbols, if they have rules.
fn first_angled_name(word: &str, lefts: &HashSet<&str>) -> usize {
    if lefts.contains(word) {
        return word.len();
    }
    let mut open = None;
    for (at, bracket) in word.match_indices(['<', '>']) {
        match open.take() {
            _ if bracket == "<" => open = Some(at),
            Some(0) if lefts.contains(&word[..=at]) => return at + 1,
            Some(start) if lefts.contains(&word[start..=at]) => return start,
            _ => {}
        }
    }
    word.len()
}

/// Empties each alternative `e`, unless `e` also stands beside another symbol.
fn drop_lone_e(written: &mut Written) -> bool {
    let has_e = |parts: &[Part]| parts.iter().any(|part| matches!(part, Part::Word("e", _)));
    if written.sequences().any(|parts| has_e(parts) && parts.len() > 1) {
        return false;
    }
    written.sequences_mut().filter(|parts| has_e(parts)).map(Vec::clear).count() > 0
}

/// Each EBNF group becomes a nonterminal, named after the left side of its rule.
fn assemble(written: &Written, lefts: &HashSet<&str>) -> Grammar {
    let mut symbols = Symbols::default();
    let mut owners: Vec<Symbol> = Vec::new();
    for line in &written.lines {
        let named = line.left.map(|left| symbols.intern(left, Kind::Nonterminal));
        owners.extend(named.or(owners.last().copied()));
    }
    let intern = |symbols: &mut Symbols, part: &Part| match *part {
        Part::Word(word, _) if is_empty_mark(word) => None,
        Part::Word(word, _) if lefts.contains(word) => symbols.nonterminal(word),
        Part::Word(word, _) => Some(symbols.intern(word, Kind::Terminal)),
        Part::Quoted(text, _) => Some(symbols.intern(&write::unquoted(text), Kind::Terminal)),
        Part::Group(..) => None,
    };
    // Every written name is known before any is invented.
    for part in written.sequences().flatten() {
        intern(&mut symbols, part);
    }
    let mut numbers = HashMap::new();
    let mut groups = Vec::new();
    for group in &written.groups {
        let owner = symbols.name(owners[group.line]).to_owned();
        let numbers = numbers.entry(owners[group.line]).or_insert(1..);
        groups.push(symbols.fresh(numbers.map(|it: usize| derived_name(&owner, &it.to_string()))));
    }

    let mut word = |parts: &Vec<Part>| -> Word {
        let symbol = |part: &Part| match *part {
            Part::Group(index, _) => Some(groups[index]),
            _ => intern(&mut symbols, part),
        };
        parts.iter().filter_map(symbol).collect()
    };
    let mut rules = Vec::new();
    for (line, &left) in written.lines.iter().zip(&owners) {
        rules.extend(line.choices.iter().map(|parts| (left, word(parts))));
    }
    for (group, &left) in written.groups.iter().zip(&groups) {
        let again = (group.bracket == Bracket::Repetition).then_some(left);
        let choices = group.choices.iter().map(&mut word);
        rules.extend(choices.map(|right| (left, right.into_iter().chain(again).collect())));
        rules.extend((group.bracket != Bracket::Choice).then_some((left, Word::new())));
    }
    Grammar::new(symbols, owners[0], rules)
}
