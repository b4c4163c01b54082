//! The tokens of a pattern.

use ryacc_spec::Span;

/// One character of a pattern, and how it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Plain(char),
    /// `\u{…}`
    Unicode(char),
    /// An octal or hexadecimal escape.
    Byte(u8),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    Range(Unit, Unit),
    /// `[:alpha:]`
    Posix {
        name: String,
        negated: bool,
    },
    /// `\p{Greek}` or `\P{Greek}`, as written.
    Property(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Unit(Unit),
    Quoted(Vec<Unit>),
    Class {
        negated: bool,
        items: Vec<(Item, Span)>,
    },
    Property(String),
    /// `{name}`
    Name,
    /// `(`, or `(?i-s:` with the flags that it sets and clears.
    Open {
        case_insensitive: Option<bool>,
        dot_all: Option<bool>,
    },
    /// `{2,5}`
    Count {
        min: u32,
        max: Option<u32>,
    },
    /// `{+}`
    Union,
    /// `{-}`
    Difference,
    /// One of `. | ) * + ? / ^ $`.
    Operator(char),
}

impl Kind {
    /// Whether it is a repetition that leaves a choice of how often.
    pub fn repeats_freely(&self) -> bool {
        match *self {
            Kind::Count { min, max } => max != Some(min),
            Kind::Operator(operator) => matches!(operator, '*' | '+' | '?'),
            _ => false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    /// Whether it holds an escape above 0x7f, which only a byte scanner can mean.
    pub fn has_high_byte(&self) -> bool {
        let is_high = |unit: &Unit| matches!(unit, Unit::Byte(0x80..));
        match &self.kind {
            Kind::Unit(unit) => is_high(unit),
            Kind::Quoted(units) => units.iter().any(is_high),
            Kind::Class { items, .. } => items.iter().any(|(item, _)| {
                matches!(item, Item::Range(first, last) if is_high(first) || is_high(last))
            }),
            _ => false,
        }
    }
}

/// The length of the name of a definition or start condition at the start of `text`.
pub fn name_length(text: &str) -> usize {
    if !text.starts_with(|first: char| first == '_' || first.is_alphabetic()) {
        return 0;
    }
    text.find(|next: char| !next.is_alphanumeric() && !"_-".contains(next)).unwrap_or(text.len())
}
