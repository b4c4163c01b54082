//! What the contestants in Rust share.

#[inline]
pub fn mix(hash: u64, value: u64) -> u64 {
    hash.wrapping_mul(31).wrapping_add(value)
}

pub enum Value<'input> {
    Text(&'input str),
    Word(u64),
    Object(Vec<(&'input str, Value<'input>)>),
    Array(Vec<Value<'input>>),
}

/// With room for four, as in the peer in C.
#[inline]
pub fn list<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(first);
    list
}

pub trait Checksum {
    fn checksum(self) -> u64;
}

impl Checksum for u64 {
    fn checksum(self) -> u64 {
        self
    }
}

impl Checksum for Value<'_> {
    fn checksum(self) -> u64 {
        match self {
            Self::Text(text) => text.len() as u64,
            Self::Word(word) => word,
            Self::Object(members) => members
                .into_iter()
                .fold(0, |hash, (key, value)| mix(mix(hash, key.len() as u64), value.checksum())),
            Self::Array(elements) => {
                elements.into_iter().fold(0, |hash, value| mix(hash, value.checksum()))
            }
        }
    }
}

/// A contestant's arguments: `WORK MODE FILE`.
pub struct Job {
    /// `json`, `tree` or `expr`.
    pub work: String,
    /// Whether scanning is part of the work.
    pub scans: bool,
    pub text: String,
}

impl Job {
    pub fn from_arguments() -> Self {
        let arguments: Vec<String> = std::env::args().collect();
        Self {
            work: arguments[1].clone(),
            scans: arguments[2] == "scans",
            text: std::fs::read_to_string(&arguments[3]).expect("the input"),
        }
    }
}
