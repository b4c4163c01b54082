//! FIRST, FOLLOW and a shortest example of one symbol.

use ryacc::conflicts::Shortest;
use ryacc::first::First;
use ryacc::grammar::{Grammar, Rule, Symbol, SymbolId};
use ryacc::limits::Limits;
use ryacc::lower::{self, Bnf, BnfId, Production, SymbolKind};
use ryacc::syntax;
use ryacc::token_set::TokenSet;
use ryacc_spec::{Diagnostics, Source};

/// Tokens are named as in reports, and `ε` is the empty string.
pub struct Sets {
    pub first: Vec<String>,
    pub follow: Vec<String>,
    /// None if the symbol derives no string without `error`, or only long ones.
    pub example: Option<Vec<String>>,
}

pub fn of(source: &Source, name: &str) -> Option<Sets> {
    let unheard = &mut Diagnostics::new();
    let spec = syntax::read(source, Limits::DEFAULT, unheard).spec;
    let bnf = lower::to_bnf(source, &spec, Limits::DEFAULT, unheard);
    let asked = BnfId::below(bnf.symbols.len()).find(|&id| {
        bnf[id].name.is_some_and(|it| it.text == name)
            && !matches!(bnf[id].kind, SymbolKind::Template)
    })?;
    let (mut grammar, symbol) = as_written(&bnf, asked);

    let names =
        |set: &TokenSet| set.iter().map(|it| grammar.name(it).to_owned()).collect::<Vec<_>>();
    let sets = First::new(&grammar);
    let (mut first, follow) = (names(&sets.sets[symbol]), names(&sets.follow(&grammar)[symbol]));
    if sets.nullable[symbol] {
        first.insert(0, "ε".to_owned());
    }

    grammar.rules.retain(|rule| !rule.rhs.contains(&SymbolId::ERROR));
    let grammar = Grammar::new(grammar.symbols, grammar.token_count, grammar.rules);
    let tokens = Shortest::of_symbols(&grammar).tree(symbol).map(|tree| tree.leaves().0);
    let example = tokens.map(|it| it.iter().map(|&token| grammar.name(token).to_owned()).collect());
    Some(Sets { first, follow, example })
}

/// The rules that the start or `asked` leads to. Unlike the parser's grammar, it keeps a symbol that
/// is `%inline`, or that is not yet used.
fn as_written(bnf: &Bnf, asked: BnfId) -> (Grammar, SymbolId) {
    let mut order: Vec<BnfId> = BnfId::below(bnf.symbols.len()).collect();
    order.sort_by_key(|&id| !bnf[id].is_token());
    let mut numbers = vec![SymbolId::END; order.len()];
    order.iter().enumerate().for_each(|(number, &id)| numbers[id] = SymbolId::new(number));

    let mut productions_of: Vec<Vec<&Production>> = vec![Vec::new(); order.len()];
    bnf.productions.iter().for_each(|it| productions_of[it.lhs.symbol].push(it));
    let (mut rules, mut pending) = (Vec::new(), vec![asked, BnfId::ACCEPT]);
    while let Some(lhs) = pending.pop() {
        for production in std::mem::take(&mut productions_of[lhs]) {
            pending.extend(production.rhs().iter().map(|it| it.symbol));
            let rhs = production.rhs().iter().map(|it| numbers[it.symbol]).collect();
            rules.push(Rule { lhs: numbers[lhs], rhs, precedence: None, span: production.span });
        }
    }

    let symbols =
        order.iter().map(|&id| Symbol { name: bnf[id].shown.clone(), ..Symbol::default() });
    let token_count = bnf.symbols.iter().filter(|symbol| symbol.is_token()).count();
    (Grammar::new(symbols.collect(), token_count, rules), numbers[asked])
}
