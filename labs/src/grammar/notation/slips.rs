//! Warnings about notation that can be read, but hardly as its author meant it.

use std::collections::HashSet;

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::words::is_short;
use super::{Part, Written, is_empty_mark};
use crate::grammar::Remarks;
use crate::grammar::write::quoted;
use crate::signs::{
    has_typeset_name, mistaken, resembled_capital, resembled_sign, resembles_range,
};

/// So many spaces between two symbols suggest that something stood there.
const WIDE_GAP: usize = 3;

/// So many words in a row, among nonterminals of one letter, suggest a remark.
const PROSE_WORDS: usize = 3;

/// Nothing between two bars, and too much between two symbols.
pub fn warn_of_gaps(written: &Written, source: &Source, report: &mut Diagnostics) {
    let second_bar = |&at: &usize| {
        let rest = source.text()[at..].strip_prefix('|')?.trim_start_matches(' ');
        rest.starts_with('|').then(|| at..source.text().len() - rest.len() + 1)
    };
    if let Some(span) = written.bars.iter().find_map(second_bar) {
        let warning = Diagnostic::warning("this is read as two bars with `ε` between them");
        report
            .push(warning.at(span, "").help("write `| ε |`, or quote the terminal: `'|'`, `'||'`"));
    }
    let gaps = written.sequences().flat_map(|parts| parts.windows(2));
    let mut gaps = gaps
        .map(|pair| (pair[0].span().end, pair[1].span()))
        .filter(|(end, next)| *end < next.start);
    let is_wide = |gap: &str| gap.trim().is_empty() && !gap.contains('\n') && gap.len() >= WIDE_GAP;
    if let Some((_, next)) = gaps.find(|&(end, next)| is_wide(&source.text()[end..next.start])) {
        let warning =
            Diagnostic::warning("what follows this gap is read as part of the same alternative");
        report.push(
            warning.at(next, "").help("put in a `|` that copying has lost, or delete a remark"),
        );
    }
}

/// Terminals that look like a sign, a nonterminal, several symbols or a comment.
pub fn warn_of_terminals(
    written: &Written,
    lefts: &HashSet<&str>,
    outputs: &[String],
    report: &mut Diagnostics,
) {
    let has_short_lefts = lefts
        .iter()
        .all(|it| it.starts_with('[') || is_short(it) && it.starts_with(char::is_uppercase));
    let words: HashSet<&str> = written.words().map(|(word, _)| word).collect();
    let mut warned = HashSet::new();
    for parts in written.sequences() {
        for (at, part) in parts.iter().enumerate() {
            let &Part::Word(word, span) = part else { continue };
            let is_known =
                lefts.contains(word) || is_empty_mark(word) || outputs.iter().any(|it| it == word);
            if is_known || warned.contains(word) {
                continue;
            }
            let is_prose = |part: &Part| matches!(*part, Part::Word(next, _) if next.chars().count() > 1 && next.starts_with(char::is_alphabetic) && !lefts.contains(next));
            let is_spelled = || {
                word.split_inclusive(|_| true).all(|it| lefts.contains(it) || words.contains(it))
            };
            let is_angled = word.len() > 2 && word.starts_with('<') && word.ends_with('>');
            let terminal = |what: &str, help: &str| {
                Some(
                    Diagnostic::warning(format!("`{word}` is read as {what}"))
                        .at(span, "")
                        .help(help),
                )
            };
            let warning = if let Some(warning) = lookalike(word, span, lefts) {
                Some(warning)
            } else if parts.len() == 1 && resembles_range(word) {
                terminal("a terminal, not as a range", "write every alternative, or quote it")
            } else if ["#", "//", "/*"].contains(&word) && parts.get(at + 1).is_some_and(is_prose) {
                terminal("a terminal", "give a comment a line of its own, or quote the terminal")
            } else if has_short_lefts
                && parts.get(at..at + PROSE_WORDS).is_some_and(|it| it.iter().all(is_prose))
            {
                terminal(
                    "a terminal, like the words after it",
                    "delete a remark, or quote a terminal",
                )
            } else if (is_angled && word.contains(char::is_alphabetic)) || has_typeset_name(word) {
                terminal("one terminal", "give it a rule, or quote it")
            } else if has_short_lefts && is_short(word) && word.starts_with(char::is_uppercase) {
                terminal("a terminal", "give it a rule, or quote it")
            } else if has_short_lefts
                && word.chars().count() > 1
                && word.starts_with(char::is_alphanumeric)
                && is_spelled()
            {
                terminal("one terminal", "put spaces between its symbols, or quote it")
            } else {
                None
            };
            warned.extend(warning.is_some().then_some(word));
            report.extend(warning);
        }
    }
}

/// `∣` for `|`, a Greek `Τ` for the nonterminal `T`, and the like.
fn lookalike(word: &str, span: Span, lefts: &HashSet<&str>) -> Option<Diagnostic> {
    word.char_indices().find_map(|(at, character)| {
        let capital =
            resembled_capital(character).filter(|it| lefts.contains(it.to_string().as_str()));
        let meant = resembled_sign(character).or(capital)?;
        let found = &word[at..at + character.len_utf8()];
        let place = Span::new(span.start + at, span.start + at + found.len());
        Some(mistaken(found, place, &meant.to_string(), &quoted(found)))
    })
}

/// Brackets that may be EBNF. Those of `{ L }` alone and of `a [ E ]` are hardly that.
pub fn note_brackets(written: &Written, remarks: &mut Remarks) {
    let words =
        |parts: &[Part<'_>]| -> Vec<String> {
            parts
                .iter()
                .map(|part| {
                    if let Part::Word(word, _) = part { (*word).to_owned() } else { String::new() }
                })
                .collect()
        };
    let is_doubtful = |line: &super::Line| {
        let choices: Vec<Vec<String>> = line.choices.iter().map(|it| words(&it.parts)).collect();
        [["{", "}"], ["[", "]"], ["(", ")"]].iter().any(|&[open, close]| {
            let place = |words: &[String], sign: &str| words.iter().position(|word| word == sign);
            let spans_a_bar = choices.windows(2).any(|pair| {
                let unmatched = |words: &[String], one, other| {
                    words.len() > 1 && place(words, one).is_some() && place(words, other).is_none()
                };
                unmatched(&pair[0], open, close)
                    && pair[1..].iter().any(|it| unmatched(it, close, open))
            });
            let encloses = |words: &Vec<String>| match (place(words, open), place(words, close)) {
                (Some(from), Some(to)) if from < to => {
                    let has_suffix =
                        words.get(to + 1).is_some_and(|it| ["*", "+", "?"].contains(&it.as_str()))
                            && to + 2 == words.len();
                    let is_whole = from == 0 && to + 1 == words.len();
                    has_suffix
                        || !(open == "(" || is_whole || (open == "[" && from > 0 && to == from + 2))
                }
                _ => false,
            };
            spans_a_bar || choices.iter().any(encloses)
        })
    };
    if let Some(line) = written.lines.iter().find(|line| is_doubtful(line)) {
        remarks.note(format!(
            "the brackets in the rules of {} are read as terminals; `--ebnf` reads them as repetition, option and choice",
            line.left
        ));
    }
}
