//! FIRST and FOLLOW as one finds them by hand: each round goes through all the rules, with the sets
//! that the round before has left, until none grows.

use super::{First, WordSet, subscript};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Grammar, Word};
use crate::view::{Document, Table, braced};

/// The sets of all symbols, by their indexes.
type Round = Vec<WordSet>;

/// `first`, and each round after it that `next` changes.
fn until_settled(
    first: Round,
    budget: &Budget,
    mut next: impl FnMut(&Round) -> Result<Round>,
) -> Result<Vec<Round>> {
    let mut rounds = vec![first];
    loop {
        let last = &rounds[rounds.len() - 1];
        let size = last
            .iter()
            .map(|set| ENTRY + set.iter().map(|it| ENTRY + it.len()).sum::<usize>())
            .sum();
        budget.spend(size, || format!("writing over {} rounds", rounds.len()))?;
        let round = next(last)?;
        if round == *last {
            return Ok(rounds);
        }
        rounds.push(round);
    }
}

fn all_rounds(grammar: &Grammar, k: usize, budget: &Budget) -> Result<[Vec<Round>; 2]> {
    let mut first = First::of_terminals(grammar, k, budget);
    let of_first = until_settled(first.sets.clone(), budget, |last| {
        first.sets = last.clone();
        let mut next = last.clone();
        for rule in grammar.rules() {
            next[rule.left.index()].extend(first.of_word(&rule.right, rule.left)?);
        }
        Ok(next)
    })?;
    let mut start = vec![WordSet::new(); grammar.symbols.count()];
    start[grammar.start.index()].insert(Word::new());
    let of_follow = until_settled(start, budget, |last| {
        let mut next = last.clone();
        for rule in grammar.rules().iter().filter(|rule| !last[rule.left.index()].is_empty()) {
            for (at, &symbol) in
                rule.right.iter().enumerate().filter(|it| grammar.symbols.is_nonterminal(*it.1))
            {
                let rest = first.of_word(&rule.right[at + 1..], rule.left)?;
                next[symbol.index()].extend(first.concatenate(
                    &rest,
                    &last[rule.left.index()],
                    symbol,
                )?);
            }
        }
        Ok(next)
    })?;
    Ok([of_first, of_follow])
}

/// A table for each of the two, with a column for each round. A set that stays as it was is left out.
pub fn rounds(grammar: &Grammar, k: usize, budget: &Budget) -> Result<Document> {
    let (symbols, mut document) = (&grammar.symbols, Document::default());
    for (name, rounds) in ["FIRST", "FOLLOW"].into_iter().zip(all_rounds(grammar, k, budget)?) {
        let numbers = (0..rounds.len()).map(|round| format!("round {round}"));
        let mut table = Table::new([String::new()].into_iter().chain(numbers));
        for symbol in grammar.nonterminals() {
            let cell = |round: usize| match &rounds[round][symbol.index()] {
                set if round > 0 && *set == rounds[round - 1][symbol.index()] => String::new(),
                set if name == "FIRST" => braced(symbols.show_sorted(set)),
                set => symbols.show_lookaheads(set, k),
            };
            table.row([symbols.show(symbol)].into_iter().chain((0..rounds.len()).map(cell)));
        }
        document.heading(format!("Rounds of {name}{}", subscript(k))).table(table);
    }
    Ok(document)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::samples;

    #[test]
    fn the_last_rounds_are_the_sets() {
        let budget = Budget::new(usize::MAX);
        for (grammar, k) in samples::random(200).zip([1, 2].into_iter().cycle()) {
            let first = First::new(&grammar, k, &budget).unwrap();
            let last = all_rounds(&grammar, k, &budget).unwrap().map(|mut all| all.pop().unwrap());
            assert_eq!(
                last,
                [first.sets.clone(), first.follow().unwrap()],
                "{:?}",
                grammar.notation()
            );
        }
    }
}
