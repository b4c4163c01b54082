//! Cuts a text into tokens, with rlex's automaton and the effects of the actions.

use std::ops::Range;

use rlex::rules::ConditionId;
use rlex::syntax::{Action, Spec};
use ryacc::grammar::SymbolId;
use ryacc_spec::code::Dialect;
use ryacc_spec::{Diagnostic, Diagnostics, Source, Span, error, warning};

use super::code::Definitions;
use super::follow::{Effect, Followed, Follower};
use super::vocabulary::{Returned, Vocabulary};

/// So many matches in a row may end without an advance, as after `yyless(0)`.
const MAX_STALLS: usize = 1000;

pub struct Scanner {
    analysis: rlex::Analysis,
    pub vocabulary: Vocabulary,
    /// The number after the grammar's last token, for what no rule of the grammar knows.
    invalid: SymbolId,
    /// For each rule of the spec.
    effects: Vec<Followed>,
    /// For each rule with a pattern, its index in the spec.
    indexes: Vec<usize>,
}

/// Why a token has the kind for what the grammar does not know.
#[derive(Clone, Debug)]
pub enum Oddity {
    Character(char),
    LexicalError(String),
}

#[derive(Default)]
pub struct Tokens {
    pub kinds: Vec<SymbolId>,
    pub spans: Vec<Range<u32>>,
    /// In order, each with the index of its token.
    pub oddities: Vec<(usize, Oddity)>,
    /// The first text that no rule matches, in a scanner that echoes such text and goes on.
    pub echoed: Option<Range<usize>>,
}

impl Tokens {
    pub fn span(&self, index: usize) -> Range<usize> {
        self.spans[index].start as usize..self.spans[index].end as usize
    }

    pub fn oddity(&self, index: usize) -> Option<&Oddity> {
        let found = self.oddities.binary_search_by_key(&index, |it| it.0).ok()?;
        Some(&self.oddities[found].1)
    }

    pub(super) fn push(&mut self, kind: SymbolId, span: Range<usize>) {
        self.kinds.push(kind);
        self.spans.push(span.start as u32..span.end as u32);
    }
}

/// A rule that has matched, and after which the scanner cannot go on.
pub struct Stop {
    /// It has its place in the scanner's spec.
    pub error: Box<Diagnostic>,
    /// Where the rule has matched in the text.
    pub offset: usize,
}

impl Scanner {
    pub fn new(
        source: &Source,
        vocabulary: Vocabulary,
        invalid: SymbolId,
        report: &mut Diagnostics,
    ) -> Option<Self> {
        let analysis = rlex::analyse(source, &rlex::Options::default(), report)?;
        let spec = &analysis.spec;
        // A Rust scanner that returns tokens names their type.
        let dialect = if spec.token_type.is_some() { Dialect::Rust } else { Dialect::C };
        let mut definitions = Definitions::default();
        for &span in spec.items().iter().chain(&spec.preamble).filter(|_| dialect == Dialect::C) {
            definitions.read(source.slice(span));
        }
        let follower =
            Follower { rules: &analysis.rules, vocabulary: &vocabulary, definitions, dialect };
        let effects = effects(source, spec, &follower);
        for &code in spec.preamble.iter().chain(&spec.pre_action) {
            if follower.follow(source.slice(code), false) != Ok(Vec::new()) {
                let message = "this code may steer the scanner, but `run` follows only the actions";
                report.push(warning("not-followed", message).at(code, ""));
            }
        }
        let indexes = (0..spec.rules.len()).filter(|&index| !spec.rules[index].at_end).collect();
        Some(Self { analysis, vocabulary, invalid, effects, indexes })
    }

    /// The text must be shorter than 4 GiB.
    pub fn scan(&self, text: &[u8]) -> Result<Tokens, Stop> {
        let (mut matcher, mut furthest, mut stalls) = (self.analysis.matcher(text), 0, 0);
        let mut pass = Pass {
            scanner: self,
            text,
            tokens: Tokens::default(),
            condition: ConditionId(0),
            stack: Vec::new(),
            matched: 0..0,
            keeps_text: false,
            kept_start: None,
            has_ended: false,
        };
        while !pass.has_ended {
            let (from, condition) = (pass.matched.end, pass.condition);
            let found = matcher.find(from, condition);
            let start =
                if std::mem::take(&mut pass.keeps_text) { pass.matched.start } else { from };
            pass.matched = start..found.map_or(from, |(_, end)| end);
            let index = match found {
                Some((rule, _)) if rule.0 == 0 => {
                    pass.unmatched(from);
                    continue;
                }
                Some((rule, _)) => self.indexes[rule.index() - 1],
                None if let Some(index) = self.analysis.rules.conditions[condition].end_rule => {
                    index
                }
                None => break,
            };
            let effects =
                self.effects[index].as_ref().map_err(|why| self.stop(index, why, from))?;
            effects.iter().for_each(|effect| pass.apply(effect));
            pass.has_ended |= found.is_none() && pass.condition == condition;
            stalls = if pass.matched.end > furthest { 0 } else { stalls + 1 };
            furthest = furthest.max(pass.matched.end);
            if stalls > MAX_STALLS {
                return Err(self.stop(index, "the scanner never gets past this place", from));
            }
        }
        Ok(pass.tokens)
    }

    #[cold]
    fn stop(&self, index: usize, reason: &str, offset: usize) -> Stop {
        let rule = self.analysis.spec.rules[index];
        let error = error("not-followed", format!("cannot follow this rule: {reason}"))
            .at(rule.pattern, "")
            .help("`run` compiles nothing; try a copy of the spec in which this action plainly returns a token");
        Stop { error: error.into(), offset }
    }
}

fn effects(source: &Source, spec: &Spec, follower: &Follower) -> Vec<Followed> {
    let (mut all, mut code) = (Vec::new(), Span::new(0, 0));
    for rule in spec.rules.iter().rev() {
        code = match rule.action {
            Action::Empty => Span::new(0, 0),
            Action::SameAsNext => code,
            Action::Code(span) => span,
        };
        all.push(follower.follow(source.slice(code), rule.at_end));
    }
    all.reverse();
    all
}

/// The scanner's state while it reads one text.
struct Pass<'a> {
    scanner: &'a Scanner,
    text: &'a [u8],
    tokens: Tokens,
    condition: ConditionId,
    stack: Vec<ConditionId>,
    /// `yytext`
    matched: Range<usize>,
    keeps_text: bool,
    kept_start: Option<usize>,
    has_ended: bool,
}

impl Pass<'_> {
    #[inline]
    fn apply(&mut self, effect: &Effect) {
        let Range { start, end } = self.matched;
        match *effect {
            Effect::Begin(condition) => self.condition = condition,
            Effect::Push(condition) => {
                self.stack.push(std::mem::replace(&mut self.condition, condition))
            }
            Effect::Pop => match self.stack.pop() {
                Some(condition) => self.condition = condition,
                None => self.fail("start-condition stack underflow"),
            },
            Effect::Keep(length) => self.matched.end = end.min(start.saturating_add(length)),
            Effect::GiveBack(length) => self.matched.end = start.max(end.saturating_sub(length)),
            Effect::More => self.keeps_text = true,
            Effect::KeepStart => self.kept_start = Some(start),
            Effect::Terminate | Effect::Return(Returned::Token(SymbolId::END)) => {
                self.has_ended = true
            }
            Effect::Return(Returned::Token(kind)) => self.give(kind),
            Effect::Return(Returned::Character(character)) => self.give_character(character),
            Effect::Return(Returned::First) => match self.character_at(start) {
                '\0' if self.scanner.analysis.spec.token_type.is_none() => self.has_ended = true,
                character => self.give_character(character),
            },
            Effect::Fail(ref message) => {
                self.fail(message.as_deref().unwrap_or("the scanner refuses this text"))
            }
        }
    }

    #[inline]
    fn give(&mut self, kind: SymbolId) {
        let start = self.kept_start.take().unwrap_or(self.matched.start);
        self.tokens.push(kind, start.min(self.matched.end)..self.matched.end);
    }

    #[inline]
    fn give_character(&mut self, character: char) {
        match self.scanner.vocabulary.of_character(character) {
            Some(kind) => self.give(kind),
            None => self.give_odd(Oddity::Character(character)),
        }
    }

    fn give_odd(&mut self, oddity: Oddity) {
        self.tokens.oddities.push((self.tokens.kinds.len(), oddity));
        self.give(self.scanner.invalid);
    }

    fn fail(&mut self, message: &str) {
        self.give_odd(Oddity::LexicalError(message.to_owned()));
    }

    fn unmatched(&mut self, at: usize) {
        let rlex::Analysis { spec, rules, .. } = &self.scanner.analysis;
        if spec.token_type.is_none() && !rules.no_default {
            self.tokens.echoed.get_or_insert(at..self.matched.end);
        } else if rules.bytes {
            self.fail(&format!("unexpected byte '{}'", self.text[at].escape_ascii()));
        } else {
            self.fail(&format!("unexpected character {:?}", self.character_at(at)));
        }
    }

    #[inline]
    fn character_at(&self, at: usize) -> char {
        match self.text.get(at) {
            None => '\0',
            Some(&byte) if byte.is_ascii() || self.scanner.analysis.rules.bytes => byte.into(),
            Some(_) => String::from_utf8_lossy(&self.text[at..self.text.len().min(at + 4)])
                .chars()
                .next()
                .unwrap_or_default(),
        }
    }
}
