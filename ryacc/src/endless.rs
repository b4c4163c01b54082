//! Finds a place where the parser would go on for ever without taking a token.
//!
//! That takes a nonterminal that derives itself, or begins with itself after empty symbols, and a
//! conflict resolved in favour of the loop. A rule that repeats the end of the input does it too.
//! The search puts each suspect symbol on each state that takes it, and runs the table from there.

use ryacc_spec::limits::Limit;
use ryacc_spec::{Diagnostic, error};

use crate::automaton::{StateId, Transition};
use crate::grammar::{Grammar, SymbolId};
use crate::limits::Limits;
use crate::table::{Action, Table};
use crate::{digraph, first};

pub fn find(grammar: &Grammar, table: &Table, limits: Limits) -> Option<Diagnostic> {
    let Suspects { is_suspect, on_cycle } = suspects(grammar)?;
    let mut search = Search {
        grammar,
        table,
        steps: limits.search_steps(),
        stack: Vec::new(),
        last_run: vec![None; grammar.symbols.len()],
    };
    let reachable = table.automaton.reachable(grammar);
    for bottom in table.automaton.ids().filter(|state| reachable[state.index()]) {
        let edges = table.automaton[bottom].transitions().copied();
        let edges: Vec<Transition> = edges.filter(|edge| is_suspect[edge.symbol.index()]).collect();
        if edges.is_empty() {
            continue;
        }
        // One token more stands for invalid input.
        for token in (0..=grammar.token_count).map(SymbolId::new) {
            // Only the end of the input comes after the end of the input.
            for &edge in edges.iter().filter(|it| it.symbol != SymbolId::END || it.symbol == token)
            {
                match search.run(bottom, edge, token) {
                    Outcome::Ends => {}
                    Outcome::Loops(state) => return Some(endless(grammar, table, state, token)),
                    Outcome::OutOfSteps => return Some(undecided(grammar, on_cycle)),
                }
            }
        }
    }
    None
}

fn endless(grammar: &Grammar, table: &Table, state: StateId, token: SymbolId) -> Diagnostic {
    let next = if grammar.is_token(token) { grammar.name(token) } else { "an invalid token" };
    let (rule, label) = match table.action(state, token) {
        Action::Reduce(rule) => (rule, "it would reduce by this rule again and again"),
        _ => (table.automaton[state].kernel[0].rule, "it would begin this rule again and again"),
    };
    error("endless-parser", format!("the parser would never get past {next}"))
        .at(grammar[rule].span, label)
        .note("a nonterminal can derive itself, or begin with itself, without taking a token")
}

fn undecided(grammar: &Grammar, on_cycle: SymbolId) -> Diagnostic {
    let message = format!("`{}` can derive itself without taking a token", grammar.name(on_cycle));
    Limit::States
        .exceeded(message)
        .at(grammar[on_cycle].span, "")
        .note("the search for a loop on that in the parser reached its limit")
}

struct Suspects {
    /// By symbol.
    is_suspect: Vec<bool>,
    /// One that is on a cycle itself.
    on_cycle: SymbolId,
}

/// The nonterminals on a cycle of the relation "begins with, after symbols that take no token", if
/// some step of the cycle skips such a symbol or all are followed by such symbols alone.
fn suspects(grammar: &Grammar) -> Option<Suspects> {
    let mut end = vec![false; grammar.symbols.len()];
    end[SymbolId::END.index()] = true;
    let takes_nothing = first::derive_only(end, &grammar.rules);
    let begins_with = first::begins_with(grammar, &takes_nothing);
    let component = digraph::components(&begins_with);
    let mut is_dubious = vec![false; component.len()];
    let mut on_cycle = None;
    for rule in &grammar.rules {
        let own = component[rule.lhs.index()];
        let skippable = rule.rhs.iter().take_while(|symbol| takes_nothing[symbol.index()]).count();
        for (position, symbol) in rule.rhs.iter().enumerate().take(skippable + 1) {
            if component[symbol.index()] == own
                && (position > 0 || rule.rhs[1..].iter().all(|after| takes_nothing[after.index()]))
            {
                is_dubious[own] = true;
                on_cycle.get_or_insert(rule.lhs);
            }
        }
    }
    // A loop that grows the stack never finishes its own nonterminal, only the empty ones before it.
    let is_suspect = |symbol: usize| is_dubious[component[symbol]] || takes_nothing[symbol];
    Some(Suspects {
        on_cycle: on_cycle?,
        is_suspect: (0..component.len()).map(is_suspect).collect(),
    })
}

enum Outcome {
    /// The parser takes the token, finds an error, or pops the bottom state.
    Ends,
    /// With a state that is on the loop.
    Loops(StateId),
    OutOfSteps,
}

#[derive(Clone, Copy)]
struct Run {
    bottom: StateId,
    token: SymbolId,
    first: SymbolId,
}

struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    steps: usize,
    /// States, each with the number of times that a reduction has come back to it.
    stack: Vec<(StateId, usize)>,
    /// For each symbol, the last run in which it stood right on the bottom state.
    last_run: Vec<Option<Run>>,
}

impl Search<'_> {
    /// With one lookahead the parser is deterministic. So it loops if it takes some goto twice from
    /// one entry of the stack, or if it has pushed some state on top of itself.
    fn run(&mut self, bottom: StateId, first: Transition, token: SymbolId) -> Outcome {
        let (grammar, automaton) = (self.grammar, &self.table.automaton);
        self.stack.clear();
        self.stack.push((bottom, 0));
        let run = Run { bottom, token, first: first.symbol };
        let mut edge = first;
        loop {
            let Some(steps) = self.steps.checked_sub(1) else { return Outcome::OutOfSteps };
            self.steps = steps;
            if self.stack.len() == 1 && self.was_tried(edge.symbol, run) {
                return Outcome::Ends;
            }
            let top = edge.target;
            self.stack.push((top, 0));
            if self.stack.len() > automaton.states.len() + 1 {
                return Outcome::Loops(top);
            }
            edge = match self.table.action(top, token) {
                Action::Shift(target) if token == SymbolId::END => {
                    Transition { symbol: token, target }
                }
                Action::Shift(_) | Action::Error => return Outcome::Ends,
                Action::Reduce(rule) => {
                    let (symbol, length) = (grammar[rule].lhs, grammar[rule].rhs.len());
                    self.stack.truncate(self.stack.len().saturating_sub(length));
                    let Some((state, returns)) = self.stack.last_mut() else {
                        return Outcome::Ends;
                    };
                    // Only `$accept` has no goto.
                    let Some(target) = automaton[*state].target(symbol) else {
                        return Outcome::Ends;
                    };
                    *returns += 1;
                    if *returns > automaton[*state].gotos.len() {
                        return Outcome::Loops(top);
                    }
                    Transition { symbol, target }
                }
            };
        }
    }

    /// Whether an earlier run came to where `run` is now. That one ended, so this one would too.
    fn was_tried(&mut self, symbol: SymbolId, run: Run) -> bool {
        self.last_run[symbol.index()].replace(run).is_some_and(|last| {
            last.bottom == run.bottom && last.token == run.token && last.first != run.first
        })
    }
}
