//! The automata that rlex builds for patterns, read in characters instead of UTF-8 bytes.

use std::collections::BTreeMap;

use rlex::Analysis;
use rlex::automata::{Edge, Nfa, RuleId, StateId};
use rlex::machine::ScannerNfa;
use ryacc_spec::Help;
use ryacc_spec::limits::Limit;
use ryacc_spec::{Diagnostics, Source};

use super::alphabet::{self, Letter, Range, Unit};
use super::regex::{self, Notation};
use super::{Machine, STEPS_PER_STATE};
use crate::budget::Budget;
use crate::failure::{Failure, Result};
use crate::reading::rendered;
use crate::view::listed;

/// The characters that lead from a state to each target.
type Moves = BTreeMap<StateId, Vec<Range>>;

impl Machine {
    /// The automaton, and the rendered warnings about the pattern.
    pub fn from_pattern(text: &str, notation: Notation, budget: &Budget) -> Result<(Self, String)> {
        let (text, mut warnings) = regex::in_lex_syntax(text, notation)?;
        let source = Source::new("<pattern>", &text);
        let mut report = Diagnostics::new();
        let pattern = rlex::pattern::parse(&source, &mut report);
        let pattern = pattern.ok_or_else(|| Failure::diagnosed(&source, &report))?;
        let max_states = budget.limit() / STEPS_PER_STATE;
        let nfa = (regex::thompson(&text, max_states))
            .or_else(|| Nfa::from_pattern(&pattern, max_states).ok())
            .ok_or_else(|| budget.exceeded("building the pattern's NFA".to_owned()))?;
        warnings += &rendered(&source, &report);
        Ok((Self::from_bytes(&nfa, &nfa.starts[0], budget)?, warnings))
    }

    /// The rules of one start condition, as they match at the start of a line. None if `report`
    /// has errors.
    pub fn from_scanner(
        source: &Source,
        condition: &str,
        report: &mut Diagnostics,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let Some(Analysis { spec, rules, .. }) = analyse(source, report, budget) else {
            return Ok(None);
        };
        let Some(scanner) = ScannerNfa::build(&rules, spec.options.limits, report) else {
            return Ok(None);
        };
        let Some(index) = rules.condition(condition) else {
            let known = listed(rules.conditions.iter().map(|it| &it.name), "and");
            return Err(Failure::Trouble(format!(
                "the spec has no start condition `{condition}`, only {known}"
            )));
        };
        let machine = Self::from_bytes(&scanner.nfa, scanner.line_start(index), budget)?;
        let pattern = |&rule: &RuleId| (rule, source.slice(rules.get(rule).span).to_owned());
        Ok(Some(Self {
            rules: rules.conditions[index].rules.iter().map(pattern).collect(),
            ..machine
        }))
    }

    fn from_bytes(nfa: &Nfa, starts: &[StateId], budget: &Budget) -> Result<Self> {
        let (unit, states) = match reach(nfa, starts, Unit::Character) {
            Some(states) => (Unit::Character, states),
            None => (Unit::Byte, reach(nfa, starts, Unit::Byte).expect("any byte is a byte")),
        };
        let mut machine = Self::default();
        let number = |(old, _): &(StateId, Moves)| {
            (*old, machine.add_state(machine.names.len().to_string()))
        };
        let numbers: BTreeMap<StateId, StateId> = states.iter().map(number).collect();
        machine.nfa.starts.push(starts.iter().map(|start| numbers[start]).collect());

        let (mut ends, mut sets) = (Vec::new(), Vec::new());
        for (old, moves) in states {
            let (state, old) = (numbers[&old], &nfa.states[old]);
            machine.nfa.states[state].accept = old.accept;
            old.epsilons.iter().for_each(|target| machine.nfa.add_epsilon(state, numbers[target]));
            ends.extend(moves.keys().map(|target| (state, numbers[target])));
            sets.extend(moves.into_values());
        }
        let classes = alphabet::partition(&sets, budget)?;
        alphabet::check_size(classes.len())?;
        for (letter, (characters, owners)) in classes.into_iter().enumerate() {
            machine.letters.push(Letter::class(characters, unit));
            for (from, to) in owners.into_iter().map(|owner| ends[owner]) {
                machine.add_move(from, letter, to);
            }
        }
        Ok(machine)
    }
}

/// rlex's analysis of a spec, whose DFA may have as many states as the budget allows.
fn analyse(source: &Source, report: &mut Diagnostics, budget: &Budget) -> Option<Analysis> {
    let mut options = rlex::Options::default();
    options.limits.dfa_states = budget.limit() / STEPS_PER_STATE;
    let mut found = Diagnostics::new();
    let analysis = rlex::analyse(source, &options, &mut found);
    for mut diagnostic in found {
        if diagnostic.helps.contains(&Help::RaiseLimit(Limit::DfaStates)) {
            diagnostic.helps = vec![
                format!("`--max-steps` allows a state for every {STEPS_PER_STATE} steps").into(),
            ];
        }
        report.push(diagnostic);
    }
    analysis
}

/// The states between whole units, each with its moves, in an order that reads from left to right.
/// None if the automaton can read what is not such a unit.
fn reach(nfa: &Nfa, starts: &[StateId], unit: Unit) -> Option<Vec<(StateId, Moves)>> {
    let mut seen = vec![false; nfa.states.len()];
    let mut finished = Vec::new();
    // A state is met first without its moves, and again with them when all after it is finished.
    let mut waiting: Vec<(StateId, Option<Moves>)> = starts.iter().map(|&it| (it, None)).collect();
    while let Some((state, moves)) = waiting.pop() {
        if let Some(moves) = moves {
            finished.push((state, moves));
        } else if !std::mem::replace(&mut seen[state], true) {
            let mut moves = Moves::new();
            for &edge in &nfa.states[state].edges {
                follow(nfa, &mut vec![edge], unit, &mut moves)?;
            }
            let epsilons = nfa.states[state].epsilons.iter();
            let targets: Vec<StateId> = moves.keys().chain(epsilons).copied().collect();
            waiting.push((state, Some(moves)));
            waiting.extend(targets.into_iter().map(|target| (target, None)));
        }
    }
    finished.reverse();
    Some(finished)
}

/// Extends `path` in every way until it spells whole units, and adds those to `moves`.
fn follow(nfa: &Nfa, path: &mut Vec<Edge>, unit: Unit, moves: &mut Moves) -> Option<()> {
    let Edge { first, last, target } = path[path.len() - 1];
    if unit == Unit::Byte {
        moves.entry(target).or_default().push((first.into(), last.into()));
    } else if path.len() < path[0].first.leading_ones().min(4) as usize {
        let state = &nfa.states[target];
        (state.epsilons.is_empty() && state.accept.is_none()).then_some(())?;
        for &edge in &state.edges {
            path.push(edge);
            follow(nfa, path, unit, moves)?;
            path.pop();
        }
    } else {
        let decode = |byte: fn(&Edge) -> u8| {
            let bytes: Vec<u8> = path.iter().map(byte).collect();
            str::from_utf8(&bytes).ok()?.chars().next().map(u32::from)
        };
        let (low, high) = (decode(|edge| edge.first)?, decode(|edge| edge.last)?);
        let spellings: u32 =
            path.iter().map(|edge| u32::from(edge.last - edge.first) + 1).product();
        (high - low + 1 == spellings)
            .then(|| moves.entry(target).or_default().push((low, high)))?;
    }
    Some(())
}
