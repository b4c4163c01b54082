//! The tokens of a spec's code and of a generated file, in a form in which they can be compared.

use ryacc::limits::Limits;
use ryacc::syntax::{Action, Kind, Reference};
use ryacc_spec::code::{self, Dialect};
use ryacc_spec::{Diagnostics, Source, Span};

/// The keys of `$1` and `$name`, of `$$`, and of any `@`.
const VALUE: &str = "$1";
const RESULT: &str = "$$";
const LOCATION: &str = "@1";

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    /// The same on both sides.
    pub key: &'a str,
    pub span: Span,
}

impl PartialEq for Lexeme<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

/// Where a spec has code and types.
pub struct Written {
    /// In order.
    pub pieces: Vec<Span>,
    /// The code that is copied before each action.
    pub pre_action: Option<Span>,
    /// The names of the grammar's symbols.
    pub names: Vec<Span>,
    /// In order, each with its key.
    references: Vec<(Span, &'static str)>,
}

impl Written {
    pub fn of_scanner(source: &Source) -> Self {
        let spec = rlex::syntax::read(source, &Default::default(), &mut Diagnostics::new()).spec;
        let mut pieces: Vec<Span> = spec.code(source).into_iter().flat_map(|it| it.spans).collect();
        pieces.extend([spec.token_type, spec.extra_type, spec.error_type].into_iter().flatten());
        pieces.sort();
        let names = spec.conditions.iter().map(|it| it.name).chain(spec.derives).collect();
        Self { pieces, pre_action: spec.pre_action, names, references: Vec::new() }
    }

    pub fn of_grammar(source: &Source) -> Self {
        let spec = ryacc::syntax::read(source, Limits::DEFAULT, &mut Diagnostics::new()).spec;
        let inside = |span: Span, width| {
            Span::new(span.start + width, span.end.saturating_sub(width).max(span.start + width))
        };
        let piece = |token: &ryacc::syntax::Token| match token.kind {
            Kind::Tag => Some(inside(token.span, 1)),
            Kind::Prologue => Some(inside(token.span, 2)),
            Kind::Code | Kind::Epilogue => Some(token.span),
            _ => None,
        };
        let alternatives = spec.definitions.iter().flat_map(|it| &it.alternatives);
        let actions = (alternatives.flat_map(|it| it.actions()))
            .chain(&spec.initial_actions)
            .chain(spec.patterns.iter().map(|it| &it.1));
        let keyed = |it: &Reference| {
            (
                it.span,
                if it.is_location {
                    LOCATION
                } else if it.is_result() {
                    RESULT
                } else {
                    VALUE
                },
            )
        };
        let mut references: Vec<_> =
            actions.flat_map(|it: &Action| &it.references).map(keyed).collect();
        references.sort();
        let names = spec.tokens.iter().filter(|it| it.kind == Kind::Identifier).map(|it| it.span);
        Self {
            pieces: spec.tokens.iter().filter_map(piece).collect(),
            pre_action: None,
            names: names.collect(),
            references,
        }
    }

    pub fn lexemes<'a>(&self, text: &'a str, piece: Span) -> Vec<Lexeme<'a>> {
        let mut lexemes: Vec<Lexeme> = Vec::new();
        for token in code::significant(text, piece, Dialect::Rust) {
            if lexemes.last().is_none_or(|last| last.span.end <= token.span.start) {
                let found =
                    self.references.binary_search_by_key(&token.span.start, |it| it.0.start);
                let (span, key) =
                    found.map_or((token.span, token.text(text)), |at| self.references[at]);
                lexemes.push(Lexeme { key, span });
            }
        }
        lexemes
    }
}

pub fn generated(text: &str) -> Vec<Lexeme<'_>> {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    for token in code::significant(text, Span::new(0, text.len()), Dialect::Rust) {
        let (word, span) = (token.text(text), token.span);
        let key = match in_spec(word).as_deref() {
            _ if matches!(word, "'yy_return" | "'yyaction")
                && let Some(last) = lexemes.last_mut().filter(|last| last.key == "break") =>
            {
                *last = Lexeme { key: "return", span: last.span.to(span) };
                continue;
            }
            Some(RESULT) => RESULT,
            Some(name) => {
                if name.starts_with('$') {
                    VALUE
                } else {
                    LOCATION
                }
            }
            None => word,
        };
        lexemes.push(Lexeme { key, span });
    }
    lexemes
}

/// What a spec writes for a generated variable: `$2` for `yy2`.
pub fn in_spec(word: &str) -> Option<String> {
    let rest = word.strip_prefix("yy")?;
    let (sigil, place) = rest.strip_suffix("loc").map_or(('$', rest), |place| ('@', place));
    let place = place.replace("minus", "-");
    match (sigil, &*place) {
        ('$', "val" | "value") | ('@', "") => Some(format!("{sigil}$")),
        _ => place.parse::<i64>().ok().map(|position| format!("{sigil}{position}")),
    }
}
