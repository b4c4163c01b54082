//! LALR(1) lookaheads by the relations of DeRemer and Pennello (1982).
//!
//! `(p, A)` is the transition from state `p` on the nonterminal `A`.
//!
//! ```text
//! DR(p, A)      = the tokens that the target of (p, A) shifts
//! Read(p, A)    = DR(p, A)   ∪ ⋃ { Read(r, C)   | (p, A) reads (r, C) }
//! Follow(p, A)  = Read(p, A) ∪ ⋃ { Follow(q, B) | (p, A) includes (q, B) }
//! LA(s, A → ω)  =              ⋃ { Follow(p, A) | (s, A → ω) lookback (p, A) }
//!
//! (p, A) reads (r, C)          A leads from p to r, and C is nullable
//! (p, A) includes (q, B)       B → β A γ, β leads from q to p, and γ is nullable
//! (s, A → ω) lookback (p, A)   ω leads from p to s
//! ```
//!
//! Take `S → B z`, `B → A C`, `A → a` and `C → ε | c`, and let `A` lead from state 0 to `r`.
//! DR(0, A) is {c}. (0, A) reads (r, C), which adds nothing. It includes (0, B), whose DR is {z}.
//! So Follow(0, A) is {c, z}, and that is the lookahead of `A → a •`.

use super::{Automaton, Budget, StateId, TooLarge};
use crate::grammar::{Grammar, SymbolId};
use crate::token_set::TokenSet;
use crate::{digraph, first};

/// Sets the lookahead of every reduction. The automaton is LR(0), or has its states split further.
pub fn add_lookaheads(
    grammar: &Grammar,
    automaton: &mut Automaton,
    max_states: usize,
) -> Result<(), TooLarge> {
    check_size(grammar, automaton, max_states)?;
    let nullable = first::nullable(grammar);
    let Relations { includes, lookback } = relations(grammar, automaton, &nullable);
    let mut follow = read_sets(grammar, automaton, &nullable);
    digraph::close(&includes, &mut follow);
    for Lookback { state, reduction, goto } in lookback {
        let reduction = &mut automaton.states[state.index()].reductions[reduction as usize];
        reduction.lookahead.union_with(&follow[goto as usize]);
    }
    Ok(())
}

/// The cost is known beforehand: each goto gets a set of tokens, and walks through each of its rules.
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

/// Read(p, A) for each goto, state by state. It depends on the goto's target alone, so the
/// equation is solved for states, of which there are fewer.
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

/// Gotos are numbered state by state.
struct Relations {
    includes: Vec<Vec<u32>>,
    lookback: Vec<Lookback>,
}

struct Lookback {
    state: StateId,
    /// An index into the state's reductions.
    reduction: u32,
    goto: u32,
}

/// Both relations come from walking each rule of `B` from each state `q` that has a goto on it.
fn relations(grammar: &Grammar, automaton: &Automaton, nullable: &[bool]) -> Relations {
    let mut first_goto = vec![0];
    for state in &automaton.states {
        first_goto.push(first_goto[first_goto.len() - 1] + state.gotos.len());
    }
    let mut includes = vec![Vec::new(); first_goto[automaton.states.len()]];
    let mut lookback = Vec::new();
    let mut walker = Walker::new(grammar, automaton);
    for q in automaton.ids() {
        for (goto, edge) in (first_goto[q.index()] as u32..).zip(&automaton[q].gotos) {
            for &rule in grammar.rules_of(edge.symbol) {
                let mut rhs = grammar[rule].rhs.as_slice();
                let path = walker.walk(q, rhs);
                let state = path[rhs.len()];
                let reduction = automaton[state].reduction_position(rule) as u32;
                lookback.push(Lookback { state, reduction, goto });
                while let [ref before @ .., last] = *rhs
                    && !grammar.is_token(last)
                {
                    let p = path[before.len()];
                    includes[first_goto[p.index()] + automaton[p].goto_position(last)].push(goto);
                    rhs = if nullable[last.index()] { before } else { &[] };
                }
            }
        }
    }
    Relations { includes, lookback }
}

/// Follows right sides through the automaton.
struct Walker<'a> {
    automaton: &'a Automaton,
    path: Box<[StateId]>,
    /// Most rules are short and start from large states, so the first step is worth a table. This
    /// holds the transitions of `start`, by symbol.
    first_step: Box<[StateId]>,
    start: Option<StateId>,
}

impl<'a> Walker<'a> {
    fn new(grammar: &Grammar, automaton: &'a Automaton) -> Self {
        let longest = grammar.rules.iter().map(|rule| rule.rhs.len()).max().unwrap_or(0);
        let states = |count| vec![StateId(0); count].into();
        Self {
            automaton,
            path: states(longest + 1),
            first_step: states(grammar.symbols.len()),
            start: None,
        }
    }

    /// The result's element `n` is the state that the first `n` of `symbols` lead to from `start`.
    fn walk(&mut self, start: StateId, symbols: &[SymbolId]) -> &[StateId] {
        if !matches!(self.start, Some(known) if known.0 == start.0) {
            (self.start, self.path[0]) = (Some(start), start);
            for edge in self.automaton[start].transitions() {
                self.first_step[edge.symbol.index()] = edge.target;
            }
        }
        let mut dot = 0;
        while dot < symbols.len() {
            self.path[dot + 1] = match dot {
                0 => self.first_step[symbols[0].index()],
                _ => self.automaton[self.path[dot]].target(symbols[dot]).expect("the path exists"),
            };
            dot += 1;
        }
        &self.path
    }
}
