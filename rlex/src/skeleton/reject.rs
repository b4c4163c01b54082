//! `REJECT`. The other matches are looked for only when an action asks for them.

use super::alloc::vec::Vec;
use super::*;

#[derive(Clone, Default)]
pub struct Rejection {
    /// The entry and the length of the best match, trailing context included.
    entry: usize,
    length: usize,
    /// The rules and lengths of the matches still to try, the best last, once they are known.
    others: Option<Vec<(u32, usize)>>,
    pending: bool,
}

impl Rejection {
    #[inline(always)]
    pub fn note_match(&mut self, entry: usize, length: usize) {
        (self.entry, self.length) = (entry, length);
    }
}

impl Engine<'_> {
    /// `REJECT`
    pub fn reject(&mut self, line: &mut usize) {
        *line = line.saturating_sub(self.newlines_since(self.cursor.match_start()));
        (self.rejection.pending, self.cursor.needs_tables) = (true, true);
    }

    /// Takes the match after a rejected one. The default rule comes last.
    pub fn next_best_match(&mut self) -> Option<u32> {
        let Rejection { entry, length, others, pending } = &mut self.rejection;
        if !core::mem::take(pending) {
            *others = None;
            return None;
        }
        let from = self.cursor.match_start();
        let text = &as_bytes(self.input.text())[from..];
        let others = others.get_or_insert_with(|| all_but_best(*entry, &text[..*length]));
        let (rule, length) = others.pop().unwrap_or((UNMATCHED, width(text[0])));
        self.cursor.position = from + length;
        Some(rule)
    }
}

fn all_but_best(entry: usize, text: &[u8]) -> Vec<(u32, usize)> {
    let (mut matches, mut state) = (Vec::new(), TABLES.starts[entry]);
    for (length, &byte) in (1..).zip(text) {
        state = TABLES.step(state, byte);
        if TABLES.winner(state) != UNMATCHED {
            let before = |bound: u32| RUNNERS_UP.partition_point(|&(other, _)| other < bound);
            let runners_up = &RUNNERS_UP[before(state)..before(state + 1)];
            matches.extend(runners_up.iter().rev().map(|&(_, rule)| (rule, length)));
            matches.push((TABLES.winner(state), length));
        }
    }
    matches.pop();
    matches
}
