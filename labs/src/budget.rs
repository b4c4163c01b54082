//! The limit on every construction that can explode.

use std::cell::Cell;

use crate::failure::{Failure, Result};

pub const DEFAULT_LIMIT: usize = 20_000_000;

/// What a string, a set's element or a table's cell costs, on top of its symbols.
pub const ENTRY: usize = 3;

/// A name of so many bytes counts as two symbols.
const LONG_NAME: usize = 48;

/// Counts steps. A step is about one symbol written down, so the count bounds time and memory.
#[derive(Debug)]
pub struct Budget {
    limit: usize,
    spent: Cell<usize>,
    /// How many steps each one counts for.
    weight: Cell<usize>,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit, spent: Cell::new(0), weight: Cell::new(1) }
    }

    /// The same limit with nothing spent, for a part of an answer that may fail alone.
    pub fn fresh(&self) -> Self {
        self.share(1)
    }

    /// Like [`Budget::fresh`], with the limit divided by `parts`.
    pub fn share(&self, parts: usize) -> Self {
        Self { weight: self.weight.clone(), ..Self::new(self.limit / parts) }
    }

    /// Makes steps dearer if some of the names to be written down are very long.
    pub fn allow_for<'a>(&self, names: impl IntoIterator<Item = &'a str>) {
        self.weight.set(1 + names.into_iter().map(str::len).max().unwrap_or(0) / LONG_NAME);
    }

    pub fn limit(&self) -> usize {
        self.limit
    }

    /// `work` names what is being done, and is asked only when the limit is passed.
    pub fn spend(&self, steps: usize, work: impl FnOnce() -> String) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(steps.saturating_mul(self.weight.get())));
        if self.spent.get() > self.limit { Err(self.exceeded(work())) } else { Ok(()) }
    }

    pub fn exceeded(&self, work: String) -> Failure {
        Failure::Limit { work, limit: self.limit }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(DEFAULT_LIMIT)
    }
}
