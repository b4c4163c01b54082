//! The scanners in Rust. Each token enum lists its variants in the order of the spec.

/// Adds `rlex_positions`: the same spec with `%option positions`. Every line and column is used, and
/// the checksum stays that of the offsets.
macro_rules! with_positions {
    ($name:literal) => {
        mod positions {
            include!(concat!(env!("OUT_DIR"), "/", $name, "_positions.rs"));
        }

        pub fn rlex_positions(text: &str) -> u64 {
            let mut places = 0;
            let tokens = positions::Scanner::new(text).map(|(token, span)| {
                places += span.start.line + span.start.column + span.end.line + span.end.column;
                (token, span.start.offset..span.end.offset)
            });
            let sum = checksum(tokens, |token| token as u64);
            std::hint::black_box(places);
            sum
        }
    };
}

pub mod c;
mod json;
mod log;
mod markup;
mod sql;
mod unicode;

use std::ops::Range;

use crate::inputs;

/// The kind of a lexical error.
pub const ERROR: u64 = 255;

/// Gives the checksum of a text's tokens.
type Scan = fn(&str) -> u64;

pub struct Workload {
    pub title: &'static str,
    /// Of its file in `specs/`.
    pub name: &'static str,
    /// Makes an input of about this many bytes.
    pub input: fn(usize) -> String,
    pub rlex: Scan,
    pub logos: Scan,
}

#[rustfmt::skip]
pub const WORKLOADS: &[Workload] = &[
    Workload { title: "C tokens", name: "c", input: inputs::c, rlex: c::rlex, logos: c::logos },
    Workload { title: "JSON", name: "json", input: inputs::json, rlex: json::rlex, logos: json::logos },
    Workload { title: "SQL", name: "sql", input: inputs::sql, rlex: sql::rlex, logos: sql::logos },
    Workload { title: "Unicode identifiers", name: "unicode", input: inputs::unicode, rlex: unicode::rlex, logos: unicode::logos },
];

/// The generator was not tuned on these, so they show whether its speed carries over.
#[rustfmt::skip]
pub const UNTUNED: &[Workload] = &[
    Workload { title: "a server's log", name: "log", input: inputs::log, rlex: log::rlex, logos: log::logos },
    Workload { title: "XML", name: "markup", input: inputs::markup, rlex: markup::rlex, logos: markup::logos },
];

/// The workloads that also run with `%option positions`, by name.
pub const WITH_POSITIONS: [(&str, Scan); 3] = [
    ("c", c::rlex_positions),
    ("json", json::rlex_positions),
    ("unicode", unicode::rlex_positions),
];

/// `ADD` in the C peers is the same.
#[inline(always)]
fn add(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(5) ^ (kind + span.start as u64 + 8 * span.end as u64)
}

#[inline(always)]
fn checksum<Token, Error>(
    tokens: impl Iterator<Item = (Result<Token, Error>, Range<usize>)>,
    kind: impl Fn(Token) -> u64,
) -> u64 {
    let mut sum = 0;
    for (token, span) in tokens {
        sum = add(sum, token.map_or(ERROR, &kind), span);
    }
    sum
}
