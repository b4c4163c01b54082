//! What ends an alternative without being part of it: a period, the rule's number, or a slash.

use std::collections::HashSet;

use ryacc_spec::{Source, Span};

use super::layout::{RuleText, rule_numbers, span_of, split_last_word};
use super::{BAR, Lexeme, Token};
use crate::grammar::Remarks;

/// Drops a `.` or `;` that ends every rule, or the commas and the period of rules set as prose.
pub fn drop_terminators(rules: &mut [RuleText], source: &Source, remarks: &mut Remarks) {
    let last_word = |rule: &RuleText| match rule.right.last() {
        Some(&(Token::Word, span)) if !source.slice(span).ends_with("..") => source.slice(span),
        _ => "",
    };
    let Some((last, others)) = rules.split_last() else { return };
    let all_end_in =
        |rules: &[RuleText], sign| rules.iter().all(|it| last_word(it).ends_with(sign));
    let lexemes = || rules.iter().flat_map(|rule| &rule.right);
    let periods = lexemes().filter(|it| source.slice(it.1).contains('.')).count();
    // With arrows and few rules, as in `S -> x ;`, the sign is more likely a terminal.
    let has_arrow = source.text()[last.left.end..].trim_start().starts_with(['-', '→', '⟶']);
    let is_habit = !has_arrow || (!others.is_empty() && lexemes().any(|it| it.0 == BAR));
    let ends_prose = last_word(last).len() > 1 && last_word(last).ends_with('.') && periods == 1;

    let (from, note) = if is_habit && all_end_in(rules, '.') {
        (0, "the `.` after each rule is read as its end")
    } else if is_habit && all_end_in(rules, ';') {
        (0, "the `;` after each rule is read as its end")
    } else if others.len() > 1 && all_end_in(others, ',')
        || ends_prose && all_end_in(others, ',') && !others.is_empty()
    {
        let ends = others.len() + usize::from(last_word(last).ends_with(['.', ',']));
        remarks.note("the `,` or `.` after each rule is read as its end");
        return rules[..ends].iter_mut().for_each(drop_last_character);
    } else if ends_prose {
        (others.len(), "the final `.` is read as the end of the grammar")
    } else {
        return;
    };
    remarks.note(format!("{note}; quote it if it is a terminal"));
    rules[from..].iter_mut().for_each(drop_last_character);
}

pub fn drop_last_character(rule: &mut RuleText) {
    rule.right.last_mut().into_iter().for_each(|last| last.1.end -= 1);
    rule.right.pop_if(|last| last.1.range().is_empty());
}

/// Removes the `(1)`, `(2)` after alternatives, if they rise. A lone one must be that of the only alternative.
pub fn take_numbers(rules: &mut [RuleText], source: &Source) -> Vec<usize> {
    let (mut numbers, mut rights) = (Vec::new(), Vec::<Vec<Lexeme>>::new());
    for rule in rules.iter() {
        let mut right = Vec::new();
        for piece in rule.right.split_inclusive(|it| it.0 == BAR) {
            let (alternative, bar) =
                piece.split_at(piece.len() - usize::from(piece[piece.len() - 1].0 == BAR));
            let (before, last) = split_last_word(alternative);
            let text = source.slice(span_of(last));
            let found = rule_numbers(text).filter(|_| text.starts_with('(') && !before.is_empty());
            right.extend(if found.is_some() { before } else { alternative }.iter().chain(bar));
            numbers.extend(found.unwrap_or_default());
        }
        rights.push(right);
    }
    let bars = rights.iter().flatten().filter(|it| it.0 == BAR).count();
    if numbers.len() < (rules.len() + bars).min(2) || !numbers.is_sorted_by(|a, b| a < b) {
        return Vec::new();
    }
    rules.iter_mut().zip(rights).for_each(|(rule, right)| rule.right = right);
    numbers
}

/// Some books write `A -> x / y`. That is meant if the grammar would otherwise have no choice at all.
pub fn find_slashes(rules: &mut [RuleText], source: &Source, remarks: &mut Remarks) {
    let lefts: HashSet<&str> = rules.iter().map(|rule| source.slice(rule.left)).collect();
    if lefts.len() < rules.len() || rules.iter().flat_map(|rule| &rule.right).any(|it| it.0 == BAR)
    {
        return;
    }
    for rule in rules {
        for (token, span) in std::mem::take(&mut rule.right) {
            let (text, mut start) = (source.slice(span), span.start);
            let slashes =
                text.match_indices('/').filter(|_| token == Token::Word && !text.contains("//"));
            for (at, _) in slashes {
                let at = span.start + at;
                rule.right.extend([(token, Span::new(start, at)), (BAR, Span::new(at, at + 1))]);
                remarks.note(
                    "the grammar has no `|`, so `/` is read as one; quote it if it is a terminal",
                );
                start = at + 1;
            }
            rule.right.push((token, Span::new(start, span.end)));
        }
        rule.right.retain(|it| it.0 != Token::Word || !it.1.range().is_empty());
    }
}
