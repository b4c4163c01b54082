//! Makes a sentence of any tokens, with the mender that generated parsers have.

use std::collections::VecDeque;

use ryacc::errors::skeleton::{Alphabet, Guide, Kind, Mender, Report, Step};
use ryacc::grammar::SymbolId;

use super::scan::{Oddity, Tokens};
use super::tree::{Builder, Edit, Node};

/// A token is its kind, and its character if the grammar has no such token.
struct Kinds;

impl Alphabet for Kinds {
    type Token = (Kind, Option<char>);
    type Position = usize;

    fn kind(token: &Self::Token) -> Kind {
        token.0
    }

    fn character(token: &Self::Token) -> Option<char> {
        token.1
    }

    fn offset(position: usize) -> Option<usize> {
        Some(position)
    }
}

/// How the sentence differs from the text. Each queue is in order, by an index into the sentence.
#[derive(Default)]
pub struct Repairs<'a> {
    pub reports: Vec<Report<'a, usize>>,
    inserted: VecDeque<usize>,
    /// The tokens that were left out before that one.
    skipped: VecDeque<(usize, Node)>,
    /// The reports whose opening token only the parser can place: each with the number of tokens
    /// that the parser has had by then, and that of the symbols under the opening one.
    openers: VecDeque<(usize, usize, usize)>,
}

pub fn mend<'a>(guide: &'a Guide, tokens: &Tokens) -> (Tokens, Repairs<'a>) {
    let mut items = tokens.kinds.iter().enumerate().map(|(index, kind)| {
        let token = match (kind.0 == guide.invalid()).then(|| tokens.oddity(index)).flatten() {
            Some(Oddity::LexicalError(message)) => Err(message),
            Some(&Oddity::Character(character)) => Ok((kind.0, Some(character))),
            None => Ok((kind.0, None)),
        };
        (token, tokens.span(index))
    });
    let mut mender = Mender::<Kinds, &String>::new(guide, 0);
    let (mut sentence, mut repairs) = (Tokens::default(), Repairs::default());
    let kind_of = |token: Result<(Kind, _), _>| SymbolId(token.map_or(guide.invalid(), |it| it.0));
    let mut under = 0;
    loop {
        mender.ready().for_each(|(token, span)| sentence.push(kind_of(token), span));
        let index = sentence.kinds.len();
        let step = mender.step(|symbols| {
            under = symbols;
            0..0
        });
        match step {
            Some(Step::Report(report, lexical)) => {
                repairs.openers.extend(report.opened.is_some().then_some((
                    index,
                    under,
                    repairs.reports.len(),
                )));
                let message = lexical.cloned().unwrap_or(report.message);
                repairs.reports.push(Report { message, ..report });
            }
            Some(Step::Insert(kind, at)) => {
                repairs.inserted.push_back(index);
                sentence.push(SymbolId(kind), at..at);
            }
            Some(Step::Skip(kind, span)) => {
                let symbol = if kind == guide.invalid() { SymbolId::ERROR } else { SymbolId(kind) };
                let span = span.start as u32..span.end as u32;
                repairs.skipped.push_back((index, Node::token(symbol, Edit::Skipped, span)));
            }
            Some(Step::Keep((token, span))) => sentence.push(kind_of(token), span),
            None if mender.is_done() => return (sentence, repairs),
            None => _ = mender.read(&mut items, true),
        }
    }
}

impl Repairs<'_> {
    /// Is called before the token at `index` is shifted. Tells where that token is from.
    pub fn before(&mut self, index: usize, builder: &mut Builder) -> Edit {
        while let Some((_, token)) = self.skipped.pop_front_if(|it| it.0 == index) {
            builder.skip(token);
        }
        self.inserted.pop_front_if(|it| *it == index).map_or(Edit::None, |_| Edit::Inserted)
    }

    pub fn after(&mut self, index: usize, builder: &Builder) {
        while let Some((_, under, report)) = self.openers.pop_front_if(|it| it.0 <= index + 1) {
            if let Some((_, span)) = &mut self.reports[report].opened {
                *span = builder.span_at(under);
            }
        }
    }
}
