//! Grammars for tests.

use ryacc_spec::Source;

use super::{Grammar, Kind, Remarks, Symbols, Word, properties};

pub fn grammar(text: &str) -> Grammar {
    let (mut source, mut remarks) = (Source::new("test", text), Remarks::default());
    let grammar = Grammar::read(&mut source, &Default::default(), &mut remarks);
    grammar.unwrap_or_else(|| panic!("{}", remarks.diagnostics.render(&source, false)))
}

/// Small seeded grammars whose language is not empty, with every ill that a grammar can have.
pub fn random(count: usize) -> impl Iterator<Item = Grammar> {
    let has_sentence = |it: &Grammar| properties::productive(it).has(it.start);
    (0..).map(from_seed).filter(has_sentence).take(count)
}

fn from_seed(seed: u64) -> Grammar {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut symbols = Symbols::default();
    let lefts = ["S", "A", "B", "C"][..random.usize(1..=4)].iter();
    let lefts: Vec<_> = lefts.map(|name| symbols.intern(name, Kind::Nonterminal)).collect();
    let terminals = ["a", "b", "c"].map(|name| symbols.intern(name, Kind::Terminal));
    let mut rules = Vec::new();
    for &left in &lefts {
        for _ in 0..random.usize(1..=3) {
            let length = random.usize(0..=3);
            let symbol = |_| {
                let pool = if random.usize(..5) < 2 { &lefts[..] } else { &terminals };
                pool[random.usize(..pool.len())]
            };
            rules.push((left, (0..length).map(symbol).collect()));
        }
    }
    Grammar::new(symbols, lefts[0], rules)
}

/// Every string of terminals up to a length.
pub fn all_strings(grammar: &Grammar, length: usize) -> Vec<Word> {
    let (mut strings, terminals) = (vec![Word::new()], grammar.terminals());
    let mut next = 0;
    while let Some(string) = strings.get(next).filter(|string| string.len() < length).cloned() {
        strings.extend(terminals.iter().map(|&last| [&string[..], &[last]].concat()));
        next += 1;
    }
    strings
}
