//! The short sentences of a grammar, and the first one that has two derivation trees.
//!
//! Words are found by length. Those of one length may depend on each other, through unit rules and
//! nullable symbols, so each length is iterated until it settles.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Grammar, Rule, Symbol, Word, properties};
use crate::trace::tree_of_left_parse;
use crate::view::{Block, Document, Tree, counted, joined};

/// The numbers of the rules of a leftmost derivation. Two differ exactly when their trees do.
pub type LeftParse = Vec<usize>;

/// Words of one length, each with as many of its left parses as the search keeps.
type Words = BTreeMap<Word, Vec<LeftParse>>;

/// Every sentence of at most `limit` symbols, shortest first, then in code-point order.
pub fn sentences(grammar: &Grammar, limit: usize, budget: &Budget) -> Result<Vec<Word>> {
    let mut search = Search::new(grammar, limit, 0, budget)?;
    let mut sentences = Vec::new();
    while let Some(words) = search.next_length()? {
        sentences.extend(grammar.symbols.sorted(words.keys()).into_iter().cloned());
    }
    Ok(sentences)
}

/// The first sentence of at most `limit` symbols that has two left parses, with them.
pub fn ambiguous(
    grammar: &Grammar,
    limit: usize,
    budget: &Budget,
) -> Result<Option<(Word, Vec<LeftParse>)>> {
    let mut search = Search::new(grammar, limit, 2, budget)?;
    while let Some(words) = search.next_length()? {
        let doubles = words.iter().filter(|(_, parses)| parses.len() > 1).map(|(word, _)| word);
        if let Some(&first) = grammar.symbols.sorted(doubles).first() {
            return Ok(Some((first.clone(), words[first].clone())));
        }
    }
    Ok(None)
}

/// The answer to [`ambiguous`] in words and trees, and the two trees side by side.
pub fn ambiguity(
    grammar: &Grammar,
    limit: usize,
    budget: &Budget,
) -> Result<(Document, Option<Tree>)> {
    let mut document = Document::default();
    let Some((sentence, parses)) = ambiguous(grammar, limit, budget)? else {
        document.line(format!("no sentence of at most {} has two trees", counted(limit, "symbol")));
        return Ok((document, None));
    };
    document.line(format!("ambiguous: {}", grammar.symbols.show_word(&sentence)));
    let mut both = Tree::default();
    for (parse, which) in parses.iter().zip(["One", "Another"]) {
        let tree = tree_of_left_parse(grammar, parse);
        both.append(&tree);
        document
            .heading(format!("{which} tree, by rules {}", joined(parse, " ")))
            .push(Block::Tree(tree));
    }
    Ok((document, Some(both)))
}

struct Search<'a> {
    grammar: Grammar,
    limit: usize,
    parses_kept: usize,
    budget: &'a Budget,
    /// For each symbol, its words by their length.
    words: Vec<BTreeMap<usize, Words>>,
    /// For each symbol, the length of its shortest word.
    shortest: Vec<usize>,
    /// For each symbol, the fewest terminals that stand around it in a sentence.
    context: Vec<usize>,
    /// The next length to search.
    length: usize,
    /// A word longer than this would have a part longer than every word found, so there is none.
    horizon: usize,
}

impl<'a> Search<'a> {
    fn new(
        grammar: &Grammar,
        limit: usize,
        parses_kept: usize,
        budget: &'a Budget,
    ) -> Result<Self> {
        budget.spend(grammar.steps_to_copy(), || "listing the words".to_owned())?;
        let grammar = properties::reduced(grammar);
        let mut words = vec![BTreeMap::new(); grammar.symbols.count()];
        for terminal in grammar.terminals() {
            let parses = vec![LeftParse::new(); parses_kept.min(1)];
            words[terminal.index()].insert(1, Words::from([(vec![terminal], parses)]));
        }
        let shortest = shortest_lengths(&grammar);
        let context = shortest_contexts(&grammar, &shortest);
        let horizon = grammar.rules().iter().map(|rule| rule.right.len()).max().unwrap_or(0);
        Ok(Self {
            grammar,
            limit,
            parses_kept,
            budget,
            words,
            shortest,
            context,
            length: 0,
            horizon,
        })
    }

    /// The sentences of the next length, until no length is left.
    fn next_length(&mut self) -> Result<Option<Words>> {
        if self.length > self.limit.min(self.horizon) {
            return Ok(None);
        }
        let rules = self.grammar.rules();
        let widest = rules.iter().map(|rule| rule.right.len()).max().unwrap_or(0);
        // The symbols whose words of this length have changed; none is known in the first pass.
        let mut changed: Option<Vec<bool>> = None;
        while changed.as_ref().is_none_or(|changed| changed.contains(&true)) {
            let mut changes = vec![false; self.words.len()];
            // Grammars are mostly written from the top down, so their words grow from the end.
            for rule in rules.iter().rev() {
                self.spend(rule, rule.right.len() + 1)?;
                let stale = |changed: &Vec<bool>| rule.right.iter().any(|it| changed[it.index()]);
                let fits = self.context[rule.left.index()] <= self.limit - self.length;
                if !fits || !changed.as_ref().is_none_or(stale) {
                    continue;
                }
                for (word, parses) in self.words_of(rule, changed.is_some())? {
                    let known = self.words[rule.left.index()].entry(self.length).or_default();
                    changes[rule.left.index()] |= add(known, word, parses, self.parses_kept);
                    self.horizon = self.horizon.max(self.length.saturating_mul(widest));
                }
            }
            changed = Some(changes);
        }
        let sentences = self.words[self.grammar.start.index()].get(&self.length);
        self.length += 1;
        Ok(Some(sentences.cloned().unwrap_or_default()))
    }

    /// The words of the current length that `rule` derives. When it is tried `again`, only a
    /// symbol that takes the whole length can give anything new.
    fn words_of(&self, rule: &Rule, again: bool) -> Result<Words> {
        let mut prefixes =
            Words::from([(Word::new(), vec![vec![rule.number]; self.parses_kept.min(1)])]);
        let longest = |it: &Symbol| self.words[it.index()].keys().next_back().copied().unwrap_or(0);
        let mut most: usize = rule.right.iter().map(longest).sum();
        let mut least = total(&rule.right, &self.shortest);
        if least > self.length || most < self.length {
            return Ok(Words::new());
        }
        for symbol in &rule.right {
            // What the symbols after this one can take.
            (least, most) = (least - self.shortest[symbol.index()], most - longest(symbol));
            let mut longer = Words::new();
            for (prefix, parses) in &prefixes {
                let left = self.length - prefix.len();
                let Some(room) = left.checked_sub(least) else { continue };
                let lengths =
                    self.words[symbol.index()].range(left.saturating_sub(most).min(room)..=room);
                let wanted =
                    lengths.filter(|(length, _)| !again || [0, self.length].contains(length));
                for (word, endings) in wanted.flat_map(|(_, words)| words) {
                    let pairs = parses
                        .iter()
                        .flat_map(|a| endings.iter().map(move |b| [&a[..], b].concat()));
                    let parses: Vec<LeftParse> = pairs.take(self.parses_kept).collect();
                    let size = parses.iter().map(|parse| ENTRY + parse.len()).sum::<usize>();
                    self.spend(rule, 2 * ENTRY + prefix.len() + word.len() + size)?;
                    add(&mut longer, [&prefix[..], word].concat(), parses, self.parses_kept);
                }
            }
            prefixes = longer;
        }
        prefixes.retain(|word, _| word.len() == self.length);
        Ok(prefixes)
    }

    fn spend(&self, rule: &Rule, steps: usize) -> Result<()> {
        self.budget.spend(steps, || {
            format!(
                "listing the words of length {} of {}",
                self.length,
                self.grammar.cite(rule.number)
            )
        })
    }
}

/// Says whether the word, or one of the parses that there is room for, was new.
fn add(words: &mut Words, word: Word, parses: Vec<LeftParse>, parses_kept: usize) -> bool {
    let mut new = !words.contains_key(&word);
    let known = words.entry(word).or_default();
    for parse in parses {
        if known.len() < parses_kept && !known.contains(&parse) {
            known.push(parse);
            new = true;
        }
    }
    new
}

fn total(word: &[Symbol], lengths: &[usize]) -> usize {
    word.iter().fold(0, |sum, symbol| sum.saturating_add(lengths[symbol.index()]))
}

/// Knuth's generalisation of Dijkstra's algorithm: a rule is ready once its symbols are settled.
fn shortest_lengths(grammar: &Grammar) -> Vec<usize> {
    let rules = grammar.rules();
    let mut unsettled: Vec<usize> = rules.iter().map(|rule| rule.right.len()).collect();
    let mut uses = vec![Vec::new(); grammar.symbols.count()];
    for (index, rule) in rules.iter().enumerate() {
        rule.right.iter().for_each(|symbol| uses[symbol.index()].push(index));
    }
    let empty = rules.iter().filter(|rule| rule.right.is_empty()).map(|rule| (0, rule.left));
    let terminals = grammar.terminals().into_iter().map(|terminal| (1, terminal));
    settle(grammar, empty.chain(terminals), |symbol, lengths, offers| {
        for &index in &uses[symbol.index()] {
            unsettled[index] -= 1;
            if unsettled[index] == 0 {
                offers.push((total(&rules[index].right, lengths), rules[index].left));
            }
        }
    })
}

fn shortest_contexts(grammar: &Grammar, shortest: &[usize]) -> Vec<usize> {
    settle(grammar, [(0, grammar.start)], |left, contexts, offers| {
        for rule in grammar.rules_of(left) {
            let whole = total(&rule.right, shortest).saturating_add(contexts[left.index()]);
            offers.extend(rule.right.iter().map(|&it| (whole - shortest[it.index()], it)));
        }
    })
}

/// Gives each symbol the least cost offered for it; a settled symbol makes further offers.
fn settle(
    grammar: &Grammar,
    first: impl IntoIterator<Item = (usize, Symbol)>,
    mut offer: impl FnMut(Symbol, &[usize], &mut Vec<(usize, Symbol)>),
) -> Vec<usize> {
    let mut costs = vec![usize::MAX; grammar.symbols.count()];
    let mut waiting: BinaryHeap<_> = first.into_iter().map(Reverse).collect();
    let mut offers = Vec::new();
    while let Some(Reverse((cost, symbol))) = waiting.pop() {
        if cost < costs[symbol.index()] {
            costs[symbol.index()] = cost;
            offer(symbol, &costs, &mut offers);
            waiting.extend(offers.drain(..).map(Reverse));
        }
    }
    costs
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::grammar::samples::{self, grammar};

    fn words(text: &str, limit: usize) -> Vec<String> {
        let grammar = grammar(text);
        let words = sentences(&grammar, limit, &Budget::default()).unwrap();
        words.iter().map(|word| grammar.symbols.show_word(word)).collect()
    }

    fn first_ambiguous(text: &str) -> Option<(String, Vec<LeftParse>)> {
        let grammar = grammar(text);
        let found = ambiguous(&grammar, 7, &Budget::default()).unwrap();
        found.map(|(word, parses)| (grammar.symbols.show_word(&word), parses))
    }

    /// The least solution of the grammar's equations, with long words thrown away.
    fn by_plain_iteration(grammar: &Grammar, limit: usize) -> BTreeSet<Word> {
        let mut sets = vec![BTreeSet::new(); grammar.symbols.count()];
        grammar.terminals().into_iter().for_each(|it| sets[it.index()] = [vec![it]].into());
        loop {
            let before = sets.clone();
            for rule in grammar.rules() {
                let words = rule.right.iter().fold(BTreeSet::from([Word::new()]), |heads, next| {
                    let tails = &before[next.index()];
                    let all =
                        heads.iter().flat_map(|a| tails.iter().map(move |b| [&a[..], b].concat()));
                    all.filter(|word| word.len() <= limit).collect()
                });
                sets[rule.left.index()].extend(words);
            }
            if sets == before {
                return sets.swap_remove(grammar.start.index());
            }
        }
    }

    #[test]
    fn sentences_come_shortest_first() {
        assert_eq!(words("S -> ( S ) S | ε", 4), ["ε", "( )", "( ( ) )", "( ) ( )"]);
    }

    #[test]
    fn a_finite_language_ends_the_search() {
        assert_eq!(words("S -> A A\nA -> x y z | ε", usize::MAX), ["ε", "x y z", "x y z x y z"]);
    }

    #[test]
    fn sentences_agree_with_plain_iteration() {
        for grammar in samples::random(300) {
            let found = sentences(&grammar, 4, &Budget::default()).unwrap();
            let expected = by_plain_iteration(&grammar, 4);
            assert_eq!(BTreeSet::from_iter(found), expected, "{:?}", grammar.notation());
        }
    }

    #[test]
    fn two_trees_are_found_for_operators_cycles_and_empty_rules() {
        assert_eq!(first_ambiguous("E -> E - E | n").unwrap().0, "n - n - n");
        assert_eq!(first_ambiguous("S -> S | x"), Some(("x".into(), vec![vec![2], vec![1, 2]])));
        assert_eq!(first_ambiguous("S -> A A\nA -> x | ε").unwrap().0, "x");
        assert_eq!(first_ambiguous("E -> E - n | n"), None);
    }
}
