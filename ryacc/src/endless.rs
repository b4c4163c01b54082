//! Finds a place where the parser would go on for ever without taking a token.
//!
//! That takes a nonterminal with `A ⇒⁺ A`, or with `A ⇒⁺ α A β` where `α` is nullable and not empty,
//! and a conflict resolved in favour of the loop. A rule that repeats `$end` does it too. In
//! `s: a 'x'` with `a: a %prec HIGH | 'y'`, reducing by `a: a` wins against shifting `'x'`, and leads
//! back to the same state.
//!
//! The search puts each suspect symbol on each state that takes it, and runs the interpreter from
//! there with each token.

use ryacc_spec::limits::Limit;
use ryacc_spec::{Diagnostic, error};

use crate::automaton::{StateId, Transition};
use crate::grammar::{Grammar, SymbolId};
use crate::interpreter::{Interpreter, Step};
use crate::limits::Limits;
use crate::table::{Action, Table};
use crate::{digraph, first};

pub fn find(grammar: &Grammar, table: &Table, limits: Limits) -> Option<Diagnostic> {
    let Suspects { is_suspect, on_cycle } = suspects(grammar)?;
    let mut search = Search {
        grammar,
        table,
        steps: limits.search_steps(),
        last_run: vec![None; grammar.symbols.len()],
    };
    let reachable = table.automaton.reachable(grammar);
    for bottom in table.automaton.ids().filter(|state| reachable[state.index()]) {
        let edges = table.automaton[bottom].transitions().copied();
        // A state that neither reduces nor shifts the end takes a token, or finds an error.
        let may_go_on = |edge: &Transition| {
            let target = &table.automaton[edge.target];
            !target.reductions.is_empty() || target.target(SymbolId::END).is_some()
        };
        let edges: Vec<_> =
            edges.filter(|edge| is_suspect[edge.symbol] && may_go_on(edge)).collect();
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
    /// For each symbol, whether a loop could start from it.
    is_suspect: Vec<bool>,
    /// A nonterminal that is on a cycle itself.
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
    let mut is_skipped = is_dubious.clone();
    let mut on_cycle = None;
    for rule in &grammar.rules {
        let own = component[rule.lhs.index()];
        let skippable = rule.rhs.iter().take_while(|symbol| takes_nothing[symbol.index()]).count();
        for (position, symbol) in rule.rhs.iter().enumerate().take(skippable + 1) {
            if component[symbol.index()] == own
                && (position > 0 || rule.rhs[1..].iter().all(|after| takes_nothing[after.index()]))
            {
                is_dubious[own] = true;
                is_skipped[rule.rhs[0].index()] = true;
                on_cycle.get_or_insert(rule.lhs);
            }
        }
    }
    // A loop that grows the stack never finishes its own nonterminal, only the empty ones before it.
    let is_suspect = |symbol: usize| is_dubious[component[symbol]] || is_skipped[symbol];
    Some(Suspects {
        on_cycle: on_cycle?,
        is_suspect: (0..component.len()).map(is_suspect).collect(),
    })
}

enum Outcome {
    /// The parser takes the token, finds an error, or pops the bottom state.
    Ends,
    /// It never ends, and this state is on the loop.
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
    /// For each symbol, the last run in which it stood right on the bottom state.
    last_run: Vec<Option<Run>>,
}

impl Search<'_> {
    /// With one lookahead the parser is deterministic. So it loops if it takes some goto twice from
    /// one entry of the stack, or if it has pushed some state on top of itself.
    fn run(&mut self, bottom: StateId, first: Transition, token: SymbolId) -> Outcome {
        let (grammar, automaton) = (self.grammar, &self.table.automaton);
        let input = if token == SymbolId::END { &[] } else { std::slice::from_ref(&token) };
        let mut parser =
            Interpreter::with_stack(grammar, self.table, vec![bottom, first.target], input);
        let (run, mut symbol) = (Run { bottom, token, first: first.symbol }, first.symbol);
        // This counts for each entry of the stack how often a reduction has come back to it.
        let mut returns = Vec::new();
        while self.steps > 0 {
            self.steps -= 1;
            let (top, height) = (parser.state(), parser.stack().len());
            if height == 2 && self.was_tried(symbol, run) {
                return Outcome::Ends;
            } else if height > automaton.states.len() + 1 {
                return Outcome::Loops(top);
            }
            symbol = match parser.next() {
                Some(Step::Shift(SymbolId::END)) => continue,
                Some(Step::Reduce(rule)) => grammar[rule].lhs,
                _ => return Outcome::Ends,
            };
            let below = parser.stack().len() - 2;
            returns.resize(below + 1, 0);
            returns[below] += 1;
            if returns[below] > automaton[parser.stack()[below]].gotos.len() {
                return Outcome::Loops(top);
            }
        }
        Outcome::OutOfSteps
    }

    /// Whether an earlier run came to where `run` is now. That one ended, so this one would too.
    fn was_tried(&mut self, symbol: SymbolId, run: Run) -> bool {
        self.last_run[symbol.index()].replace(run).is_some_and(|last| {
            last.bottom == run.bottom && last.token == run.token && last.first != run.first
        })
    }
}
