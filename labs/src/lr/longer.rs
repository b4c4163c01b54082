//! Item sets with lookaheads of any length, by the textbook's closure and goto.
//!
//! ```text
//! [A → α • B β, u] gives [B → • γ, x] for each x in FIRST_k(β u), and [A → α B • β, u] after B.
//! ```
//!
//! Each set has the items of an LR(0) set, its core. LR(k) keeps sets apart whose lookaheads differ,
//! and LALR(k) merges them. SLR(k) gives each item the FOLLOW set of its left side.

use std::collections::{BTreeSet, HashMap};

use ryacc::automaton::Item;

use super::Method;
use super::collection::{self, ItemSet};
use crate::budget::{Budget, ENTRY};
use crate::failure::Result;
use crate::grammar::{Twin, Word};
use crate::sets::{First, WordSet};

pub struct Collection {
    pub states: Vec<ItemSet>,
    /// By state and by item.
    pub lookaheads: Vec<Vec<WordSet>>,
}

pub fn build(twin: &Twin, method: Method, first: &First, budget: &Budget) -> Result<Collection> {
    let cores = collection::build(twin, Method::Lr0, budget)?;
    let spend = |sets: &[WordSet]| {
        let steps = sets.iter().map(|set| 1 + (ENTRY + method.k().min(100)) * set.len()).sum();
        budget.spend(steps, || format!("building the {} item sets", method.name()))
    };
    let end = WordSet::from([Word::new()]);
    if let Method::Slr(_) = method {
        let follow = first.follow()?;
        let of_item = |item: &Item| {
            twin.symbol(twin.theirs[item.rule].lhs)
                .map_or(&end, |left| &follow[left.index()])
                .clone()
        };
        let of_state = |state: &ItemSet| {
            let sets: Vec<WordSet> = state.items.iter().map(of_item).collect();
            spend(&sets).map(|()| sets)
        };
        let lookaheads = cores.iter().map(of_state).collect::<Result<_>>()?;
        return Ok(Collection { states: cores, lookaheads });
    }

    let (mut states, mut lookaheads) = (vec![cores[0].clone()], vec![vec![end]]);
    let (mut core_of, mut numbers) = (vec![0], HashMap::new());
    let mut stale = BTreeSet::from([0]);
    while let Some(state) = stale.pop_first() {
        let core = &cores[core_of[state]];
        close(twin, core, &mut lookaheads[state], first)?;
        for (at, &(symbol, next)) in core.moves.iter().enumerate() {
            let kernel = &cores[next].items[..cores[next].kernel_size];
            let source = |item: &Item| core.items.iter().position(|it| *it == item.retreated());
            let handed: Vec<WordSet> =
                kernel.iter().filter_map(source).map(|it| lookaheads[state][it].clone()).collect();
            spend(&handed)?;
            let key = (next, matches!(method, Method::Canonical(_)).then(|| handed.clone()));
            let target = *numbers.entry(key).or_insert_with(|| {
                states.push(ItemSet { entry: Some((state, symbol)), ..cores[next].clone() });
                lookaheads.push(vec![WordSet::new(); kernel.len()]);
                core_of.push(next);
                states.len() - 1
            });
            states[state].moves[at].1 = target;
            for (known, new) in lookaheads[target].iter_mut().zip(handed) {
                stale.extend((!new.is_subset(known)).then_some(target));
                known.extend(new);
            }
        }
    }
    Ok(Collection { states, lookaheads })
}

/// FIRST_k of what is left of an item after `skipped` symbols, and then of its lookaheads.
pub fn first_after(
    twin: &Twin,
    (item, lookaheads): (Item, &WordSet),
    skipped: usize,
    first: &First,
) -> Result<WordSet> {
    let rest: Word =
        item.rest(&twin.theirs)[skipped..].iter().filter_map(|&it| twin.symbol(it)).collect();
    let owner = twin.symbol(twin.theirs[item.rule].lhs).unwrap_or(twin.ours.start);
    first.concatenate(&first.of_word(&rest, owner)?, lookaheads, owner)
}

/// Extends the kernel's lookaheads to all the items of the set.
fn close(twin: &Twin, core: &ItemSet, lookaheads: &mut Vec<WordSet>, first: &First) -> Result<()> {
    lookaheads.resize(core.items.len(), WordSet::new());
    let mut stale = BTreeSet::from_iter(0..core.kernel_size);
    while let Some(at) = stale.pop_first() {
        let item = core.items[at];
        let Some(next) = item.next_symbol(&twin.theirs).filter(|&it| !twin.theirs.is_token(it))
        else {
            continue;
        };
        let given = first_after(twin, (item, &lookaheads[at]), 1, first)?;
        for (heir, known) in lookaheads.iter_mut().enumerate().skip(core.kernel_size) {
            if twin.theirs[core.items[heir].rule].lhs == next && !given.is_subset(known) {
                first.spend(twin.ours.start, ENTRY * given.len())?;
                known.extend(given.iter().cloned());
                stale.insert(heir);
            }
        }
    }
    Ok(())
}
