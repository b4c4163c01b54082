//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).

use super::{Automaton, Budget, StateId, TooLarge};
use crate::grammar::{Grammar, SymbolId};
use crate::token_set::TokenSet;
use crate::{digraph, first};

/// Numbers the automaton's transitions on nonterminals, written `(p, A)`, state by state.
struct Gotos {
    first_of_state: Vec<u32>,
    count: usize,
}

impl Gotos {
    fn new(automaton: &Automaton) -> Self {
        let mut count = 0;
        let mut first_of_state = Vec::new();
        for state in &automaton.states {
            first_of_state.push(count as u32);
            count += state.gotos.len();
        }
        Self { first_of_state, count }
    }

    /// The number of `(state, symbol)`, which must exist.
    fn find(&self, automaton: &Automaton, state: StateId, symbol: SymbolId) -> u32 {
        let position = automaton[state].gotos.binary_search_by_key(&symbol, |edge| edge.symbol);
        self.first_of_state[state.index()] + position.expect("the state has this goto") as u32
    }

    /// The numbers of a state's gotos, in their order.
    fn of_state(&self, automaton: &Automaton, state: StateId) -> std::ops::Range<u32> {
        let first = self.first_of_state[state.index()];
        first..first + automaton[state].gotos.len() as u32
    }
}

/// Sets the lookahead of every reduction. The automaton is LR(0), or has its states split further.
pub fn add_lookaheads(
    grammar: &Grammar,
    automaton: &mut Automaton,
    max_states: usize,
) -> Result<(), TooLarge> {
    let gotos = Gotos::new(automaton);
    check_size(grammar, automaton, max_states)?;
    let nullable = first::nullable(grammar);
    let mut follow = read_sets(grammar, automaton, &nullable);
    let Relations { includes, lookbacks } = relations(grammar, automaton, &gotos, &nullable);
    digraph::close(&includes, &mut follow);
    for Lookback { state, reduction, goto } in lookbacks {
        let reduction = &mut automaton.states[state.index()].reductions[reduction as usize];
        reduction.lookahead.union_with(&follow[goto as usize]);
    }
    Ok(())
}

/// Each goto gets a set of tokens, and walks through each of its rules.
pub fn check_size(
    grammar: &Grammar,
    automaton: &Automaton,
    max_states: usize,
) -> Result<(), TooLarge> {
    let mut cost = vec![TokenSet::extra_words(grammar); grammar.symbols.len()];
    for rule in &grammar.rules {
        cost[rule.lhs.index()] += rule.rhs.len();
    }
    let mut budget = Budget::new(max_states);
    automaton.states.iter().try_for_each(|state| {
        budget.spend(&state.kernel, state.gotos.iter().map(|goto| cost[goto.symbol.index()]).sum())
    })
}

/// For each `(p, A)`, the tokens that can be shifted after it with only empty reductions between.
///
/// These depend on the goto's target alone, so the "reads" relation is closed over states.
pub fn read_sets(grammar: &Grammar, automaton: &Automaton, nullable: &[bool]) -> Vec<TokenSet> {
    let mut sets = vec![TokenSet::new(grammar); automaton.states.len()];
    let mut reads = Vec::new();
    for (state, direct_reads) in automaton.states.iter().zip(&mut sets) {
        for shift in &state.shifts {
            direct_reads.insert(shift.symbol);
        }
        let over_nullable = state.gotos.iter().filter(|goto| nullable[goto.symbol.index()]);
        reads.push(over_nullable.map(|goto| goto.target.0).collect());
    }
    digraph::close(&reads, &mut sets);
    let mut of_gotos = Vec::new();
    for state in &automaton.states {
        of_gotos.extend(state.gotos.iter().map(|goto| sets[goto.target.index()].clone()));
    }
    of_gotos
}

struct Relations {
    /// `(p, A)` includes `(q, B)` when `B → β A γ`, `γ` is nullable and `β` leads from `q` to `p`.
    includes: Vec<Vec<u32>>,
    lookbacks: Vec<Lookback>,
}

/// The reduction by `A → ω` in `state` looks back to `(p, A)` when `ω` leads from `p` to `state`.
struct Lookback {
    state: StateId,
    /// An index into the state's reductions.
    reduction: u32,
    goto: u32,
}

fn relations(
    grammar: &Grammar,
    automaton: &Automaton,
    gotos: &Gotos,
    nullable: &[bool],
) -> Relations {
    let mut includes = vec![Vec::new(); gotos.count];
    let mut lookbacks = Vec::new();
    // Most rules are short and start from large states, so the first step is worth a table.
    let mut first_step = vec![StateId(0); grammar.symbols.len()];
    let nullable_from: Vec<usize> = (grammar.rules.iter())
        .map(|rule| {
            rule.rhs.iter().rposition(|symbol| !nullable[symbol.index()]).map_or(0, |at| at + 1)
        })
        .collect();
    for origin in automaton.ids().filter(|&state| !automaton[state].gotos.is_empty()) {
        for edge in automaton[origin].transitions() {
            first_step[edge.symbol.index()] = edge.target;
        }
        for (goto, edge) in gotos.of_state(automaton, origin).zip(&automaton[origin].gotos) {
            for &rule in grammar.rules_of(edge.symbol) {
                let (mut state, mut dot) = (origin, 0);
                for &symbol in &grammar[rule].rhs {
                    dot += 1;
                    if !grammar.is_token(symbol) && dot >= nullable_from[rule.index()] {
                        includes[gotos.find(automaton, state, symbol) as usize].push(goto);
                    }
                    state = match dot {
                        1 => first_step[symbol.index()],
                        _ => automaton[state].target(symbol).expect("a rule's path exists"),
                    };
                }
                let reduction = match automaton[state].reductions.as_slice() {
                    [_] => 0,
                    several => several.partition_point(|reduction| reduction.rule < rule) as u32,
                };
                lookbacks.push(Lookback { state, reduction, goto });
            }
        }
    }
    Relations { includes, lookbacks }
}
