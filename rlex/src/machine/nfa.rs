//! One NFA for all the rules of a scanner.

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;
use ryacc_spec::Diagnostics;

use crate::Limits;
use crate::automata::{
    Dfa, Direction, EDGES_PER_STATE, Members, Nfa, NfaTooLarge, RuleId, StateId, TooManyStates,
    determinize,
};
use crate::pattern::Pattern;
use crate::rules::{ConditionId, Rules};
use crate::skeleton::tables::entry;
use crate::skeleton::trailing::Trailing;

pub struct ScannerNfa {
    /// Its first starts are the entries of the start conditions. Those of `Trailing::Variable` follow.
    /// No entry accepts the empty text.
    pub nfa: Nfa,
    /// For each rule number, where its trailing context begins.
    pub(super) trailing: Vec<Trailing>,
    /// For each rule, the first of its states. They lie side by side.
    first_states: Vec<StateId>,
    max_states: usize,
}

/// The start states of one rule.
#[derive(Clone, Copy)]
struct Starts {
    usual: StateId,
    /// The one that lets trailing context leave no empty `yytext`.
    nonempty: StateId,
}

impl ScannerNfa {
    pub fn build(rules: &Rules, limits: Limits, report: &mut Diagnostics) -> Option<Self> {
        let starts = vec![Vec::new(); entry(rules.conditions.len(), false, false)];
        let mut scanner = Self {
            nfa: Nfa { states: Vec::new(), starts },
            trailing: vec![Trailing::None],
            first_states: Vec::new(),
            max_states: limits.nfa_states,
        };
        let mut rule_starts = Vec::new();
        for (number, rule) in rules.numbered() {
            let added =
                scanner.add_rule(number, &rule.pattern, RuleId::new(rules.matching.len() + 1));
            rule_starts
                .push(added.map_err(|NfaTooLarge| report.push(limits.nfa_error(rule.span))).ok()?);
        }
        for (index, condition) in rules.conditions.iter().enumerate() {
            for &rule in &condition.rules {
                let Starts { usual, nonempty } = rule_starts[rule.index() - 1];
                for at_line_start in [true, false] {
                    if at_line_start || !rules.get(rule).pattern.at_line_start {
                        scanner.nfa.starts[entry(index, at_line_start, false)].push(usual);
                        scanner.nfa.starts[entry(index, at_line_start, true)].push(nonempty);
                    }
                }
            }
        }
        Some(scanner)
    }

    /// Where matching begins at the start of a line, in a start condition.
    pub fn line_start(&self, condition: ConditionId) -> &[StateId] {
        &self.nfa.starts[entry(condition.index(), true, false)]
    }

    /// `part` is what the automata of a [`Trailing::Variable`] accept.
    fn add_rule(
        &mut self,
        rule: RuleId,
        pattern: &Pattern,
        part: RuleId,
    ) -> Result<Starts, NfaTooLarge> {
        self.first_states.push(StateId::new(self.nfa.states.len()));
        let (first, mut last) = self.add_pattern(&pattern.head, Direction::Forward)?;
        let nonempty = self.nonempty(first, &pattern.head);
        let (mut usual, mut trailing) = (nonempty, Trailing::None);
        if let Some(context) = &pattern.context {
            let (context_first, context_last) = self.add_pattern(context, Direction::Forward)?;
            self.nfa.add_epsilon(last, context_first);
            last = context_last;
            usual = self.nonempty(first, &pattern.head);
            trailing = self.split(&pattern.head, context, part)?;
        }
        self.nfa.set_accept(last, rule);
        self.trailing.push(trailing);
        Ok(Starts { usual, nonempty })
    }

    fn add_pattern(
        &mut self,
        pattern: &Hir,
        direction: Direction,
    ) -> Result<(StateId, StateId), NfaTooLarge> {
        let (first, last) = (self.nfa.add_state(), self.nfa.add_state());
        self.nfa.add_pattern(pattern, first, last, direction, self.max_states)?;
        let edges: usize = self.nfa.states[first.index()..].iter().map(|it| it.edges.len()).sum();
        self.max_states = self.max_states.saturating_sub(edges / EDGES_PER_STATE);
        Ok((first, last))
    }

    /// A start like `first` that reads at least one byte of what has been built on it so far.
    fn nonempty(&mut self, first: StateId, head: &Hir) -> StateId {
        match head.properties().minimum_len() {
            Some(1..) => first,
            _ => self.nfa.add_nonempty(first),
        }
    }

    fn split(&mut self, head: &Hir, context: &Hir, part: RuleId) -> Result<Trailing, NfaTooLarge> {
        let fixed_length = |pattern: &Hir| {
            let lengths = pattern.properties();
            lengths.minimum_len().filter(|&least| lengths.maximum_len() == Some(least))
        };
        if let Some(length) = fixed_length(context) {
            return Ok(Trailing::FixedContext(length));
        }
        if let Some(length) = fixed_length(head) {
            return Ok(Trailing::FixedHead(length));
        }
        let (head_first, head_last) = self.add_pattern(head, Direction::Forward)?;
        let (context_first, context_last) = self.add_pattern(context, Direction::Backward)?;
        self.nfa.set_accept(head_last, part);
        self.nfa.set_accept(context_first, part);
        let head = self.nfa.starts.len() as u32;
        self.nfa.starts.extend([vec![head_first], vec![context_last]]);
        Ok(Trailing::Variable { head, context: head + 1 })
    }

    pub(super) fn determinize(
        &self,
        rules: &Rules,
        limits: Limits,
        report: &mut Diagnostics,
    ) -> Option<Dfa> {
        let blame = |overflow: TooManyStates| {
            report.push(limits.dfa_error(rules.get(self.most_varied_rule(&overflow.members)).span));
        };
        Some(determinize(&self.nfa, Members::Important, limits.dfa_states).map_err(blame).ok()?.dfa)
    }

    pub(super) fn leave_out(&mut self, rules: &BTreeSet<RuleId>) {
        for start in &mut self.nfa.starts {
            start.retain(|&state| !rules.contains(&rule_of(&self.first_states, state)));
        }
    }

    /// The rule whose states form the most combinations in the last of `subsets`.
    fn most_varied_rule(&self, subsets: &[Vec<StateId>]) -> RuleId {
        const SAMPLE: usize = 200;
        let rule_of = |&state: &StateId| rule_of(&self.first_states, state);
        let sample = subsets.iter().rev().take(SAMPLE);
        let parts: BTreeSet<&[StateId]> =
            sample.flat_map(|subset| subset.chunk_by(|a, b| rule_of(a) == rule_of(b))).collect();
        let rules: Vec<RuleId> = parts.iter().map(|part| rule_of(&part[0])).collect();
        rules.chunk_by(RuleId::eq).max_by_key(|same| same.len()).map_or(RuleId(1), |same| same[0])
    }
}

fn rule_of(first_states: &[StateId], state: StateId) -> RuleId {
    RuleId::new(first_states.partition_point(|&first| first <= state))
}
