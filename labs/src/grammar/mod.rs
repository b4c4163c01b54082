//! A context-free grammar as the textbook has it: symbols, rules numbered from 1, a start symbol.

mod notation;
pub mod properties;
#[cfg(test)]
pub mod samples;
pub mod sentence;
mod write;
mod yacc;

use std::collections::HashMap;

use ryacc_spec::limits::without_options;
use ryacc_spec::{Diagnostics, Source};

use crate::budget::ENTRY;
use crate::view::{braced, joined};

pub use notation::{SemanticRules, has_arrow};
pub use yacc::Twin;

pub const EMPTY: &str = "ε";

/// A message shows so many symbols of a rule.
const MAX_CITED: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A string of symbols.
pub type Word = Vec<Symbol>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Terminal,
    Nonterminal,
    /// A translation grammar emits it instead of matching it.
    Output,
}

/// The symbols of a grammar, in the order of their first appearance.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    names: Vec<String>,
    kinds: Vec<Kind>,
    /// By name, and by whether the symbol is a nonterminal: `'a'` and `a` may both exist.
    by_name: HashMap<(String, bool), Symbol>,
    /// The sign for the end of input, where it is not written as `ε`.
    pub end: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub number: usize,
    pub left: Symbol,
    pub right: Word,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub symbols: Symbols,
    pub start: Symbol,
    /// In the order of their numbers, which may have gaps where useless rules were left out.
    rules: Vec<Rule>,
    /// For each symbol, the indexes of its rules.
    by_left: Vec<Vec<usize>>,
    declarations: yacc::Declarations,
}

impl Symbols {
    pub fn intern(&mut self, name: &str, kind: Kind) -> Symbol {
        let next = Symbol(self.names.len() as u32);
        let key = (name.to_owned(), kind == Kind::Nonterminal);
        let symbol = *self.by_name.entry(key).or_insert(next);
        if symbol == next {
            self.names.push(name.to_owned());
            self.kinds.push(kind);
        }
        symbol
    }

    /// A new nonterminal, named by the first of `names` that no symbol has.
    pub fn fresh(&mut self, mut names: impl Iterator<Item = String>) -> Symbol {
        let name = names.find(|name| self.terminal(name).or(self.nonterminal(name)).is_none());
        self.intern(&name.expect("the names never end"), Kind::Nonterminal)
    }

    /// A new nonterminal `A'`, or `A''` if that is taken, and then `A'3`, `A'4` and so on.
    pub fn primed(&mut self, symbol: Symbol) -> Symbol {
        let name = self.name(symbol).to_owned();
        let numbered = (3..).map(|count| format!("'{count}"));
        let marks = ["'".to_owned(), "''".to_owned()].into_iter().chain(numbered);
        self.fresh(marks.map(|mark| derived_name(&name, &mark)))
    }

    pub fn terminal(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(&(name.to_owned(), false)).copied()
    }

    pub fn nonterminal(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(&(name.to_owned(), true)).copied()
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.names.len() as u32).map(Symbol)
    }

    pub fn kind(&self, symbol: Symbol) -> Kind {
        self.kinds[symbol.index()]
    }

    pub fn is_nonterminal(&self, symbol: Symbol) -> bool {
        self.kind(symbol) == Kind::Nonterminal
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    /// The name as tables show it: quoted where it would be invisible or taken for another's.
    pub fn show(&self, symbol: Symbol) -> String {
        let name = self.name(symbol);
        let plain = self.is_nonterminal(symbol)
            || !(name == EMPTY
                || name.contains(|it: char| it.is_whitespace() || it.is_control())
                || self.nonterminal(name).is_some());
        if plain { name.to_owned() } else { write::quoted(name) }
    }

    /// The symbols with spaces between them, or `ε`.
    pub fn show_word(&self, word: &[Symbol]) -> String {
        if word.is_empty() {
            return EMPTY.to_owned();
        }
        joined(word.iter().map(|&symbol| self.show(symbol)), " ")
    }

    /// A lookahead of `k` symbols. The input ends after a shorter one.
    pub fn show_lookahead(&self, word: &[Symbol], k: usize) -> String {
        match self.end.as_ref().filter(|_| word.len() < k) {
            Some(end) => joined(word.iter().map(|&it| self.show(it)).chain([end.clone()]), " "),
            None => self.show_word(word),
        }
    }

    /// `{ a, b, $ }`.
    pub fn show_lookaheads<'a>(&self, set: impl IntoIterator<Item = &'a Word>, k: usize) -> String {
        braced(self.sorted(set).into_iter().map(|word| self.show_lookahead(word, k)))
    }

    /// In the code-point order of their symbols' names, with `ε` last.
    pub fn sorted<'a>(&self, words: impl IntoIterator<Item = &'a Word>) -> Vec<&'a Word> {
        let mut words: Vec<&Word> = words.into_iter().collect();
        let names = |word: &'a Word| word.iter().map(|&symbol| self.name(symbol));
        words.sort_by(|a, b| a.is_empty().cmp(&b.is_empty()).then_with(|| names(a).cmp(names(b))));
        words
    }

    pub fn show_sorted<'a>(&self, words: impl IntoIterator<Item = &'a Word>) -> Vec<String> {
        self.sorted(words).into_iter().map(|word| self.show_word(word)).collect()
    }
}

/// A name with a mark added: `A1`, but `<list1>`.
pub fn derived_name(name: &str, mark: &str) -> String {
    match name.strip_suffix('>').filter(|_| name.starts_with('<')) {
        Some(open) => format!("{open}{mark}>"),
        None => format!("{name}{mark}"),
    }
}

/// `name`, `name'`, `name''` and so on without end.
pub fn with_primes(name: String) -> impl Iterator<Item = String> {
    std::iter::successors(Some(name), |shorter| Some(format!("{shorter}'")))
}

/// A name that can stand on a left side: `_` replaces what would end it there.
pub fn safe_name(name: &str) -> String {
    let safe = |it: char| it.is_alphanumeric() || "_'+*/=!?.,;&^%$@#()[]{}".contains(it);
    let name: String = name.chars().map(|it| if safe(it) { it } else { '_' }).collect();
    name.replacen('\'', "_", usize::from(name.starts_with('\'')))
}

impl Grammar {
    /// Numbers the rules from 1.
    pub fn new(
        symbols: Symbols,
        start: Symbol,
        rules: impl IntoIterator<Item = (Symbol, Word)>,
    ) -> Self {
        let rule = |((left, right), number)| Rule { number, left, right };
        Self::from_numbered(symbols, start, rules.into_iter().zip(1..).map(rule).collect())
    }

    fn from_numbered(symbols: Symbols, start: Symbol, rules: Vec<Rule>) -> Self {
        let mut by_left = vec![Vec::new(); symbols.count()];
        for (index, rule) in rules.iter().enumerate() {
            by_left[rule.left.index()].push(index);
        }
        Self { symbols, start, rules, by_left, declarations: Default::default() }
    }

    /// Reads a `.y` file, or textbook notation. Makes the characters of the latter plain, and the
    /// remarks point into the source as it then is.
    pub fn read(source: &mut Source, reading: &Reading, remarks: &mut Remarks) -> Option<Self> {
        if source.name().ends_with(".y") || has_sections(source) {
            return without_options(&mut remarks.diagnostics, |report| yacc::read(source, report));
        }
        *source = notation::characters::plain(source, remarks);
        notation::read(source, reading, remarks)
    }

    /// Some of the rules, perhaps changed, under the numbers that they had.
    pub fn with_rules(&self, rules: impl IntoIterator<Item = Rule>) -> Self {
        let rules = rules.into_iter().collect();
        let declarations = self.declarations.clone();
        Self { declarations, ..Self::from_numbered(self.symbols.clone(), self.start, rules) }
    }

    /// The rule `S' → S` of a grammar that is augmented already.
    pub fn start_rule(&self) -> Option<&Rule> {
        let first = self.rules.first()?;
        let is_added = first.number == 0 || self.symbols.name(self.start).ends_with('\'');
        let mentions = |rule: &Rule| rule.left == self.start || rule.right.contains(&self.start);
        let leads_on = matches!(first.right[..], [only] if only != self.start && self.symbols.is_nonterminal(only));
        (is_added && leads_on && !self.rules[1..].iter().any(mentions)).then_some(first)
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// What it costs to copy the rules, which each construction does before it can count steps.
    pub fn steps_to_copy(&self) -> usize {
        self.rules.iter().map(|rule| ENTRY + rule.right.len()).sum()
    }

    pub fn rules_of(&self, left: Symbol) -> impl Iterator<Item = &Rule> {
        self.by_left[left.index()].iter().map(|&index| &self.rules[index])
    }

    pub fn find_rule(&self, number: usize) -> Option<&Rule> {
        let index = self.rules.binary_search_by_key(&number, |rule| rule.number);
        index.ok().map(|index| &self.rules[index])
    }

    pub fn rule(&self, number: usize) -> &Rule {
        self.find_rule(number).expect("the number comes from this grammar")
    }

    /// In the order of their first rules.
    pub fn nonterminals(&self) -> Vec<Symbol> {
        let first = |(index, rule): (usize, &Rule)| {
            (self.by_left[rule.left.index()][0] == index).then_some(rule.left)
        };
        self.rules.iter().enumerate().filter_map(first).collect()
    }

    /// Those that the rules use, in the order of their first use.
    pub fn terminals(&self) -> Vec<Symbol> {
        let mut seen = vec![false; self.symbols.count()];
        let used = self.rules.iter().flat_map(|rule| rule.right.iter().copied());
        used.filter(|&symbol| self.symbols.kind(symbol) == Kind::Terminal)
            .filter(|symbol| !std::mem::replace(&mut seen[symbol.index()], true))
            .collect()
    }

    /// Makes a terminal an output symbol.
    pub fn emit(&mut self, terminal: Symbol) {
        self.symbols.kinds[terminal.index()] = Kind::Output;
    }

    /// A translation grammar without its output symbols.
    pub fn input_grammar(&self) -> Self {
        self.with_rules(self.rules.iter().cloned().map(|mut rule| {
            rule.right.retain(|&symbol| self.symbols.kind(symbol) != Kind::Output);
            rule
        }))
    }

    pub fn show_rule(&self, rule: &Rule) -> String {
        format!("{} → {}", self.symbols.show(rule.left), self.symbols.show_word(&rule.right))
    }

    /// `rule 2 (E → T)`.
    pub fn cite(&self, number: usize) -> String {
        let Rule { left, right, .. } = self.rule(number);
        let (cited, rest) = right.split_at(right.len().min(MAX_CITED));
        let (left, cited) = (self.symbols.show(*left), self.symbols.show_word(cited));
        format!("rule {number} ({left} → {cited}{})", if rest.is_empty() { "" } else { " …" })
    }
}

/// Whether a line starts with `%%`, as in the specs of lex and yacc.
pub fn has_sections(source: &Source) -> bool {
    source.text().lines().any(|line| line.starts_with("%%"))
}

/// What the command line says about a grammar.
#[derive(Default)]
pub struct Reading {
    pub ebnf: bool,
    /// The names of the output symbols.
    pub outputs: Vec<String>,
}

/// What a reader has to say about its input.
#[derive(Default)]
pub struct Remarks {
    pub diagnostics: Diagnostics,
    /// How an input that could mean two things was understood.
    pub notes: Vec<String>,
    pub semantics: Vec<SemanticRules>,
}

impl Remarks {
    /// Each note is made once, and only so many are.
    fn note(&mut self, text: impl Into<String>) {
        const MAX_NOTES: usize = 50;
        let text = text.into();
        if self.notes.len() < MAX_NOTES && !self.notes.contains(&text) {
            self.notes.push(text);
        }
    }
}
