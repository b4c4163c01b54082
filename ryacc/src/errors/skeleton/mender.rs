//! Stands between the scanner and the parser: takes any tokens, and hands on a sentence.
//!
//! It holds tokens back until the recogniser knows that no edit will stand before them. So the parser
//! itself never meets an error, and never has to undo an action.

use core::ops::Range;

use super::alloc::collections::VecDeque;
use super::guide::{END, Guide, Kind, State};
use super::recogniser::{Fault, Recogniser};
use super::report::{Edit, Report};
use super::search::Splice;
use super::{String, Vec, wording};

/// So many tokens are read at a time: scanner, recogniser and parser each run fastest undisturbed.
const BATCH: usize = 256;

pub type Item<Token, E, P> = (Result<Token, E>, Range<P>);

/// A part of a repair, for the parser to carry out.
pub enum Step<'g, Token, E, P> {
    /// With the scanner's error, if this is one.
    Report(Report<'g, P>, Option<E>),
    Insert(Kind, P),
    Skip(Range<P>),
    /// A token between two edits.
    Keep(Item<Token, E, P>),
}

pub struct Mender<'g, Token, E, P> {
    guide: &'g Guide,
    recogniser: Recogniser<'g>,
    held: VecDeque<Item<Token, E, P>>,
    /// The index of the first token that is held.
    next: usize,
    /// No edit will be added before this token.
    released: usize,
    /// Where the token before `next` ends.
    end: Option<P>,
    has_ended: bool,
    offset: fn(P) -> Option<usize>,
}

impl<'g, Token, E, P: Copy + Default> Mender<'g, Token, E, P> {
    /// With positions that have an `offset`, repairs take hints from the layout.
    pub fn new(guide: &'g Guide, start: State, offset: fn(P) -> Option<usize>) -> Self {
        let (recogniser, next) = (Recogniser::new(guide, start), Recogniser::FIRST);
        Self {
            guide,
            recogniser,
            held: VecDeque::new(),
            next,
            released: next,
            end: None,
            has_ended: false,
            offset,
        }
    }

    /// Takes the next few of `tokens`. If they run out and `is_last` holds, the input ends there.
    /// Tells whether there may be more.
    pub fn read(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<Token, E, P>>,
        is_last: bool,
        kind_of: impl Fn(&Token) -> Kind,
    ) -> bool {
        self.recogniser.forget(self.next);
        let (invalid, mut has_more) = (self.guide.invalid(), true);
        // Without a window, the actions of one token may steer how the next is scanned.
        for _ in 0..if self.guide.window == 0 { 1 } else { BATCH } {
            let Some(item) = tokens.next() else {
                has_more = false;
                if is_last {
                    self.recogniser.tokens.push(END);
                    self.has_ended = true;
                }
                break;
            };
            let kind = item.0.as_ref().map_or(invalid, &kind_of);
            self.recogniser.tokens.push(kind);
            self.held.push_back(item);
            if kind == END {
                (self.has_ended, has_more) = (true, false);
                break;
            }
        }
        let gap_before = |index: usize| {
            let start = self.held.get(index - self.next)?.1.start;
            let end = (index - self.next)
                .checked_sub(1)
                .map_or(self.end, |before| Some(self.held[before].1.end));
            (self.offset)(start)?.checked_sub((self.offset)(end?)?)
        };
        self.released = self.recogniser.advance(&|index| gap_before(index).unwrap_or(0));
        has_more
    }

    /// Whether the input has ended, and the parser has had all of it.
    pub fn is_done(&self) -> bool {
        self.has_ended && self.held.is_empty() && self.recogniser.faults.is_empty()
    }

    /// Whether the tokens so far, as they have been repaired, are a sentence.
    pub fn can_finish(&mut self) -> bool {
        self.recogniser.can_finish()
    }

    /// The tokens that the parser can have now, up to the next repair.
    pub fn ready(&mut self) -> impl Iterator<Item = Item<Token, E, P>> + '_ {
        let repair = self.recogniser.faults.front().map_or(usize::MAX, Fault::start);
        let count = (self.released.min(repair) - self.next).min(self.held.len());
        if count > 0 {
            self.end = Some(self.held[count - 1].1.end);
        }
        self.next += count;
        self.held.drain(..count)
    }

    /// The repair that is due once the parser has had the tokens that were ready, if there is one.
    /// `span_at` gives the span of the symbol on the parser's stack that has so many under it.
    pub fn repair(
        &mut self,
        span_at: impl FnOnce(usize) -> Range<P>,
    ) -> Option<Vec<Step<'g, Token, E, P>>> {
        let is_due = |fault: &mut Fault| fault.start() == self.next && self.next < self.released;
        let fault = self.recogniser.faults.pop_front_if(is_due)?;
        let mut report = Report {
            message: self.message(&fault),
            span: P::default()..P::default(),
            found: fault.found,
            expected: fault.expected,
            opened: fault.opener.map(|(kind, under)| (kind, span_at(under))),
            edits: Vec::new(),
        };
        let (mut reports, mut steps, mut lexical) = (Vec::new(), Vec::new(), None);
        for (splice, _) in &fault.splices {
            while self.next < splice.at {
                steps.extend(self.take().map(Step::Keep));
            }
            let at = self.place_of(splice);
            for (token, span) in (0..splice.deleted).filter_map(|_| self.take()) {
                // No lexical error may get lost, so each has a report of its own.
                if token.is_err() && lexical.is_some() {
                    let edits = core::mem::take(&mut report.edits);
                    reports.push(Step::Report(Report { edits, ..report.clone() }, lexical.take()));
                }
                if token.is_err() || report.edits.is_empty() {
                    report.span = span.clone();
                }
                lexical = lexical.or(token.err());
                report.edits.push(Edit::Delete(span.clone()));
                steps.push(Step::Skip(span));
            }
            for &kind in &splice.inserted {
                if report.edits.is_empty() {
                    report.span = at..at;
                }
                report.edits.push(Edit::Insert { at, token: &*self.guide.word(kind).spelling });
                steps.push(Step::Insert(kind, at));
            }
        }
        reports.push(Step::Report(report, lexical));
        reports.append(&mut steps);
        Some(reports)
    }

    fn take(&mut self) -> Option<Item<Token, E, P>> {
        self.next += 1;
        self.held.pop_front().inspect(|item| self.end = Some(item.1.end))
    }

    /// A missing `;` belongs to the line before it, and a missing `let` to the line that it begins.
    fn place_of(&self, splice: &Splice) -> P {
        let trails = |&kind: &Kind| {
            self.guide.closes(kind)
                || self.guide.word(kind).is_punctuation && !self.guide.opens(kind)
        };
        let next = self.held.front().map(|item| item.1.start);
        let leans_back = splice.deleted == 0 && splice.inserted.iter().any(trails);
        if leans_back { self.end.or(next) } else { next.or(self.end) }.unwrap_or_default()
    }

    fn message(&self, fault: &Fault) -> String {
        let mut parts: Vec<(Vec<Kind>, Vec<Kind>, Option<u32>)> = Vec::new();
        let mut end = None;
        for (splice, heading) in &fault.splices {
            // Splices that touch read as one.
            if end.replace(splice.end()) != Some(splice.at) {
                parts.push(Default::default());
            }
            let last = parts.len() - 1;
            let (deleted, inserted, first_heading) = &mut parts[last];
            deleted.extend((splice.at..splice.end()).map(|index| self.recogniser.kind(index)));
            if inserted.is_empty() {
                *first_heading = *heading;
            }
            inserted.extend(&splice.inserted);
        }
        wording::repairs(self.guide, &parts)
    }
}
