//! What to name in each state, in place of a list of tokens.

use std::collections::{BTreeSet, VecDeque};

use super::skeleton::{Phrase, Word};
use crate::automaton::State;
use crate::first::{self, First};
use crate::grammar::{Grammar, Rule, SymbolId};
use crate::lower::{Lowered, SymbolKind};
use crate::table::Table;

/// The phrases; and by state those of the nonterminals that can start there, the outermost first.
pub fn find(lowered: &Lowered, table: &Table, words: &[Word]) -> (Vec<Phrase>, Vec<Vec<u32>>) {
    let grammar = &lowered.grammar;
    let first = First::new(grammar);
    let mut phrases = Vec::new();
    let mut add = |text: &str, mut tokens: Vec<u32>, operands: Vec<u32>, is_set, is_declared| {
        tokens.sort_unstable();
        phrases.push(Phrase {
            text: text.to_owned().into(),
            tokens: tokens.into(),
            operands: operands.into(),
            is_set,
            is_declared,
        });
        phrases.len() as u32 - 1
    };
    let starters =
        |symbol: SymbolId| first.sets[symbol.index()].iter().map(|token| token.0).collect();
    let (mut declared, mut own) =
        (vec![None; grammar.symbols.len()], vec![None; grammar.symbols.len()]);
    for description in &lowered.descriptions {
        let (tokens, nonterminals): (Vec<_>, _) =
            description.symbols.iter().partition(|&&it| grammar.is_token(it));
        for symbol in nonterminals {
            let symbol: SymbolId = symbol;
            declared[symbol.index()] = Some(add(
                &description.text,
                starters(symbol),
                operands(grammar, symbol, words),
                false,
                true,
            ));
        }
        if tokens.len() > 1 {
            add(
                &description.text,
                tokens.iter().map(|token| token.0).collect(),
                Vec::new(),
                true,
                true,
            );
        }
    }
    add("an operator", operators(grammar, words), Vec::new(), true, false);
    for symbol in grammar.nonterminals().skip(1) {
        let is_written = matches!(lowered.symbol(symbol).kind, SymbolKind::Nonterminal);
        let stands_for_several =
            first.sets[symbol.index()].len() > 1 && !first.nullable[symbol.index()];
        if is_written && stands_for_several && !is_list(grammar, symbol, words) {
            own[symbol.index()] = Some(add(
                &grammar.name(symbol).replace('_', " "),
                starters(symbol),
                Vec::new(),
                false,
                false,
            ));
        }
    }
    let begins_with = first::begins_with(grammar, &first.nullable);
    let kinds =
        [declared, own].map(|phrases| Some(phrases).filter(|it| it.iter().any(Option::is_some)));
    let headings = |state| {
        kinds
            .iter()
            .flatten()
            .flat_map(|phrases| outermost(grammar, state, &begins_with, phrases))
            .collect()
    };
    (phrases, table.automaton.states.iter().map(headings).collect())
}

/// Goes inwards from the symbols after the kernel's dots, and stops at those that have a phrase.
fn outermost(
    grammar: &Grammar,
    state: &State,
    begins_with: &[Vec<u32>],
    phrases: &[Option<u32>],
) -> Vec<u32> {
    let mut queue: VecDeque<SymbolId> =
        state.kernel.iter().filter_map(|item| item.next_symbol(grammar)).collect();
    let (mut seen, mut found) = (BTreeSet::new(), Vec::new());
    while let Some(symbol) = queue.pop_front() {
        if grammar.is_token(symbol) || !seen.insert(symbol) {
            continue;
        }
        match phrases[symbol.index()] {
            Some(phrase) => found.push(phrase),
            None => queue.extend(begins_with[symbol.index()].iter().map(|&inner| SymbolId(inner))),
        }
    }
    found
}

/// The tokens that are not literal, and that `symbol` derives by rules of one symbol.
fn operands(grammar: &Grammar, symbol: SymbolId, words: &[Word]) -> Vec<u32> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![symbol]);
    while let Some(symbol) = pending.pop() {
        let rules = grammar.rules_of(symbol).iter().map(|&rule| &grammar[rule].rhs);
        pending.extend(rules.filter(|rhs| rhs.len() == 1 && seen.insert(rhs[0])).map(|rhs| rhs[0]));
    }
    let is_operand =
        |symbol: &SymbolId| grammar.is_token(*symbol) && !words[symbol.index()].is_literal;
    seen.into_iter().filter(is_operand).map(|token| token.0).collect()
}

/// "Expected statement" says more than "expected statement list". A list is an item alone, or with the
/// rest of the list on one side; and its name is longer than the item's, as `expression`'s is not.
fn is_list(grammar: &Grammar, symbol: SymbolId, words: &[Word]) -> bool {
    let is_item = |&other: &SymbolId| other != symbol && !separates(other, grammar, words);
    let rules = grammar.rules_of(symbol).iter().map(|&rule| &grammar[rule].rhs);
    let items: BTreeSet<SymbolId> = rules.flatten().copied().filter(is_item).collect();
    items.len() == 1
        && items.iter().all(|&item| grammar.name(item).len() < grammar.name(symbol).len())
}

fn separates(symbol: SymbolId, grammar: &Grammar, words: &[Word]) -> bool {
    grammar.is_token(symbol) && [",", ";", "end of line"].contains(&&*words[symbol.index()].text)
}

/// The tokens between the two operands of a recursive rule, as in `sum: sum '+' term`.
fn operators(grammar: &Grammar, words: &[Word]) -> Vec<u32> {
    let mut operators = BTreeSet::new();
    for Rule { lhs, rhs, .. } in &grammar.rules {
        let &[left, middle, right] = &rhs[..] else { continue };
        if grammar.is_token(left) || grammar.is_token(right) || left != *lhs && right != *lhs {
            continue;
        }
        let choices = grammar.rules_of(middle).iter().map(|&rule| &grammar[rule].rhs[..]);
        let lone =
            choices.chain([&rhs[1..2]]).filter_map(|rhs| rhs.first().filter(|_| rhs.len() == 1));
        operators.extend(
            lone.filter(|&&it| grammar.is_token(it) && !separates(it, grammar, words))
                .map(|it| it.0),
        );
    }
    operators.into_iter().collect()
}
