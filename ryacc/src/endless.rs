//! Finds a place where the parser would reduce for ever without reading on.
//!
//! That takes a nonterminal that derives itself, or begins with itself after empty symbols, and a
//! conflict resolved in favour of the loop. A rule that repeats the end of the input does it too.

use ryacc_spec::Diagnostic;

use crate::automaton::StateId;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::table::{Action, Table};
use crate::{digraph, first};

/// So many steps on one lookahead, all above one state, count as endless.
const MAX_STEPS: usize = 200_000;
/// The search as a whole gives up after so many.
const MAX_STEPS_IN_ALL: usize = 10_000_000;

pub fn find(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let Suspects { suspects, on_cycle } = suspects(grammar);
    let kinds = grammar.token_count + 1;
    let mut steps = 0;
    for origin in table.automaton.ids() {
        for goto in
            table.automaton[origin].gotos.iter().filter(|goto| suspects[goto.symbol.index()])
        {
            for kind in (0..kinds).map(SymbolId::new) {
                if let Some(rule) = run(grammar, table, vec![origin, goto.target], kind, &mut steps)
                {
                    let next = if grammar.is_token(kind) {
                        grammar.name(kind)
                    } else {
                        "an invalid token"
                    };
                    let error =
                        Diagnostic::error(format!("the parser would never get past {next}"))
                            .at(grammar[rule].span, "it would reduce by this rule again and again")
                            .note(format!(
                                "`{}` can derive itself without taking a token",
                                grammar.name(goto.symbol)
                            ));
                    return Some(error);
                }
                if steps > MAX_STEPS_IN_ALL {
                    return Some(undecided(grammar, on_cycle?));
                }
            }
        }
    }
    None
}

fn undecided(grammar: &Grammar, on_cycle: SymbolId) -> Diagnostic {
    let name = grammar.name(on_cycle);
    Diagnostic::error(format!("`{name}` can derive itself without taking a token"))
        .at(grammar[on_cycle].span, "")
        .note("the grammar is too large to make sure that its parser never loops on that")
}

struct Suspects {
    /// By symbol.
    suspects: Vec<bool>,
    /// One that is on a cycle itself. Without one there are no suspects.
    on_cycle: Option<SymbolId>,
}

/// The nonterminals on a cycle of the relation "begins with, after symbols that take no token", if
/// some step of the cycle skips such a symbol or all are followed by such symbols alone.
fn suspects(grammar: &Grammar) -> Suspects {
    let mut end = vec![false; grammar.symbols.len()];
    end[SymbolId::END.index()] = true;
    let takes_nothing =
        first::derive_only(end, grammar.rules.iter().map(|rule| (rule.lhs, rule.rhs.as_slice())));
    let mut begins_with = vec![Vec::new(); grammar.symbols.len()];
    let mut dubious_steps = Vec::new();
    for rule in &grammar.rules {
        let skippable = rule.rhs.iter().take_while(|symbol| takes_nothing[symbol.index()]).count();
        for (position, symbol) in rule.rhs.iter().enumerate().take(skippable + 1) {
            begins_with[rule.lhs.index()].push(symbol.0);
            if position > 0 || rule.rhs[1..].iter().all(|symbol| takes_nothing[symbol.index()]) {
                dubious_steps.push((rule.lhs, *symbol));
            }
        }
    }
    let mut leader = vec![0; grammar.symbols.len()];
    digraph::for_each_component(&begins_with, |members| {
        members.iter().for_each(|&member| leader[member as usize] = members[0] as usize)
    });
    let mut is_dubious = vec![false; leader.len()];
    for (from, to) in dubious_steps {
        is_dubious[leader[from.index()]] |= leader[from.index()] == leader[to.index()];
    }
    // A loop that grows the stack never finishes its own nonterminal, only the empty ones before it.
    let on_cycle = is_dubious.iter().position(|&is_dubious| is_dubious).map(SymbolId::new);
    let is_suspect =
        |symbol: usize| is_dubious[leader[symbol]] || on_cycle.is_some() && takes_nothing[symbol];
    Suspects { suspects: (0..leader.len()).map(is_suspect).collect(), on_cycle }
}

/// The rule last reduced, if the parser neither reads on nor leaves the bottom of `stack`.
fn run(
    grammar: &Grammar,
    table: &Table,
    mut stack: Vec<StateId>,
    token: SymbolId,
    steps: &mut usize,
) -> Option<RuleId> {
    let mut last = None;
    for _ in 0..MAX_STEPS {
        *steps += 1;
        let top = *stack.last()?;
        match table.action(top, token) {
            Action::Shift(next) if token == SymbolId::END => stack.push(next),
            Action::Shift(_) | Action::Error => return None,
            Action::Reduce(rule) => {
                stack.truncate(stack.len().checked_sub(grammar[rule].rhs.len())?);
                stack.push(table.automaton[*stack.last()?].target(grammar[rule].lhs)?);
                last = Some(rule);
            }
        }
    }
    last
}
