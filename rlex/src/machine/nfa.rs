//! One NFA for all the rules of a scanner.

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;
use ryacc_spec::Diagnostics;

use crate::Limits;
use crate::automata::{Direction, EDGES_PER_STATE, Nfa, NfaTooLarge, RuleId, StateId};
use crate::pattern::Pattern;
use crate::rules::Rules;
use crate::skeleton::tables::{Cut, entry};

pub struct ScannerNfa {
    /// Its first starts are the entries of the start conditions. Those of `Cut::Search` follow.
    /// No entry accepts the empty text.
    pub nfa: Nfa,
    /// For each rule number, where its trailing context begins.
    pub(super) cuts: Vec<Cut>,
    /// For each rule, the first of its states. They lie side by side.
    first_states: Vec<StateId>,
    max_states: usize,
}

/// The ways into one rule.
#[derive(Clone, Copy)]
struct Ways {
    usual: StateId,
    /// The way that lets trailing context leave no empty `yytext`.
    nonempty: StateId,
}

impl ScannerNfa {
    pub fn build(rules: &Rules, limits: Limits, report: &mut Diagnostics) -> Option<Self> {
        let starts = vec![Vec::new(); entry(rules.conditions.len(), false, false)];
        let mut scanner = Self {
            nfa: Nfa { states: Vec::new(), starts },
            cuts: vec![Cut::Nothing],
            first_states: Vec::new(),
            max_states: limits.nfa_states,
        };
        let mut ways = Vec::new();
        for (number, rule) in rules.numbered() {
            let added = scanner.add_rule(number, &rule.pattern, rules.matching.len() as RuleId + 1);
            ways.push(added.map_err(|NfaTooLarge| report.push(limits.nfa_error(rule.span))).ok()?);
        }
        for (index, condition) in rules.conditions.iter().enumerate() {
            for &rule in &condition.rules {
                let Ways { usual, nonempty } = ways[rule as usize - 1];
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

    /// Where matching begins at the start of a line, in the start condition with this index.
    pub fn line_start(&self, condition: usize) -> &[StateId] {
        &self.nfa.starts[entry(condition, true, false)]
    }

    /// `part` is what the automata of a [`Cut::Search`] accept.
    fn add_rule(
        &mut self,
        rule: RuleId,
        pattern: &Pattern,
        part: RuleId,
    ) -> Result<Ways, NfaTooLarge> {
        self.first_states.push(self.nfa.states.len() as StateId);
        let (first, mut last) = self.add_pattern(&pattern.head, Direction::Forward)?;
        let nonempty = self.nonempty(first, &pattern.head);
        let (mut usual, mut cut) = (nonempty, Cut::Nothing);
        if let Some(context) = &pattern.context {
            let (context_first, context_last) = self.add_pattern(context, Direction::Forward)?;
            self.nfa.add_epsilon(last, context_first);
            last = context_last;
            usual = self.nonempty(first, &pattern.head);
            cut = self.cut(&pattern.head, context, part)?;
        }
        self.nfa.set_accept(last, rule);
        self.cuts.push(cut);
        Ok(Ways { usual, nonempty })
    }

    fn add_pattern(
        &mut self,
        pattern: &Hir,
        direction: Direction,
    ) -> Result<(StateId, StateId), NfaTooLarge> {
        let (first, last) = (self.nfa.add_state(), self.nfa.add_state());
        self.nfa.add_pattern(pattern, first, last, direction, self.max_states)?;
        let edges: usize = self.nfa.states[first as usize..].iter().map(|it| it.edges.len()).sum();
        self.max_states = self.max_states.saturating_sub(edges / EDGES_PER_STATE);
        Ok((first, last))
    }

    /// A way into `first` that reads at least one byte of what has been built on it so far.
    fn nonempty(&mut self, first: StateId, head: &Hir) -> StateId {
        match head.properties().minimum_len() {
            Some(1..) => first,
            _ => self.nfa.add_nonempty(first),
        }
    }

    fn cut(&mut self, head: &Hir, context: &Hir, part: RuleId) -> Result<Cut, NfaTooLarge> {
        let fixed_length = |pattern: &Hir| {
            let lengths = pattern.properties();
            lengths.minimum_len().filter(|&least| lengths.maximum_len() == Some(least))
        };
        if let Some(length) = fixed_length(context) {
            return Ok(Cut::Drop(length));
        }
        if let Some(length) = fixed_length(head) {
            return Ok(Cut::Keep(length));
        }
        let (head_first, head_last) = self.add_pattern(head, Direction::Forward)?;
        let (context_first, context_last) = self.add_pattern(context, Direction::Backward)?;
        self.nfa.set_accept(head_last, part);
        self.nfa.set_accept(context_first, part);
        let head = self.nfa.starts.len() as u32;
        self.nfa.starts.extend([vec![head_first], vec![context_last]]);
        Ok(Cut::Search { head, context: head + 1 })
    }

    pub(super) fn leave_out(&mut self, rules: &BTreeSet<RuleId>) {
        for start in &mut self.nfa.starts {
            start.retain(|&state| !rules.contains(&rule_of(&self.first_states, state)));
        }
    }

    /// The rule whose states form the most combinations in the last of `subsets`.
    pub(super) fn most_varied_rule(&self, subsets: &[Vec<StateId>]) -> RuleId {
        const SAMPLE: usize = 200;
        let rule_of = |&state: &StateId| rule_of(&self.first_states, state);
        let sample = subsets.iter().rev().take(SAMPLE);
        let parts: BTreeSet<&[StateId]> =
            sample.flat_map(|subset| subset.chunk_by(|a, b| rule_of(a) == rule_of(b))).collect();
        let rules: Vec<RuleId> = parts.iter().map(|part| rule_of(&part[0])).collect();
        rules.chunk_by(RuleId::eq).max_by_key(|same| same.len()).map_or(1, |same| same[0])
    }
}

fn rule_of(first_states: &[StateId], state: StateId) -> RuleId {
    first_states.partition_point(|&first| first <= state) as RuleId
}
