//! To and from the grammar of ryacc, which reads `.y` files and builds LR automata.

use std::collections::HashMap;

use ryacc::grammar::{self as theirs, Precedence, RuleId, SymbolId};
use ryacc::limits::Limits;
use ryacc::lower::{Lowered, lower};
use ryacc_spec::{Diagnostics, Source, Span};

use super::{Grammar, Kind, Rule, Symbol, Symbols, Word, safe_name, with_primes, write};

/// What a `.y` file says beyond its rules.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    precedence: HashMap<Symbol, Precedence>,
    /// The terminal whose precedence a rule has, by the rule's number.
    ruling_terminal: HashMap<usize, Symbol>,
    /// The identifiers of terminals that are shown by their aliases.
    pub other_names: Vec<(String, Symbol)>,
}

impl Grammar {
    pub fn has_precedence(&self) -> bool {
        !self.declarations.precedence.is_empty()
    }
}

pub fn read(source: &Source, report: &mut Diagnostics) -> Option<Grammar> {
    let spec = ryacc::syntax::read(source, Limits::DEFAULT, report).spec;
    let lowered = lower(source, &spec, Limits::DEFAULT, report)?;
    let yacc = &lowered.grammar;
    let rules = &yacc.rules[yacc.start_rules().len()..];

    let (mut symbols, mut declarations) = (Symbols::default(), Declarations::default());
    let mut ours: HashMap<SymbolId, Symbol> = HashMap::new();
    let used = rules.iter().flat_map(|rule| rule.rhs.iter().chain(&rule.precedence));
    for &id in rules.iter().map(|rule| &rule.lhs).chain(used) {
        ours.entry(id).or_insert_with(|| adopt(&lowered, id, &mut symbols, &mut declarations));
    }
    let ruling =
        rules.iter().zip(1..).filter_map(|(it, number)| Some((number, ours[&it.precedence?])));
    declarations.ruling_terminal = ruling.collect();
    let rules = rules.iter().map(|it| (ours[&it.lhs], it.rhs.iter().map(|id| ours[id]).collect()));
    Some(Grammar { declarations, ..Grammar::new(symbols, ours[&yacc.rules[0].rhs[0]], rules) })
}

/// A terminal loses its quotes, unless another would then have the same name.
fn adopt(
    lowered: &Lowered,
    id: SymbolId,
    symbols: &mut Symbols,
    declarations: &mut Declarations,
) -> Symbol {
    let shown = lowered.grammar.name(id);
    if !lowered.grammar.is_token(id) {
        return symbols.fresh(with_primes(safe_name(shown)));
    }
    let entry = lowered.symbol(id);
    let identifier = entry.alias.and(entry.name).map(|name| name.text.as_str());
    let bare = (shown.len() > 2 && shown.starts_with(['\'', '"'])).then(|| write::unquoted(shown));
    // A sentence cannot hold a name with a space.
    let bare = bare.filter(|bare| identifier.is_none() || !bare.contains(' '));
    let mut names =
        bare.into_iter().chain(identifier.map(str::to_owned)).chain(with_primes(shown.to_owned()));
    let name = names.find(|name| symbols.terminal(name).is_none()).expect("the names never end");
    let symbol = symbols.intern(&name, Kind::Terminal);
    declarations.precedence.extend(entry.precedence.map(|precedence| (symbol, precedence)));
    declarations.other_names.extend(identifier.map(|name| (name.to_owned(), symbol)));
    symbol
}

/// A grammar in ryacc's form. Its rule 0 is `$accept: S $end`, and the others keep their order.
pub struct Twin<'a> {
    pub ours: &'a Grammar,
    pub theirs: theirs::Grammar,
    /// By their symbol's index; none for `$end`, `error` and `$accept`.
    symbols: Vec<Option<Symbol>>,
    ids: HashMap<Symbol, SymbolId>,
    /// Our rules, less one that `$accept` stands for.
    rules: &'a [Rule],
}

impl<'a> Twin<'a> {
    pub fn of(ours: &'a Grammar) -> Self {
        Self::new(ours, ours.start, ours.rules())
    }

    /// Like [`Twin::of`], but a grammar that starts with `S' → S` is not augmented again.
    pub fn for_parsing(ours: &'a Grammar) -> Self {
        match ours.start_rule() {
            Some(rule) => Self::new(ours, rule.right[0], &ours.rules()[1..]),
            None => Self::of(ours),
        }
    }

    fn new(ours: &'a Grammar, start: Symbol, own_rules: &'a [Rule]) -> Self {
        let (nonterminals, terminals): (Vec<Symbol>, Vec<Symbol>) =
            ours.symbols.all().partition(|&symbol| ours.symbols.is_nonterminal(symbol));
        let mut symbols = vec![None, None];
        symbols.extend(terminals.into_iter().map(Some));
        let accept = SymbolId::new(symbols.len());
        symbols.extend([None].into_iter().chain(nonterminals.into_iter().map(Some)));
        let numbered = symbols.iter().zip(0..).filter_map(|(it, id)| Some(((*it)?, SymbolId(id))));
        let ids: HashMap<Symbol, SymbolId> = numbered.collect();

        let Declarations { precedence, ruling_terminal, .. } = &ours.declarations;
        let rule =
            |lhs, rhs, precedence| theirs::Rule { lhs, rhs, precedence, span: Span::default() };
        let mut rules = vec![rule(accept, vec![ids[&start], SymbolId::END], None)];
        rules.extend(own_rules.iter().map(|it| {
            let right = it.right.iter().map(|symbol| ids[symbol]).collect();
            rule(ids[&it.left], right, ruling_terminal.get(&it.number).map(|symbol| ids[symbol]))
        }));
        let declared = symbols.iter().map(|symbol| theirs::Symbol {
            precedence: symbol.and_then(|symbol| precedence.get(&symbol).copied()),
            ..theirs::Symbol::default()
        });
        let theirs = theirs::Grammar::new(declared.collect(), accept.index(), rules);
        Self { ours, theirs, symbols, ids, rules: own_rules }
    }

    pub fn id(&self, symbol: Symbol) -> SymbolId {
        self.ids[&symbol]
    }

    pub fn symbol(&self, id: SymbolId) -> Option<Symbol> {
        self.symbols[id.index()]
    }

    /// A token as a lookahead: `$end` is the empty word.
    pub fn word(&self, token: SymbolId) -> Word {
        self.symbol(token).into_iter().collect()
    }

    pub fn rule_number(&self, rule: RuleId) -> usize {
        rule.index().checked_sub(1).map_or(0, |index| self.rules[index].number)
    }
}
