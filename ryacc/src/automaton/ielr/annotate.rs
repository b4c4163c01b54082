//! Traces each conflict back through the automaton, to all states whose lookaheads can change its
//! winner.

use std::collections::HashMap;

use super::contest::Contest;
use crate::automaton::flow::{Follow, Origin};
use crate::automaton::{Automaton, Budget, Conflict, Item, StateId, TooLarge};
use crate::grammar::Grammar;
use crate::precedence::Dominant;
use crate::token_set::TokenSet;

/// When a rule competes for a token, as seen from a state on the way to the conflict.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Contribution {
    Always,
    /// When the token is in the lookahead of one of these kernel items.
    Through(Vec<u32>),
}

/// How the lookaheads of a state's kernel decide a conflict in it or further on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Annotation {
    /// An index into [`Annotations::contests`].
    pub contest: usize,
    /// One for each rule of the contest.
    pub contributions: Vec<Contribution>,
}

pub struct Annotations {
    pub contests: Vec<Contest>,
    /// For each state its annotations, each with the tokens for which it holds. The paper has one
    /// for each token; a grammar of operators needs far fewer this way. Their order, which
    /// is arbitrary, only lines up the winners of one state.
    pub of_state: Vec<HashMap<Annotation, TokenSet>>,
}

pub fn annotate(
    grammar: &Grammar,
    lalr: &Automaton,
    follows: &[Vec<Follow>],
    max_states: usize,
) -> Result<Annotations, TooLarge> {
    let found =
        Annotations { contests: Vec::new(), of_state: vec![HashMap::new(); lalr.states.len()] };
    let budget = Budget::new(max_states);
    let mut tracer = Tracer { grammar, lalr, follows, found, pending: Vec::new(), budget };
    let predecessors = lalr.predecessors();
    let mut numbers = HashMap::new();
    for state in lalr.ids() {
        // Each token in conflict, after the number of its contest.
        let mut contested = Vec::new();
        for conflict in Conflict::all_in(grammar, state, &lalr[state]) {
            let contests = &mut tracer.found.contests;
            let number =
                numbers.entry(Contest::new(grammar, &conflict)).or_insert_with_key(|new| {
                    contests.push(new.clone());
                    contests.len() - 1
                });
            contested.push((*number, conflict.token));
        }
        contested.sort_by_key(|&(contest, _)| contest);
        for same in contested.chunk_by(|a, b| a.0 == b.0) {
            let (contest, mut tokens) = (same[0].0, TokenSet::new(grammar));
            for &(_, token) in same {
                tokens.insert(token);
            }
            let completed = |&(rule, _): &_| Some(vec![Item::last(grammar, rule)]);
            let items: Vec<_> =
                tracer.found.contests[contest].rules.iter().map(completed).collect();
            tracer.trace(state, contest, &tokens, &items)?;
        }
    }
    while let Some((state, annotation, tokens)) = tracer.pending.pop() {
        let one_step_back = |contribution: &Contribution| match contribution {
            Contribution::Always => None,
            Contribution::Through(items) => {
                Some(items.iter().map(|&at| lalr[state].kernel[at as usize].retreated()).collect())
            }
        };
        if !predecessors[state.index()].is_empty() {
            let items: Vec<_> = annotation.contributions.iter().map(one_step_back).collect();
            for &predecessor in &predecessors[state.index()] {
                tracer.trace(predecessor, annotation.contest, &tokens, &items)?;
            }
        }
    }
    Ok(tracer.found)
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    lalr: &'a Automaton,
    follows: &'a [Vec<Follow>],
    found: Annotations,
    /// What the predecessors of a state have yet to learn.
    pending: Vec<(StateId, Annotation, TokenSet)>,
    budget: Budget,
}

impl Tracer<'_> {
    /// What keeping an annotation costs beside its sets, in the items of a [`Budget`].
    const ANNOTATION_COST: usize = 20;

    /// Annotates `state`, given that each rule of the contest competes for those of `tokens` that
    /// are in the lookahead of one of its `items`; or, without items, for all.
    fn trace(
        &mut self,
        state: StateId,
        contest: usize,
        tokens: &TokenSet,
        items: &[Option<Vec<Item>>],
    ) -> Result<(), TooLarge> {
        let mut parts = vec![(tokens.clone(), Vec::new())];
        for items in items {
            let Some(items) = items else {
                for part in &mut parts {
                    part.1.push(Contribution::Always);
                }
                continue;
            };
            let Follow { always, inherited } = self.lookahead_of(state, items);
            let cost = parts.len() * (1 + inherited.len()) + items.len();
            self.budget.spend_items(&self.lalr[state].kernel, cost)?;
            let through = Contribution::Through(inherited);
            for (mut rest, contributions) in std::mem::take(&mut parts) {
                let mut certain = rest.clone();
                certain.intersect_with(&always);
                rest.subtract(&always);
                match (certain.is_empty(), rest.is_empty()) {
                    (true, _) => parts.push((rest, with(contributions, through.clone()))),
                    (_, true) => parts.push((certain, with(contributions, Contribution::Always))),
                    _ => parts.extend([
                        (rest, with(contributions.clone(), through.clone())),
                        (certain, with(contributions, Contribution::Always)),
                    ]),
                }
            }
        }
        parts.into_iter().try_for_each(|(tokens, contributions)| {
            self.keep(state, Annotation { contest, contributions }, tokens)
        })
    }

    /// The union of the lookaheads of `items`, in terms of the kernel of their state.
    fn lookahead_of(&self, state: StateId, items: &[Item]) -> Follow {
        let mut union = Follow { always: TokenSet::new(self.grammar), inherited: Vec::new() };
        for &item in items {
            match Origin::of(self.grammar, &self.lalr[state], item) {
                Origin::Kernel(position) => union.inherited.push(position),
                Origin::Goto(position) => {
                    let follow = &self.follows[state.index()][position as usize];
                    union.always.union_with(&follow.always);
                    union.inherited.extend(&follow.inherited);
                }
            }
        }
        union.inherited.sort_unstable();
        union.inherited.dedup();
        union
    }

    fn keep(
        &mut self,
        state: StateId,
        annotation: Annotation,
        mut tokens: TokenSet,
    ) -> Result<(), TooLarge> {
        if annotation.is_decided(&self.found.contests[annotation.contest]) {
            return Ok(());
        }
        let known = self.found.of_state[state.index()].entry(annotation.clone());
        let known = known.or_insert_with(|| TokenSet::new(self.grammar));
        tokens.subtract(known);
        if known.union_with(&tokens) {
            let cost = Self::ANNOTATION_COST
                + 4 * annotation.contributions.len()
                + TokenSet::extra_words(self.grammar);
            self.budget.spend_items(&self.lalr[state].kernel, cost)?;
            self.pending.push((state, annotation, tokens));
        }
        Ok(())
    }
}

fn with(mut list: Vec<Contribution>, last: Contribution) -> Vec<Contribution> {
    list.push(last);
    list
}

impl Annotation {
    /// Whether the winner is the same whatever the lookaheads are: "split-stable", in the paper.
    fn is_decided(&self, contest: &Contest) -> bool {
        let always = |at: usize| matches!(self.contributions[at], Contribution::Always);
        let winner = contest.winner(always);
        self.contributions.iter().enumerate().all(|(rival, contribution)| match contribution {
            Contribution::Through(items) if !items.is_empty() => {
                contest.winner(|at| at == rival || always(at)) == winner
            }
            _ => true,
        })
    }
}

impl Annotations {
    /// For each kernel item of `core`, the tokens of its lookahead that some winner depends on.
    pub fn filter(&self, grammar: &Grammar, core: StateId, kernel_size: usize) -> Vec<TokenSet> {
        let mut filter = Vec::new();
        for (annotation, tokens) in &self.of_state[core.index()] {
            filter.resize_with(kernel_size, || TokenSet::new(grammar));
            for contribution in &annotation.contributions {
                if let Contribution::Through(items) = contribution {
                    for &item in items {
                        filter[item as usize].union_with(tokens);
                    }
                }
            }
        }
        filter
    }

    /// The winner for each annotation of `core` and each of its tokens, given its kernel's lookaheads.
    pub fn winners(&self, core: StateId, lookaheads: &[TokenSet]) -> Vec<Option<Dominant>> {
        let mut winners = Vec::new();
        for (annotation, tokens) in &self.of_state[core.index()] {
            winners.extend(tokens.iter().map(|token| {
                self.contests[annotation.contest].winner(|at| match &annotation.contributions[at] {
                    Contribution::Always => true,
                    Contribution::Through(items) => {
                        items.iter().any(|&item| lookaheads[item as usize].contains(token))
                    }
                })
            }));
        }
        winners
    }
}
