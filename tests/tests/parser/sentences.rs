//! Random sentences of a grammar, whole and damaged.

use fastrand::Rng;
use ryacc::grammar::{Grammar, RuleId, SymbolId};

/// Half of them are damaged. The number past the last token stands for invalid input.
pub fn sample(grammar: &Grammar, count: usize, random: &mut Rng) -> Vec<Vec<SymbolId>> {
    let heights = heights(grammar);
    let sentence = |index: usize| {
        let mut tokens = derive(grammar, &heights, random);
        for _ in 0..index % 2 * random.usize(1..4) {
            let (at, token) = (
                random.usize(..=tokens.len()),
                SymbolId::new(random.usize(2..=grammar.token_count)),
            );
            match random.u8(..3) {
                0 if at < tokens.len() => _ = tokens.remove(at),
                1 if at < tokens.len() => tokens[at] = token,
                _ => tokens.insert(at, token),
            }
        }
        tokens
    };
    (0..count).map(sentence).collect()
}

/// By rule: the height of its lowest derivation tree.
fn heights(grammar: &Grammar) -> Vec<usize> {
    let mut of_symbol: Vec<usize> = (0..grammar.symbols.len())
        .map(|symbol| if symbol < grammar.token_count { 0 } else { usize::MAX / 2 })
        .collect();
    loop {
        let height = |rule: &ryacc::grammar::Rule| {
            1 + rule.rhs.iter().map(|symbol| of_symbol[symbol.index()]).max().unwrap_or(0)
        };
        let (of_rule, before): (Vec<usize>, _) =
            (grammar.rules.iter().map(height).collect(), of_symbol.clone());
        for (rule, &height) in grammar.rules.iter().zip(&of_rule) {
            of_symbol[rule.lhs.index()] = of_symbol[rule.lhs.index()].min(height);
        }
        if of_symbol == before {
            return of_rule;
        }
    }
}

/// Chooses rules freely for a while, and then the lowest. `error` derives nothing.
fn derive(grammar: &Grammar, heights: &[usize], random: &mut Rng) -> Vec<SymbolId> {
    let (mut tokens, mut pending) = (Vec::new(), vec![grammar.rules[0].rhs[0]]);
    let mut free_choices = random.usize(..4 * grammar.rules.len().min(100));
    while let Some(symbol) = pending.pop() {
        if grammar.is_token(symbol) {
            tokens.extend((symbol > SymbolId::ERROR).then_some(symbol));
            continue;
        }
        let rules = grammar.rules_of(symbol);
        let lowest = || rules.iter().min_by_key(|rule| heights[rule.index()]);
        let rule: &RuleId = if free_choices > 0 { random.choice(rules) } else { lowest() }.unwrap();
        free_choices = free_choices.saturating_sub(1);
        pending.extend(grammar[*rule].rhs.iter().rev());
    }
    tokens
}
