//! From notation as it is written to a grammar: what is empty, what EBNF means, how rules are numbered.

use std::collections::{HashMap, HashSet};

use ryacc_spec::{Diagnostic, Diagnostics, Source, Span};

use super::{Alternative, Bracket, Part, Written, is_empty_mark, ranges, slips, words};
use crate::grammar::{Grammar, Kind, Remarks, Rule, Symbol, Symbols, Word, derived_name, write};
use crate::reading::pasted_character;
use crate::signs::resembles_empty;

/// Where the semantic rules of one rule stand in the source.
pub struct SemanticRules {
    /// The rule's index in the grammar.
    pub rule: usize,
    /// Its left side and each symbol of its right side, with any index that they are written with.
    pub names: Vec<Span>,
    pub texts: Vec<Span>,
}

pub fn lower(
    mut written: Written,
    source: &Source,
    outputs: &[String],
    is_ebnf: bool,
    remarks: &mut Remarks,
) -> Option<Grammar> {
    check(&written, source, &mut remarks.diagnostics);
    if remarks.diagnostics.has_errors() {
        return None;
    }
    let has_semantics =
        written.lines.iter().flat_map(|line| &line.choices).any(|it| !it.semantics.is_empty());
    if has_semantics {
        drop_left_indexes(&mut written);
    }
    let lefts: HashSet<&str> = written.lines.iter().map(|line| line.left).collect();
    slips::warn_of_gaps(&written, source, &mut remarks.diagnostics);
    drop_empties(
        &mut written,
        &lefts,
        outputs,
        |word| word != "e" && resembles_empty(word),
        remarks,
    );
    let split = if has_semantics { split_indexed } else { words::split };
    split(&mut written, &lefts, outputs, remarks);
    drop_empties(&mut written, &lefts, outputs, |word| word == "e", remarks);
    ranges::expand(&mut written, &lefts, remarks);
    slips::warn_of_terminals(&written, &lefts, outputs, &mut remarks.diagnostics);
    if !is_ebnf {
        slips::note_brackets(&written, remarks);
    }
    let grammar = assemble(&written, &lefts, &mut remarks.semantics);
    Some(numbered(without_end_marker(grammar, remarks), &written, remarks))
}

fn check(written: &Written, source: &Source, report: &mut Diagnostics) {
    if written.lines.is_empty() {
        report.push(Diagnostic::error("the grammar has no rule").at(0..0, ""));
    }
    for line in &written.lines {
        report.extend(pasted_character(source, line.span));
        if is_empty_mark(line.left) {
            report.push(Diagnostic::error("the empty string cannot have a rule").at(line.span, ""));
        }
    }
    for part in written.sequences().flatten() {
        report.extend(match *part {
            Part::Word(_, span) => pasted_character(source, span),
            Part::Quoted(_, span) => source.undecoded(span),
            Part::Character(..) | Part::Group(..) => None,
        });
    }
}

/// Semantic rules tell the two `E` of `E -> E1 + T` or `E0 -> E1 + T` apart by an index.
fn drop_left_indexes<'a>(written: &mut Written<'a>) {
    let stem = |name: &'a str| name.trim_end_matches(char::is_numeric);
    let all: HashSet<&str> = written.lines.iter().map(|line| line.left).collect();
    for line in &mut written.lines {
        let left = line.left;
        let is_sibling = |part: &Part<'a>| matches!(*part, Part::Word(word, _) if word != left && stem(word) == stem(left) && !all.contains(word));
        if line.choices.iter().flat_map(|it| &it.parts).any(is_sibling) && !stem(left).is_empty() {
            line.left = stem(left);
        }
    }
}

/// Cuts words into symbols like [`words::split`], and reads `E1` as `E`.
fn split_indexed(
    written: &mut Written,
    lefts: &HashSet<&str>,
    outputs: &[String],
    remarks: &mut Remarks,
) {
    let indexed = |left: &&str| {
        Vec::from_iter("0123456789₀₁₂₃₄₅₆₇₈₉".chars().map(|it| format!("{left}{it}")))
    };
    let indexed: Vec<String> = lefts.iter().flat_map(indexed).collect();
    let names = lefts.iter().copied().chain(indexed.iter().map(String::as_str)).collect();
    words::split(written, &names, outputs, remarks);
    for part in written.sequences_mut().flatten() {
        if let Part::Word(word, _) = part
            && !lefts.contains(word)
            && names.contains(word)
        {
            *word = &word[..word.floor_char_boundary(word.len() - 1)];
        }
    }
}

/// Reads a `candidate` as `ε` if no other input symbol ever stands beside it. In `λ x . E` it is
/// a terminal.
fn drop_empties(
    written: &mut Written,
    lefts: &HashSet<&str>,
    outputs: &[String],
    candidate: impl Fn(&str) -> bool,
    remarks: &mut Remarks,
) {
    let is_input =
        |part: &&Part| !matches!(part, Part::Word(word, _) if outputs.iter().any(|it| it == word));
    let (mut alone, mut in_company) = (Vec::new(), HashSet::new());
    for parts in written.sequences() {
        let is_alone = parts.iter().filter(is_input).count() == 1;
        for part in parts {
            match *part {
                Part::Word(word, _)
                    if !candidate(word) || lefts.contains(word) || is_empty_mark(word) => {}
                Part::Word(word, _) if is_alone => {
                    alone.extend((!alone.contains(&word)).then_some(word))
                }
                Part::Word(word, _) => _ = in_company.insert(word),
                _ => {}
            }
        }
    }
    for word in alone {
        if in_company.contains(word) {
            remarks.note(format!(
                "`{word}` also stands beside other symbols, so it is a terminal and not ε"
            ));
            continue;
        }
        remarks.note(format!("`{word}` stands only alone, so it is read as ε"));
        for parts in written.sequences_mut() {
            parts.retain(|part| !matches!(*part, Part::Word(other, _) if other == word));
        }
    }
}

/// `S' -> S $` is `S' -> S` in a book that writes the end of input as `$`.
fn without_end_marker(grammar: Grammar, remarks: &mut Remarks) -> Grammar {
    let mut rules = grammar.rules().to_vec();
    let Some(marker) = rules[0].right.pop() else { return grammar };
    let name = grammar.symbols.name(marker).to_owned();
    let mut shorter = grammar.with_rules(rules);
    let is_marker =
        ["$", "#", "⊣"].contains(&name.as_str()) && !grammar.symbols.is_nonterminal(marker);
    if !is_marker || shorter.terminals().contains(&marker) || shorter.start_rule().is_none() {
        return grammar;
    }
    remarks.note(format!("the `{name}` of the first rule is read as the end of input"));
    shorter.symbols.end = Some(name);
    shorter
}

/// The author's numbers stay if each rule has one and they rise. Only `S' -> S` can be rule 0.
fn numbered(grammar: Grammar, written: &Written, remarks: &mut Remarks) -> Grammar {
    let given = &written.numbers;
    let renumbered = |numbers: &[usize]| {
        let last = numbers[numbers.len() - 1];
        let numbers = numbers.iter().copied().chain(last + 1..);
        let rule = |(rule, number): (&Rule, usize)| Rule { number, ..rule.clone() };
        grammar.with_rules(grammar.rules().iter().zip(numbers).map(rule))
    };
    let count: usize = written.lines.iter().map(|line| line.choices.len()).sum();
    if given.len() == count && given.is_sorted_by(|a, b| a < b) {
        let theirs = renumbered(given);
        if given[0] > 0 || theirs.start_rule().is_some() {
            return theirs;
        }
    }
    let first = usize::from(grammar.start_rule().is_none());
    if first == 0 {
        remarks.note("the grammar is augmented already, so its first rule is rule 0");
    }
    if !given.is_empty() {
        remarks.note(format!(
            "the rules are numbered in order from {first}, whatever numbers they are written with"
        ));
    }
    renumbered(&[first])
}

/// Each EBNF group becomes a nonterminal, named after the left side of its rule.
fn assemble(
    written: &Written,
    lefts: &HashSet<&str>,
    semantics: &mut Vec<SemanticRules>,
) -> Grammar {
    let mut symbols = Symbols::default();
    let owners: Vec<Symbol> =
        written.lines.iter().map(|line| symbols.intern(line.left, Kind::Nonterminal)).collect();
    let intern = |symbols: &mut Symbols, part: &Part| match *part {
        Part::Word(word, _) if is_empty_mark(word) => None,
        Part::Word(word, _) if lefts.contains(word) => symbols.nonterminal(word),
        Part::Word(word, _) => Some(symbols.intern(word, Kind::Terminal)),
        Part::Quoted(text, _) => Some(symbols.intern(&write::unquoted(text), Kind::Terminal)),
        Part::Character(it, _) => Some(symbols.intern(&it.to_string(), Kind::Terminal)),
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

    let mut word = |Alternative { parts, .. }: &Alternative| -> Word {
        let symbol = |part: &Part| match *part {
            Part::Group(index, _) => Some(groups[index]),
            _ => intern(&mut symbols, part),
        };
        parts.iter().filter_map(symbol).collect()
    };
    let mut rules = Vec::new();
    for (line, &left) in written.lines.iter().zip(&owners) {
        for choice in &line.choices {
            if !choice.semantics.is_empty() {
                let parts = choice
                    .parts
                    .iter()
                    .filter(|it| !matches!(it, Part::Word(word, _) if is_empty_mark(word)));
                let names = [line.span].into_iter().chain(parts.map(|it| it.span())).collect();
                semantics.push(SemanticRules {
                    rule: rules.len(),
                    names,
                    texts: choice.semantics.clone(),
                });
            }
            rules.push((left, word(choice)));
        }
    }
    for (group, &left) in written.groups.iter().zip(&groups) {
        let again = (group.bracket == Bracket::Repetition).then_some(left);
        let choices = group.choices.iter().map(&mut word);
        rules.extend(choices.map(|right| (left, right.into_iter().chain(again).collect())));
        rules.extend((group.bracket != Bracket::Choice).then_some((left, Word::new())));
    }
    Grammar::new(symbols, owners[0], rules)
}
