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
use super::wording::{self, Part};
use super::{String, Vec};

/// So many tokens are read at a time, which spreads the cost of turning from scanner to parser.
const BATCH: usize = 400;

pub type Item<Token, E, P> = (Result<Token, E>, Range<P>);

/// What a mender must know of the types of tokens and positions.
pub trait Alphabet {
    type Token;
    type Position: Copy + Default;

    fn kind(token: &Self::Token) -> Kind;
    /// For the message, if no rule has the token.
    fn character(token: &Self::Token) -> Option<char>;
    /// With positions that are numbers, repairs take hints from the layout.
    fn offset(position: Self::Position) -> Option<usize>;
}

/// A recogniser that is quick, and can only tell that there is an error.
pub trait Scout {
    /// Whether the token can come next. For the end of the input, whether that is accepted.
    fn step(&mut self, kind: Kind) -> bool;
    /// Its states from the bottom up, unless they are too many to look at often.
    fn stack(&mut self) -> Option<Vec<State>>;
}

/// A part of a repair, for the parser to carry out.
pub enum Step<'g, Token, E, P> {
    /// With the scanner's error, if this is one.
    Report(Report<'g, P>, Option<E>),
    Insert(Kind, P),
    Skip(Kind, Range<P>),
    /// A token between two edits.
    Keep(Item<Token, E, P>),
}

pub struct Mender<'g, A: Alphabet, E> {
    guide: &'g Guide,
    recogniser: Recogniser<'g>,
    held: VecDeque<Item<A::Token, E, A::Position>>,
    /// The index of the first token that is held.
    next: usize,
    /// No edit will be added before this token.
    released: usize,
    /// Where the token before `next` ends.
    end: Option<A::Position>,
    has_ended: bool,
    /// What is left of the repair that has been begun.
    steps: VecDeque<Step<'g, A::Token, E, A::Position>>,
}

impl<'g, A: Alphabet, E> Mender<'g, A, E> {
    pub fn new(guide: &'g Guide, start: State) -> Self {
        let (recogniser, next) = (Recogniser::new(guide, start), Recogniser::FIRST);
        let (held, steps) = Default::default();
        Self { guide, recogniser, held, next, released: next, end: None, has_ended: false, steps }
    }

    /// For a parser that has had tokens already, up to `end`. Nothing if it is in a dead end.
    pub fn resume(guide: &'g Guide, stack: &[State], end: A::Position) -> Option<Self> {
        let mut mender = Self { end: Some(end), ..Self::new(guide, stack[0]) };
        mender.recogniser.skip_to(mender.next, stack).then_some(mender)
    }

    /// Takes the next few of `tokens`. If they run out and `is_last` holds, the input ends there.
    /// Tells whether there may be more.
    pub fn read(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<A::Token, E, A::Position>>,
        is_last: bool,
    ) -> bool {
        // Without a window, the actions of one token may steer how the next is scanned.
        let count = if self.guide.window == 0 { 1 } else { BATCH };
        let has_more = self.hold(tokens, count, is_last, |_| true) == Held::All;
        self.check();
        has_more
    }

    /// The same for a whole input, while `scout` finds nothing wrong with it. It has seen all tokens so
    /// far. Tells whether it can go on; if not, `read` must.
    pub fn skim(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<A::Token, E, A::Position>>,
        scout: &mut impl Scout,
    ) -> bool {
        let mut hold = |mender: &mut Self, scout: &mut _, count| {
            mender.hold(tokens, count, true, |kind| Scout::step(scout, kind))
        };
        let mut held = hold(self, scout, BATCH);
        if held == Held::All {
            // The recogniser can take over from here, once a window of tokens after it is sound.
            let (index, stack) = (self.recogniser.arrived(), scout.stack());
            held = hold(self, scout, self.guide.window);
            if held == Held::All
                && stack.is_some_and(|stack| self.recogniser.skip_to(index, &stack))
            {
                self.released = index;
                return true;
            }
        }
        match held {
            Held::Rest => self.released = self.recogniser.arrived(),
            Held::All | Held::UpToError => self.check(),
        }
        false
    }

    /// Takes `count` tokens, or fewer if they run out or one is not sound.
    #[inline(never)]
    fn hold(
        &mut self,
        tokens: &mut impl Iterator<Item = Item<A::Token, E, A::Position>>,
        count: usize,
        is_last: bool,
        mut is_sound: impl FnMut(Kind) -> bool,
    ) -> Held {
        self.recogniser.forget(self.next);
        let invalid = self.guide.invalid();
        for _ in 0..count {
            let kind = match tokens.next() {
                Some(item) => {
                    let kind = item.0.as_ref().map_or(invalid, A::kind);
                    self.held.push_back(item);
                    kind
                }
                None if is_last => END,
                None => return Held::Rest,
            };
            self.recogniser.tokens.push(kind);
            let is_sound = is_sound(kind);
            if kind == END || !is_sound {
                self.has_ended = kind == END;
                return if is_sound { Held::Rest } else { Held::UpToError };
            }
        }
        Held::All
    }

    fn check(&mut self) {
        let gap_before = |index: usize| {
            let start = self.held.get(index - self.next)?.1.start;
            let before = (index - self.next).checked_sub(1);
            let end = before.map_or(self.end, |before| Some(self.held[before].1.end));
            A::offset(start)?.checked_sub(A::offset(end?)?)
        };
        self.released = self.recogniser.advance(&|index| gap_before(index).unwrap_or(0));
    }

    /// Whether the input has ended, and the parser has had all of it.
    pub fn is_done(&self) -> bool {
        self.has_ended
            && self.held.is_empty()
            && self.steps.is_empty()
            && self.recogniser.faults.is_empty()
    }

    /// Whether the tokens so far, as they have been repaired, are a sentence.
    pub fn can_finish(&mut self) -> bool {
        self.recogniser.can_finish()
    }

    /// The tokens that the parser has not had, as they were written.
    pub fn into_held(self) -> VecDeque<Item<A::Token, E, A::Position>> {
        self.held
    }

    /// The tokens that the parser can have now, up to the next repair.
    pub fn ready(&mut self) -> impl Iterator<Item = Item<A::Token, E, A::Position>> + '_ {
        let repair = self.recogniser.faults.front().map_or(usize::MAX, Fault::start);
        let count = (self.released.min(repair) - self.next).min(self.held.len());
        let count = if self.steps.is_empty() { count } else { 0 };
        if count > 0 {
            self.end = Some(self.held[count - 1].1.end);
        }
        self.next += count;
        self.held.drain(..count)
    }

    /// What is due once the parser has had the tokens that were ready, if anything is.
    /// `span_at` gives the span of the symbol on the parser's stack that has so many under it.
    pub fn step(
        &mut self,
        span_at: impl FnOnce(usize) -> Range<A::Position>,
    ) -> Option<Step<'g, A::Token, E, A::Position>> {
        if self.steps.is_empty() && self.next < self.released {
            let fault = self.recogniser.faults.pop_front_if(|fault| fault.start() == self.next)?;
            let opened = fault.opener.map(|(kind, under)| (kind, span_at(under)));
            self.begin_repair(fault, opened);
        }
        self.steps.pop_front()
    }

    #[cold]
    fn begin_repair(&mut self, fault: Fault, opened: Option<(Kind, Range<A::Position>)>) {
        let (message, Fault { found, expected, splices, .. }) = (self.message(&fault), fault);
        let span = Default::default();
        let mut report = Report { message, span, found, expected, opened, edits: Vec::new() };
        let (mut steps, mut lexical) = (Vec::new(), None);
        for (splice, _) in &splices {
            while self.next < splice.at {
                steps.extend(self.take().map(Step::Keep));
            }
            let at = self.place_of(splice);
            // What a further splice inserts here must not lie before this.
            self.end = Some(at);
            for index in splice.at..splice.end() {
                let Some((token, span)) = self.take() else { break };
                // No lexical error may get lost, so each has a report of its own.
                if token.is_err() && lexical.is_some() {
                    let edits = core::mem::take(&mut report.edits);
                    self.steps.push_back(Step::Report(
                        Report { edits, ..report.clone() },
                        lexical.take(),
                    ));
                }
                if token.is_err() || report.edits.is_empty() {
                    report.span = span.clone();
                }
                lexical = lexical.or(token.err());
                report.edits.push(Edit::Delete(span.clone()));
                steps.push(Step::Skip(self.recogniser.kind(index), span));
            }
            for &kind in &splice.inserted {
                if report.edits.is_empty() {
                    report.span = at..at;
                }
                report.edits.push(Edit::Insert { at, token: &*self.guide.word(kind).spelling });
                steps.push(Step::Insert(kind, at));
            }
        }
        self.steps.push_back(Step::Report(report, lexical));
        self.steps.extend(steps);
    }

    fn take(&mut self) -> Option<Item<A::Token, E, A::Position>> {
        self.next += 1;
        self.held.pop_front().inspect(|item| self.end = Some(item.1.end))
    }

    /// A missing `;` belongs to the line before it, and a missing `let` to the line that it begins.
    fn place_of(&self, splice: &Splice) -> A::Position {
        let guide = self.guide;
        let trails = |&kind: &Kind| {
            guide.closes(kind) || guide.word(kind).is_punctuation && !guide.opens(kind)
        };
        let next = self.held.front().map(|item| item.1.start);
        let leans_back = splice.deleted == 0 && splice.inserted.iter().any(trails);
        if leans_back { self.end.or(next) } else { next.or(self.end) }.unwrap_or_default()
    }

    fn message(&self, fault: &Fault) -> String {
        let name = |index: usize| {
            let character = self.held[index - self.next].0.as_ref().ok().and_then(A::character);
            wording::found(self.guide, self.recogniser.kind(index), character)
        };
        let (mut parts, mut end) = (Vec::<Part>::new(), None);
        for (splice, heading) in &fault.splices {
            // Splices that touch read as one.
            let touches = end.replace(splice.end()) == Some(splice.at);
            let mut part = parts.pop_if(|_| touches).unwrap_or_default();
            part.deleted.extend((splice.at..splice.end()).map(name));
            if part.inserted.is_empty() {
                part.heading = *heading;
            }
            part.inserted.extend(&splice.inserted);
            parts.push(part);
        }
        wording::repair(self.guide, &parts)
    }
}

#[derive(PartialEq)]
enum Held {
    /// As many tokens as were asked for.
    All,
    /// As many as there were.
    Rest,
    UpToError,
}
