//! FIRST and FOLLOW sets for lookahead of any length.

mod rounds;

use std::collections::{BTreeMap, BTreeSet};

use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Grammar, Symbol, Twin, Word, properties};
use crate::view::{Document, braced};

pub use rounds::rounds;

/// Strings of at most k terminals. A shorter one is followed by nothing.
pub type WordSet = BTreeSet<Word>;

/// FIRST_k of every symbol: the first k terminals of each string that it derives.
pub struct First<'a> {
    pub grammar: &'a Grammar,
    pub k: usize,
    budget: &'a Budget,
    sets: Vec<WordSet>,
}

impl<'a> First<'a> {
    pub fn new(grammar: &'a Grammar, k: usize, budget: &'a Budget) -> Result<Self> {
        budget.spend(grammar.steps_to_copy(), || "finding the FIRST sets".to_owned())?;
        if k == 1 {
            Self::from_generator(grammar, budget)
        } else {
            Self::by_iteration(grammar, k, budget)
        }
    }

    fn from_generator(grammar: &'a Grammar, budget: &'a Budget) -> Result<Self> {
        let mut first = Self::of_terminals(grammar, 1, budget);
        // It keeps a bit for each pair of a symbol and a token.
        first.spend(grammar.start, grammar.symbols.count().pow(2) / 128)?;
        let twin = Twin::of(grammar);
        let theirs = ryacc::first::First::new(&twin.theirs);
        for symbol in grammar.nonterminals() {
            let index = twin.id(symbol).index();
            first.spend(symbol, ENTRY * theirs.sets[index].len())?;
            let words = theirs.sets[index].iter().map(|token| twin.word(token));
            first.sets[symbol.index()] =
                words.chain(theirs.nullable[index].then(Word::new)).collect();
        }
        Ok(first)
    }

    /// Adds FIRST of each rule's right side to its left side, until no set grows.
    fn by_iteration(grammar: &'a Grammar, k: usize, budget: &'a Budget) -> Result<Self> {
        let mut first = Self::of_terminals(grammar, k, budget);
        let rules = grammar.rules();
        let mut uses = vec![BTreeSet::new(); grammar.symbols.count()];
        for (index, rule) in rules.iter().enumerate() {
            rule.right.iter().for_each(|symbol| _ = uses[symbol.index()].insert(index));
        }
        // Later rules mostly feed earlier ones, so each pass runs backward.
        let mut stale: BTreeSet<usize> = (0..rules.len()).collect();
        let mut index = 0;
        while let Some(&next) = stale.range(..index).next_back().or(stale.last()) {
            index = next;
            stale.remove(&index);
            let left = rules[index].left;
            let words = first.of_word(&rules[index].right, left)?;
            let set = &mut first.sets[left.index()];
            let before = set.len();
            set.extend(words);
            if set.len() > before {
                first.spend(left, uses[left.index()].len())?;
                stale.extend(&uses[left.index()]);
            }
        }
        Ok(first)
    }

    fn of_terminals(grammar: &'a Grammar, k: usize, budget: &'a Budget) -> Self {
        let mut sets = vec![WordSet::new(); grammar.symbols.count()];
        for terminal in grammar.terminals() {
            sets[terminal.index()].insert(vec![terminal]);
        }
        Self { grammar, k, budget, sets }
    }

    pub fn of(&self, symbol: Symbol) -> &WordSet {
        &self.sets[symbol.index()]
    }

    /// FIRST_k of a string in a rule of `owner`, which a message about the limit names.
    pub fn of_word(&self, word: &[Symbol], owner: Symbol) -> Result<WordSet> {
        let mut set = WordSet::from([Word::new()]);
        for &symbol in word {
            if set.iter().all(|head| head.len() == self.k) {
                break;
            }
            set = self.concatenate(&set, self.of(symbol), owner)?;
        }
        Ok(set)
    }

    /// Each head followed by each tail, cut to k symbols.
    pub fn concatenate(&self, heads: &WordSet, tails: &WordSet, owner: Symbol) -> Result<WordSet> {
        let mut words = Vec::new();
        let mut cut_tails: BTreeMap<usize, Vec<&[Symbol]>> = BTreeMap::from([(0, vec![&[][..]])]);
        for head in heads {
            let room = self.k - head.len();
            if !cut_tails.contains_key(&room) {
                self.spend(owner, tails.len())?;
            }
            let tails = cut_tails.entry(room).or_insert_with(|| {
                let mut cut: Vec<_> = tails.iter().map(|it| &it[..room.min(it.len())]).collect();
                cut.dedup();
                cut
            });
            for tail in tails {
                self.spend(owner, ENTRY + head.len() + tail.len())?;
                words.push([head, *tail].concat());
            }
        }
        Ok(WordSet::from_iter(words))
    }

    /// FOLLOW_k of every symbol, by its index. It is empty for all but reachable nonterminals.
    pub fn follow(&self) -> Result<Vec<WordSet>> {
        let grammar = self.grammar;
        // For each `A → α B β`, listed under A: B, and the words of FIRST(β) still to be used.
        let mut heirs: Vec<Vec<(Symbol, WordSet)>> = vec![Vec::new(); self.sets.len()];
        for rule in grammar.rules() {
            for (at, &symbol) in rule.right.iter().enumerate() {
                if grammar.symbols.is_nonterminal(symbol) {
                    let rest = self.of_word(&rule.right[at + 1..], rule.left)?;
                    heirs[rule.left.index()].push((symbol, rest));
                }
            }
        }
        let mut follow = vec![WordSet::new(); self.sets.len()];
        follow[grammar.start.index()].insert(Word::new());
        // What each set has gained and not yet passed on.
        let mut gains = BTreeMap::from([(grammar.start, follow[grammar.start.index()].clone())]);
        while let Some((left, gained)) = gains.pop_first() {
            self.spend(left, heirs[left.index()].len())?;
            for (heir, rest) in &mut heirs[left.index()] {
                for word in self.concatenate(rest, &gained, *heir)? {
                    if follow[heir.index()].insert(word.clone()) {
                        gains.entry(*heir).or_default().insert(word);
                    }
                }
                rest.retain(|word| word.len() < self.k);
            }
        }
        Ok(follow)
    }

    pub fn spend(&self, owner: Symbol, steps: usize) -> Result<()> {
        self.budget.spend(steps, || {
            let owner = self.grammar.symbols.show(owner);
            format!("finding the lookaheads of length {} for {owner}", self.k)
        })
    }
}

pub fn document(grammar: &Grammar, k: usize, budget: &Budget) -> Result<Document> {
    let first = First::new(grammar, k, budget)?;
    let follow = first.follow()?;
    let (symbols, nonterminals) = (&grammar.symbols, grammar.nonterminals());
    let subscript = subscript(k);
    let line = |name: &str, symbol: Symbol, set: String| {
        format!("{name}{subscript}({}) = {set}", symbols.show(symbol))
    };
    let marked = properties::nullable(grammar);
    let nullable: Vec<Word> =
        nonterminals.iter().filter(|&&it| marked.has(it)).map(|&it| vec![it]).collect();
    let mut document = Document::default();
    document
        .line(format!("nullable = {}", braced(symbols.show_sorted(&nullable))))
        .lines(
            nonterminals
                .iter()
                .map(|&it| line("FIRST", it, braced(symbols.show_sorted(first.of(it))))),
        )
        .lines(
            nonterminals
                .iter()
                .map(|&it| line("FOLLOW", it, symbols.show_lookaheads(&follow[it.index()], k))),
        );
    Ok(document)
}

/// `FIRST(A b) = { … }`.
pub fn first_of_string(
    grammar: &Grammar,
    string: &[Symbol],
    k: usize,
    budget: &Budget,
) -> Result<String> {
    let set = First::new(grammar, k, budget)?.of_word(string, grammar.start)?;
    let symbols = &grammar.symbols;
    Ok(format!(
        "FIRST{}({}) = {}",
        subscript(k),
        symbols.show_word(string),
        braced(symbols.show_sorted(&set))
    ))
}

pub fn subscript(k: usize) -> String {
    if k == 1 { String::new() } else { k.to_string() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::samples::{self, grammar};
    use crate::view::text;

    fn sets(rules: &str, k: usize) -> String {
        text::render(&document(&grammar(rules), k, &Budget::default()).unwrap())
    }

    #[test]
    fn sets_are_in_code_point_order_with_the_empty_string_last() {
        let expected = "nullable = { L }\n\nFIRST(L) = { (, x, ε }\nFIRST(I) = { (, x }\n\n\
                        FOLLOW(L) = { ), ε }\nFOLLOW(I) = { (, ), x, ε }\n";
        assert_eq!(sets("L -> I L | ε\nI -> x | ( L )", 1), expected);
    }

    #[test]
    fn longer_lookahead_keeps_short_strings() {
        let text = sets("S -> a S b | ε", 2);
        assert!(text.contains("FIRST2(S) = { a a, a b, ε }\n"), "{text}");
        assert!(text.contains("FOLLOW2(S) = { b, b b, ε }\n"), "{text}");
    }

    #[test]
    fn nothing_follows_from_an_unreachable_rule() {
        assert!(sets("S -> a\nU -> S b", 1).ends_with("FOLLOW(S) = { ε }\nFOLLOW(U) = { }\n"));
    }

    #[test]
    fn the_generator_and_plain_iteration_agree() {
        let budget = Budget::new(usize::MAX);
        for grammar in samples::random(300) {
            let plain = First::by_iteration(&grammar, 1, &budget).unwrap();
            let first = First::new(&grammar, 1, &budget).unwrap();
            assert_eq!(first.sets, plain.sets, "{:?}", grammar.notation());
        }
    }

    #[test]
    fn every_sentence_begins_with_a_word_of_first() {
        let budget = Budget::new(usize::MAX);
        for grammar in samples::random(200) {
            let first = First::new(&grammar, 3, &budget).unwrap();
            let sentences = crate::words::sentences(&grammar, 5, &budget).unwrap();
            let begun = |word: &Word| first.of(grammar.start).contains(&word[..word.len().min(3)]);
            assert!(sentences.iter().all(begun));
            let mut short = first.of(grammar.start).iter().filter(|word| word.len() < 3);
            assert!(short.all(|word| sentences.contains(word)));
        }
    }
}
