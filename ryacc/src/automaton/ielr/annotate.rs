//! Follows each inadequacy back through the automaton, and annotates the states whose lookaheads can
//! change its dominant contribution.
//!
//! An annotation says for each rule of the inadequacy when it contributes: always, or if the token is
//! in the lookahead of certain kernel items. For the state with the conflict, those are the rules'
//! completed items. One step back, `A → α X • β` becomes `A → α • X β`. If that is no kernel item,
//! then [`GotoFollow`] tells whether the token always follows it, or through which kernel items. The
//! walk ends at an annotation that is *split-stable*: no lookaheads can change its outcome.
//!
//! In the example of [the module above](super), the state after `e` gets "`X → e` through item 0,
//! `Y → e` through item 1" for `c`. The state after `a` would get "`X → e` always, `Y → e` never",
//! which is split-stable.

use std::collections::HashMap;

use super::inadequacy::Inadequacy;
use crate::automaton::goto_follows::{GotoFollow, LookaheadSource};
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
    /// An index into [`Annotations::inadequacies`].
    pub inadequacy: usize,
    /// One for each rule of the inadequacy.
    pub contributions: Vec<Contribution>,
}

pub struct Annotations {
    pub inadequacies: Vec<Inadequacy>,
    /// For each state its annotations, each with the tokens for which it holds. The paper has one
    /// for each token; a grammar of operators needs far fewer this way. Their order is arbitrary,
    /// and serves only to compare the isocores of one state.
    pub of_state: Vec<HashMap<Annotation, TokenSet>>,
}

pub fn annotate(
    grammar: &Grammar,
    lalr: &Automaton,
    follows: &[Vec<GotoFollow>],
    max_states: usize,
) -> Result<Annotations, TooLarge> {
    let found =
        Annotations { inadequacies: Vec::new(), of_state: vec![HashMap::new(); lalr.states.len()] };
    let budget = Budget::new(max_states);
    let mut annotator = Annotator { grammar, lalr, follows, found, pending: Vec::new(), budget };
    let predecessors = lalr.predecessors();
    let mut numbers = HashMap::new();
    for state in lalr.ids() {
        // This pairs the number of an inadequacy with each of its tokens.
        let mut in_conflict = Vec::new();
        for conflict in Conflict::all_in(grammar, state, &lalr[state]) {
            let inadequacies = &mut annotator.found.inadequacies;
            let number =
                numbers.entry(Inadequacy::new(grammar, &conflict)).or_insert_with_key(|new| {
                    inadequacies.push(new.clone());
                    inadequacies.len() - 1
                });
            in_conflict.push((*number, conflict.token));
        }
        in_conflict.sort_by_key(|&(inadequacy, _)| inadequacy);
        for same in in_conflict.chunk_by(|a, b| a.0 == b.0) {
            let (inadequacy, mut tokens) = (same[0].0, TokenSet::new(grammar));
            for &(_, token) in same {
                tokens.insert(token);
            }
            let completed = |&(rule, _): &_| Some(vec![Item::last(grammar, rule)]);
            let items: Vec<_> =
                annotator.found.inadequacies[inadequacy].rules.iter().map(completed).collect();
            annotator.annotate(state, inadequacy, &tokens, &items)?;
        }
    }
    while let Some((state, annotation, tokens)) = annotator.pending.pop() {
        let one_step_back = |contribution: &Contribution| match contribution {
            Contribution::Always => None,
            Contribution::Through(items) => {
                Some(items.iter().map(|&at| lalr[state].kernel[at as usize].retreated()).collect())
            }
        };
        if !predecessors[state.index()].is_empty() {
            let items: Vec<_> = annotation.contributions.iter().map(one_step_back).collect();
            for &predecessor in &predecessors[state.index()] {
                annotator.annotate(predecessor, annotation.inadequacy, &tokens, &items)?;
            }
        }
    }
    Ok(annotator.found)
}

/// Some tokens, and the contributions that hold for all of them.
type Part = (TokenSet, Vec<Contribution>);

struct Annotator<'a> {
    grammar: &'a Grammar,
    lalr: &'a Automaton,
    follows: &'a [Vec<GotoFollow>],
    found: Annotations,
    /// What the predecessors of a state have yet to learn.
    pending: Vec<(StateId, Annotation, TokenSet)>,
    budget: Budget,
}

impl Annotator<'_> {
    /// What keeping an annotation costs beside its sets, in the items of a [`Budget`].
    const ANNOTATION_COST: usize = 20;

    /// Annotates `state`, given that each rule of the inadequacy competes for those of `tokens` that
    /// are in the lookahead of one of its `items`; or, without items, for all.
    fn annotate(
        &mut self,
        state: StateId,
        inadequacy: usize,
        tokens: &TokenSet,
        items: &[Option<Vec<Item>>],
    ) -> Result<(), TooLarge> {
        let mut parts = vec![(tokens.clone(), Vec::new())];
        for items in items {
            match items {
                Some(items) => parts = self.refine(state, parts, items)?,
                None => parts.iter_mut().for_each(|part| part.1.push(Contribution::Always)),
            }
        }
        parts.into_iter().try_for_each(|(tokens, contributions)| {
            self.keep(state, Annotation { inadequacy, contributions }, tokens)
        })
    }

    /// Adds to each part the contribution of one more rule, which comes through `items`. A part is
    /// cut in two if only some of its tokens always follow those.
    fn refine(
        &mut self,
        state: StateId,
        parts: Vec<Part>,
        items: &[Item],
    ) -> Result<Vec<Part>, TooLarge> {
        let GotoFollow { always, kernel_items } = self.lookahead_of(state, items);
        let cost = parts.len() * (1 + kernel_items.len()) + items.len();
        self.budget.spend_items(&self.lalr[state].kernel, cost)?;
        let through = Contribution::Through(kernel_items);
        let mut refined = Vec::new();
        for (mut rest, contributions) in parts {
            let mut certain = rest.clone();
            certain.intersect_with(&always);
            rest.subtract(&always);
            match (certain.is_empty(), rest.is_empty()) {
                (true, _) => refined.push((rest, with(contributions, through.clone()))),
                (_, true) => refined.push((certain, with(contributions, Contribution::Always))),
                _ => refined.extend([
                    (rest, with(contributions.clone(), through.clone())),
                    (certain, with(contributions, Contribution::Always)),
                ]),
            }
        }
        Ok(refined)
    }

    /// The union of the lookaheads of `items`, in terms of the kernel of their state.
    fn lookahead_of(&self, state: StateId, items: &[Item]) -> GotoFollow {
        let mut union =
            GotoFollow { always: TokenSet::new(self.grammar), kernel_items: Vec::new() };
        for &item in items {
            match LookaheadSource::of(self.grammar, &self.lalr[state], item) {
                LookaheadSource::Kernel(position) => union.kernel_items.push(position),
                LookaheadSource::Goto(position) => {
                    let follow = &self.follows[state.index()][position as usize];
                    union.always.union_with(&follow.always);
                    union.kernel_items.extend(&follow.kernel_items);
                }
            }
        }
        union.kernel_items.sort_unstable();
        union.kernel_items.dedup();
        union
    }

    fn keep(
        &mut self,
        state: StateId,
        annotation: Annotation,
        mut tokens: TokenSet,
    ) -> Result<(), TooLarge> {
        if annotation.is_split_stable(&self.found.inadequacies[annotation.inadequacy]) {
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
    /// Whether the dominant contribution is the same whatever the lookaheads are.
    fn is_split_stable(&self, inadequacy: &Inadequacy) -> bool {
        let always = |at: usize| matches!(self.contributions[at], Contribution::Always);
        let dominant = inadequacy.dominant(always);
        self.contributions.iter().enumerate().all(|(potential, contribution)| match contribution {
            Contribution::Through(items) if !items.is_empty() => {
                inadequacy.dominant(|at| at == potential || always(at)) == dominant
            }
            _ => true,
        })
    }
}

impl Annotations {
    /// For each kernel item of `core`, the tokens of its lookahead that some annotation depends on.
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

    /// What is dominant for each annotation of `core` and each of its tokens, given the `lookaheads`
    /// of its kernel.
    pub fn dominants(&self, core: StateId, lookaheads: &[TokenSet]) -> Vec<Option<Dominant>> {
        let mut dominants = Vec::new();
        for (annotation, tokens) in &self.of_state[core.index()] {
            dominants.extend(tokens.iter().map(|token| {
                self.inadequacies[annotation.inadequacy].dominant(|at| {
                    match &annotation.contributions[at] {
                        Contribution::Always => true,
                        Contribution::Through(items) => {
                            items.iter().any(|&item| lookaheads[item as usize].contains(token))
                        }
                    }
                })
            }));
        }
        dominants
    }
}
