//! How unlikely a repair is, in sixteenths of a bit.
//!
//! This is the noisy channel model: an author meant some tokens, and slipped. So a repair costs what the
//! slip does, plus what the mended tokens do, minus what the tokens as written do. How likely tokens are
//! is learned from the input itself, as counts of its single tokens, pairs and triples. So is which
//! tokens have a wide gap after them, as those that end a line do.

use super::Vec;
use super::guide::{END, Guide, Kind};
use super::map::Map;

pub type Cost = i32;
pub const BIT: Cost = 16;

/// What stands before the input.
pub const BEFORE_INPUT: [Kind; 2] = [END; 2];
/// Stands for a token that a shorter sequence lacks.
const ANY: Kind = 0xffff;

/// A splice, with what stands around it.
pub struct Change<'a> {
    pub before: [Kind; 2],
    pub deleted: &'a [Kind],
    pub inserted: &'a [Kind],
    /// At most two tokens.
    pub after: &'a [Kind],
    /// Whether the gap is wide: before the splice, and after each deleted token.
    pub gaps: &'a [bool],
}

pub struct Odds<'g> {
    guide: &'g Guide,
    counts: Map,
    /// By kind: how often the gap after it was narrow, and how often wide.
    gaps: Vec<[u32; 2]>,
    /// How often the rules use any token.
    uses: u32,
}

impl<'g> Odds<'g> {
    pub fn new(guide: &'g Guide) -> Self {
        let uses = guide.words.iter().map(|word| word.uses + 1).sum();
        Self { guide, counts: Map::default(), gaps: Vec::new(), uses }
    }

    /// Counts each token but the first two, with those before it.
    pub fn learn(&mut self, tokens: &[Kind]) {
        self.gaps.resize(self.guide.words.len(), [0; 2]);
        for triple in tokens.windows(3) {
            let [a, b, c] = [triple[0], triple[1], triple[2]];
            for sequence in [[a, b, c], [ANY, b, c], [ANY, ANY, c], [ANY; 3]] {
                let count = self.counts.get(key(sequence)).unwrap_or(0);
                self.counts.insert(key(sequence), count.saturating_add(1));
            }
        }
    }

    pub fn learn_gap(&mut self, after: Kind, is_wide: bool) {
        let count = &mut self.gaps[after as usize][usize::from(is_wide)];
        *count = count.saturating_add(1);
    }

    /// Whether the input has such a token, or the grammar is fond of it.
    pub fn is_likely(&self, kind: Kind) -> bool {
        self.count([ANY, ANY, kind], false) > 0.0 || self.guide.word(kind).uses > 2
    }

    /// Of an edit so many tokens before the error. It needs evidence, of which a short input has little.
    pub fn of_distance(&self, tokens: usize) -> Cost {
        let doubt = 6.0 * 30.0 / (30.0 + self.count([ANY; 3], false));
        if tokens == 0 {
            0
        } else {
            (doubt * BIT as f32) as Cost + logarithm((1 + tokens) as f32) / 2
        }
    }

    pub fn cost(&self, change: &Change) -> Cost {
        let Change { before, deleted, inserted, after, .. } = *change;
        let mended = self.of_tokens(before, inserted.iter().chain(after), false);
        let written = self.of_tokens(before, deleted.iter().chain(after), true);
        // Counts from one input are rough, so they are not trusted fully.
        self.of_slip(deleted, inserted) + (mended - written) * 13 / 16 + self.of_layout(change)
    }

    fn of_slip(&self, deleted: &[Kind], inserted: &[Kind]) -> Cost {
        let is_sign = |kind: Kind| self.guide.word(kind).is_punctuation;
        let text = |kind: Kind| &*self.guide.word(kind).text;
        let is_doubled = |once, twice| text(twice).strip_prefix(text(once)) == Some(text(once));
        let valid = deleted.iter().filter(|&&kind| kind != self.guide.invalid());
        // Nobody writes a rare token by accident.
        let rarity: Cost = valid.clone().map(|&kind| surprise(self.chance(kind, true))).sum();
        let bits: Cost = match (deleted, inserted) {
            (&[old], &[new]) if is_doubled(old, new) || is_doubled(new, old) => 1,
            (&[old], &[new]) if self.guide.look_alike(old, new) => 4,
            (&[old], &[new]) if is_sign(old) && is_sign(new) => 7,
            (&[old], &[new]) if is_sign(old) || is_sign(new) => 10,
            ([_], [_]) => 8,
            _ => {
                // Authors forget to close what they open far more often than they open it by mistake.
                let surplus = |&kind: &Kind| match is_sign(kind) {
                    _ if self.guide.opens(kind) => 11,
                    _ if self.guide.closes(kind) => 1,
                    true => 3,
                    false => 6,
                };
                let omission = |&kind: &Kind| match is_sign(kind) {
                    _ if self.guide.closes(kind) => 1,
                    _ if self.guide.opens(kind) => 6,
                    true => 3,
                    false => 4,
                };
                valid.map(surplus).chain(inserted.iter().map(omission)).sum()
            }
        };
        bits * BIT + rarity
    }

    /// Of the gaps that were there, at most one wide gap is left, after whichever token it suits best.
    fn of_layout(&self, &Change { before, deleted, inserted, gaps, .. }: &Change) -> Cost {
        let cost = |kind: Kind, is_wide: bool, is_written: bool| {
            let mut counts = self.gaps[kind as usize];
            let own = &mut counts[usize::from(is_wide)];
            *own = own.saturating_sub(u32::from(is_written));
            let wide = if self.guide.word(kind).is_punctuation { 3.0 / 16.0 } else { 1.0 / 16.0 };
            let count = *own as f32 + if is_wide { wide } else { 1.0 - wide };
            surprise(count / (counts[0] as f32 + counts[1] as f32 + 1.0))
        };
        let written = before[1..].iter().chain(deleted).zip(gaps);
        let written: Cost = written.map(|(&kind, &is_wide)| cost(kind, is_wide, true)).sum();
        let mended = before[1..].iter().chain(inserted).enumerate().map(|(index, &kind)| {
            [false, true].map(|is_wide| cost(kind, is_wide, index == 0 && is_wide == gaps[0]))
        });
        let all_narrow: Cost = mended.clone().map(|[narrow, _]| narrow).sum();
        let widening = mended.map(|[narrow, wide]| wide - narrow).min();
        all_narrow + widening.filter(|_| gaps.contains(&true)).unwrap_or(0) - written
    }

    /// Each estimate leans on that for the next shorter sequence, as if it had been seen a few times.
    fn of_tokens<'a>(
        &self,
        [mut a, mut b]: [Kind; 2],
        tokens: impl Iterator<Item = &'a Kind>,
        is_written: bool,
    ) -> Cost {
        let count = |sequence| self.count(sequence, is_written);
        let mut cost = 0;
        for &c in tokens {
            let alone = self.chance(c, is_written);
            let after_one = (count([ANY, b, c]) + 3.0 * alone) / (count([ANY, ANY, b]) + 3.0);
            cost += surprise((count([a, b, c]) + 2.0 * after_one) / (count([ANY, a, b]) + 2.0));
            (a, b) = (b, c);
        }
        cost
    }

    /// Of a token, wherever it stands. While the input is short, the grammar has the say.
    fn chance(&self, kind: Kind, is_written: bool) -> f32 {
        let by_grammar = (self.guide.word(kind).uses + 1) as f32 / self.uses as f32;
        let count = |sequence| self.count(sequence, is_written);
        (count([ANY, ANY, kind]) + 60.0 * by_grammar) / (count([ANY; 3]) + 60.0)
    }

    /// What is written has been counted, and must not vouch for itself.
    fn count(&self, sequence: [Kind; 3], is_written: bool) -> f32 {
        self.counts.get(key(sequence)).unwrap_or(0).saturating_sub(u32::from(is_written)) as f32
    }
}

/// In a grammar of more than 65,535 tokens some sequences share a key, which only blurs their counts.
fn key([a, b, c]: [Kind; 3]) -> (u32, u32) {
    (c, a << 16 | b)
}

fn surprise(chance: f32) -> Cost {
    -logarithm(chance.min(1.0))
}

/// To base 2, read off the exponent and the first four bits after it: `core` has no logarithm.
pub fn logarithm(number: f32) -> Cost {
    (number.to_bits() >> 19) as Cost - 127 * BIT
}
