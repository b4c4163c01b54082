//! What a parser's stack tells about the tokens that could come next.

use super::Vec;
use super::guide::{Action, Guide, Kind, State};

/// A token that needs more steps than this, to reduce a long list, goes by its own name.
const MAX_STEPS: usize = 256;
/// How far the token that opens may stand before the rule that closes, as in `function name body`.
const MAX_REACH: usize = 3;

/// Where a token goes.
#[derive(Default)]
pub struct Fate {
    /// The outermost nonterminal that it starts, among those that `%describe` names.
    pub declared: Option<u32>,
    /// The same among the others.
    pub undeclared: Option<u32>,
    /// The token that it closes, and the number of symbols above that.
    pub opener: Option<(Kind, usize)>,
}

/// Parses one token. `stack` has the parser's states from the top down.
pub fn fate(guide: &Guide, mut stack: impl Iterator<Item = State> + Clone, kind: Kind) -> Fate {
    let (mut fate, mut pushed, mut popped) = (Fate::default(), Vec::new(), 0);
    for _ in 0..MAX_STEPS {
        let Some(state) = pushed.last().copied().or_else(|| stack.clone().next()) else { break };
        // The parser has left such a state behind before it reads the token, or it has not: both must agree.
        let headings = if guide.only_reduces(state) { &[] } else { guide.headings.of(state) };
        for &heading in headings {
            let phrase = &guide.phrases[heading as usize];
            if phrase.tokens.binary_search(&kind).is_ok() {
                let name =
                    if phrase.is_declared { &mut fate.declared } else { &mut fate.undeclared };
                name.get_or_insert(heading);
            }
        }
        match guide.action(state, kind) {
            Action::Reject => break,
            Action::Shift(target) => {
                let Ok(index) = guide.closings.binary_search_by_key(&target, |it| it.0) else {
                    break;
                };
                let enclosed = guide.closings[index].1 as usize;
                let symbols = stack.map(|state| guide.symbol(state)).zip(popped..);
                let mut near =
                    symbols.skip(enclosed.saturating_sub(pushed.len())).take(1 + MAX_REACH);
                fate.opener = near.find(|&(symbol, _)| guide.pairs.contains(&(symbol, kind)));
                break;
            }
            Action::Reduce { length, lhs } => {
                for _ in 0..length {
                    if pushed.pop().is_none() {
                        stack.next();
                        popped += 1;
                    }
                }
                let below = pushed.last().copied().or_else(|| stack.clone().next());
                pushed.extend(below.map(|below| guide.goto(below, lhs)));
            }
        }
    }
    fate
}

/// The innermost token that one of the `expected` would close, and the number of symbols above it.
pub fn opener(fates: &[(Kind, Fate)]) -> Option<(Kind, usize)> {
    fates.iter().filter_map(|(_, fate)| fate.opener).min_by_key(|&(_, above)| above)
}

pub fn fates(
    guide: &Guide,
    stack: impl Iterator<Item = State> + Clone,
    expected: &[Kind],
) -> Vec<(Kind, Fate)> {
    expected.iter().map(|&kind| (kind, fate(guide, stack.clone(), kind))).collect()
}
